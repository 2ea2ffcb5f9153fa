package org.weftfst.internal.fit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;

/**
 * Minimizes a {@link Likelihood}'s cost plus λ‖θ‖², an iteration at a time: by generalized EM
 * (Cotterell, Peng and Eisner 2014, algorithm 1), or by L-BFGS on the cost itself.
 */
public final class Fit {
  /** The L-BFGS steps of the first M step, from a simpler model's counts. */
  private static final int FIRST_STEPS = 15;

  /** The weights' scales are estimated anew once in this many iterations. */
  private static final int RESCALING = 3;

  /** Keeps the scale of a weight finite if its feature is hardly ever seen. */
  private static final double LEAST_CURVATURE = 0.01;

  /**
   * Pruning again may raise the cost a little, so it follows only an iteration that gained far
   * more: this many nats an example. Once gains are smaller, alignments have settled.
   */
  private static final double PRUNING_GAIN = 0.005;

  /**
   * How to fit.
   *
   * @param em whether the counts stay fixed during an iteration
   * @param steps the L-BFGS steps of an iteration
   */
  public record Method(boolean em, int steps) {}

  private final Likelihood likelihood;
  private final Part part;
  private final double total;
  private final double lambda;
  private final Method method;
  private final Lbfgs optimizer;
  private int iterations;

  /** How much the last iteration lowered an example's mean cost, at the least. */
  private double gain;

  /** Starts from given weights. If {@code fresh}, first fits them to a simpler model's counts. */
  public Fit(
      Likelihood likelihood,
      Part part,
      double lambda,
      Method method,
      double[] start,
      boolean fresh) {
    this.likelihood = likelihood;
    this.part = part;
    this.lambda = lambda;
    this.method = method;
    total = likelihood.examples().total(part);
    boolean baseline = fresh && likelihood.expectBaseline(part);
    if (!baseline) {
      likelihood.prune(start, part);
    }
    optimizer =
        new Lbfgs(baseline ? this::completeCost : this::cost, start, scale(likelihood.curvature()));
    if (baseline) {
      optimizer.minimize(FIRST_STEPS);
      optimizer.switchTo(this::cost);
    }
    checkArgument(
        Double.isFinite(optimizer.value()),
        "training cannot start: under the first weights a sum diverges or an example is"
            + " impossible");
  }

  private double[] scale(double[] curvature) {
    double[] scale = new double[curvature.length];
    Arrays.setAll(scale, i -> 1 / (curvature[i] + 2 * lambda + LEAST_CURVATURE));
    return scale;
  }

  /** Runs one iteration, and returns the mean penalized cost of an example before it. */
  public double iterate() {
    if (gain > PRUNING_GAIN && likelihood.prune(weights(), part) && !method.em) {
      optimizer.switchTo(this::cost);
    }
    double before = optimizer.value();
    if (method.em) {
      before = likelihood.expect(weights(), part) + penalty(weights());
      optimizer.switchTo(this::completeCost);
    }
    if (iterations++ % RESCALING == 0) {
      optimizer.rescale(scale(likelihood.curvature(weights())));
    }
    double start = optimizer.value();
    optimizer.minimize(method.steps);
    gain = (start - optimizer.value()) / total;
    return before / total;
  }

  /** Returns the current weights, which the next iteration overwrites. */
  public double[] weights() {
    return optimizer.point();
  }

  private double cost(double[] theta, double[] gradient) {
    double cost = likelihood.expect(theta, part);
    if (Double.isFinite(cost)) {
      completeCost(theta, gradient);
    }
    return cost + penalty(theta);
  }

  private double completeCost(double[] theta, double[] gradient) {
    double cost = likelihood.completeCost(theta, gradient);
    for (int i = 0; i < theta.length; i++) {
      gradient[i] += 2 * lambda * theta[i];
    }
    return cost + penalty(theta);
  }

  private double penalty(double[] theta) {
    double squares = 0;
    for (double weight : theta) {
      squares += weight * weight;
    }
    return lambda * squares;
  }
}

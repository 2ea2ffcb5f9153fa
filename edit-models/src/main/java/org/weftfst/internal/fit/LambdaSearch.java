package org.weftfst.internal.fit;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Chooses λ by the cost of held-out examples: from 1 in steps of a factor of 3, downward or else
 * upward, while that falls. Each fit starts from the best so far, and is only roughly converged.
 */
public final class LambdaSearch {
  private static final double FIRST = 1;
  private static final double FACTOR = 3;
  private static final int MAX_STEPS = 6;
  private static final int MAX_ITERATIONS = 10;
  private static final double TOLERANCE = 0.01;

  /** The least gain in the mean held-out cost that counts. */
  private static final double GAIN = 1e-4;

  private final Likelihood likelihood;
  private final double[] trainCounts;
  private final double[] heldOutCounts;
  private final Fit.Method method;
  private final DoubleConsumer progress;
  private double lambda = FIRST;
  private double[] weights;
  private double cost = Double.POSITIVE_INFINITY;

  /** Runs the search, and reports the mean training cost of each iteration. */
  public LambdaSearch(
      Likelihood likelihood,
      double[] trainCounts,
      double[] heldOutCounts,
      Fit.Method method,
      double[] start,
      DoubleConsumer progress) {
    this.likelihood = likelihood;
    this.trainCounts = trainCounts;
    this.heldOutCounts = heldOutCounts;
    this.method = method;
    this.progress = progress;
    weights = start;
    improves(FIRST);
    if (!walk(1 / FACTOR)) {
      walk(FACTOR);
    }
  }

  private boolean walk(double factor) {
    int steps = 0;
    while (steps < MAX_STEPS && improves(lambda * factor)) {
      steps++;
    }
    return steps > 0;
  }

  private boolean improves(double candidate) {
    Fit fit = new Fit(likelihood, trainCounts, candidate, method, weights, Double.isInfinite(cost));
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double before = fit.iterate();
      progress.accept(before);
      if (previous - before < TOLERANCE) {
        break;
      }
      previous = before;
    }
    double heldOut =
        likelihood.cost(fit.weights(), heldOutCounts) / Arrays.stream(heldOutCounts).sum();
    if (!(heldOut < cost - GAIN)) {
      return false;
    }
    lambda = candidate;
    weights = fit.weights();
    cost = heldOut;
    return true;
  }

  public double lambda() {
    return lambda;
  }

  /** Returns the weights fitted with the λ chosen. */
  public double[] weights() {
    return weights;
  }
}

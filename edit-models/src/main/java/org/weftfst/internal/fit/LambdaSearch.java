package org.weftfst.internal.fit;

/**
 * Chooses λ by held-out cost. It starts at the mean example count, and divides, or else multiplies,
 * by 3 while that cost falls.
 *
 * <p>The likelihood is not convex, and can keep improving for a long time at any λ. So a new λ is
 * compared with the old λ trained for as many further iterations from the same weights.
 */
public final class LambdaSearch {

  private static final double FACTOR = 3;
  private static final int MAX_STEPS = 4;

  /** The least gain in the mean held-out cost that counts. */
  private static final double GAIN = 5e-4;

  /** The least gain in all the held-out examples together, which matters if they are few. */
  private static final double TOTAL_GAIN = 0.5;

  private final Likelihood likelihood;
  private final Split examples;
  private final Fit.Method method;
  private final Observer progress;
  private Trial best;

  /** Receives each iteration's result. */
  public interface Observer {
    /** Takes its mean training cost, and the best weights so far, which it must not keep. */
    void accept(double cost, double[] weights);
  }

  private final class Trial {
    final double lambda;
    final double[] weights;
    final double cost;

    Trial(double lambda, double[] start, boolean fresh) {
      Fit fit = new Fit(likelihood, examples.kept(), lambda, method, start, fresh);
      int iterations = fresh ? Likelihood.USUAL_ITERATIONS : likelihood.iterationsPerLambda();
      for (int iteration = 0; iteration < iterations; iteration++) {
        double before = fit.iterate();
        progress.accept(before, fresh ? fit.weights() : best.weights);
      }
      this.lambda = lambda;
      weights = fit.weights();
      cost = likelihood.cost(weights, Part.HELD_OUT) / examples.total(Part.HELD_OUT);
    }
  }

  /** Runs the search. */
  public LambdaSearch(Likelihood likelihood, Fit.Method method, double[] start, Observer progress) {

    this.likelihood = likelihood;
    examples = likelihood.examples();
    this.method = method;
    this.progress = progress;
    best = new Trial(examples.total(Part.KEPT) / examples.size(Part.KEPT), start, true);
    double factor = 1 / FACTOR;
    boolean moved = true;
    for (int step = 0; moved && step < MAX_STEPS; step++) {
      double[] from = best.weights;
      best = new Trial(best.lambda, from, false);
      moved = tryFactor(factor, from);
      if (!moved && step == 0) {
        factor = FACTOR;
        moved = tryFactor(factor, from);
      }
    }
  }

  private boolean tryFactor(double factor, double[] from) {
    Trial challenger = new Trial(best.lambda * factor, from, false);

    boolean wins =
        challenger.cost < best.cost - Math.max(GAIN, TOTAL_GAIN / examples.size(Part.HELD_OUT));
    best = wins ? challenger : best;
    return wins;
  }

  public double lambda() {
    return best.lambda;
  }

  /** Returns the weights fitted with the λ chosen. */
  public double[] weights() {
    return best.weights;
  }
}

package org.weftfst.internal.fit;

/**
 * The cost of a fixed list of examples as a function of log-linear weights θ. Each call says which
 * of them count, so that one list serves for both training and held-out examples.
 *
 * <p>A cost is infinite where θ gives no distribution, or an example no probability.
 */
public interface Likelihood {
  /** The L-BFGS steps per iteration in Cotterell, Peng and Eisner (2014), algorithm 1. */
  int USUAL_STEPS = 5;

  /** The iterations after which weights are near enough to their optimum to be compared. */
  int USUAL_ITERATIONS = 6;

  /** Returns the examples. */
  Split examples();

  /** Returns weights to start from, at which the cost is finite. */
  double[] initialWeights();

  /**
   * Returns, by weight, a rough second derivative of the cost: about its feature's expected count.
   */
  double[] curvature();

  /** As {@link #curvature()}, but for θ and the last E step's counts where a model can tell. */
  default double[] curvature(double[] theta) {
    return curvature();
  }

  /** Returns the total cost of the examples. */
  double cost(double[] theta, Part part);

  /** The E step: returns the total cost, and keeps the expected counts of the hidden events. */
  double expect(double[] theta, Part part);

  /**
   * Returns the complete-data cost under the last E step's counts, and sets its gradient. At the θ
   * of that E step, this is also the gradient of {@link #cost}.
   */
  double completeCost(double[] theta, double[] gradient);

  /**
   * Counts events as a simpler model would, if there is one, so that a first M step can start from
   * its alignments. Returns whether it did.
   */
  default boolean expectBaseline(Part part) {
    return false;
  }

  /**
   * Lets later E steps on this part leave out the hidden events that are negligible under θ. That
   * can only raise the cost that {@link #expect} returns, and leaves {@link #cost} exact. Returns
   * whether it pruned, which it may decline to if it has lately.
   */
  default boolean prune(double[] theta, Part part) {
    return false;
  }

  /** Returns the iterations that fitted weights take to follow a change of λ. */
  default int iterationsPerLambda() {
    return USUAL_ITERATIONS;
  }

  /** Returns the L-BFGS steps of an M step: more than 5 if they are cheap beside an E step. */
  default int stepsPerMStep() {
    return USUAL_STEPS;
  }
}

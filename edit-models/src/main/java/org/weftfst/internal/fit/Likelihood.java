package org.weftfst.internal.fit;

/**
 * The cost of a fixed list of examples as a function of log-linear weights θ. Each call says how
 * much each example counts, so that one list serves for both training and held-out examples.
 *
 * <p>A cost is infinite where θ gives no distribution, or an example no probability.
 */
public interface Likelihood {
  /** The L-BFGS steps of an iteration in algorithm 1. */
  int USUAL_STEPS = 5;

  /** Returns weights to start from, at which the cost is finite. */
  double[] initialWeights();

  /**
   * Returns, by weight, a rough second derivative of the cost: about its feature's expected count.
   */
  double[] curvature();

  /** Returns the total cost of the examples. */
  double cost(double[] theta, double[] exampleCounts);

  /** The E step: as {@link #cost}, and keeps the expected counts of the hidden events. */
  double expect(double[] theta, double[] exampleCounts);

  /**
   * Returns the cost of the events as last counted, and sets its gradient. At the θ of that E step,
   * this is also the gradient of {@link #cost}.
   */
  double completeCost(double[] theta, double[] gradient);

  /**
   * Counts events as a simpler model would, if there is one, so that a first M step can start from
   * its alignments. Returns whether it did.
   */
  default boolean expectRoughly(double[] exampleCounts) {
    return false;
  }

  /**
   * Returns how many L-BFGS steps an M step should take: more than the usual 5 if they cost little
   * beside an E step.
   */
  default int stepsPerCount() {
    return USUAL_STEPS;
  }
}

package org.weftfst.semiring;

/**
 * A weight of {@link Semirings#EXPECTATION}. The literature writes it (p, p × value); kept as a
 * cost and a value, neither part underflows.
 *
 * @param cost the negative natural log of the probability p
 * @param value an arc's value, of either sign; for a sum of paths, the mean of their values,
 *     weighted by probability
 */
public record ExpectationWeight(double cost, double value) {

  /**
   * Creates a weight. If the probability is 0, the value becomes 0.
   *
   * @throws IllegalArgumentException if the cost is NaN or -∞, or is finite and the value is not
   */
  public ExpectationWeight {
    // Adding 0 turns -0.0, which equals tells from 0.0, into 0.0.
    cost += 0.0;
    value = cost == Double.POSITIVE_INFINITY ? 0 : value + 0.0;
    if (!Double.isFinite(value) || !(cost > Double.NEGATIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "cost " + cost + " with value " + value + " is out of the expectation semiring's range");
    }
  }

  @Override
  public String toString() {
    return "(" + cost + ", " + value + ")";
  }
}

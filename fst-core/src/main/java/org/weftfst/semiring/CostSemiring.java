package org.weftfst.semiring;

/**
 * A semiring whose weights stand for costs, the negative natural logs of probabilities: ⊗ adds
 * costs, and ⊕ either keeps the lower cost ({@link Semiring.Property#PATH}) or adds probabilities.
 * Such machines convert into each other, and their paths can be ranked.
 */
public sealed interface CostSemiring extends DoubleSemiring permits NumericSemiring {

  /** Returns the cost that a weight stands for: infinite for zero, and 0 for one. */
  double toCost(double weight);

  /** Returns the weight that stands for a cost. */
  double fromCost(double cost);
}

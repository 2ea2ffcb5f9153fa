package org.weftfst.semiring;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.Optional;
import java.util.Set;

/**
 * The expectation semiring of Eisner (2002), "Parameter estimation for probabilistic finite-state
 * transducers", on costs and mean values.
 */
final class ExpectationSemiring extends NamedSemiring<ExpectationWeight> {
  private static final ExpectationWeight ZERO = new ExpectationWeight(Double.POSITIVE_INFINITY, 0);
  private static final ExpectationWeight ONE = new ExpectationWeight(0, 0);

  /** A cycle that costs less counts as divergent: its probability may be 1 but for rounding. */
  private static final double LEAST_CYCLE_COST = 1e-13;

  ExpectationSemiring() {
    super("expectation", Set.of(Property.COMMUTATIVE, Property.DIVISIBLE, Property.CLOSED));
  }

  @Override
  public ExpectationWeight zero() {
    return ZERO;
  }

  @Override
  public ExpectationWeight one() {
    return ONE;
  }

  @Override
  public ExpectationWeight plus(ExpectationWeight a, ExpectationWeight b) {
    ExpectationWeight likely = a.cost() <= b.cost() ? a : b;
    ExpectationWeight rare = a.cost() <= b.cost() ? b : a;
    if (rare.equals(ZERO)) {
      return likely;
    }
    double share = 1 / (1 + Math.exp(rare.cost() - likely.cost()));
    return new ExpectationWeight(
        LOG.plus(a.cost(), b.cost()), likely.value() + share * (rare.value() - likely.value()));
  }

  @Override
  public ExpectationWeight times(ExpectationWeight a, ExpectationWeight b) {
    return new ExpectationWeight(a.cost() + b.cost(), a.value() + b.value());
  }

  @Override
  public ExpectationWeight divide(ExpectationWeight dividend, ExpectationWeight divisor) {
    return new ExpectationWeight(
        dividend.cost() - divisor.cost(), dividend.value() - divisor.value());
  }

  /** A cycle of probability p is taken p / (1 - p) times on average. */
  @Override
  public Optional<ExpectationWeight> star(ExpectationWeight a) {
    return a.cost() < LEAST_CYCLE_COST
        ? Optional.empty()
        : Optional.of(new ExpectationWeight(LOG.star(a.cost()), a.value() / Math.expm1(a.cost())));
  }

  @Override
  public boolean approxEqual(ExpectationWeight a, ExpectationWeight b, double tolerance) {
    // Values are compared and rounded as costs are.
    return LOG.approxEqual(a.cost(), b.cost(), tolerance)
        && LOG.approxEqual(a.value(), b.value(), tolerance);
  }

  @Override
  public ExpectationWeight quantize(ExpectationWeight weight, double spacing) {
    return new ExpectationWeight(
        LOG.quantize(weight.cost(), spacing), LOG.quantize(weight.value(), spacing));
  }
}

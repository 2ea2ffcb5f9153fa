package org.weftfst.semiring;

import java.math.BigInteger;

/** The built-in semirings, and ways to combine semirings. */
public final class Semirings {

  /** Costs: a sum keeps the lower, a product adds. OpenFst's {@code standard} arc type. */
  public static final CostSemiring TROPICAL = new NumericSemiring("tropical", true, true);

  /**
   * Costs: a sum adds the probabilities that they stand for. OpenFst's {@code log} and {@code
   * log64}.
   */
  public static final CostSemiring LOG = new NumericSemiring("log", true, false);

  /**
   * Finite numbers from 0 up, added and multiplied. Long products underflow; {@link #LOG}'s do not.
   */
  public static final CostSemiring REAL = new NumericSemiring("real", false, false);

  /**
   * Finite numbers from 0 up: a sum keeps the higher, a product multiplies. Long products
   * underflow; {@link #TROPICAL}'s do not.
   */
  public static final CostSemiring MAX_TIMES = new NumericSemiring("max-times", false, true);

  /** Or and and. */
  public static final Semiring<Boolean> BOOLEAN = new BooleanSemiring();

  /** Whole numbers from 0 up, of any size. If all weights are one, a total counts the paths. */
  public static final Semiring<BigInteger> COUNTING = new CountingSemiring();

  /**
   * Strings of labels: a sum is the longest common prefix, a product concatenates. This is a left
   * semiring, which does not {@linkplain Semiring#distributesFromRight distribute from the right},
   * and it cannot sum cycles.
   */
  public static final Semiring<LabelString> STRING = new StringSemiring();

  /**
   * Probabilities with values that add up along a path. A machine's total weight holds the cost of
   * all its paths, and the expected value of a path drawn in proportion to its probability.
   *
   * <p>Cycles are summed by elimination, in cubic time at worst. Those of probability 1 - d leave a
   * relative error of about 1e-16 / d, and diverge if d is under 1e-13.
   */
  public static final Semiring<ExpectationWeight> EXPECTATION = new ExpectationSemiring();

  private Semirings() {}

  /**
   * Returns the semiring that works in two others side by side. It has the properties that both
   * have, except {@code PATH}. Cycles are summed by elimination, in cubic time at worst and with no
   * check on rounding.
   */
  public static <A, B> Semiring<WeightPair<A, B>> product(Semiring<A> first, Semiring<B> second) {
    return new ProductSemiring<>(first, second);
  }

  /**
   * Returns the semiring in which the better pair has the better first weight or, if those are
   * exactly equal, the better second. A pair's weights are both zero or neither. In the first
   * semiring, multiplying unequal weights by one that is not zero must leave them unequal, as it
   * does in the built-in ones but for rounding.
   *
   * @throws IllegalArgumentException unless both semirings are {@code PATH}
   */
  public static <A, B> Semiring<WeightPair<A, B>> lexicographic(
      Semiring<A> first, Semiring<B> second) {
    return new LexicographicSemiring<>(first, second);
  }

  /**
   * Returns the left Gallic semiring, the product of {@link #STRING} and another, in which a
   * transducer's outputs can be part of its weights.
   */
  public static <W> Semiring<WeightPair<LabelString, W>> gallic(Semiring<W> weights) {
    return product(STRING, weights);
  }
}

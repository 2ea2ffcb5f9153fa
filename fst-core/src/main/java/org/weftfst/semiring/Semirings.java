package org.weftfst.semiring;

/** The built-in semirings. */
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

  /** Or and and. */
  public static final Semiring<Boolean> BOOLEAN = new BooleanSemiring();

  private Semirings() {}
}

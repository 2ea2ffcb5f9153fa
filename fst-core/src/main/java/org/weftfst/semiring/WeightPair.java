package org.weftfst.semiring;

/**
 * A weight of a product, lexicographic or Gallic semiring.
 *
 * @param first the weight in the first semiring
 * @param second the weight in the second
 * @param <A> the type of the first
 * @param <B> the type of the second
 */
public record WeightPair<A, B>(A first, B second) {

  /** Creates a pair. A -0.0 becomes 0.0, or pairs of equal numbers could differ. */
  public WeightPair {
    first = unsigned(first);
    second = unsigned(second);
  }

  @SuppressWarnings("unchecked") // A Double stands in for a Double.
  private static <T> T unsigned(T weight) {
    return weight.equals(-0.0) ? (T) Double.valueOf(0) : weight;
  }

  @Override
  public String toString() {
    return "(" + first + ", " + second + ")";
  }
}

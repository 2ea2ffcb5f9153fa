package org.weftfst.semiring;

import java.util.Optional;
import java.util.Set;

/**
 * The algebra of a machine's weights. A path weighs the product of its arcs, from left to right,
 * and a set of paths weighs their sum.
 *
 * <p>Weights must be immutable values with {@code equals} and {@code hashCode}. A semiring declares
 * its {@linkplain #properties properties}, and an algorithm refuses one that lacks what it needs.
 * {@link SemiringLaws} tests an implementation; {@link Semirings} holds the built-in ones.
 *
 * @param <W> the type of a weight
 */
public interface Semiring<W> {

  /** What a semiring promises beyond the semiring laws. */
  enum Property {
    /** a ⊗ b = b ⊗ a. */
    COMMUTATIVE,
    /** a ⊕ a = a. */
    IDEMPOTENT,
    /** a ⊕ b is a or b, so that weights are ordered and a best path exists. */
    PATH,
    /** {@link Semiring#divide} undoes a multiplication from the left. */
    DIVISIBLE,
    /** {@link Semiring#star} sums a cycle, or says that its sum diverges. */
    CLOSED
  }

  /** Returns a short name for messages. */
  String name();

  /** Returns the properties that hold for all weights. */
  Set<Property> properties();

  /** Returns the identity of {@link #plus}: the weight of no path at all. */
  W zero();

  /** Returns the identity of {@link #times}: the weight of the empty path. */
  W one();

  /** Returns a ⊕ b. */
  W plus(W a, W b);

  /** Returns a ⊗ b. */
  W times(W a, W b);

  /**
   * Returns a weight q with divisor ⊗ q = dividend. Callers pass a divisor that is not zero and is
   * the dividend plus some weight. A {@link Property#DIVISIBLE} semiring overrides this.
   */
  default W divide(W dividend, W divisor) {
    throw new UnsupportedOperationException("the " + name() + " semiring cannot divide");
  }

  /**
   * Returns 1 ⊕ a ⊕ a ⊗ a ⊕ ..., or nothing if that sum diverges. A {@link Property#CLOSED}
   * semiring overrides this.
   */
  default Optional<W> star(W a) {
    throw new UnsupportedOperationException("the " + name() + " semiring cannot sum a cycle");
  }

  /** Returns whether a value is a weight of this semiring. Builders refuse those that are not. */
  default boolean contains(W value) {
    return true;
  }

  /** Returns whether two weights are equal but for rounding errors of about the given size. */
  default boolean approxEqual(W a, W b, double tolerance) {
    return a.equals(b);
  }

  /**
   * Returns a weight rounded to a grid of about the given spacing, so that weights which differ by
   * rounding errors alone mostly become equal. A semiring whose weights hold doubles overrides
   * this.
   */
  default W quantize(W weight, double spacing) {
    return weight;
  }

  /**
   * Returns whether (a ⊕ b) ⊗ c = a ⊗ c ⊕ b ⊗ c, as it is in all but a left semiring such as {@link
   * Semirings#STRING}. Without that law, paths can be summed only from their ends backwards.
   */
  default boolean distributesFromRight() {
    return true;
  }

  /** Returns whether this semiring declares a property. */
  default boolean has(Property property) {
    return properties().contains(property);
  }
}

package org.weftfst.semiring;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What semirings of pairs share: all but the sum works on each half by itself. */
abstract class PairSemiring<A, B> extends NamedSemiring<WeightPair<A, B>> {
  final Semiring<A> first;
  final Semiring<B> second;
  private final WeightPair<A, B> zero;
  private final WeightPair<A, B> one;

  PairSemiring(String kind, Semiring<A> first, Semiring<B> second, Set<Property> properties) {
    super(kind + "(" + first.name() + ", " + second.name() + ")", properties);
    this.first = first;
    this.second = second;
    zero = new WeightPair<>(first.zero(), second.zero());
    one = new WeightPair<>(first.one(), second.one());
  }

  @Override
  public final WeightPair<A, B> zero() {
    return zero;
  }

  @Override
  public final WeightPair<A, B> one() {
    return one;
  }

  /** Returns the result of an operation. Algorithms cannot see an overflow inside a pair. */
  WeightPair<A, B> result(A a, B b) {
    if (!first.contains(a) || !second.contains(b)) {
      throw new ArithmeticException(
          "the weight (" + a + ", " + b + ") overflows the " + name() + " semiring");
    }
    return new WeightPair<>(a, b);
  }

  @Override
  public final WeightPair<A, B> times(WeightPair<A, B> a, WeightPair<A, B> b) {
    return result(first.times(a.first(), b.first()), second.times(a.second(), b.second()));
  }

  @Override
  public final WeightPair<A, B> divide(WeightPair<A, B> dividend, WeightPair<A, B> divisor) {
    return result(
        quotient(first, dividend.first(), divisor.first()),
        quotient(second, dividend.second(), divisor.second()));
  }

  /** Half of a divisor may be zero, and then so is that half of the dividend. */
  private static <T> T quotient(Semiring<T> semiring, T dividend, T divisor) {
    return dividend.equals(semiring.zero()) ? dividend : semiring.divide(dividend, divisor);
  }

  @Override
  public boolean contains(WeightPair<A, B> value) {
    return first.contains(value.first()) && second.contains(value.second());
  }

  @Override
  public final boolean approxEqual(WeightPair<A, B> a, WeightPair<A, B> b, double tolerance) {
    return first.approxEqual(a.first(), b.first(), tolerance)
        && second.approxEqual(a.second(), b.second(), tolerance);
  }

  @Override
  public final WeightPair<A, B> quantize(WeightPair<A, B> weight, double spacing) {
    return new WeightPair<>(
        first.quantize(weight.first(), spacing), second.quantize(weight.second(), spacing));
  }

  @Override
  public final boolean distributesFromRight() {
    return first.distributesFromRight() && second.distributesFromRight();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof PairSemiring<?, ?> pairs
        && name().equals(pairs.name())
        && first.equals(pairs.first)
        && second.equals(pairs.second);
  }

  @Override
  public final int hashCode() {
    return Objects.hash(name(), first, second);
  }
}

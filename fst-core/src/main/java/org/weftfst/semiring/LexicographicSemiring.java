package org.weftfst.semiring;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;

/** Pairs ranked by their first weight, and on a tie by their second. */
final class LexicographicSemiring<A, B> extends PairSemiring<A, B> {
  /**
   * First weights this close count as tied. Otherwise rounding would decide whether the second
   * weights are compared.
   */
  private static final double ROUNDING = 1e-12;

  LexicographicSemiring(Semiring<A> first, Semiring<B> second) {
    super(
        "lexicographic", first, second, Sets.intersection(first.properties(), second.properties()));
    for (Semiring<?> half : List.of(first, second)) {
      checkArgument(
          half.has(Property.PATH),
          "a lexicographic order needs PATH semirings, which the %s semiring is not",
          half.name());
    }
  }

  @Override
  public WeightPair<A, B> plus(WeightPair<A, B> a, WeightPair<A, B> b) {
    boolean keepsA =
        first.approxEqual(a.first(), b.first(), ROUNDING)
            ? second.plus(a.second(), b.second()).equals(a.second())
            : first.plus(a.first(), b.first()).equals(a.first());
    return keepsA ? a : b;
  }

  /** If one half underflows to zero, the pair does. */
  @Override
  WeightPair<A, B> result(A a, B b) {
    return a.equals(zero().first()) || b.equals(zero().second()) ? zero() : super.result(a, b);
  }

  @Override
  public Optional<WeightPair<A, B>> star(WeightPair<A, B> a) {
    return Optional.of(plus(one(), a)).filter(one()::equals);
  }

  @Override
  public boolean contains(WeightPair<A, B> value) {
    return super.contains(value)
        && value.first().equals(zero().first()) == value.second().equals(zero().second());
  }
}

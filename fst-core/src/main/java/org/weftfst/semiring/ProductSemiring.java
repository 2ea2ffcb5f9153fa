package org.weftfst.semiring;

import com.google.common.collect.Sets;
import java.util.Optional;
import java.util.Set;

/** Two semirings side by side. */
final class ProductSemiring<A, B> extends PairSemiring<A, B> {
  ProductSemiring(Semiring<A> first, Semiring<B> second) {
    // The best halves may come from different pairs, so a sum need not be one of its terms.
    super(
        "product",
        first,
        second,
        Sets.difference(
            Sets.intersection(first.properties(), second.properties()), Set.of(Property.PATH)));
  }

  @Override
  public WeightPair<A, B> plus(WeightPair<A, B> a, WeightPair<A, B> b) {
    return result(first.plus(a.first(), b.first()), second.plus(a.second(), b.second()));
  }

  @Override
  public Optional<WeightPair<A, B>> star(WeightPair<A, B> a) {
    return first.star(a.first()).flatMap(x -> second.star(a.second()).map(y -> result(x, y)));
  }
}

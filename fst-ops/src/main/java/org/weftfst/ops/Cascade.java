package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.semiring.Semiring;

/** Composes several machines lazily, starting from the smaller end, which prunes the most. */
final class Cascade {
  private Cascade() {}

  static <W> Machine<W> compose(List<Fst<W>> cascade) {
    Semiring<W> semiring = cascade.get(0).semiring();
    checkArgument(
        semiring.has(Semiring.Property.COMMUTATIVE)
            || cascade.stream().filter(Cascade::mayHaveWeights).count() < 2,
        "composing two weighted machines needs a COMMUTATIVE semiring, which the %s semiring is"
            + " not",
        semiring.name());
    int last = cascade.size() - 1;
    boolean fromRight = size(cascade.get(last)) < size(cascade.get(0));
    Machine<W> result = Machine.of(cascade.get(fromRight ? last : 0));
    for (int step = 1; step <= last; step++) {
      Machine<W> next = Machine.of(cascade.get(fromRight ? last - step : step));
      result =
          new LazyFst<>(fromRight ? new Composer<>(next, result) : new Composer<>(result, next));
    }
    return result;
  }

  private static boolean mayHaveWeights(Fst<?> fst) {
    return !(fst instanceof FlatFst<?> flat && flat.isUnweighted());
  }

  private static long size(Fst<?> fst) {
    return fst instanceof StoredFst<?> stored ? stored.arcCount() : Long.MAX_VALUE;
  }
}

package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.semiring.Semiring;

/**
 * Composes several machines lazily, growing outward from one of them: the smaller end, which prunes
 * the most, unless special arcs call for another.
 */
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
    return fold(prepare(cascade), machine -> machine, OpenArcs::compose);
  }

  /**
   * Returns the machines with one meaning for their wildcards. Rho and sigma arcs become wildcards
   * too, unless they all face a machine that has none.
   */
  static <W> List<Machine<W>> prepare(List<Fst<W>> cascade) {
    List<Machine<W>> given = cascade.stream().map(Machine::withSpecialArcs).toList();
    boolean matchable =
        IntStream.range(0, given.size())
            .anyMatch(i -> !given.get(i).specialArcs().any() && allFace(given, i));
    List<Machine<W>> machines =
        OpenAlphabet.shared(
            matchable ? given : given.stream().map(OpenAlphabet::of).toList(),
            Fst.DEFAULT_SIZE_LIMIT);
    return OpenArcs.withFiniteSums(machines);
  }

  /** Turns each machine into a part, and joins neighbouring parts in the order of composition. */
  static <W, T> T fold(
      List<Machine<W>> machines, Function<Machine<W>, T> part, BinaryOperator<T> join) {
    int seed = seed(machines);
    T result = part.apply(machines.get(seed));
    for (int i = seed - 1; i >= 0; i--) {
      result = join.apply(part.apply(machines.get(i)), result);
    }
    for (int i = seed + 1; i < machines.size(); i++) {
      result = join.apply(result, part.apply(machines.get(i)));
    }
    return result;
  }

  /**
   * Returns the position of an ordinary machine to start from. What grows from it is ordinary too,
   * so each step has special arcs on one side at most.
   */
  static int seed(List<? extends Machine<?>> machines) {
    int last = machines.size() - 1;
    return IntStream.rangeClosed(0, last)
        .filter(i -> !machines.get(i).specialArcs().any())
        .boxed()
        .min(
            Comparator.comparing((Integer i) -> !allFace(machines, i))
                .thenComparing(i -> i != 0 && i != last)
                .thenComparingLong(i -> size(machines.get(i))))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "every machine to compose has phi arcs, and these match only"
                        + " ordinary symbols; in one machine, "
                        + SpecialArcs.ADVICE));
  }

  /** Returns whether every machine can be matched on its tape that faces the seed. */
  private static boolean allFace(List<? extends Machine<?>> machines, int seed) {
    return IntStream.range(0, machines.size())
        .allMatch(i -> machines.get(i).specialArcs().canMatch(i < seed ? Side.OUTPUT : Side.INPUT));
  }

  private static boolean mayHaveWeights(Fst<?> fst) {
    return !(fst instanceof FlatFst<?> flat && flat.isUnweighted());
  }

  private static long size(Fst<?> fst) {
    return fst instanceof StoredFst<?> stored ? stored.arcCount() : Long.MAX_VALUE;
  }
}

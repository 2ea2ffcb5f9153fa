package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.semiring.WeightPair;

/** Variants of machines, for the tests of this package. */
final class Machines {
  static final List<Ring<?>> RANKED =
      List.of(
          Ring.TROPICAL,
          Ring.LOG,
          Ring.REAL,
          Ring.BOOLEAN,
          Ring.CHEAPEST_WORD,
          new Ring<>(Semirings.MAX_TIMES, random -> 0.1 + 0.8 * random.nextDouble()),
          new Ring<>(
              Semirings.lexicographic(Semirings.TROPICAL, Semirings.TROPICAL),
              random -> new WeightPair<>((double) random.nextInt(2), (double) random.nextInt(4))));

  private Machines() {}

  /** Gives an arc its new weight. */
  interface Reweighting<W> {
    W of(int source, ArcCursor<W> arc);
  }

  static <W> FstBuilder<W> copy(StoredFst<W> fst) {
    return copy(fst, (source, arc) -> arc.weight());
  }

  static <W> FstBuilder<W> copy(StoredFst<W> fst, Reweighting<W> weights) {
    FstBuilder<W> builder = FstBuilder.of(fst.semiring()).start(fst.start());
    for (int state = 0; state < fst.stateCount(); state++) {
      builder.accept(state, fst.finalWeight(state));
      for (ArcCursor<W> arc = fst.arcs(state); arc.next(); ) {
        builder.arc(state, arc.target(), arc.input(), arc.output(), weights.of(state, arc));
      }
    }
    return builder;
  }

  /**
   * Returns a tropical machine with negative arcs, and cycles that cost 0 or more before rounding.
   */
  static StoredFst<Double> withNegativeArcs(Random random) {
    Ring<Double> ring = new Ring<>(Ring.TROPICAL.semiring(), r -> (double) r.nextInt(2));
    StoredFst<Double> fst = RandomMachines.cyclic(ring, random);
    double[] height = random.doubles(fst.stateCount(), -1000, 1000).toArray();
    return copy(fst, (source, arc) -> arc.weight() + (height[arc.target()] - height[source]))
        .build();
  }

  /** Returns a machine with states but no start, as a file may hold. */
  static <W> Fst<W> withoutStart(Fst<W> fst) {
    FlatFst<W> flat = FlatFst.of(fst);
    return new FlatFst<>(flat.signature, Fst.NO_STATE, flat.first, flat.arcs, flat.finals);
  }

  static <W> void assertClose(Semiring<W> ring, List<W> expected, List<W> actual) {
    assertEquals(expected.size(), actual.size());
    for (int state = 0; state < expected.size(); state++) {
      Enumeration.assertSameWeight(ring, expected.get(state), actual.get(state));
    }
  }

  /** Returns the weight of a path, having checked that the machine has its arcs. */
  static <W> W weigh(Fst<W> fst, List<Step> steps) {
    W weight = fst.semiring().one();
    int state = fst.start();
    for (Step step : steps) {
      ArcCursor<W> arc = fst.arcs(state);
      for (int index = 0; index <= step.index(); index++) {
        arc.next();
      }
      assertEquals(new Step(state, arc.index(), arc.input(), arc.output(), arc.target()), step);
      weight = fst.semiring().times(weight, arc.weight());
      state = arc.target();
    }
    return fst.semiring().times(weight, fst.finalWeight(state));
  }

  /** Returns the order of weights, best first. */
  static <W> Comparator<W> order(Semiring<W> ring) {
    return ring instanceof CostSemiring costs
        ? Comparator.comparingDouble(weight -> costs.toCost((Double) weight))
        : (a, b) -> a.equals(b) ? 0 : ring.plus(a, b).equals(a) ? -1 : 1;
  }
}

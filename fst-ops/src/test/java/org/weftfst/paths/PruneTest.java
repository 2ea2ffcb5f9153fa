package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.fixtures.Enumeration.assertSameWeight;
import static org.weftfst.paths.FstPaths.prune;
import static org.weftfst.paths.FstPaths.pruneToSize;
import static org.weftfst.paths.Machines.RANKED;
import static org.weftfst.paths.Machines.order;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Walk;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.fst.StoredFst;
import org.weftfst.structure.FstStructure;
import org.weftfst.testing.Seeded;

class PruneTest {
  @Seeded
  void aBeamKeepsExactlyTheArcsAndStopsOfThePathsWithinIt(@ForAll long seed) {
    Random random = new Random(seed);
    for (Ring<?> ring : RANKED) {
      assertBeam(ring, random);
    }
  }

  private static <W> void assertBeam(Ring<W> ring, Random random) {
    // The best path through an arc of a machine of 4 states has at most 7 arcs.
    StoredFst<W> drawn = RandomMachines.cyclic(ring, random);
    StoredFst<W> fst =
        numbered(drawn.stateCount() <= 4 ? drawn : RandomMachines.acyclic(ring, random));
    Comparator<W> order = order(ring.semiring());
    W beam = random.nextInt(4) == 0 ? ring.semiring().one() : ring.weight(random);
    List<Walk<W>> all = Enumeration.paths(fst, 7);
    W edge =
        ring.semiring()
            .times(all.stream().map(Walk::weight).min(order).orElse(ring.semiring().zero()), beam);
    Set<String> expected = new HashSet<>();
    for (Walk<W> walk : all) {
      if (order.compare(walk.weight(), edge) <= 0) {
        int end = fst.start();
        for (Step step : walk.steps()) {
          expected.add("arc " + step.input());
          end = step.target();
        }
        expected.add("stop " + end);
      }
    }
    StoredFst<W> pruned = prune(fst, beam);
    Set<String> kept = new HashSet<>();
    for (int state = 0; state < pruned.stateCount(); state++) {
      for (ArcCursor<W> arc = pruned.arcs(state); arc.next(); ) {
        kept.add("arc " + arc.input());
      }
      if (!pruned.finalWeight(state).equals(ring.semiring().zero())) {
        kept.add("stop " + pruned.stateName(state).orElseThrow());
      }
    }
    assertEquals(expected, kept);
    assertTrimWithBestPath(fst, pruned);
  }

  /** Gives each arc a label of its own, and each state its number as a name. */
  private static <W> StoredFst<W> numbered(StoredFst<W> fst) {
    FstBuilder<W> builder = FstBuilder.of(fst.semiring()).start(fst.start());
    for (int state = 0; state < fst.stateCount(); state++) {
      builder.accept(state, fst.finalWeight(state)).name(state, Integer.toString(state));
      for (ArcCursor<W> arc = fst.arcs(state); arc.next(); ) {
        builder.arc(state, arc.target(), 1 + 10 * state + arc.index(), 0, arc.weight());
      }
    }
    return builder.build();
  }

  private static <W> void assertTrimWithBestPath(Fst<W> fst, StoredFst<W> pruned) {
    assertEquals(pruned.stateCount(), FstStructure.summary(pruned).connectedStates());
    W zero = fst.semiring().zero();
    assertSameWeight(
        fst.semiring(),
        FstPaths.shortestPath(fst).map(FstPath::weight).orElse(zero),
        FstPaths.shortestPath(pruned).map(FstPath::weight).orElse(zero));
  }

  @Seeded
  void roundingNeverLosesTheBestPath(@ForAll long seed) {
    Fst<Double> fst = Machines.withNegativeArcs(new Random(seed));
    assertTrimWithBestPath(fst, prune(fst, 0.0));
  }

  @Seeded
  void aSizeKeepsTheStatesOfTheBestPaths(@ForAll long seed) {
    Random random = new Random(seed);
    // These weights do not tie.
    StoredFst<Double> fst = numbered(RandomMachines.acyclic(Ring.LOG, random));
    int size = 1 + random.nextInt(6);
    Set<Integer> expected = new HashSet<>();
    for (Walk<Double> walk :
        Enumeration.paths(fst).stream().sorted(Comparator.comparing(Walk::weight)).toList()) {
      Set<Integer> grown = new HashSet<>(expected);
      grown.add(fst.start());
      walk.steps().forEach(step -> grown.add(step.target()));
      if (grown.size() > size && !expected.isEmpty()) {
        break;
      }
      expected = grown;
    }
    StoredFst<Double> pruned = pruneToSize(fst, size);
    assertEquals(
        expected.stream().sorted().map(String::valueOf).toList(),
        IntStream.range(0, pruned.stateCount())
            .mapToObj(state -> pruned.stateName(state).orElseThrow())
            .toList());
    Fst<Boolean> allTied = RandomMachines.cyclic(Ring.BOOLEAN, random);
    assertTrimWithBestPath(allTied, pruneToSize(allTied, size));
  }

  @Test
  void aBeamBetterThanOneOrNoStatesAtAllAreRefused() {
    Fst<Double> fst = FstBuilder.of(REAL).accept(0).build();
    assertEquals(
        "the beam must be a weight no better than 1.0, not 5.0",
        assertThrows(IllegalArgumentException.class, () -> prune(fst, 5.0)).getMessage());
    assertThrows(IllegalArgumentException.class, () -> prune(fst, Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> pruneToSize(fst, 0));
  }
}

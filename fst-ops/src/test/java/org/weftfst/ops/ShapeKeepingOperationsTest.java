package org.weftfst.ops;

import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.paths;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.semiring.Semirings.BOOLEAN;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.semiring.SemiringLaws;
import org.weftfst.testing.Seeded;

class ShapeKeepingOperationsTest {
  private static final int ARCS = 5;

  private static <W> Map<Strings, W> rekeyed(Fst<W> fst, UnaryOperator<Strings> key) {
    Map<Strings, W> result = new HashMap<>();
    relation(fst, ARCS)
        .forEach(
            (strings, weight) -> result.merge(key.apply(strings), weight, fst.semiring()::plus));
    return result;
  }

  private static <W> void checkSides(Fst<W> fst) {
    var ring = fst.semiring();
    assertSameWeights(
        ring,
        rekeyed(fst, s -> new Strings(s.output(), s.input())),
        relation(Fsts.invert(fst), ARCS));
    assertSameWeights(
        ring,
        rekeyed(fst, s -> new Strings(s.input(), s.input())),
        relation(Fsts.projectInput(fst), ARCS));
    assertSameWeights(
        ring,
        rekeyed(fst, s -> new Strings(s.output(), s.output())),
        relation(Fsts.projectOutput(fst).stored(), ARCS));
  }

  @Seeded
  void projectionAndInversionRearrangeEachPathsStrings(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkSides(RandomMachines.cyclic(ring, random)));
    checkSides(
        Fsts.composeLazily(
            RandomMachines.cyclic(Ring.LOG, random), RandomMachines.cyclic(Ring.LOG, random)));
  }

  @Seeded
  void trimmingKeepsExactlyWhatSuccessfulPathsUse(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkTrim(RandomMachines.acyclic(ring, random)));
    Fst<Double> cyclic = RandomMachines.cyclic(Ring.LOG, random);
    assertSameWeights(LOG, relation(cyclic, ARCS), relation(Fsts.trim(cyclic), ARCS));
  }

  private static <W> void checkTrim(Fst<W> fst) {
    StoredFst<W> trimmed = Fsts.trim(fst);
    assertSameWeights(fst.semiring(), relation(fst), relation(trimmed));
    Set<Object> arcs = new HashSet<>();
    Set<Integer> states = new HashSet<>();
    for (var path : paths(fst)) {
      states.add(fst.start());
      arcs.addAll(path.steps());
      path.steps().forEach(step -> states.add(step.target()));
    }
    assertEquals(states.size(), trimmed.stateCount());
    assertEquals(arcs.size(), trimmed.arcCount());
  }

  @Test
  void trimmingKeepsStateNames() {
    Fst<Double> fst =
        FstBuilder.of(LOG).arc(0, 2, 1, 1).name(1, "lost").name(2, "end").accept(2).build();
    assertEquals(Optional.of("end"), Fsts.trim(fst).stateName(1));
  }

  @Seeded
  void sortingOrdersTheArcsAndKeepsThePaths(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkSorts(RandomMachines.cyclic(ring, random)));
  }

  private static <W> void checkSorts(Fst<W> fst) {
    checkSort(fst, Fsts.sortByInput(fst), ArcCursor::input);
    checkSort(fst, Fsts.sortByOutput(fst), ArcCursor::output);
  }

  private static <W> void checkSort(
      Fst<W> fst, StoredFst<W> sorted, ToIntFunction<ArcCursor<W>> label) {
    assertSameWeights(fst.semiring(), relation(fst, ARCS), relation(sorted, ARCS));
    for (int state = 0; state < sorted.stateCount(); state++) {
      int previous = 0;
      for (ArcCursor<W> arc = sorted.arcs(state); arc.next(); previous = label.applyAsInt(arc)) {
        assertTrue(previous <= label.applyAsInt(arc));
      }
    }
  }

  @Seeded
  void conversionKeepsEachPathsCost(@ForAll long seed) {
    Random random = new Random(seed);
    Fst<Double> log = RandomMachines.acyclic(Ring.LOG, random);
    Map<Strings, Double> sums = new HashMap<>();
    Map<Strings, Double> best = new HashMap<>();
    for (var path : paths(log)) {
      sums.merge(path.strings(), Math.exp(-path.weight()), Double::sum);
      best.merge(path.strings(), path.weight(), Math::min);
    }
    assertSameWeights(REAL, sums, relation(Fsts.convert(log, REAL)));
    assertSameWeights(TROPICAL, best, relation(Fsts.convert(Fsts.convert(log, REAL), TROPICAL)));
    var words = RandomMachines.acyclic(Ring.POLYNOMIALS, random);
    assertEquals(
        relation(words).keySet().stream().collect(toMap(s -> s, s -> true)),
        relation(Fsts.convert(words, BOOLEAN, any -> true)));
  }

  @Test
  void aCostThatNoProbabilityCanHoldIsRefused() {
    for (double cost : new double[] {800, -800}) {
      assertThrows(
          IllegalArgumentException.class,
          () -> Fsts.convert(FstBuilder.of(LOG).accept(0, cost).build(), REAL));
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> Fsts.convert(Fsts.acceptor("a"), LOG, any -> Double.NaN));
  }

  @Test
  void anAcceptorAcceptsItsStringAlone() {
    Ring.ALL.forEach(
        ring -> {
          for (String text : List.of("", "a b", "𝄞é")) {
            assertEquals(
                Map.of(new Strings(text, text), ring.semiring().one()),
                relation(Fsts.acceptor(ring.semiring(), text)));
          }
        });
    assertEquals(2, Fsts.acceptor("𝄞e\u0301").arcCount());
  }

  @Test
  void theSemiringsOfTheseTestsAreSemirings() {
    Ring.ALL.forEach(ShapeKeepingOperationsTest::checkLaws);
  }

  private static <W> void checkLaws(Ring<W> ring) {
    Random random = new Random(1);
    assertEquals(
        List.of(),
        SemiringLaws.violations(
            ring.semiring(), random.ints(6).mapToObj(i -> ring.weight(random)).toList()));
  }
}

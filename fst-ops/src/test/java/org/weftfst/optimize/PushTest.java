package org.weftfst.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.fixtures.Enumeration.assertSameWeight;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.optimize.Languages.parse;
import static org.weftfst.semiring.Semiring.Property.COMMUTATIVE;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.fst.StoredFst;
import org.weftfst.paths.DivergenceException;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semiring;
import org.weftfst.testing.Seeded;

class PushTest {
  @Seeded
  void pushedWeightsSumToOneAtEveryStateButTheStart(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.with(DIVISIBLE, COMMUTATIVE)
        .forEach(ring -> checkWeights(RandomMachines.machine(ring, random, true, true)));
  }

  private static <W> void checkWeights(Fst<W> fst) {
    Semiring<W> ring = fst.semiring();
    StoredFst<W> early = Optimizations.pushWeightsToStart(fst);
    Languages.assertSame(fst, early);
    assertStochastic(early, early.start());
    Languages.assertSame(fst, Optimizations.pushWeightsToFinal(fst));

    StoredFst<W> normal = Optimizations.normalize(fst);
    assertStochastic(normal, Fst.NO_STATE);
    Map<Strings, W> restored = Languages.of(normal);
    restored.replaceAll((strings, weight) -> ring.times(FstPaths.totalWeight(fst), weight));
    assertSameWeights(ring, Languages.of(fst), restored);
  }

  private static <W> void assertStochastic(StoredFst<W> fst, int except) {
    for (int state = 0; state < fst.stateCount(); state++) {
      W sum = fst.finalWeight(state);
      for (ArcCursor<W> arc = fst.arcs(state); arc.next(); ) {
        sum = fst.semiring().plus(sum, arc.weight());
      }
      if (state != except) {
        assertSameWeight(fst.semiring(), fst.semiring().one(), sum);
      }
    }
  }

  @Seeded
  void weightsPushedToTheEndLeaveEachStateReachedForFree(@ForAll long seed) {
    Fst<Double> late =
        Optimizations.pushWeightsToFinal(RandomMachines.acyclic(Ring.LOG, new Random(seed)));
    FstPaths.distancesFromStart(late).forEach(distance -> assertEquals(0, distance, 1e-9));
  }

  @Test
  void weightsWithNoSumCannotBePushed() {
    assertEquals(
        3,
        assertThrows(
                DivergenceException.class,
                () -> Optimizations.pushWeightsToStart(parse(LOG, "0 3 1 1 / 3 3 1 1 / 3")))
            .state());
    assertThrows(
        ArithmeticException.class,
        () -> Optimizations.normalize(parse(REAL, "0 1 1 1 1e-200 / 1 2 1 1 1e-200 / 2")));
  }

  @Seeded
  void pushedLabelsKeepTheMeaning(@ForAll long seed) {
    Random random = new Random(seed);
    for (Ring<?> ring : List.of(Ring.TROPICAL, Ring.LOG, Ring.CHEAPEST_WORD)) {
      checkLabels(RandomMachines.machine(ring, random, random.nextBoolean(), false));
    }
  }

  private static <W> void checkLabels(Fst<W> fst) {
    Languages.assertSame(fst, Optimizations.pushLabelsToStart(fst));
    Languages.assertSame(fst, Optimizations.pushLabelsToFinal(fst));
  }

  private static List<Integer> outputs(Fst<Double> fst) {
    return Enumeration.paths(fst).get(0).steps().stream().map(Step::output).toList();
  }

  @Test
  void labelsMoveAsFarAsTheyAreCertain() {
    Fst<Double> fst =
        parse(TROPICAL, "0 1 1 0 / 1 2 1 7 / 1 2 2 7 / 2 3 1 0 / 3 4 1 8 / 3 4 2 9 / 4 5 1 0 / 5");
    assertEquals(List.of(7, 0, 0, 8, 0), outputs(Optimizations.pushLabelsToStart(fst)));
    assertEquals(
        List.of(0, 0, 7),
        outputs(Optimizations.pushLabelsToFinal(parse(TROPICAL, "0 1 1 7 / 1 2 1 0 / 2"))));
  }
}

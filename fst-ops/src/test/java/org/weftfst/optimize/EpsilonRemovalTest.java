package org.weftfst.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.optimize.Languages.parse;
import static org.weftfst.optimize.Optimizations.removeEpsilons;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.paths.DivergenceException;
import org.weftfst.testing.Seeded;

class EpsilonRemovalTest {
  @Seeded
  void epsilonsGoAndTheMeaningStays(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(
        ring -> check(RandomMachines.machine(ring, random, true, random.nextInt(4) > 0)));
  }

  private static <W> void check(Fst<W> fst) {
    StoredFst<W> result = removeEpsilons(fst);
    Languages.assertSame(fst, result);
    for (int state = 0; state < result.stateCount(); state++) {
      for (ArcCursor<W> arc = result.arcs(state); arc.next(); ) {
        assertFalse(arc.input() == Fst.EPSILON && arc.output() == Fst.EPSILON);
      }
    }
  }

  @Test
  void aSlowCycleIsSummedExactly() {
    Fst<Double> result = removeEpsilons(parse(LOG, "0 0 0 0 0.00001 / 0"));
    assertEquals(Math.log(-Math.expm1(-0.00001)), result.finalWeight(0), 1e-12);
  }

  @Test
  void aCycleWithNoSumIsAnErrorOnlyOnASuccessfulPath() {
    assertEquals(
        0,
        assertThrows(DivergenceException.class, () -> removeEpsilons(parse(LOG, "0 0 0 0 0 / 0")))
            .state());
    assertEquals(
        5,
        assertThrows(
                DivergenceException.class,
                () -> removeEpsilons(parse(TROPICAL, "0 5 1 1 / 5 5 0 0 -1 / 5")))
            .state());
    assertEquals(1, removeEpsilons(parse(LOG, "0 1 0 0 / 1 1 0 0 -1 / 0")).stateCount());
  }

  @Test
  void manyWaysIntoALongRunOfEpsilonsShareTheWork() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(200_001);
    for (int state = 1; state <= 200_000; state++) {
      builder.arc(0, state, 1, 1).arc(state, state + 1, 0, 0, 1.0);
    }
    assertEquals(200_000, removeEpsilons(builder.build()).finalWeight(1));
  }

  @Test
  void soDoManyWaysIntoOneThatOnlyEpsilonsEnter() {
    int n = 100_000;
    FstBuilder<Double> builder =
        FstBuilder.of(TROPICAL).arc(2 * n + 1, 2 * n + 2, 2, 2).accept(2 * n + 2);
    for (int state = 1; state <= n; state++) {
      builder.arc(0, state, 1, 1).arc(state, n + 1, 0, 0).arc(n + state, n + state + 1, 0, 0, 1.0);
    }
    assertEquals(2 * n, removeEpsilons(builder.build()).arcCount());
  }

  @Test
  void aResultPastTheLimitIsRefused() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(100);
    for (int state = 0; state < 100; state++) {
      builder.arc(state, state + 1, 0, 0).arc(state, state + 1, 1, 1);
    }
    assertThrows(LimitExceededException.class, () -> removeEpsilons(builder.build(), 5049));
    assertEquals(5050, removeEpsilons(builder.build(), 5050).arcCount());
  }
}

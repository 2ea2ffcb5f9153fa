package org.weftfst.optimize;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.paths;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.optimize.Optimizations.normalizeEpsilons;
import static org.weftfst.optimize.Optimizations.synchronize;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.testing.Seeded;

class SynchronizeTest {
  // A path's form has a letter an arc: it has Both symbols, only Reads, only Writes, or Neither.
  private static final String SYNCHRONIZED = "[BN]*(R*|W*)";
  private static final String NORMALIZED = "[BR]*W*";

  private static void assertForm(String pattern, Fst<?> fst, int maxArcs) {
    for (var path : paths(fst, maxArcs)) {
      String form =
          path.steps().stream()
              .map(
                  step ->
                      step.input() == 0
                          ? step.output() == 0 ? "N" : "W"
                          : step.output() == 0 ? "R" : "B")
              .collect(joining());
      assertTrue(form.matches(pattern), form);
    }
  }

  @Seeded
  void pathsTakeTheFormAndKeepTheirWeights(@ForAll long seed) {
    Random random = new Random(seed);
    check(RandomMachines.acyclic(Ring.ALL.get(random.nextInt(Ring.ALL.size())), random));
  }

  private static <W> void check(Fst<W> fst) {
    assertSameWeights(fst.semiring(), relation(fst), relation(synchronize(fst)));
    assertForm(SYNCHRONIZED, synchronize(fst), 99);
    assertSameWeights(fst.semiring(), relation(fst), relation(normalizeEpsilons(fst)));
    assertForm(NORMALIZED, normalizeEpsilons(fst), 99);
  }

  @Test
  void aCycleMayRunAheadIfItCatchesUp() {
    Fst<Double> fst =
        FstBuilder.of(TROPICAL).arc(0, 1, "", "x", 1.0).arc(1, 0, "a", "").accept(0).build();
    assertEquals(relation(fst, 6), relation(synchronize(fst), 6));
    assertForm(SYNCHRONIZED, synchronize(fst), 6);
    assertEquals(relation(fst, 6), relation(normalizeEpsilons(fst), 3));
    assertForm(NORMALIZED, normalizeEpsilons(fst), 6);
  }

  @Test
  void aDelayThatGrowsWithoutEndIsRefusedAtOnce() {
    Fst<Double> writes =
        FstBuilder.of(TROPICAL).arc(0, 1, "", "x").arc(1, 0, "a", "y").accept(0).build();
    Fst<Double> reads =
        FstBuilder.of(TROPICAL).arc(0, 1, "", "x").arc(1, 1, "a", "").accept(1).build();
    assertThrows(IllegalArgumentException.class, () -> synchronize(writes));
    assertThrows(IllegalArgumentException.class, () -> synchronize(reads));
    assertThrows(IllegalArgumentException.class, () -> normalizeEpsilons(writes));
    assertEquals(relation(reads, 4), relation(normalizeEpsilons(reads), 3));
  }

  @Test
  void anExponentialResultMeetsTheLimit() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
    for (int state = 0; state < 40; state++) {
      builder.arc(state, state + 1, "", "x").arc(state, state + 1, "", "y");
    }
    Fst<Double> fst = builder.arc(40, 41, "a", "").accept(41).build();
    assertThrows(LimitExceededException.class, () -> synchronize(fst, 1000));
    assertThrows(LimitExceededException.class, () -> normalizeEpsilons(fst, 1000));
  }
}

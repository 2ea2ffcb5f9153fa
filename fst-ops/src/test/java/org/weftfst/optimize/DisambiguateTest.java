package org.weftfst.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.paths;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.optimize.Optimizations.disambiguate;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semirings.TROPICAL;
import static org.weftfst.symbols.SymbolTable.IDENTITY_WILDCARD;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.testing.Seeded;

class DisambiguateTest {
  @Seeded
  void eachInputKeepsOnePathWithTheWeightOfAllUnlessItHasTwoOutputs(@ForAll long seed) {
    Random random = new Random(seed);
    for (Ring<?> ring : Ring.with(DIVISIBLE)) {
      check(RandomMachines.machine(ring, random, false, random.nextInt(3) == 0));
    }
  }

  private static <W> void check(Fst<W> fst) {
    Map<Strings, W> expected = relation(fst);
    if (expected.keySet().stream().map(Strings::input).distinct().count() < expected.size()) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> disambiguate(fst)).getMessage();
      assertTrue(String.valueOf(message).contains("an input has two"), message);
      return;
    }
    Fst<W> result = disambiguate(fst);
    assertSameWeights(fst.semiring(), expected, relation(result));
    assertEquals(expected.size(), paths(result).size());
  }

  @Seeded
  void cyclesKeepOnePathForEachString(@ForAll long seed) {
    Ring<Double> unweighted = new Ring<>(TROPICAL, random -> 0.0);
    Fst<Double> fst =
        Optimizations.removeEpsilons(
            RandomMachines.machine(unweighted, new Random(seed), true, true));
    Fst<Double> result = disambiguate(fst);
    assertEquals(relation(fst, 4), relation(result, 4));
    assertEquals(relation(fst, 4).size(), paths(result, 4).size());
  }

  @Seeded
  void withEpsilonsAsSymbolsEachSequenceOfLabelsKeepsOnePath(@ForAll long seed) {
    Fst<Double> fst = RandomMachines.machine(Ring.LOG, new Random(seed), false, true);
    Fst<Double> result = disambiguate(fst, Determinization.standard().epsilonsAsSymbols());
    assertSameWeights(fst.semiring(), relation(fst), relation(result));
    assertEquals(
        paths(fst).stream()
            .map(path -> path.steps().stream().map(Step::input).toList())
            .distinct()
            .count(),
        paths(result).size());
  }

  @Test
  void outputsMayComeAtDifferentTimesRoundACycle() {
    Fst<Double> fst =
        FstBuilder.of(TROPICAL)
            .arc(0, 1, "", "x", 1.0)
            .arc(1, 0, "a", "y")
            .arc(0, 2, "a", "x", 2.0)
            .arc(2, 0, "", "y")
            .accept(0)
            .build();
    assertEquals(
        List.of(0.0, 1.0, 2.0, 3.0),
        paths(disambiguate(fst), 6).stream().map(path -> path.weight()).sorted().toList());
    assertEquals(relation(fst, 6), relation(disambiguate(fst), 6));
  }

  @Test
  void whatIsUnambiguousStaysSmallThoughItsDeterminizationWouldNot() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).arc(0, 0, "a", "a").arc(0, 0, "b", "b");
    builder.arc(0, 1, "a", "a");
    for (int state = 1; state < 40; state++) {
      builder.arc(state, state + 1, "a", "a").arc(state, state + 1, "b", "b", 1.0);
    }
    StoredFst<Double> result = disambiguate(builder.accept(40).build());
    assertEquals(41, result.stateCount());
  }

  @Test
  void cyclesOfDifferentWeightsEndOnlyIfTheirFuturesDiffer() {
    FstBuilder<Double> builder =
        FstBuilder.of(TROPICAL)
            .arc(0, 1, "a", "a")
            .arc(0, 2, "a", "a")
            .arc(1, 1, "b", "b", 1.0)
            .arc(2, 2, "b", "b", 2.0)
            .arc(1, 3, "c", "c")
            .arc(2, 3, "d", "d")
            .accept(3);
    assertEquals(relation(builder.build(), 5), relation(disambiguate(builder.build()), 5));

    Fst<Double> endless = builder.arc(2, 3, "c", "c").build();
    assertThrows(
        LimitExceededException.class,
        () -> disambiguate(endless, Determinization.standard().sizeLimit(1000)));
  }

  @Test
  void aCopyOfAnyOtherSymbolIsNotMoved() {
    Fst<Double> open =
        FstBuilder.of(TROPICAL)
            .arc(0, 1, "", "x")
            .arc(1, 2, IDENTITY_WILDCARD, IDENTITY_WILDCARD)
            .accept(2)
            .build();
    assertThrows(IllegalArgumentException.class, () -> disambiguate(open));
    assertThrows(IllegalArgumentException.class, () -> Optimizations.synchronize(open));
    assertThrows(IllegalArgumentException.class, () -> Optimizations.normalizeEpsilons(open));
  }
}

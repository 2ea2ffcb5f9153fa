package org.weftfst.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.optimize.Languages.parse;
import static org.weftfst.optimize.Optimizations.optimize;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.Fsts;
import org.weftfst.semiring.Semirings;
import org.weftfst.semiring.WeightPair;
import org.weftfst.testing.Seeded;

class OptimizeTest {
  @Seeded
  void anyMachineInAnySemiringKeepsItsMeaning(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(
        ring ->
            check(
                RandomMachines.machine(ring, random, random.nextBoolean(), random.nextBoolean())));
  }

  private static <W> void check(Fst<W> fst) {
    Languages.assertSame(fst, optimize(fst));
  }

  @Test
  void aLexiconBecomesMinimal() {
    assertEquals(
        5, optimize(Lexicon.of(List.of("tap", "taps", "top", "tops")).toFst()).stateCount());
  }

  @Test
  void whatCannotBeDeterminizedOrPushedStillShrinks() {
    Fst<Double> twins =
        parse(TROPICAL, "0 1 1 1 / 0 2 1 1 / 1 1 2 2 1 / 2 2 2 2 11 / 1 3 3 3 / 2 4 4 4 / 3 / 4");
    check(twins);
    assertTrue(optimize(twins).stateCount() <= 5);
    assertEquals(1, optimize(parse(TROPICAL, "0 1 1 1 -1 / 1 0 1 1 -1 / 0 / 1")).stateCount());
  }

  @Test
  void anExponentialDeterminizationIsLeftOut() {
    FstBuilder<Double> builder =
        FstBuilder.of(TROPICAL).arc(0, 0, 1, 1).arc(0, 0, 2, 2).arc(0, 1, 1, 1).accept(40);
    for (int state = 1; state < 40; state++) {
      builder.arc(state, state + 1, 1, 1).arc(state, state + 1, 2, 2);
    }
    assertEquals(41, optimize(builder.build()).stateCount());
  }

  @Seeded
  void decodingUndoesEncoding(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkEncoding(ring, random));
  }

  private static <W> void checkEncoding(Ring<W> ring, Random random) {
    Fst<W> fst = RandomMachines.acyclic(ring, random);
    Encoder<W> labels = Encoder.ofLabels(ring.semiring());
    Encoder<W> all = Encoder.ofLabelsAndWeights(ring.semiring());
    all.encode(RandomMachines.acyclic(ring, random));
    assertTrue(FlatFst.of(all.encode(fst)).isUnweighted());
    for (Encoder<W> encoder : List.of(labels, all)) {
      Fst<W> encoded = encoder.encode(fst);
      Enumeration.relation(encoded)
          .keySet()
          .forEach(strings -> assertEquals(strings.input(), strings.output()));
      Enumeration.assertSameWeights(
          ring.semiring(),
          Enumeration.relation(fst),
          Enumeration.relation(encoder.decode(encoded)));
    }
  }

  @Test
  void codesAreSharedBySymbolAndOthersAreRefused() {
    Encoder<Double> encoder = Encoder.ofLabels(LOG);
    encoder.encode(Fsts.acceptor("ab"));
    assertEquals(
        "[2][1]", Enumeration.paths(encoder.encode(Fsts.acceptor("ba"))).get(0).strings().input());
    assertThrows(IllegalArgumentException.class, () -> encoder.decode(parse(LOG, "0 1 9 9 / 1")));
  }

  @Test
  void aLeftSemiringIsOnlyMergedForItCannotBeSummedForwards() {
    var fst =
        FstBuilder.of(Semirings.STRING)
            .arc(0, 1, 0, 0)
            .arc(1, 2, 1, 1)
            .arc(1, 3, 1, 1)
            .accept(2)
            .accept(3)
            .build();
    assertThrows(IllegalArgumentException.class, () -> Optimizations.removeEpsilons(fst));
    assertThrows(IllegalArgumentException.class, () -> Optimizations.determinize(fst));
    assertEquals(3, optimize(fst).stateCount());
  }

  @Seeded
  void pairsOfWeightsKeepTheirMeaningThoughTheirFirstPartsTieByRounding(@ForAll long seed) {
    Random random = new Random(seed);
    for (var pairs :
        List.of(Semirings.lexicographic(TROPICAL, TROPICAL), Semirings.product(TROPICAL, LOG))) {
      var ring =
          new Ring<>(
              pairs, each -> new WeightPair<>(each.nextInt(4) / 10.0, (double) each.nextInt(5)));
      var fst = RandomMachines.machine(ring, random, false, true);
      check(fst);
      Languages.assertSame(fst, Optimizations.minimize(fst));
      Languages.assertSame(fst, Optimizations.pushWeightsToFinal(fst));
    }
  }
}

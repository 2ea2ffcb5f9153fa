package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.edit.ContextualModels;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.edit.PairHmmModel;
import org.weftfst.edit.Ranking;
import org.weftfst.edit.Tables;
import org.weftfst.fst.Fst;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;
import org.weftfst.testing.Seeded;

class BeamDecoderTest {
  private static BeamDecoder wide(BeamDecoder decoder) {
    return decoder.beam(Double.POSITIVE_INFINITY, 100_000);
  }

  private static void checkAgainst(
      Collection<String> strings, ToDoubleFunction<String> cost, List<Reading> found, int k) {
    double[] all = strings.stream().mapToDouble(cost).filter(Double::isFinite).sorted().toArray();
    double total = strings.stream().mapToDouble(x -> Math.exp(-cost.applyAsDouble(x))).sum();
    assertEquals(Math.min(k, all.length), found.stream().map(Reading::text).distinct().count());
    for (int rank = 0; rank < found.size(); rank++) {
      assertEquals(all[rank], found.get(rank).cost(), 1e-8);
      assertEquals(all[rank], cost.applyAsDouble(found.get(rank).text()), 1e-8);
      assertEquals(Math.exp(-all[rank]) / total, found.get(rank).posterior(), 1e-6);
    }
  }

  private static void checkLexicon(EditModel model, Random random, String letters) {
    Map<String, Integer> counts = new HashMap<>(Map.of("ab", 1));
    for (int words = random.nextInt(12); words > 0; words--) {
      counts.putIfAbsent(Tables.string(random, letters, 4), 1 + random.nextInt(50));
    }
    Lexicon lexicon = Lexicon.of(counts);
    String y = Tables.string(random, letters, 4);
    checkAgainst(
        lexicon.words(),
        x -> lexicon.cost(x) + model.conditional().distance(x, y),
        wide(BeamDecoder.of(model, lexicon)).decode(y, 4),
        4);
  }

  @Seeded
  void aWideBeamEqualsScoringEveryWord(@ForAll long seed) {
    Random random = new Random(seed);
    checkLexicon(Tables.model(random), random, "abcé");
  }

  @Test
  void modelsWithMemoryAreDividedByTheirTotalForEachWord() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5; trial++) {
      checkLexicon(ContextualModels.trained(random, true), random, "ab");
      checkLexicon(ContextualModels.random(random, false), random, "ab");
      checkLexicon(
          PairHmmModel.affineTrainer().iterations(2).train(Tables.pairs(random, 10)), random, "ab");
    }
  }

  @Test
  void aCyclicPriorWithFailureArcsYieldsStringsOfAnyLength() {
    // Each letter costs 3, but b after a costs 2; after a, anything else costs 1 more.
    Fst<Double> prior =
        FstBuilder.of(LOG)
            .arc(0, 1, "a", "a", 3.0)
            .arc(0, 0, "b", "b", 3.0)
            .arc(1, 0, "b", "b", 2.0)
            .arc(1, 0, "<phi>", "<phi>", 1.0)
            .accept(0)
            .build();
    Random random = new Random(2);
    for (int trial = 0; trial < 5; trial++) {
      EditModel model = Tables.model(random).conditional();
      String y = Tables.string(random, "ab", 3);
      checkAgainst(
          Tables.allStrings("ab", 10),
          x ->
              model.distance(x, y)
                  + x.replace("ab", "c").chars().map(c -> c == 'c' ? 5 : c == 'a' ? 4 : 3).sum(),
          wide(BeamDecoder.of(model, prior)).decode(y, 5),
          5);
    }
  }

  @Test
  void theWidthBoundsTheLattice() {
    BeamDecoder decoder =
        BeamDecoder.of(Tables.model(new Random(3)), Lexicon.of(Tables.allStrings("abc", 5)));
    int states = decoder.beam(50, 10).lattice("abc").stateCount();
    assertTrue(states > 0 && states <= 40, states + " states");
    assertTrue(wide(decoder).lattice("abc").stateCount() > 1000);
  }

  @Test
  void aPriorOfTheWrongKindIsRefused() {
    EditModel model = Tables.model(new Random(4));
    for (Fst<Double> prior :
        List.of(Fsts.acceptor(TROPICAL, "ab"), Fsts.acceptor(LOG, List.of("two", "words")))) {
      assertThrows(IllegalArgumentException.class, () -> BeamDecoder.of(model, prior));
    }
  }

  @Test
  void aPriorMayHaveACycleOfEpsilons() {
    // The cycle has the probability 1/4, so it multiplies each string's by 4/3.
    Fst<Double> prior =
        FstBuilder.of(LOG)
            .arc(0, 1, "", "", Math.log(2))
            .arc(1, 0, "", "", Math.log(2))
            .arc(0, 2, "a", "a", 1.0)
            .arc(1, 2, "b", "b", 1.0)
            .accept(2)
            .build();
    Random random = new Random(5);
    for (EditModel model :
        List.of(Tables.model(random).conditional(), ContextualModels.random(random, false))) {
      checkAgainst(
          List.of("a", "b"),
          x -> model.distance(x, "b") + 1 - Math.log(x.equals("a") ? 4.0 / 3 : 2.0 / 3),
          wide(BeamDecoder.of(model, prior)).decode("b", 3),
          3);
    }
  }

  @Test
  void aModelsRankingOrdersTheAnswersAsInACorrector() {
    List<Pair> pairs = Tables.pairs(new Random(6), 20);
    Lexicon lexicon = Lexicon.of(Map.of("ab", 9, "abc", 3, "cb", 1, "a", 20));
    for (EditModel model :
        List.of(
            EnsembleModel.trainer().iterations(2).train(pairs),
            NgramModel.trainer().train(pairs))) {
      Ranking ranking = model.conditional().ranking().orElseThrow();
      checkAgainst(
          lexicon.words(),
          x ->
              ranking.priorWeight() * lexicon.cost(x)
                  + ranking.cost(x, "bc", Double.POSITIVE_INFINITY),
          wide(BeamDecoder.of(model, lexicon)).decode("bc", 4),
          4);
    }
  }
}

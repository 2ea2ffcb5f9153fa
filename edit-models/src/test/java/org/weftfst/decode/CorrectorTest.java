package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.ContextualModels;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.edit.Ranking;
import org.weftfst.edit.Tables;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.testing.Available;
import org.weftfst.testing.Seeded;

class CorrectorTest {
  private static double cost(EditModel model, Lexicon lexicon, String word, String y) {
    return lexicon.cost(word) + model.conditional().distance(word, y);
  }

  private static void checkExact(EditModel model, Lexicon lexicon, String y, int k) {
    List<Double> expected =
        lexicon.words().stream()
            .map(word -> cost(model, lexicon, word, y))
            .filter(Double::isFinite)
            .sorted()
            .limit(k)
            .toList();
    List<Candidate> found = Corrector.of(model, lexicon).exact().correct(y, k);
    assertEquals(expected.size(), found.stream().map(Candidate::text).distinct().count());
    for (int rank = 0; rank < expected.size(); rank++) {
      assertEquals(expected.get(rank), found.get(rank).cost(), 1e-9);
      assertEquals(expected.get(rank), cost(model, lexicon, found.get(rank).text(), y), 1e-9);
    }
  }

  private static Lexicon lexicon(Random random) {
    Map<String, Integer> counts = new HashMap<>(Map.of("abc", 1));
    for (int words = random.nextInt(60); words > 0; words--) {
      counts.putIfAbsent(Tables.string(random, "abcé", 7), random.nextInt(50));
    }
    return Lexicon.of(counts);
  }

  @Seeded
  void theExactSearchEqualsScoringEveryWord(@ForAll long seed) {
    Random random = new Random(seed);
    checkExact(
        Tables.model(random),
        lexicon(random),
        Tables.string(random, "bcdé?", 9),
        1 + random.nextInt(random.nextBoolean() ? 3 : 80));
  }

  @Seeded
  void impossibleWordsAreLeftOut(@ForAll long seed) {
    Random random = new Random(seed);
    EditModel model =
        ConditionalModel.of(Tables.of("abc", 1, 0, 0, 0, .5, .5, 0, 0, 0, 0, .9, .1, 0, 0, 0, 1));
    checkExact(model, lexicon(random), Tables.string(random, "abc", 3), 5);
  }

  @Seeded
  void aSmallCellBudgetGivesAsManyWordsAtTheirTrueCosts(@ForAll long seed) {
    Random random = new Random(seed);
    EditModel model = Tables.model(random);
    Lexicon lexicon = lexicon(random);
    String y = Tables.string(random, "bcd", 9) + (random.nextInt(10) == 0 ? "?".repeat(200) : "");
    Corrector corrector = Corrector.of(model, lexicon).withCellBudget(5);
    List<Candidate> found = corrector.correct(y, 4);
    assertEquals(corrector.exact().correct(y, 4).size(), found.size());
    assertEquals(
        found.stream().sorted(Comparator.comparingDouble(Candidate::cost)).toList(), found);
    found.forEach(word -> assertEquals(cost(model, lexicon, word.text(), y), word.cost(), 1e-9));
  }

  @Test
  void aQueryTooLongForPlainProbabilitiesIsStillExact() {
    Random random = new Random(1);
    checkExact(Tables.model(random), lexicon(random), "bcd?".repeat(200), 3);
  }

  @Seeded
  void aContextualModelIsSearchedExactlyToo(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, Integer> counts = new HashMap<>();
    Tables.allStrings("ab", 6).forEach(word -> counts.put(word, 1 + random.nextInt(1000)));
    checkExact(
        ContextualModels.random(random, random.nextInt(4) == 0),
        Lexicon.of(counts),
        Tables.string(random, "bc", 6),
        1 + random.nextInt(3));
  }

  @Seeded
  void aViterbiSearchRanksByTheBestAlignment(@ForAll long seed) {
    Random random = new Random(seed);
    EditModel model =
        random.nextInt(4) == 0 ? ContextualModels.random(random, false) : Tables.model(random);
    Lexicon lexicon = Lexicon.of(Tables.allStrings("ab", 3));
    String y = Tables.string(random, "bc", 4);
    assertEquals(
        lexicon.words().stream()
            .mapToDouble(x -> lexicon.cost(x) + model.conditional().viterbiDistance(x, y))
            .min()
            .orElseThrow(),
        Corrector.of(model, lexicon).viterbi().exact().correct(y, 1).get(0).cost(),
        1e-9);
  }

  @Test
  void anEnsembleRanksByItsOwnCostAndPriorWeight() {
    Random random = new Random(1);
    EditModel model = EnsembleModel.trainer().iterations(2).train(Tables.pairs(random, 40));
    Lexicon lexicon =
        Lexicon.of(
            Tables.allStrings("abc", 4).stream()
                .collect(Collectors.toMap(word -> word, word -> 1 + random.nextInt(100))));
    Ranking ranking = model.ranking().orElseThrow();
    for (String y : List.of("", "bcd", "ddbé")) {
      double[] expected =
          lexicon.words().stream()
              .mapToDouble(
                  word ->
                      ranking.priorWeight() * lexicon.cost(word)
                          + ranking.cost(word, y, Double.POSITIVE_INFINITY))
              .sorted()
              .limit(3)
              .toArray();
      Assertions.assertArrayEquals(
          expected,
          Corrector.of(model, lexicon).exact().correct(y, 3).stream()
              .mapToDouble(Candidate::cost)
              .toArray(),
          1e-9);
    }
  }

  @Test
  void anEnsemblesShortlistsSeldomLoseItsBestWord() throws IOException {
    List<Pair> pairs = Pairs.read(Path.of("../sample/typos.test.tsv"));
    EditModel model =
        EnsembleModel.trainer(ContextualModel.trainer().l2(1)).iterations(15).train(pairs);
    Corrector corrector =
        Corrector.of(model, Lexicon.of(pairs.stream().map(Pair::input).distinct().toList()));
    long same =
        pairs.stream()
            .map(Pair::output)
            .filter(y -> corrector.correct(y, 1).equals(corrector.exact().correct(y, 1)))
            .count();
    assertTrue(same >= 0.99 * pairs.size(), "" + same);
  }

  /** This takes minutes, so only .ci/run runs it. */
  @ParameterizedTest
  @CsvSource({"birkbeck, 0.68", "typos, 0.96"})
  @EnabledIfEnvironmentVariable(named = "WEFT_STRICT", matches = "true")
  void theEnsembleCorrectsRealMisspellingsBest(String corpus, double accuracy) throws IOException {
    EditModel model =
        EnsembleModel.trainer()
            .train(Pairs.read(Available.data("spelling/" + corpus + ".train.tsv")));
    Corrector corrector = Corrector.of(model, Lexicon.read(Available.data("spelling/words.txt")));
    double reached =
        Evaluation.of(model, Pairs.read(Available.data("spelling/" + corpus + ".dev.tsv")))
            .correctionAccuracy(corrector, 1);
    assertTrue(reached >= accuracy, "" + reached);
  }

  @Test
  void tiesGoToTheEarlierWord() {
    EditModel model = ConditionalModel.trainer().train(List.of(new Pair("a", "a")));
    assertEquals(
        List.of("z", "x"),
        Corrector.of(model, Lexicon.of(List.of("z", "x", "y"))).exact().correct("a", 2).stream()
            .map(Candidate::text)
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"birkbeck, 0.60", "typos, 0.923"})
  void realMisspellingsAreCorrected(String corpus, double accuracy) throws IOException {
    EditModel model =
        ConditionalModel.trainer()
            .train(Pairs.read(Available.data("spelling/" + corpus + ".train.tsv")));
    Lexicon lexicon = Lexicon.read(Available.data("spelling/words.txt"));
    List<Pair> dev = Pairs.read(Available.data("spelling/" + corpus + ".dev.tsv"));
    Corrector corrector = Corrector.of(model, lexicon);
    assertTrue(Evaluation.of(model, dev).correctionAccuracy(corrector, 1) >= accuracy);
    List<Pair> exact =
        dev.parallelStream()
            .map(
                pair ->
                    new Pair(
                        corrector.exact().correct(pair.output(), 1).get(0).text(), pair.output()))
            .toList();
    assertTrue(Evaluation.of(model, exact).correctionAccuracy(corrector, 1) >= 0.995);
    checkExact(model, lexicon, dev.get(0).output(), 10);
  }
}

package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.shortestPath;
import static org.weftfst.paths.FstPaths.totalWeight;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Evaluation;
import org.weftfst.decode.Rewriter;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;
import org.weftfst.testing.Seeded;

class NeuralModelTest {
  private static final double ANY = Double.POSITIVE_INFINITY;

  /** Every b becomes c if the word ends in a, which no window sees from afar. */
  private static final List<Pair> HARMONY =
      Tables.allStrings("ab", 6).stream().map(x -> new Pair(x, harmonized(x))).toList();

  private static final NeuralModel TRAINED =
      NeuralModel.trainer().networks(2).iterations(15).train(HARMONY);

  /** A model that is still unsure, so that many alignments and outputs matter. */
  private static final NeuralModel ROUGH =
      NeuralModel.trainer().networks(2).iterations(1).train(HARMONY);

  private static String harmonized(String x) {
    return x.endsWith("a") ? x.replace('b', 'c') : x;
  }

  private static byte[] bytes(EditModel model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    model.save(bytes);
    return bytes.toByteArray();
  }

  private static String best(EditModel model, String x) {
    return Rewriter.of(model).rewrite(x, 1).get(0).text();
  }

  private static void assertRefused(String message, Executable call) {
    String actual = String.valueOf(assertThrows(IllegalArgumentException.class, call).getMessage());
    assertTrue(actual.contains(message), actual);
  }

  @Test
  void anEditDependsOnAllOfTheInput() {
    for (String x : List.of("baaaabaa", "baaaabab", "bbabbbba")) {
      assertEquals(harmonized(x), best(TRAINED, x));
    }
    Lexicon words = Lexicon.of(List.of("abab", "abba", "bbbb"));
    assertEquals("abba", Corrector.of(TRAINED, words).correct("acca", 1).get(0).text());
  }

  @Test
  void icelandicIsPronouncedBetterThanByNgrams() throws IOException {
    List<Pair> pairs = Pairs.read(Available.data("g2p2021/low/ice.train.tsv"));
    List<Pair> dev = Pairs.read(Available.data("g2p2021/low/ice.dev.tsv"));
    NeuralTrainer neural = NeuralModel.trainer().networks(2).iterations(15);
    double[] right =
        Stream.<Trainer<? extends EditModel, ?>>of(neural, NgramModel.trainer())
            .<EditModel>map(
                trainer -> trainer.tokenizers(Tokenizer.CHARS, Tokenizer.SPACES).train(pairs))
            .mapToDouble(model -> Evaluation.of(model, dev).rewritingAccuracy())
            .toArray();
    assertTrue(right[0] > right[1] + 0.1, right[0] + " against " + right[1]);
  }

  @Seeded
  void scoresAreThoseOfTheMachineOfTheInput(@ForAll long seed) {
    Random random = new Random(seed);
    String x = Tables.string(random, "abcz", 4);
    String y = Tables.string(random, "abczq", 4);
    double distance = ROUGH.distance(x, y);
    assertEquals(distance, totalWeight(ROUGH.alignments(x, y)), 1e-9);
    assertEquals(ANY, ROUGH.distance(x, y, distance - 0.01));
    Alignment best = ROUGH.align(x, y);
    assertEquals(shortestPath(ROUGH.alignments(x, y)).orElseThrow().weight(), best.cost(), 1e-9);
    assertEquals(best.cost(), ROUGH.viterbiDistance(x, y), 1e-12);
    assertEquals(x, best.edits().stream().map(Edit::input).collect(Collectors.joining()));
    assertEquals(y, best.edits().stream().map(Edit::output).collect(Collectors.joining()));

    String seen = Tables.string(random, "abc", 4);
    assertEquals(
        ROUGH.distance(x, seen), totalWeight(compose(ROUGH.outputs(x), acceptor(seen))), 1e-9);
  }

  @Test
  void theProbabilitiesOfAllOutputsSumToOne() {
    for (String x : List.of("", "ab", "cb")) {
      // One unseen symbol stands for them all.
      double sum =
          Tables.allStrings("abcq", 6).stream()
              .mapToDouble(y -> Math.exp(-TRAINED.distance(x, y)))
              .sum();
      assertTrue(sum > 0.999 && sum <= 1 + 1e-9, x + " " + sum);
    }
    String x = "abba";
    assertEquals(0, totalWeight(ROUGH.machine(x, List.of("q")).toFst(true).stored()), 1e-9);
  }

  @Test
  void theSearchFindsTheLikeliestOutputsAndSamplesAreAsLikelyAsTheyShouldBe() {
    String x = "ab";
    NeuralModel alone =
        NeuralModel.trainer().networks(1).ngramShare(0).iterations(2).train(HARMONY);
    List<String> likeliest =
        Tables.allStrings("abc", 5).stream()
            .map(y -> new Candidate(y, alone.distance(x, y)))
            .sorted(Comparator.comparingDouble(Candidate::cost))
            .limit(4)
            .map(Candidate::text)
            .toList();
    assertEquals(
        likeliest, Rewriter.of(alone).rewrite(x, 4).stream().map(Candidate::text).toList());
    for (String y : Tables.allStrings("abc", 3)) {
      double ranked = alone.ranking().orElseThrow().cost("abba", y, ANY);
      double exact = alone.distance("abba", y);
      assertTrue(ranked >= exact - 1e-9 && Double.isFinite(ranked), y);
      assertEquals(Math.exp(-exact), Math.exp(-ranked), 1e-3);
    }
    Random random = new Random(1);
    List<String> drawn = Stream.generate(() -> alone.sample(x, random)).limit(4000).toList();
    for (String y : likeliest) {
      assertEquals(
          Math.exp(-alone.distance(x, y)),
          drawn.stream().filter(y::equals).count() / 4000.0,
          0.025);
    }
    assertTrue(Double.isFinite(totalWeight(alone.outputs(x, 0))));
  }

  @Seeded
  void aRankingGivesUpOnlyAboveItsLimit(@ForAll long seed) {
    Random random = new Random(seed);
    String x = Tables.string(random, "abz", 5);
    String y = random.nextBoolean() ? harmonized(x) : Tables.string(random, "abc", 5);
    for (NeuralModel model : List.of(ROUGH, TRAINED)) {
      Ranking ranking = model.ranking().orElseThrow();
      double cost = ranking.cost(x, y, ANY);
      assertEquals(cost, ranking.cost(x, y, cost));
      assertEquals(ANY, ranking.cost(x, y, -1));
    }
  }

  @Test
  void theBestOutputsAreThoseOfRankingEveryString() {
    Ranking ranking = ROUGH.ranking().orElseThrow();
    for (String x : List.of("ba", "bb", "aba")) {
      assertEquals(
          Tables.allStrings("abc", 4).stream()
              .map(y -> new Candidate(y, ranking.cost(x, y, ANY)))
              .sorted(Comparator.comparingDouble(Candidate::cost))
              .limit(3)
              .toList(),
          Rewriter.of(ROUGH).rewrite(x, 3));
    }
  }

  @Test
  void anUnseenSymbolIsCopiedButNotIntoPhones() {
    assertEquals("aña", best(TRAINED, "aña"));
    List<Pair> phones =
        HARMONY.stream()
            .map(pair -> new Pair(pair.input(), pair.output().replaceAll(".", "$0$0 ")))
            .toList();
    NeuralModel speaker =
        NeuralModel.trainer()
            .tokenizers(Tokenizer.CHARS, Tokenizer.SPACES)
            .networks(1)
            .iterations(3)
            .train(phones);
    assertTrue(best(speaker, "aña").matches("[abc ]+"));
    assertEquals(speaker.distance("ab", "aa bb"), speaker.distance("ãb", "aa bb"));
  }

  @Test
  void aSyllableNeverSeenIsReadByItsLetters() {
    List<Pair> pairs =
        List.of(
            new Pair("가", "ka"),
            new Pair("고", "ko"),
            new Pair("나", "na"),
            new Pair("노", "no"),
            new Pair("미", "mi"),
            new Pair("마", "ma"),
            new Pair("기", "ki"));
    NeuralModel neural = NeuralModel.trainer().networks(2).iterations(60).train(pairs);
    assertEquals(Tokenizer.CHARS, neural.inputTokenizer());
    assertTrue(neural.inputSymbols().find("모") > 0);
    assertEquals("mo", best(neural, "모"));
    assertEquals(
        "mo",
        best(
            NgramModel.trainer().tokenizers(Tokenizer.DECOMPOSED, Tokenizer.CHARS).train(pairs),
            "모"));
  }

  @Test
  void aSavedModelRanksTheSameAndThreadsChangeNothing() throws IOException {
    EditModel loaded = EditModel.load(new ByteArrayInputStream(bytes(ROUGH)), "m");
    assertEquals(
        ROUGH.ranking().orElseThrow().cost("abz", "cb", ANY),
        loaded.ranking().orElseThrow().cost("abz", "cb", ANY));
    NeuralTrainer trainer = NeuralModel.trainer().networks(2).iterations(1);
    assertArrayEquals(bytes(loaded), bytes(trainer.threads(1).train(HARMONY)));
    assertArrayEquals(bytes(loaded), bytes(trainer.threads(5).train(HARMONY)));
    assertNotEquals(ROUGH.distance("a", "a"), trainer.seed(1).train(HARMONY).distance("a", "a"));
  }

  @Test
  void trainingStopsWhenDevPairsGetWorseAndGoesOnFromACheckpoint() {
    List<Progress> reports = new ArrayList<>();
    List<NeuralModel> kept = new ArrayList<>();
    NeuralTrainer trainer = NeuralModel.trainer().networks(1).listener(reports::add);
    List<Pair> few = HARMONY.subList(0, 40);
    trainer.train(few);
    int planned = reports.size();
    reports.clear();
    trainer.dev(List.of(new Pair("aaaa", "cbcbcb"))).checkpoints(kept::add).train(few);
    assertTrue(reports.size() < planned, reports.size() + " of " + planned);
    assertEquals(reports.size(), kept.size());
    assertEquals(1, reports.get(reports.size() - 1).done());

    double fresh = reports.get(0).trainCost();
    reports.clear();
    NeuralModel.trainer().startFrom(kept.get(8)).iterations(1).listener(reports::add).train(few);
    assertTrue(reports.get(0).trainCost() < fresh / 2);
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    Exception noMachine = assertThrows(UnsupportedOperationException.class, ROUGH::toFst);
    assertTrue(String.valueOf(noMachine.getMessage()).contains("no finite one for all"));
    assertRefused("from 0 to 1", () -> NeuralModel.trainer().ngramShare(1.5));
    assertRefused("from 1 to 64", () -> NeuralModel.trainer().networks(65));
    assertRefused(
        "[z]", () -> NeuralModel.trainer().startFrom(ROUGH).train(List.of(new Pair("z", "a"))));
    assertRefused(
        "number of networks",
        () -> NeuralModel.trainer().startFrom(ROUGH).networks(3).train(HARMONY));
    String huge = "a".repeat(2000);
    assertThrows(LimitExceededException.class, () -> ROUGH.distance(huge, huge));
    assertThrows(
        LimitExceededException.class,
        () -> NeuralModel.trainer().train(List.of(new Pair(huge, huge))));
  }

  @Test
  void longPairsAndEmptyOnesWork() {
    double cost = TRAINED.distance("a".repeat(150), "c".repeat(150));
    assertTrue(cost > 745 && Double.isFinite(cost), "" + cost);
    NeuralModel empty =
        NeuralModel.trainer().networks(2).iterations(2).train(List.of(new Pair("", "")));
    assertTrue(Double.isFinite(empty.ranking().orElseThrow().cost("ab", "é", ANY)));
  }
}

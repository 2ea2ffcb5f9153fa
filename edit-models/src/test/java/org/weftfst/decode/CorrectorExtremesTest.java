package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.Tables;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

/** Unusual queries, lexicons and settings. */
class CorrectorExtremesTest {
  private static final List<Pair> TYPOS =
      List.of(new Pair("abcde", "abcde", 20), new Pair("bad", "bed"), new Pair("cab", "cb"));

  private static final EditModel TYPING = ConditionalModel.trainer().iterations(3).train(TYPOS);
  private static final JointModel JOINT = JointModel.trainer().iterations(3).train(TYPOS);

  private static String string(Random random, String letters, int length) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(at -> letters.substring(at, at + 1))
        .collect(Collectors.joining());
  }

  /** Returns from one word up, of which some may be empty or far longer than the rest. */
  private static Lexicon lexicon(Random random) {
    Map<String, Integer> counts = new HashMap<>();
    for (int words = random.nextBoolean() ? 1 : 40; words > 0; words--) {
      int length = random.nextInt(20) == 0 ? random.nextInt(60, 140) : random.nextInt(8);
      counts.put(string(random, "abcdé", length), 1 << random.nextInt(25));
    }
    return Lexicon.of(counts);
  }

  private static String query(Random random, Lexicon lexicon) {
    return switch (random.nextInt(4)) {
      case 0 -> string(random, "abe?", random.nextInt(63, 65));
      case 1 -> lexicon.words().get(random.nextInt(lexicon.words().size())).replace("ab", "b");
      default -> string(random, "abcde?", random.nextInt(6));
    };
  }

  private static void check(
      Corrector corrector, Lexicon lexicon, String y, int k, ToDoubleFunction<String> cost) {
    double[] expected = lexicon.words().stream().mapToDouble(cost).sorted().limit(k).toArray();
    for (boolean exact : List.of(true, false)) {
      List<Candidate> found = (exact ? corrector.exact() : corrector).correct(y, k);
      assertEquals(expected.length, found.stream().map(Candidate::text).distinct().count());
      for (int rank = 0; rank < (exact ? expected.length : 1); rank++) {
        assertEquals(expected[rank], found.get(rank).cost(), 1e-8);
      }
      found.forEach(word -> assertEquals(cost.applyAsDouble(word.text()), word.cost(), 1e-8));
    }
  }

  @Seeded
  void anySettingsGiveTheAnswersOfScoringEveryWord(@ForAll long seed) {
    Random random = new Random(seed);
    Lexicon lexicon = lexicon(random);
    String y = query(random, lexicon);
    int k = List.of(1, 5, Integer.MAX_VALUE).get(random.nextInt(3));
    double weight = List.of(0, 1, 50).get(random.nextInt(3));
    EditModel model = random.nextInt(3) == 0 ? Tables.model(random).conditional() : TYPING;
    Corrector corrector = Corrector.of(model, lexicon, weight);
    switch (random.nextInt(4)) {
      case 0 ->
          check(
              Corrector.ofJoint(JOINT, lexicon),
              lexicon,
              y,
              k,
              x -> lexicon.cost(x) + JOINT.distance(x, y));
      case 1 ->
          check(
              corrector.viterbi(),
              lexicon,
              y,
              k,
              x -> weight * lexicon.cost(x) + model.viterbiDistance(x, y));
      default ->
          check(corrector, lexicon, y, k, x -> weight * lexicon.cost(x) + model.distance(x, y));
    }
  }

  @Test
  void theLongestQueryIsSearchedBesideTheLongestWord() {
    Lexicon lexicon = Lexicon.of(List.of("bad", "cab", "e".repeat(20_000), "abcde".repeat(400)));
    Candidate best = Corrector.of(TYPING, lexicon).correct("abcdd".repeat(400), 1).get(0);
    assertEquals("abcde".repeat(400), best.text());
  }

  @Test
  void wordsWithTheSameSymbolsAreOneAnswer() {
    EditModel model =
        ConditionalModel.trainer()
            .tokenizers(Tokenizer.SPACES, Tokenizer.SPACES)
            .train(List.of(new Pair("a b c", "a b c", 20)));
    Corrector corrector = Corrector.of(model, Lexicon.of(List.of("a  b", "c", "a b")));
    for (Corrector each : List.of(corrector, corrector.exact())) {
      List<Candidate> found = each.correct("a b", 3);
      assertEquals(List.of("a  b", "c"), found.stream().map(Candidate::text).toList());
      assertEquals(Math.log(1.5) + model.distance("a b", "a b"), found.get(0).cost(), 1e-9);
    }
  }

  @Test
  void threadsThatShareACorrectorGetTheAnswersOfOne() {
    Random random = new Random(1);
    Lexicon lexicon = Lexicon.of(Tables.allStrings("abcde", 4));
    List<String> queries = Stream.generate(() -> query(random, lexicon)).limit(300).toList();
    Corrector own = Corrector.of(TYPING, lexicon);
    Corrector shared = Corrector.of(TYPING, lexicon);
    assertEquals(
        queries.stream().map(y -> own.correct(y, 5)).toList(),
        queries.parallelStream().map(y -> shared.correct(y, 5)).toList());
  }

  @Test
  void anInterruptedCorrectorServesTheNextQuery() {
    Corrector corrector = Corrector.of(TYPING, Lexicon.of(Tables.allStrings("abcde", 3)));
    for (Corrector each : List.of(corrector, corrector.viterbi(), corrector.unknownRate(0.01))) {
      List<Candidate> expected = each.correct("bed", 5);
      Thread.currentThread().interrupt();
      try {
        assertThrows(CancellationException.class, () -> each.correct("bed", 5));
      } finally {
        Thread.interrupted();
      }
      assertEquals(expected, each.correct("bed", 5));
    }
  }
}

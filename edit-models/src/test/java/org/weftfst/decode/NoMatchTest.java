package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.edit.Ranking;
import org.weftfst.edit.Tables;
import org.weftfst.internal.correct.UnlistedWords;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;
import org.weftfst.testing.Seeded;

class NoMatchTest {
  private static final List<String> STRINGS = Tables.allStrings("ab", 10);

  private static Lexicon lexicon(Random random, int longest) {
    Map<String, Integer> counts = new HashMap<>(Map.of("ab", 1));
    for (int words = random.nextInt(30); words > 0; words--) {
      counts.put(Tables.string(random, "ab", longest), 1 + random.nextInt(50));
    }
    return Lexicon.of(counts);
  }

  private static ToDoubleFunction<String> unlistedPrior(ConditionalModel model, Lexicon lexicon) {
    WordList words = WordList.of(lexicon, Tokenizer.CHARS, 1);
    UnlistedWords unlisted = UnlistedWords.of(words, model);
    return x -> Math.exp(-unlisted.priorCost(Tokenizer.CHARS.split(x)));
  }

  private static List<String> texts(Corrector corrector, String y, int k) {
    return corrector.correct(y, k).stream().map(Candidate::text).toList();
  }

  private static List<Pair> typos() throws IOException {
    return Pairs.read(Available.root().resolve("sample/typos.test.tsv"));
  }

  @Test
  void thePriorOfUnlistedWordsSumsToOneWithoutTheListedOnes() {
    Lexicon lexicon = Lexicon.of(List.of("a", "b", "ab", "ba", "aa", "bab"));
    ToDoubleFunction<String> prior =
        unlistedPrior(Tables.model(new Random(1)).conditional(), lexicon);
    assertEquals(0, lexicon.words().stream().mapToDouble(prior).sum());
    assertEquals(1, Tables.allStrings("ab?", 10).stream().mapToDouble(prior).sum(), 0.02);
  }

  @Seeded
  void posteriorsAreThoseOfBayesRuleOverAllStrings(@ForAll long seed) {
    Random random = new Random(seed);
    ConditionalModel model = Tables.model(random).conditional();
    Lexicon lexicon = lexicon(random, 4);
    String y = Tables.string(random, "ab", 3);
    double errorFree = random.nextBoolean() ? 0 : random.nextDouble();
    double rate = random.nextInt(3) == 0 ? 0 : random.nextDouble();
    double weight = random.nextBoolean() ? 1 : random.nextDouble();
    ToDoubleFunction<String> channel =
        x -> (x.equals(y) ? errorFree : 0) + (1 - errorFree) * Math.exp(-model.distance(x, y));
    ToDoubleFunction<String> weighted = x -> Math.exp(-weight * lexicon.cost(x));
    double priors = lexicon.words().stream().mapToDouble(weighted).sum();
    ToDoubleFunction<String> listed =
        x -> (1 - rate) * weighted.applyAsDouble(x) / priors * channel.applyAsDouble(x);
    ToDoubleFunction<String> prior = unlistedPrior(model, lexicon);
    double unlisted =
        rate
            * STRINGS.stream()
                .mapToDouble(x -> prior.applyAsDouble(x) * channel.applyAsDouble(x))
                .sum();
    double total = unlisted + lexicon.words().stream().mapToDouble(listed).sum();
    double best = lexicon.words().stream().mapToDouble(listed).max().orElseThrow();

    Corrector corrector =
        Corrector.of(model, lexicon, weight).errorFree(errorFree).unknownRate(rate).exact();
    Matches found = corrector.match(y, 3);
    // The beam, and the bound on the length of the strings here, each lose a little.
    double tolerance = rate == 0 ? 1e-9 : 0.01;
    assertEquals(unlisted / total, found.unlisted(), tolerance);
    for (Reading word : found.words()) {
      assertEquals(listed.applyAsDouble(word.text()) / total, word.posterior(), tolerance);
    }
    if (Math.abs(best - unlisted) / total > 2 * tolerance) {
      assertEquals(unlisted > best, found.words().isEmpty());
    }
    assertEquals(found.words().stream().map(Reading::text).toList(), texts(corrector, y, 3));
  }

  @Test
  void posteriorsAreSharesOfTheWholeLexiconWhateverIsAskedFor() throws IOException {
    List<Pair> pairs = typos();
    Corrector corrector =
        Corrector.of(
            ConditionalModel.trainer().train(pairs),
            Lexicon.of(Tables.allStrings("aestn", 4).stream().filter(x -> !x.isEmpty()).toList()));
    for (String y : List.of("test", "qqq", "sxant", "wrong")) {
      double whole = corrector.exact().match(y, 1).words().get(0).posterior();
      for (int k : new int[] {1, 20, 300}) {
        assertEquals(whole, corrector.match(y, k).words().get(0).posterior(), 0.02 * whole, y);
      }
    }
  }

  @Test
  void aRankingIsBlendedOnlyBesideUnlistedWords() throws IOException {
    EditModel model = NgramModel.trainer().train(typos()).conditional();
    Ranking ranking = model.ranking().orElseThrow();
    Lexicon lexicon = Lexicon.of(List.of("receive", "recipe", "relieve", "deceive"));
    Corrector plain = Corrector.of(model, lexicon);
    assertEquals(
        plain.correct("recieve", 4), plain.unknownRate(0.1).unknownRate(0).correct("recieve", 4));
    List<Candidate> found = plain.unknownRate(0.1).correct("recieve", 4);
    assertEquals(4, found.size());
    for (Candidate word : found) {
      double own = ranking.cost(word.text(), "recieve", Double.POSITIVE_INFINITY);
      double memoryless = model.memoryless().distance(word.text(), "recieve");
      double blend = Math.min(memoryless + 5, (2 * own + memoryless) / 3);
      assertEquals(0.75 * (Math.log(4) + blend), word.cost(), 1e-9);
    }
  }

  @Test
  void rightWordsAndStrangersAreLeftAloneInAnyCase() throws IOException {
    EditModel model = ConditionalModel.trainer().train(typos());
    Corrector rare =
        Corrector.of(model, Lexicon.of(Map.of("these", 1e6, "terse", 1.0, "Paris", 1.0)));
    assertEquals(List.of("these"), texts(rare, "terse", 1));
    for (String y : List.of("terse", "Terse", "TERSE", "Paris", "PARIS")) {
      assertEquals(List.of(y), texts(rare.errorFree(0.999).unknownRate(0.05), y, 1));
      assertEquals(List.of(y), texts(rare.errorFree(1), y, 3));
    }
    assertEquals(new Matches(List.of(), 0), rare.errorFree(1).match("tersse", 1));

    Corrector english =
        Corrector.of(model, Lexicon.read(Available.root().resolve("sample/words.txt")))
            .errorFree(0.9)
            .unknownRate(0.05);
    assertEquals(List.of("terse"), texts(english, "terse", 1));
    assertEquals(List.of("Definitely"), texts(english, "Definately", 1));
    for (String y : List.of("2024", "привет", "7".repeat(300))) {
      assertEquals(List.of(), texts(english, y, 1));
    }
    assertEquals(
        english.match("abacus", 1).unlisted(), english.match("ABACUS", 1).unlisted(), 1e-6);
  }

  @Test
  void theTwoSidesMayHaveDifferentAlphabetsAndTokens() {
    List<Pair> pairs =
        Stream.of("кот:K O T", "ток:T O K", "сок:S O K", "нос:N O S", "сон:S O N", "кит:K I T")
            .map(row -> new Pair(row.substring(0, 3), row.substring(4), 100))
            .toList();
    ConditionalModel spoken =
        ConditionalModel.trainer().tokenizers(Tokenizer.CHARS, Tokenizer.SPACES).train(pairs);
    Corrector words =
        Corrector.of(spoken, Lexicon.of(List.of("кот", "сон", "кит"))).unknownRate(0.3);
    assertEquals(List.of("сон"), texts(words, "S O N", 1));
    assertEquals(List.of(), texts(words, "N O S", 1));
    assertEquals(List.of(), texts(words, "T O K", 1));

    ConditionalModel written =
        ConditionalModel.trainer()
            .tokenizers(Tokenizer.SPACES, Tokenizer.CHARS)
            .train(pairs.stream().map(pair -> new Pair(pair.output(), pair.input(), 100)).toList());
    Corrector phones =
        Corrector.of(written, Lexicon.of(List.of("K O T", "S O N", "K I T"))).unknownRate(0.3);
    assertEquals(List.of("S O N"), texts(phones, "сон", 1));
    assertEquals(List.of(), texts(phones, "нос", 1));
  }

  @Test
  void aGreatestCostDropsAnswersAndKeepsTheirShare() throws IOException {
    Corrector all =
        Corrector.of(ConditionalModel.trainer().train(typos()), Lexicon.of(List.of("cat", "cot")));
    Reading best = all.match("cet", 2).words().get(0);
    assertEquals(List.of(best), all.maxCost(best.cost()).match("cet", 2).words());
    assertEquals(List.of(), texts(all.maxCost(best.cost() - 0.01), "cet", 2));
  }

  @Test
  void impossibleSettingsAreRefused() {
    JointModel model = JointModel.trainer().train(List.of(new Pair("ab", "b")));
    Lexicon lexicon = Lexicon.of(List.of("ab"));
    Corrector corrector = Corrector.of(model, lexicon);
    for (double bad : new double[] {-0.1, 1.1, Double.NaN}) {
      assertThrows(IllegalArgumentException.class, () -> corrector.errorFree(bad));
      assertThrows(IllegalArgumentException.class, () -> corrector.unknownRate(bad));
    }
    assertThrows(IllegalArgumentException.class, () -> corrector.unknownRate(1));
    assertThrows(IllegalArgumentException.class, () -> corrector.maxCost(Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> corrector.match("a", 0));
    assertThrows(
        IllegalArgumentException.class, () -> Corrector.ofJoint(model, lexicon).errorFree(0.5));
  }

  @Test
  void surnamesGetTheRightNameOrRightlyNone() throws IOException {
    Lexicon register = Lexicon.read(Available.data("names/register.txt"));
    EditModel model =
        NgramModel.trainer().train(Pairs.read(Available.data("names/surnames.train.tsv")));
    Corrector corrector = Corrector.of(model, register).unknownRate(0.4);
    List<Pair> dev = Pairs.read(Available.data("names/surnames.dev.tsv"));
    long right =
        dev.parallelStream()
            .filter(
                pair ->
                    texts(corrector, pair.output(), 1)
                        .equals(
                            Double.isFinite(register.cost(pair.input()))
                                ? List.of(pair.input())
                                : List.of()))
            .count();
    assertTrue(right >= 0.69 * dev.size(), right + " of " + dev.size());
  }
}

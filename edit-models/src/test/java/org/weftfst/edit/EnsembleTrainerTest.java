package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.EnsembleRanking.Shares;
import org.weftfst.internal.kernel.Band;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

class EnsembleTrainerTest {
  private static final List<String> WORDS =
      Tables.allStrings("abcd", 4).stream().filter(word -> word.length() > 2).toList();

  /** The words are meant equally often, and one letter of each is replaced. */
  private static List<Pair> pairs(int count, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size())))
        .map(
            x -> {
              char[] y = x.toCharArray();
              int at = random.nextInt(y.length);
              y[at] = (char) ('a' + (y[at] - 'a' + 1 + random.nextInt(2)) % 4);
              return new Pair(x, new String(y));
            })
        .limit(count)
        .toList();
  }

  /** Its counts say nothing of how often a word is meant. */
  private static Lexicon misleading() {
    Random random = new Random(1);
    Map<String, Double> counts = new LinkedHashMap<>();
    WORDS.forEach(word -> counts.put(word, Math.exp(2 * random.nextGaussian())));
    return Lexicon.of(counts);
  }

  private static EnsembleTrainer trainer() {
    return EnsembleModel.trainer(ContextualModel.trainer().window(1, 1, 0));
  }

  private static byte[] bytes(EditModel model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    model.save(bytes);
    return bytes.toByteArray();
  }

  @Test
  void aMisleadingPriorLosesWeightOnAnyNumberOfThreadsAndTheModelKeepsThat() throws IOException {
    List<Pair> pairs = pairs(3000, 1);
    List<EnsembleModel> kept = new ArrayList<>();
    EnsembleModel model =
        trainer().lexicon(misleading()).threads(3).checkpoints(kept::add).train(pairs);
    Shares shares = model.ranking.shares();
    assertTrue(shares.prior() < 0.55, shares.toString());
    assertEquals(
        1, shares.forwards() + shares.backwards() + shares.swaps() + shares.substrings(), 1e-12);
    assertEquals(shares, kept.get(kept.size() - 1).ranking.shares());
    assertFalse(model.describe(0).contains("not fitted"));
    assertArrayEquals(bytes(model), bytes(trainer().lexicon(misleading()).threads(1).train(pairs)));

    EnsembleModel loaded =
        (EnsembleModel) EditModel.load(new ByteArrayInputStream(bytes(model)), "saved");
    assertEquals(shares, trainer().startFrom(loaded).train(pairs).ranking.shares());
    Shares refitted =
        trainer().startFrom(loaded).iterations(1).dev(pairs(300, 2)).train(pairs).ranking.shares();
    assertNotEquals(shares.swaps(), refitted.swaps());
    assertEquals(shares.prior(), refitted.prior());
  }

  @Test
  void heldOutPairsMayBeEmptyLongOrOfSymbolsThatNoOtherHas() {
    List<Pair> pairs = new ArrayList<>(pairs(3000, 1));
    // Of ten new words in a row, one is held out.
    for (int k = 0; k < 10; k++) {
      pairs.add(new Pair("ab" + k, "ab" + (char) ('p' + k)));
    }
    for (int k = 0; k < 10; k++) {
      pairs.add(new Pair("abcd".repeat(26 + k), "abcd".repeat(25 + k) + "ab"));
    }
    pairs.addAll(List.of(new Pair("", "a"), new Pair("a", ""), new Pair("", "")));
    EnsembleModel model = trainer().train(pairs);
    assertNotEquals(Shares.USUAL, model.ranking.shares());
    for (int k = 0; k < 10; k++) {
      String y = "ab" + (char) ('p' + k);
      double own = model.ranking.cost("ab" + k, y, Double.POSITIVE_INFINITY);
      assertTrue(own < model.ranking.cost("ab" + (k + 1) % 10, y, Double.POSITIVE_INFINITY), y);
    }
  }

  /** Reversed as text, a stressed а before к would become ќ, and two accents would trade places. */
  @Test
  void theBackwardModelLearnsTheSymbolsThatItIsAskedAbout() {
    Map.of(
            Tokenizer.CHARS, new Pair("ма\u0301к", "мо\u0301к", 50),
            Tokenizer.DECOMPOSED, new Pair("việt", "viẹ\u0301t", 50))
        .forEach(
            (tokenizer, pair) -> {
              EnsembleRanking ranking =
                  EnsembleModel.trainer()
                      .tokenizers(tokenizer, tokenizer)
                      .train(List.of(pair))
                      .ranking;
              List<String> x = Lists.reverse(tokenizer.split(pair.input()));
              List<String> y = Lists.reverse(tokenizer.split(pair.output()));
              assertEquals(
                  ranking.forwards().distance(pair.input(), pair.output()),
                  ranking.backwards().distance(x, y, Band.near(x, y), Double.POSITIVE_INFINITY),
                  0.05,
                  tokenizer.name());
            });
  }

  @Test
  void withoutALexiconOnlyTheModelsWeightsAreFitted() {
    Shares shares =
        trainer().iterations(2).dev(pairs(300, 2)).train(pairs(300, 1)).ranking.shares();
    assertNotEquals(Shares.USUAL.swaps(), shares.swaps(), 1e-4);
    assertEquals(Shares.USUAL.prior(), shares.prior(), 1e-9);
  }

  @Test
  void fewPairsKeepTheUsualWeights() {
    EnsembleModel model = trainer().train(pairs(300, 1));
    assertEquals(Shares.USUAL, model.ranking.shares());
    assertTrue(model.describe(0).contains("not fitted"));
  }

  @Test
  void aLexiconThatCouldHaveNoEffectIsRefused() {
    List<Pair> pairs = pairs(3000, 1);
    Map.of(
            "lists that of 0 among", trainer().lexicon(Lexicon.of(List.of("other"))),
            "none are held out", trainer().lexicon(misleading()).iterations(1))
        .forEach(
            (cause, trainer) -> {
              Exception e =
                  assertThrows(IllegalArgumentException.class, () -> trainer.train(pairs));
              assertTrue(String.valueOf(e.getMessage()).contains(cause), e.getMessage());
            });
  }

  @Test
  void theModelsThatTheWeightsAreFittedWithHaveNotLearnedTheHeldOutPairs() {
    List<Pair> pairs = new ArrayList<>(pairs(300, 1));
    pairs.add(new Pair("aaaa", "dddd", 300));
    Predicate<Pair> last = pairs.get(300)::equals;
    for (Trainer<? extends EditModel, ?> trainer :
        List.<Trainer<? extends EditModel, ?>>of(
            ContextualModel.trainer(), ContextualModel.trainer().l2(1), NgramModel.trainer())) {
      List<EditModel> early = new ArrayList<>();
      holdOut(trainer, last, early);
      double seen = trainer.train(pairs).distance("aaaa", "dddd");
      assertTrue(early.get(0).distance("aaaa", "dddd") > seen + 5, early.toString());
    }
  }

  private static <M extends EditModel> void holdOut(
      Trainer<M, ?> trainer, Predicate<Pair> slice, List<EditModel> into) {
    trainer.holdOut = new Trainer.HoldOut<>(slice, into::add);
  }
}

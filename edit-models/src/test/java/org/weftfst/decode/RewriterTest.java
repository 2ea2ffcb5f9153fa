package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.NeuralModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.edit.Tables;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class RewriterTest {
  @Seeded
  void theBestOutputsAreThoseOfScoringEveryString(@ForAll long seed) {
    Random random = new Random(seed);
    double[] table = random.doubles(9).toArray();
    table[1] /= 4;
    table[2] /= 4;
    double sum = Arrays.stream(table).sum();
    EditModel model =
        JointModel.of(Tables.of("ab", Arrays.stream(table).map(value -> value / sum).toArray()));
    String x = Tables.string(random, "ab", 4);
    double[] expected =
        Tables.allStrings("ab", 8).stream()
            .mapToDouble(y -> model.distance(x, y))
            .sorted()
            .limit(4)
            .toArray();
    Assertions.assertArrayEquals(
        expected,
        Rewriter.of(model).rewrite(x, 4).stream().mapToDouble(Candidate::cost).toArray(),
        1e-9);
  }

  @Test
  void alignmentsAreSummed() {
    // The best single path keeps all three symbols, but three paths drop one.
    EditModel model = ConditionalModel.of(Tables.of("a", 1, 0, .4, .6));
    List<Candidate> best = Rewriter.of(model).rewrite("aaa", 10);
    assertEquals(List.of("aa", "a", "aaa", ""), best.stream().map(Candidate::text).toList());
    assertEquals(-Math.log(3 * .4 * .6 * .6), best.get(0).cost(), 1e-12);
    assertEquals(List.of(), Rewriter.of(model).rewrite("b", 1));
  }

  @Test
  void capitalsAreTakenOffAndPutBackWhicheverSideIsDecomposed() {
    List<Pair> pairs = List.of(new Pair("été", "été", 9), new Pair("tête", "tête", 9));
    for (Tokenizer reading : List.of(Tokenizer.CHARS, Tokenizer.DECOMPOSED)) {
      for (Tokenizer writing : List.of(Tokenizer.CHARS, Tokenizer.DECOMPOSED)) {
        Rewriter rewriter =
            Rewriter.of(NgramModel.trainer().tokenizers(reading, writing).train(pairs));
        double cost = rewriter.rewrite("été", 1).get(0).cost();
        for (String typed : List.of("Été", "ÉTÉ")) {
          assertEquals(List.of(new Candidate(typed, cost)), rewriter.rewrite(typed, 1));
          assertEquals(List.of(), rewriter.unseenSymbols(typed));
        }
        assertEquals(List.of("z", "b"), rewriter.unseenSymbols("Étézbz"));
        assertEquals(List.of("T"), rewriter.caseSensitive().unseenSymbols("Tête"));
      }
    }
  }

  @Test
  void aCapitalIIsReadAsTheLetterThatTrainingMakesLikelier() {
    List<Pair> pairs =
        Stream.of("david", "vida", "diva", "avid", "kış", "ışık", "kıl")
            .map(word -> new Pair(word, word))
            .toList();
    for (EditModel model :
        List.of(
            NeuralModel.trainer().networks(1).iterations(40).train(pairs),
            NgramModel.trainer().tokenizers(Tokenizer.DECOMPOSED, Tokenizer.CHARS).train(pairs))) {
      Rewriter rewriter = Rewriter.of(model);
      Map.of("DAVID", "david", "IŞIK", "ışık")
          .forEach(
              (typed, word) ->
                  assertEquals(
                      List.of(new Candidate(typed, rewriter.rewrite(word, 1).get(0).cost())),
                      rewriter.rewrite(typed, 1)));
      assertFalse(rewriter.rewrite("DAVID", 5).toString().contains("İ"));
    }
  }

  @Test
  void longInputsAndUnseenSymbolsAreCopied() {
    EditModel model =
        ConditionalModel.trainer()
            .train(List.of(new Pair("abc", "abc", 50), new Pair("cab", "cb")));
    String x = "abñc".repeat(300);
    assertEquals(x, Rewriter.of(model).rewrite(x, 1).get(0).text());
  }
}

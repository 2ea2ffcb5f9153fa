package org.weftfst.internal.nearest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class SignatureBoundsTest {
  /**
   * Random words over an alphabet that may have more symbols than classes, and random edit weights.
   */
  private static final class Case {
    final Random random;
    final int symbols;
    final Map<List<String>, Double> weights = new HashMap<>();
    final ToDoubleBiFunction<String, String> edit;
    final WordList words;
    final EditWeights edits;
    final List<String> y;

    Case(long seed) {
      random = new Random(seed);
      symbols = random.nextInt(2, 70);
      double dearest = random.nextDouble(1, 12);
      edit =
          (x, y) ->
              weights.computeIfAbsent(
                  List.of(x, y),
                  pair ->
                      x.equals(y)
                          ? random.nextDouble(0.3, 1)
                          : random.nextInt(20) == 0
                              ? 0
                              : 0.2 * Math.exp(-random.nextDouble(dearest)));
      List<String> strings =
          Stream.generate(() -> string(random.nextInt(17))).limit(300).distinct().toList();
      words =
          new WordList(strings, random.doubles(strings.size(), 0, 40).toArray(), Tokenizer.CHARS);
      edits = new EditWeights(edit, words.symbols);
      y = new ArrayList<>(Tokenizer.CHARS.split(strings.get(0)));
      for (int errors = random.nextInt(5); errors > 0; errors--) {
        if (random.nextBoolean() && !y.isEmpty()) {
          y.remove(random.nextInt(y.size()));
        } else {
          y.add(random.nextInt(y.size() + 1), string(1));
        }
      }
    }

    String string(int length) {
      return String.join(
          "", random.ints(length, 0x4e00, 0x4e00 + symbols).mapToObj(Character::toString).toList());
    }

    /** The textbook forward algorithm. */
    double distance(int word) {
      List<String> x = Tokenizer.CHARS.split(words.words.get(word));
      double[][] sum = new double[x.size() + 1][y.size() + 1];
      sum[0][0] = 1;
      for (int i = 0; i <= x.size(); i++) {
        for (int j = 0; j <= y.size(); j++) {
          sum[i][j] += i == 0 ? 0 : sum[i - 1][j] * edit.applyAsDouble(x.get(i - 1), "");
          sum[i][j] += j == 0 ? 0 : sum[i][j - 1] * edit.applyAsDouble("", y.get(j - 1));
          sum[i][j] +=
              i == 0 || j == 0
                  ? 0
                  : sum[i - 1][j - 1] * edit.applyAsDouble(x.get(i - 1), y.get(j - 1));
        }
      }
      return -Math.log(sum[x.size()][y.size()] * edit.applyAsDouble("", ""));
    }

    void assertBest(int k, BestWords found) {
      double[] expected =
          IntStream.range(0, words.words.size())
              .mapToDouble(word -> words.prior(word) + distance(word))
              .filter(Double::isFinite)
              .sorted()
              .limit(k)
              .toArray();
      assertEquals(expected.length, Math.min(k, found.inOrder().size()));
      for (int rank = 0; rank < expected.length; rank++) {
        assertEquals(expected[rank], found.inOrder().get(rank).cost(), 1e-9);
      }
    }
  }

  @Seeded
  void noBoundIsAboveAWordsCost(@ForAll long seed) {
    Case each = new Case(seed);
    SignatureIndex index = each.words.signatures;
    QueryTable table = new QueryTable(each.edits, each.y, REAL, each.words.longest);
    SignatureBounds bounds = new SignatureBounds(table);
    ClassTable classes = new ClassTable(table);
    for (int place = 0; place < index.word.length; place++) {
      int word = index.word[place];
      double cost = word < 0 ? Double.POSITIVE_INFINITY : each.distance(word) + 1e-9;
      if (Double.isFinite(cost)) {
        int length = each.words.labels(word).length;
        int lacked = Long.bitCount(bounds.signature & ~index.signature(place));
        assertTrue(index.prior(place) <= each.words.prior(word) + 1e-9);
        assertTrue(bounds.lacking(length, lacked) <= cost);
        assertTrue(bounds.of(index.signature(place), index.spelling(place), length, cost) <= cost);
        assertTrue(classes.mayReach(index.spelling(place), length, Math.exp(-cost)));
      }
    }
  }

  @Seeded
  void bothMethodsProveTheBestWordAndOnRequestAll(@ForAll long seed) {
    Case each = new Case(seed);
    QueryTable table = new QueryTable(each.edits, each.y, REAL, each.words.longest);
    int k = 1 + each.random.nextInt(20);
    for (boolean all : List.of(true, false)) {
      BestWords scanned = new BestWords(k);
      new SignatureScan(each.words, table, new SignatureBounds(table), -1, scanned, new Frontier())
          .run(600, all);
      BestWords walked = new BestWords(k);
      assertTrue(
          new WordWalk(each.words, table, walked, 600, new Frontier())
              .run(all, Long.MAX_VALUE, Long.MAX_VALUE));
      each.assertBest(all ? k : 1, scanned);
      each.assertBest(all ? k : 1, walked);
      assertEquals(walked.inOrder().size(), scanned.inOrder().size());
    }
  }
}

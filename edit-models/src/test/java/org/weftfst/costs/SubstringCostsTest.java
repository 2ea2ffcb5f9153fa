package org.weftfst.costs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.costs.EditCostsTest.read;
import static org.weftfst.costs.EditCostsTest.reloaded;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.decode.Candidate;
import org.weftfst.edit.Alignment;
import org.weftfst.edit.Edit;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class SubstringCostsTest {
  private static RandomCosts draw(Random random) {
    Tokenizer tokenizer = random.nextBoolean() ? Tokenizer.CHARS : Tokenizer.SPACES;
    return new RandomCosts(random, tokenizer, 1 + random.nextInt(30));
  }

  @Seeded
  void distanceScriptMachineAndFileAgreeWithBruteForce(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    RandomCosts table = draw(random);
    Tokenizer tokenizer = table.costs.tokenizer();
    Fst<Double> machine = table.costs.toFst(tokenizer.split(table.text("abcd")));
    assertEquals(table.costs.table, reloaded(table.costs).toBuilder().build().table);
    for (int n = 0; n < 10; n++) {
      String x = table.text(RandomCosts.word(random, random.nextInt(6), 2 + n % 3));
      String y = table.text(RandomCosts.word(random, random.nextInt(6), 2 + n % 3));
      double expected = table.bruteForce(table.letters(x), table.letters(y));
      assertEquals(expected, table.costs.distance(x, y), 1e-9);
      assertEquals(
          expected,
          totalWeight(
              compose(
                  acceptor(TROPICAL, tokenizer.split(x)),
                  machine,
                  acceptor(TROPICAL, tokenizer.split(y)))),
          1e-9);
      Alignment script = table.costs.align(x, y);
      assertEquals(expected, script.cost(), 1e-9);
      if (Double.isFinite(expected)) {
        StringBuilder read = new StringBuilder();
        StringBuilder written = new StringBuilder();
        double sum = 0;
        for (Edit edit : script.edits()) {
          read.append(table.letters(edit.input()));
          written.append(table.letters(edit.output()));
          sum += table.ofAnyKind(table.letters(edit.input()), table.letters(edit.output()));
        }
        assertEquals(x, table.text(read.toString()));
        assertEquals(y, table.text(written.toString()));
        assertEquals(expected, sum, 1e-9);
      } else {
        assertEquals(List.of(), script.edits());
      }
    }
  }

  @Seeded
  void theSearchEqualsScoringEveryWord(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCosts table = draw(random);
    EditCosts costs = random.nextBoolean() ? table.costs : table.costs.withoutTranspositions();
    // A sparse tree has the tightest bounds on the lengths that remain.
    Lexicon lexicon =
        Lexicon.of(
            Stream.generate(() -> table.text(RandomCosts.word(random, random.nextInt(9), 3)))
                .limit(random.nextBoolean() ? 10 : 100)
                .toList());
    Recognizer recognizer = Recognizer.of(costs, lexicon);
    for (int k : new int[] {1, 2, 7, 1000}) {
      String y = table.text(RandomCosts.word(random, random.nextInt(9), 3));
      List<Candidate> all =
          lexicon.words().stream()
              .map(x -> new Candidate(x, costs.distance(x, y)))
              .filter(word -> Double.isFinite(word.cost()))
              .sorted(
                  Comparator.comparingDouble(Candidate::cost)
                      .thenComparingDouble(word -> lexicon.cost(word.text())))
              .toList();
      assertEquals(all.stream().limit(k).toList(), recognizer.nearest(y, k));
      assertEquals(
          all.stream().filter(word -> word.cost() < all.get(0).cost() + 1e-10).toList(),
          recognizer.allNearest(y));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "substitute>m>rn>0.2|modern|rnodern|0.2",
        "substitute>m>rn>0.2|rnodern|modern|2",
        "substitute,rn,m,0.2|modern|modem|0.2",
        "substitute>from>to>0.2|from|to|0.2",
        "insert>cost>0.2|a|acost|0.2",
        "substitute>abcdefgh>ABCDEFGH>0.2|xabcdefgh|xABCDEFGH|0.2",
        "delete>\\sthe>0.2|in the end|in end|0.2",
        "substitute>m>rn>Infinity|m|rn|2",
        "transpose>1/substitute>ab>ba>5|ab|ba|1",
        "transpose>ab>ba>5/substitute>ab>ba>0.2|ab|ba|0.2",
        "tokens>spaces/substitute>ER>AH R>0.2|B ER D|B AH R D|0.2"
      })
  void aRowIsOneMoreWayToEdit(String rows, String x, String y, double cost) throws IOException {
    EditCosts costs = read(rows.replace('>', '\t').replace('/', '\n'));
    assertEquals(cost, reloaded(costs).distance(x, y));
    assertEquals(cost, Recognizer.of(costs, Lexicon.of(List.of(x))).nearest(y, 1).get(0).cost());
  }

  @Test
  void aCapitalInASubstringIsASymbol() {
    EditCosts ocr = EditCosts.builder().substitute("h", "Ii", 0.1).build();
    assertEquals(
        List.of(new Candidate("hat", 0.1)),
        Recognizer.of(ocr, Lexicon.of(List.of("hat", "fiat"))).nearest("Iiat", 1));
  }

  @Test
  void theSizeLimitCountsTheArcsOfSubstrings() {
    EditCosts costs = EditCosts.builder().substitute("a", "aaaaa", 1).build();
    assertEquals(8, costs.toFst(List.of(), 8).arcCount());
    assertThrows(LimitExceededException.class, () -> costs.toFst(List.of(), 7));
  }

  @Test
  void anEmptyOrRepeatedSubstringIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> EditCosts.builder().substitute("", "rn", 1));
    String rows = "tokens\tspaces\ninsert\tAH R\t1\ninsert\tAH  R\t2\n";
    String message =
        String.valueOf(assertThrows(FormatException.class, () -> read(rows)).getMessage());
    assertTrue(message.startsWith("costs:3: ") && message.contains("on line 2"), message);
  }

  @Test
  void confusionsAreOfSingleSymbols() {
    for (Edit edit : List.of(new Edit("m", "rn"), new Edit("", "rn"), new Edit("rn", "rn"))) {
      Map<Edit, Double> table = Map.of(new Edit("m", "m"), 0.9, edit, 0.1);
      assertThrows(
          IllegalArgumentException.class, () -> EditCosts.fromConfusions(table, Tokenizer.CHARS));
    }
  }
}

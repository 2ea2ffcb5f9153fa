package org.weftfst.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Matches;
import org.weftfst.decode.Reading;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.edit.MachineModel;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.rules.Regex;
import org.weftfst.symbols.Tokenizer;

@ExtendWith(Cluster.class)
class MatchIT {
  private static final EditModel CONDITIONAL = ConditionalModel.trainer().train(Cluster.TYPOS);

  /** Returns a tenth of the sample's words, and those meant by every other test pair. */
  private static TreeMap<String, Integer> words() throws IOException {
    List<String> all = Lexicon.read(Cluster.ROOT.resolve("sample/words.txt")).words();
    TreeMap<String, Integer> counts = new TreeMap<>();
    IntStream.range(0, all.size() / 10).forEach(k -> counts.put(all.get(10 * k), 1 + k % 3));
    IntStream.range(0, Cluster.TESTS.size() / 2)
        .forEach(k -> counts.put(Cluster.TESTS.get(2 * k).input(), 2));
    return counts;
  }

  private static Dataset<Row> register(Map<String, Integer> words) {
    return Cluster.table(
        "word string, n int",
        words.entrySet().stream().map(word -> RowFactory.create(word.getKey(), word.getValue())));
  }

  private static List<Matches> check(
      EditModel model,
      TreeMap<String, Integer> words,
      List<String> queries,
      double unknownRate,
      int shards)
      throws IOException {
    Corrector local =
        Corrector.of(model, Lexicon.of(words))
            .caseSensitive()
            .errorFree(0.1)
            .unknownRate(unknownRate);
    SparkWeft weft =
        SparkWeft.on(Cluster.SPARK).model(model).errorFree(0.1).unknownRate(unknownRate);
    List<Row> rows =
        weft.match(Cluster.strings(queries), "y", register(words), 3, shards).collectAsList();
    assertEquals(
        queries.stream().sorted().toList(),
        rows.stream().map(row -> row.getString(0)).sorted().toList());
    List<Matches> all = new ArrayList<>();
    for (Row row : rows) {
      String y = row.getString(0);
      Matches expected = local.match(y, 3);
      List<Row> found = row.getStruct(1).getList(0);
      assertEquals(
          expected.words().stream().map(Reading::text).toList(),
          found.stream().map(word -> word.getString(0)).toList(),
          y);
      for (int rank = 0; rank < found.size(); rank++) {
        assertEquals(expected.words().get(rank).cost(), found.get(rank).getDouble(1), 1e-9, y);
        assertEquals(expected.words().get(rank).posterior(), found.get(rank).getDouble(2), 1e-9, y);
      }
      assertEquals(expected.unlisted(), row.getStruct(1).getDouble(1), 1e-9, y);
      all.add(expected);
    }
    return all;
  }

  private static List<String> queries() {
    return Stream.concat(
            Cluster.TESTS.stream().map(Pair::output),
            Stream.of("", "qqq", "qqq", "Abl", "naïve", Cluster.TESTS.get(0).input()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 4", "0.3, 3"})
  void aMemorylessModelGivesTheAnswersOfOneMachine(double unknownRate, int shards)
      throws IOException {
    List<Matches> all = check(CONDITIONAL, words(), queries(), unknownRate, shards);
    assertEquals(unknownRate > 0, all.stream().anyMatch(matches -> matches.words().isEmpty()));
  }

  @Test
  void soDoesAnEnsemble() throws IOException {
    check(EnsembleModel.trainer().iterations(2).train(Cluster.TYPOS), words(), queries(), 0.3, 3);
  }

  @Test
  void soDoesAMachineThatRulesOutMostWords() throws IOException {
    EditModel vowels = MachineModel.of(Regex.compile("[a|b|c|d|e|a:e|e:a]*"));
    TreeMap<String, Integer> words = new TreeMap<>();
    new Random(1).ints(2000, 0, 3125).forEach(k -> words.put(spelled(k, "abcde", 5), 1 + k));
    check(vowels, words, List.of("abeca", "ddeee", "bbbbb", "ab"), 0, 3);
  }

  private static String spelled(int number, String letters, int length) {
    StringBuilder word = new StringBuilder();
    for (int rest = number; word.length() < length; rest /= letters.length()) {
      word.append(letters.charAt(rest % letters.length()));
    }
    return word.toString();
  }

  /** The unlisted words of so large a register are modelled on a sample. */
  @Test
  void soDoesARegisterOfMoreThanTwoHundredThousandWords() throws IOException {
    List<String> some = List.copyOf(words().keySet());
    TreeMap<String, Integer> words = new TreeMap<>();
    IntStream.range(0, 36 * some.size())
        .forEach(k -> words.put(some.get(k / 36) + spelled(k % 36, "aeinst", 2), 1));
    assertTrue(words.size() > 200_000);
    List<Matches> all =
        check(CONDITIONAL, words, queries().stream().limit(30).map(y -> y + "se").toList(), 0.3, 3);
    assertEquals(2, all.stream().map(matches -> matches.words().isEmpty()).distinct().count());
  }

  @Test
  void wordsWithTheSameSymbolsShareTheirCounts() throws IOException {
    EditModel tokens =
        ConditionalModel.trainer()
            .tokenizers(Tokenizer.SPACES, Tokenizer.SPACES)
            .train(List.of(new Pair("a b c", "a b c", 5)));
    check(
        tokens,
        new TreeMap<>(Map.of("a  b", 1, "a a", 1, "a b", 2, "c", 1)),
        List.of("a b", "b"),
        0,
        2);
  }

  @Test
  void everyRowStaysWithItsColumns() throws IOException {
    SparkWeft weft = SparkWeft.on(Cluster.SPARK).model(CONDITIONAL).skipOverLimit(true);
    Dataset<Row> table =
        Cluster.strings(Arrays.asList("cta", null, "a".repeat(2001), "a".repeat(2001)))
            .union(Cluster.SPARK.sql("select cast(x'646f67ff' as string)"))
            .selectExpr("y as query", "length(y) as length");
    Dataset<Row> matched =
        weft.match(table, "query", Cluster.strings(List.of("cat", "dog", "cat")), 1);
    assertEquals(List.of("query", "length", "matches"), List.of(matched.columns()));
    assertEquals(
        List.of("2001 null", "2001 null", "3 cat", "4 dog", "null null"),
        matched.collectAsList().stream()
            .map(
                row ->
                    row.get(1)
                        + " "
                        + (row.isNullAt(2) ? null : row.getStruct(2).<Row>getList(0).get(0).get(0)))
            .sorted()
            .toList());
    assertEquals(2, weft.skipped());
    assertThrows(
        LimitExceededException.class,
        () -> weft.skipOverLimit(false).match(table, "query", Cluster.strings(List.of("cat")), 1));
  }

  @Test
  void aBadRegisterIsRefusedWithTheCause() throws IOException {
    SparkWeft weft = SparkWeft.on(Cluster.SPARK).model(CONDITIONAL);
    Dataset<Row> table = Cluster.strings(List.of("a"));
    Map.of(
            "one column of strings", table.selectExpr("y", "y"),
            "has a null", Cluster.strings(Arrays.asList("a", null)),
            "has the count -1", register(Map.of("a", -1)),
            "no word with a count above 0", register(Map.of("a", 0)))
        .forEach(
            (cause, register) -> {
              Exception e =
                  assertThrows(
                      IllegalArgumentException.class, () -> weft.match(table, "y", register, 1));
              assertTrue(e.getMessage().contains(cause), e.getMessage());
            });
  }
}

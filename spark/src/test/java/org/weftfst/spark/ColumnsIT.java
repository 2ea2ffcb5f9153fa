package org.weftfst.spark;

import static org.apache.spark.sql.functions.col;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.Alignment;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.Edit;
import org.weftfst.edit.EditModel;
import org.weftfst.english.English;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.rules.Regex;

@ExtendWith(Cluster.class)
class ColumnsIT {
  private static final EditModel MODEL =
      ContextualModel.trainer().window(1, 1, 0).iterations(2).train(Cluster.TYPOS);
  private static final String RULE = "n -> m || _ [b|p]";

  private static void assertCandidates(List<Candidate> expected, List<Row> found) {
    assertEquals(
        expected.stream().map(Candidate::text).toList(),
        found.stream().map(row -> row.getString(0)).toList());
    for (int rank = 0; rank < found.size(); rank++) {
      assertEquals(expected.get(rank).cost(), found.get(rank).getDouble(1), 1e-9);
    }
  }

  @Test
  void columnsAndSqlGiveTheAnswersOfOneMachine(@TempDir Path folder) throws IOException {
    Path words = Cluster.ROOT.resolve("sample/words.txt");
    MODEL.save(folder.resolve("model"));
    SparkWeft weft =
        SparkWeft.on(Cluster.SPARK)
            .modelFile(folder.resolve("model").toString())
            .lexiconFile(words.toString())
            .errorFree(0.2)
            .unknownRate(0.01)
            .grammar(RULE)
            .registerSql("weft_");
    List<Pair> pairs = new ArrayList<>(Cluster.TESTS);
    pairs.addAll(
        List.of(
            new Pair("inpossible café", "Recieve"), new Pair("", ""), new Pair("𝒜", "xqzzqx")));
    Dataset<Row> table = Cluster.pairs(pairs);
    List<Row> rows =
        table
            .select(
                col("x"),
                col("y"),
                weft.distance(col("x"), col("y")),
                weft.align(col("x"), col("y")),
                weft.correct(col("y"), 3),
                weft.transduce(col("x"), 2),
                weft.rewrite(col("x"), 1),
                weft.spell(col("y")))
            .collectAsList();
    assertEquals(pairs.size(), rows.size());
    Corrector corrector = Corrector.of(MODEL, Lexicon.read(words)).errorFree(0.2).unknownRate(0.01);
    for (Row row : rows) {
      String x = row.getString(0);
      String y = row.getString(1);
      assertEquals(MODEL.distance(x, y), row.getDouble(2));
      List<Edit> edits =
          row.getStruct(3).<Row>getList(0).stream()
              .map(edit -> new Edit(edit.getString(0), edit.getString(1)))
              .toList();
      assertEquals(MODEL.align(x, y), new Alignment(edits, row.getStruct(3).getDouble(1)));
      assertCandidates(corrector.correct(y, 3), row.getList(4));
      assertCandidates(Rewriter.of(MODEL).rewrite(x, 2), row.getList(5));
      assertCandidates(List.of(new Candidate(x.replaceAll("n(?=[bp])", "m"), 0)), row.getList(6));
      assertEquals(English.speller().correct(y), row.getString(7));
    }
    assertEquals(
        rows,
        table
            .selectExpr(
                "x",
                "y",
                "weft_distance(x, y)",
                "weft_align(x, y)",
                "weft_correct(y, 3)",
                "weft_transduce(x, 2)",
                "weft_rewrite(x, 1)",
                "weft_spell(y)")
            .collectAsList());
  }

  /** Executors load this class, and so must not need the test's own constants. */
  private static final class Makings {
    static List<String> seenBy(Dataset<Row> table) {
      Shared<String> shared =
          Shared.of(
              table.sparkSession(), () -> ProcessHandle.current().pid() + " " + UUID.randomUUID());
      return table.javaRDD().map(row -> shared.get()).distinct().collect();
    }
  }

  @Test
  void whatIsSharedIsMadeOnceOnEachExecutor() {
    List<String> made = Makings.seenBy(Cluster.pairs(Cluster.TESTS).repartition(12));
    assertEquals(made.size(), made.stream().map(each -> each.split(" ")[0]).distinct().count());
    assertFalse(
        made.stream().anyMatch(each -> each.startsWith(ProcessHandle.current().pid() + " ")));
  }

  @Test
  void aGrammarMayBeAMachinesFile(@TempDir Path folder) throws IOException {
    OpenFstBinary.write(Regex.compile("a:b"), folder.resolve("fst"));
    SparkWeft weft = SparkWeft.on(Cluster.SPARK).grammarFile(folder.resolve("fst").toString());
    List<Row> rows =
        Cluster.strings(List.of("a", "c")).select(weft.rewrite(col("y"), 2)).collectAsList();
    assertCandidates(List.of(new Candidate("b", 0)), rows.get(0).getList(0));
    assertCandidates(List.of(), rows.get(1).getList(0));
  }

  @Test
  void aNullGivesANullAndARowPastALimitDoesAsTheUserChose() throws IOException {
    SparkWeft weft = SparkWeft.on(Cluster.SPARK).model(MODEL).lexicon(Lexicon.of(List.of("cat")));
    Dataset<Row> table = Cluster.strings(Arrays.asList("cta", null, "a".repeat(2001)));
    Exception e =
        assertThrows(SparkException.class, () -> table.select(weft.correct(col("y"), 1)).collect());
    assertTrue(
        Throwables.getRootCause(e).getMessage().contains("too long to search for"), e.getMessage());
    List<Row> rows =
        table
            .select(
                weft.skipOverLimit(true).correct(col("y"), 1),
                weft.distance(col("y"), col("y")),
                weft.spell(col("y")))
            .collectAsList();
    assertEquals(List.of(false, true, true), rows.stream().map(row -> row.isNullAt(0)).toList());
    assertEquals(RowFactory.create(null, null, null), rows.get(1));
    assertEquals(1, weft.skipped());
  }

  @Test
  void mistakesAreReportedOnTheDriver() throws IOException {
    SparkWeft weft = SparkWeft.on(Cluster.SPARK);
    assertThrows(IllegalStateException.class, () -> weft.distance(col("x"), col("y")));
    assertThrows(
        FormatException.class, () -> weft.modelFile(Cluster.ROOT.resolve("pom.xml").toString()));
    assertThrows(IllegalArgumentException.class, () -> weft.grammar("[a"));
    weft.model(MODEL).skipOverLimit(true).lexicon(Lexicon.of(List.of("a".repeat(20_001))));
    assertThrows(LimitExceededException.class, () -> weft.correct(col("y"), 1));
    assertThrows(LimitExceededException.class, () -> weft.transduce(col("x"), 20_000));
  }
}

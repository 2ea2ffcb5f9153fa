package org.weftfst.costs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.edit.Alignment;
import org.weftfst.edit.Edit;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class EditCostsTest {
  static EditCosts read(String text) throws IOException {
    return EditCosts.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "costs");
  }

  static EditCosts reloaded(EditCosts costs) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    costs.write(out);
    return read(out.toString(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "develop,dveelop,1",
    "develop,dbrelop,1.4",
    "develop,dbrlopx,3.2",
    "ag,bcf,5.3",
    "abcd,bdac,5.6",
    "ev,'',3"
  })
  void theReferenceDistancesHold(String x, String y, double distance) {
    EditCosts costs =
        EditCosts.builder()
            .delete(1.5)
            .insert(1.3)
            .substitute(2)
            .transpose(1)
            .substitute("e", "r", 0.2)
            .substitute("r", "e", 0.2)
            .substitute("v", "b", 0.2)
            .substitute("b", "v", 0.2)
            .build();
    assertEquals(distance, costs.distance(x, y), 1e-12);
  }

  @Seeded
  void distanceScriptMachineAndFileAgreeWithBruteForce(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    RandomCosts table = new RandomCosts(random);
    Fst<Double> machine = table.costs.toFst(List.of("a", "b", "c", "d"));
    assertEquals(table.costs.table, reloaded(table.costs).table);
    for (int n = 0; n < 10; n++) {
      String x = RandomCosts.word(random, random.nextInt(6), 3 + n % 2);
      String y = RandomCosts.word(random, random.nextInt(6), 3 + n % 2);
      double expected = table.bruteForce(x, y);
      assertEquals(expected, table.costs.distance(x, y), 1e-9);
      assertEquals(
          expected,
          totalWeight(compose(acceptor(TROPICAL, x), machine, acceptor(TROPICAL, y))),
          1e-9);
      Alignment script = table.costs.align(x, y);
      assertEquals(expected, script.cost(), 1e-9);
      if (Double.isFinite(expected)) {
        assertEquals(x, script.edits().stream().map(Edit::input).collect(joining()));
        assertEquals(y, script.edits().stream().map(Edit::output).collect(joining()));
        assertEquals(
            expected,
            script.edits().stream()
                .mapToDouble(edit -> table.of(edit.input(), edit.output()))
                .sum(),
            1e-9);
      } else {
        assertEquals(List.of(), script.edits());
      }
    }
  }

  @Test
  void awkwardSymbolsSurviveAFile() throws IOException {
    EditCosts.Builder builder = EditCosts.builder().transpose(" \\", "\\s", 0.1);
    Tokenizer.CHARS
        .split(" \t\n\r\0\\#$𝄞\u00a0\u2028\u0085\uffff")
        .forEach(symbol -> builder.insert(symbol, 0.25));
    assertEquals(builder.build().table, reloaded(builder.build()).table);
    EditCosts phones = EditCosts.builder(Tokenizer.SPACES).transpose("AH R", "R AH", 0.5).build();
    assertEquals(0.5, reloaded(phones).distance("K AH R", "K R AH"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "insert 1|no tab",
        "insert>-1|not a cost",
        "insert>1,5,0|not a cost",
        "insert>NaN|not a cost",
        "swap>1|is not copy",
        "insert>abcdefghi>1|from 1 to 8",
        "substitute>a>abcdefghi>1|from 1 to 8",
        "transpose>abc>cba>1|not two symbols",
        "transpose>a>b>1|not two symbols",
        "substitute>a>1|what is written",
        "delete>2|on line 1",
        "tokens>spaces|first row",
        "insert> >1|space as",
        "insert>\\>1|no escape"
      })
  void aBadRowIsNamed(String row, String cause) {
    String message =
        String.valueOf(
            assertThrows(FormatException.class, () -> read("delete\t1\n" + row.replace('>', '\t')))
                .getMessage());
    assertTrue(message.matches("costs\\D+2\\D.*") && message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delete\t1,5\ninsert\t,\t0,125\nsubstitute\t\"\t#\t1,386",
        "delete;1,5\rinsert;,;0,125\rsubstitute;\"\"\"\";#;1,386",
        "# costs, by hand\ndelete,\"1,5\"\ninsert,\",\",0.125\nsubstitute,\"\"\"\",#,1.386",
        "My costs;;;\n"
            + "edit;from;to;cost\n"
            + "delete;;;1,5\n"
            + "insert;;,;0,125\n"
            + ";;;\n"
            + "substitute;\"\"\"\";#;1,386",
        "Art\tA\tB\tKosten\ndelete\t1.5\t\t\ninsert\t,\t0.125\t\nsubstitute\t\"\"\"\"\t#\t1.386",
        "cost,note,kind,from,to\n"
            + "1.5,any,delete,,\n"
            + "0.125,,insert,,\",\"\n"
            + "1.386,,substitute,\"\"\"\",#"
      })
  void aTableFromASpreadsheetHasTheSameCosts(String text) throws IOException {
    EditCosts expected =
        EditCosts.builder().delete(1.5).insert(",", 0.125).substitute("\"", "#", 1.386).build();
    assertEquals(expected.table, read(text).table);
  }

  @Test
  void aMistypedFirstRowIsNoHeader() {
    for (String row : List.of("dlete\t1", "delete\tmany", "delete 1")) {
      assertThrows(FormatException.class, () -> read(row + "\ninsert\t2\n"));
    }
  }

  @Test
  void aFileWithNoCostsIsRefused() {
    assertThrows(FormatException.class, () -> read("# nothing\n"));
  }

  @Test
  void aGivenFactorScalesTheInsertions() {
    Map<Edit, Double> table =
        Map.of(new Edit("a", "a"), 0.8, new Edit("", "a"), 0.1, new Edit("", "b"), 0.3);
    assertEquals(
        2 * Math.log(0.8 / 0.25),
        EditCosts.fromConfusions(table, Tokenizer.CHARS, 2).distance("", "a"),
        1e-12);
  }

  @Test
  void confusionsBecomeThePapersCosts() {
    EditCosts costs =
        EditCosts.fromConfusions(
            Map.of(
                new Edit("a", "a"),
                0.8,
                new Edit("a", "b"),
                0.01,
                new Edit("a", ""),
                0.19,
                new Edit("b", "b"),
                0.9,
                new Edit("b", ""),
                0.1,
                new Edit("", "a"),
                0.03,
                new Edit("", "b"),
                0.01),
            Tokenizer.CHARS);
    double factor = Math.log(0.19 / 0.01) / Math.log(0.9 / 0.25);
    assertEquals(Math.log(80), costs.table.cost("a", "b"), 1e-12);
    assertEquals(Math.log(9), costs.distance("b", ""), 1e-12);
    assertEquals(factor * Math.log(0.8 / 0.75), costs.distance("", "a"), 1e-12);
    assertEquals(Double.POSITIVE_INFINITY, costs.table.cost("b", "a"));
    assertEquals(1, costs.distance("ab", "ba"), 1e-12);
    assertThrows(
        IllegalArgumentException.class,
        () ->
            EditCosts.fromConfusions(
                Map.of(new Edit("a", "a"), 0.4, new Edit("a", "b"), 0.6), Tokenizer.CHARS));
  }
}

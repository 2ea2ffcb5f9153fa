package org.weftfst.costs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.fst.FormatException;
import org.weftfst.text.ReadOptions;

class SavedCostsTest {
  private static final ReadOptions QUIET = ReadOptions.defaults().notices(notice -> {});

  private static EditCosts read(String rows, ReadOptions options) throws IOException {
    return EditCosts.read(
        new ByteArrayInputStream(rows.replace('/', '\n').getBytes(UTF_8)), "f", options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind,cost/insert,0,5|2|decimal comma",
        "kind,from,to,cost/insert,,,0,5|2|decimal comma",
        "kind,from,to,cost,note/substitute,a,b,0,5|2|decimal comma",
        "insert,0,5/copy,0|1|decimalMark('.')",
        "insert,10,5/copy,0|1|decimalMark('.')",
        "substitute,m,rn,0,5|1|decimal comma",
        "insert,a,0,5|1|decimal comma",
        "substitute,a,b,0,5|1|decimal comma",
        "kind,from,to,cost/insert,,5,|2|is blank",
        "insert;;5;/substitute;a;b;0,5|1|is blank",
        "substitute a b 0.5|1|delimiter(' ') for"
      })
  void aCostThatCouldBeMisreadIsRefused(String rows, int line, String advice) {
    String message =
        String.valueOf(assertThrows(FormatException.class, () -> read(rows, QUIET)).getMessage());
    assertTrue(message.startsWith("f:" + line + ": ") && message.contains(advice), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind,symbol,cost/insert,0,5|5",
        "kind,from,to,cost/tokens,chars,,/insert,,0,5|5",
        "insert,0,5/delete,1.5|5",
        "insert;0;5|5",
        "insert,\"0,5\"|0.5",
        "insert,2,,/substitute,1,0,5|2"
      })
  void aDigitIsASymbolWhereTheTableShowsIt(String rows, double cost) throws IOException {
    assertEquals(cost, read(rows, QUIET).distance("", "0"));
  }

  @Test
  void aDigitReadAsTheCostBesideABlankOneIsPointedOut() throws IOException {
    List<String> notices = new ArrayList<>();
    assertEquals(
        5, read("kind,from,to,cost/delete,5,,", QUIET.notices(notices::add)).distance("a", ""));
    assertTrue(
        notices.get(1).startsWith("f:2: column 4, for the cost, is blank"), notices::toString);
  }

  @Test
  void theSettingThatAMessageNamesSettlesIt() throws IOException {
    assertEquals(5, read("insert,0,5", QUIET.decimalMark('.')).distance("", "0"));
    assertEquals(0.5, read("substitute a b 0.5", QUIET.delimiter(' ')).distance("a", "b"));
  }
}

package org.weftfst.cli;

import com.google.common.base.CharMatcher;
import com.google.common.collect.TreeBasedTable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.table.Column;
import org.weftfst.internal.table.Schema;
import org.weftfst.internal.table.Source;
import org.weftfst.internal.table.Table;

/**
 * What each answer is worth for each true class. A pair not listed is worth 1 if the answer is the
 * class, and otherwise 0.
 */
final class UtilityTable {
  private static final Schema SCHEMA =
      Schema.of(
          "an answer, a class and a number",
          Column.of("the answer", Column.Kind.TEXT, "answer decision action", ""),
          Column.of("the class", Column.Kind.TEXT, "class truth label", ""),
          Column.of("the utility", Column.Kind.NUMBER, "utility", "value"));

  private final TreeBasedTable<String, String, Double> listed = TreeBasedTable.create();

  private UtilityTable() {}

  static UtilityTable read(Source source, Set<String> classes) throws IOException {
    UtilityTable table = new UtilityTable();
    Table rows = new Table(source, SCHEMA);
    for (List<String> fields = rows.next(); fields != null; fields = rows.next()) {
      double utility = rows.numerals().number(fields.get(2));
      if (Double.isNaN(utility)) {
        throw source.error(
            Source.quote(fields.get(2))
                + source.advice(" is not a number such as -0.5; see {}", Setting.COLUMNS));
      }
      // A stray space must not turn a class into an answer of its own.
      String answer =
          classes.contains(fields.get(0))
              ? fields.get(0)
              : CharMatcher.whitespace().trimFrom(fields.get(0));
      if (answer.isEmpty()) {
        throw source.error("the answer is empty");
      }
      if (!classes.contains(fields.get(1))) {
        throw source.error("the classifier has no class \"" + fields.get(1) + "\"");
      }
      if (table.listed.put(answer, fields.get(1), utility) != null) {
        throw source.error("this answer and class have a utility already");
      }
    }
    if (table.listed.isEmpty()) {
      throw new FormatException(source.name(), "has no utilities");
    }
    return table;
  }

  Set<String> answers() {
    return listed.rowKeySet();
  }

  double utility(String answer, String truth) {
    return Objects.requireNonNullElse(listed.get(answer, truth), answer.equals(truth) ? 1.0 : 0.0);
  }
}

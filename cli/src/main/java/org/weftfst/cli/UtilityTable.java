package org.weftfst.cli;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Table;
import com.google.common.collect.TreeBasedTable;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Lines;

/**
 * What each answer is worth for each true class. A pair not listed is worth 1 if the answer is the
 * class, and otherwise 0.
 */
final class UtilityTable {
  private final Table<String, String, Double> listed = TreeBasedTable.create();

  private UtilityTable() {}

  static UtilityTable read(InputStream in, String name, Set<String> classes) throws IOException {
    UtilityTable table = new UtilityTable();
    Lines lines = new Lines(in, name);
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.isBlank()) {
        continue;
      }
      List<String> fields =
          Splitter.on('\t').splitToList(Normalizer.normalize(line, Normalizer.Form.NFC));
      Double utility = fields.size() == 3 ? Doubles.tryParse(fields.get(2).strip()) : null;
      if (utility == null || !Double.isFinite(utility)) {
        throw lines.error(
            "expected an answer, a class and a number such as -0.5, with tabs between");
      }
      // A stray space must not turn a class into an answer of its own.
      String answer =
          classes.contains(fields.get(0))
              ? fields.get(0)
              : CharMatcher.whitespace().trimFrom(fields.get(0));
      if (answer.isEmpty()) {
        throw lines.error("the answer is empty");
      }
      if (!classes.contains(fields.get(1))) {
        throw lines.error("the classifier has no class \"" + fields.get(1) + "\"");
      }
      if (table.listed.put(answer, fields.get(1), utility) != null) {
        throw lines.error("this answer and class have a utility already");
      }
    }
    if (table.listed.isEmpty()) {
      throw new FormatException(name, "has no utilities");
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

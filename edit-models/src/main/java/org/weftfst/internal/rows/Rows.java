package org.weftfst.internal.rows;

import com.google.common.base.Splitter;
import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Counts;
import org.weftfst.internal.files.Lines;

/** Parses rows of tab-separated fields, one at a time. */
public final class Rows {
  private static final Splitter FIELDS = Splitter.on('\t');

  private Rows() {}

  /** Makes something of a row's two strings and count. */
  public interface PairMaker<T> {
    T make(String input, String output, double count);
  }

  /** Returns whether a line is no row. A lone tab is one: a pair of empty strings. */
  public static boolean isBlank(String line) {
    return line.isBlank() && !line.equals("\t");
  }

  /** Parses the line last read as two strings and perhaps a count. */
  public static <T> T pair(String line, Lines lines, PairMaker<T> maker) throws FormatException {
    List<String> fields = FIELDS.splitToList(line);
    if (fields.size() < 2 || fields.size() > 3) {
      throw lines.error(
          "expected two strings and perhaps a count, with tabs between, but found "
              + (fields.size() == 1 ? "no tab" : fields.size() + " fields"));
    }
    boolean counted = fields.size() == 3 && !fields.get(2).isBlank();
    return maker.make(
        fields.get(0), fields.get(1), counted ? Counts.require(fields.get(2), lines) : 1);
  }

  /** Parses the line last read as one string. */
  public static String string(String line, Lines lines) throws FormatException {
    if (line.contains("\t")) {
      throw lines.error(
          "expected one string on each line, but found a tab; pick a column first, as with cut -f");
    }
    return line;
  }
}

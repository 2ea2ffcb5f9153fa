package org.weftfst.internal.rows;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.files.Counts;
import org.weftfst.internal.files.Lines;

/** Parses rows of tab-separated fields, one at a time. Blank lines are no rows. */
public final class Rows {
  private static final Splitter FIELDS = Splitter.on('\t');

  private Rows() {}

  /** Makes something of a row's two strings and count. */
  public interface PairMaker<T> {
    T make(String input, String output, double count);
  }

  /** Returns the next row of two strings and perhaps a count, or null after the last. */
  public static <T> @Nullable T nextPair(Lines lines, PairMaker<T> maker) throws IOException {
    List<String> fields = next(lines);
    if (fields.isEmpty()) {
      return null;
    }
    if (fields.size() < 2 || fields.size() > 3) {
      throw lines.error(
          "expected two strings and perhaps a count, with tabs between, but found "
              + (fields.size() == 1 ? "no tab" : fields.size() + " fields"));
    }
    boolean counted = fields.size() == 3 && !fields.get(2).isBlank();
    return maker.make(
        fields.get(0), fields.get(1), counted ? Counts.require(fields.get(2), lines) : 1);
  }

  /** Returns the next row of one string, or null after the last. */
  public static @Nullable String nextString(Lines lines) throws IOException {
    List<String> fields = next(lines);
    if (fields.size() > 1) {
      throw lines.error(
          "expected one string on each line, but found a tab; pick a column first, as with cut -f");
    }
    return fields.isEmpty() ? null : fields.get(0);
  }

  private static List<String> next(Lines lines) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      // A lone tab is a pair of empty strings.
      if (!line.isBlank() || line.contains("\t")) {
        return FIELDS.splitToList(line);
      }
    }
    return List.of();
  }
}

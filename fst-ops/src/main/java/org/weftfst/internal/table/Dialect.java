package org.weftfst.internal.table;

import com.google.common.base.Splitter;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a line splits into fields.
 *
 * @param delimiter a character, perhaps with a space after it; a lone space stands for a run
 * @param quoted whether quotes enclose fields, as RFC 4180 has it
 */
record Dialect(String delimiter, boolean quoted) {
  /** A sentinel appended as a last field. It parses intact only if every quote was closed. */
  private static final String END = "\uFFFF";

  boolean isTab() {
    return delimiter.equals("\t");
  }

  boolean isComma() {
    return delimiter.equals(",");
  }

  Dialect quoted(boolean enclose) {
    return new Dialect(delimiter, enclose);
  }

  /**
   * Returns a row's fields, or null if the text ends inside quotes.
   *
   * @throws IllegalArgumentException if text follows a closing quote
   */
  @Nullable List<String> split(String text) {
    if (!quoted || text.indexOf('"') < 0) {
      return splitPlainly(text);
    }
    List<String> fields;
    try {
      fields =
          new ArrayList<>(
              CsvReader.builder()
                  .fieldSeparator(delimiter)
                  .ofSingleCsvRecord(text + delimiter + END)
                  .getFields());
    } catch (CsvParseException e) {
      throw new IllegalArgumentException("text follows a closing quote", e);
    }
    if (!fields.remove(fields.size() - 1).equals(END)) {
      return null;
    }
    if (delimiter.equals(" ")) {
      fields.removeIf(String::isEmpty);
    }
    return fields;
  }

  List<String> splitPlainly(String text) {
    if (delimiter.equals(" ")) {
      return Splitter.on(' ').omitEmptyStrings().splitToList(text);
    }
    List<String> fields = new ArrayList<>(3);
    int from = 0;
    for (int at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, from)) {
      fields.add(text.substring(from, at));
      from = at + delimiter.length();
    }
    fields.add(text.substring(from));
    return fields;
  }

  /** Returns a row's fields, or null if its quotes are not well formed. */
  @Nullable List<String> trySplit(String text) {
    try {
      return split(text);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** Splits sampled lines leniently: a malformed one is one field, and empty rows are dropped. */
  List<Row> rows(List<Source.Line> lines) {
    List<Row> rows = new ArrayList<>();
    for (Source.Line line : lines) {
      List<String> fields = trySplit(line.text());
      Row row = new Row(line, fields == null ? List.of(line.text()) : fields);
      if (row.width() > 0) {
        rows.add(row);
      }
    }
    return rows;
  }

  static boolean isEnclosed(String field) {
    return field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
  }
}

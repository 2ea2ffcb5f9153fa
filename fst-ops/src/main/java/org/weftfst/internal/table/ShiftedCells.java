package org.weftfst.internal.table;

import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;

/**
 * Finds misplaced numbers that a row's width does not reveal: a decimal comma has split one in two,
 * or a cost is blank and the symbol before it would be read as the cost.
 */
final class ShiftedCells {
  private final Source source;
  private final Schema schema;
  private final boolean commas;
  private final boolean commaMaySplitNumbers;
  private final int[] selected;

  /** The field that a header or an option gives to the last column, or -1. */
  private final int lastField;

  ShiftedCells(Source source, Schema schema, Dialect dialect, Heading heading) {
    this.source = source;
    this.schema = schema;
    selected = heading.selected;
    commas = dialect.isComma();
    int named = heading.header == null ? 0 : heading.header.width();
    lastField = selected.length > 0 ? selected[selected.length - 1] : named > 1 ? named - 1 : -1;
    commaMaySplitNumbers =
        commas
            && schema.columns().get(schema.columns().size() - 1).kind() == Column.Kind.NUMBER
            && source.options().decimalMark().orElse(',') == ','
            && dialect.rows(source.sample()).stream().noneMatch(this::hasDecimalMark);
  }

  private boolean hasDecimalMark(Row row) {
    String number = row.field(numberAt(row));
    return Numerals.isNumeric(number) && (number.contains(".") || number.contains(","));
  }

  private int numberAt(Row row) {
    return row.field(lastField).isEmpty() ? row.width() - 1 : lastField;
  }

  /** Refuses or points out a row. In a rectangular table an empty cell is only padding. */
  void check(Row row, boolean rectangular) throws FormatException {
    if (schema.isRagged() && rectangular) {
      requireNumber(row);
    }
    if (commaMaySplitNumbers) {
      requireUnsplitNumber(row);
    }
    if (commas && schema.isPairs() && selected.length > 0 && row.width() > selected.length) {
      int first = Math.min(selected[0], selected[1]);
      if (Math.abs(selected[0] - selected[1]) == 1
          && row.width() > first + 2
          && row.hasDigitsAt(first)
          && row.field(first + 1).length() == 3) {
        source.notice(
            row.number(),
            "%s is read as two strings; if it is one number, put quotes around it",
            row.field(first) + "," + row.field(first + 1));
      }
    }
  }

  private void requireNumber(Row row) throws FormatException {
    int at = lastField < 0 ? schema.columns().size() - 1 : lastField;
    List<String> before = row.fields().subList(0, Math.min(at, row.width()));
    boolean gap = before.stream().dropWhile(String::isBlank).anyMatch(String::isEmpty);
    String value = row.field(before.size() - 1);
    if (!row.field(at).isEmpty() || !Numerals.isNumeric(value)) {
      return;
    }
    String title = schema.columns().get(schema.columns().size() - 1).title();
    String blank = "column " + (at + 1) + ", for " + title + ", is blank";
    if (gap) {
      throw source.error(
          row.number(), blank + source.advice("; fill it in, or see {}", Setting.COLUMNS));
    }
    // A short row that a spreadsheet has padded looks the same.
    if (lastField >= 0 && at < row.fields().size() && value.length() == 1) {
      source.notice(
          row.number(), blank + ", so %s is read as it; if that is a symbol, fill it in", value);
    }
  }

  private void requireUnsplitNumber(Row row) throws FormatException {
    boolean placed = !row.field(lastField).isEmpty();
    int at = placed ? lastField : row.width() - 2;
    // If a row has exactly one cell for each column, none can be half of a number.
    if (row.hasDigitsAt(at) && (placed || row.filled() != schema.columns().size())) {
      throw source.error(
          row.number(),
          Source.quote(row.field(at) + "," + row.field(at + 1))
              + source.advice(
                  " could be two fields or a number with a decimal comma; put quotes around a"
                      + " number, or give {}",
                  Setting.DECIMAL_POINT));
    }
  }
}

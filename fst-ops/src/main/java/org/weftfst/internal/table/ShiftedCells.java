package org.weftfst.internal.table;

import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;

/**
 * Finds numbers that are in the wrong cell of a row that is not too wide: a comma has cut one in
 * two, or a cost is blank and a symbol would be taken for it.
 */
final class ShiftedCells {
  private final Source source;
  private final Schema schema;
  private final boolean commas;
  private final boolean cutsDecimals;
  private final int[] picks;

  /** The field that a header or an option gives to the last column, or -1. */
  private final int last;

  ShiftedCells(Source source, Schema schema, Dialect dialect, Heading heading) {
    this.source = source;
    this.schema = schema;
    picks = heading.picks;
    commas = dialect.isComma();
    int named = heading.header == null ? 0 : heading.header.width();
    last = picks.length > 0 ? picks[picks.length - 1] : named > 1 ? named - 1 : -1;
    cutsDecimals =
        commas
            && schema.columns().get(schema.columns().size() - 1).kind() == Column.Kind.NUMBER
            && source.options().decimalMark().orElse(',') == ','
            && dialect.rows(source.sample()).stream().noneMatch(this::showsMark);
  }

  private boolean showsMark(Row row) {
    String number = row.field(numberAt(row));
    return Numerals.looksLikeOne(number) && (number.contains(".") || number.contains(","));
  }

  private int numberAt(Row row) {
    return row.field(last).isEmpty() ? row.width() - 1 : last;
  }

  /** Refuses or points out a row. In a rectangular table an empty cell is only padding. */
  void check(Row row, boolean rectangular) throws FormatException {
    if (schema.isRagged() && rectangular) {
      requireNumber(row);
    }
    if (cutsDecimals) {
      requireWholeNumber(row);
    }
    if (commas && schema.isPairs() && picks.length > 0 && row.width() > picks.length) {
      int first = Math.min(picks[0], picks[1]);
      if (Math.abs(picks[0] - picks[1]) == 1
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
    int at = last < 0 ? schema.columns().size() - 1 : last;
    List<String> before = row.fields().subList(0, Math.min(at, row.width()));
    boolean gap = before.stream().dropWhile(String::isBlank).anyMatch(String::isEmpty);
    String value = row.field(before.size() - 1);
    if (!row.field(at).isEmpty() || !Numerals.looksLikeOne(value)) {
      return;
    }
    String title = schema.columns().get(schema.columns().size() - 1).title();
    String blank = "column " + (at + 1) + ", for " + title + ", is blank";
    if (gap) {
      throw source.error(
          row.number(), blank + source.advice("; fill it in, or see {}", Setting.COLUMNS));
    }
    // A short row that a spreadsheet has padded looks the same.
    if (last >= 0 && at < row.fields().size() && value.length() == 1) {
      source.notice(
          row.number(), blank + ", so %s is read as it; if that is a symbol, fill it in", value);
    }
  }

  private void requireWholeNumber(Row row) throws FormatException {
    boolean placed = !row.field(last).isEmpty();
    int at = placed ? last : row.width() - 2;
    // A row that fills each column once has no cell to spare for half a number.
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

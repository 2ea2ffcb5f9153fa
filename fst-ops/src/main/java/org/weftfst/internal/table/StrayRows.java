package org.weftfst.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.files.Setting;

/**
 * Points out rows that are read as data but may be a header, a title or a footer. It sees each row
 * as it goes by, so it works beyond a file's first lines and on a pipe that pauses.
 */
final class StrayRows {
  private final Source source;
  private final Schema schema;
  private final boolean pairs;

  /** The first row that consists of known column names. */
  private @Nullable Row rowOfNames;

  /** Whether any x has several characters. Among single letters, the row "x y" is data. */
  private boolean sawLongString;

  /** The first row with an empty string above all full pairs, which may be a title. */
  private @Nullable Row leadingHalfEmpty;

  /** The first row with an empty string below a full pair, which may be a footer. */
  private @Nullable Row trailingHalfEmpty;

  private boolean sawFullPair;
  private boolean emptyStringsAreData;

  StrayRows(Source source, Schema schema) {
    this.source = source;
    this.schema = schema;
    pairs = schema.isPairs();
  }

  static void noticeHeader(Source source, Row row) {
    source.notice(
        row.number(),
        source.advice(
            "%s is read as data; if it is a header, take it out, or give {} and leave out any lines"
                + " above it with {}",
            Setting.HEADER, Setting.SKIP),
        row.line().text());
  }

  /** Checks the next row, given the fields that are read from it. */
  void inspect(Row row, List<String> fields) {
    if (schema.isRagged() || !source.options().header().orElse(true)) {
      return;
    }
    if (rowOfNames == null || !sawLongString) {
      rowOfNames = rowOfNames == null && hasNames(row) ? row : rowOfNames;
      sawLongString |= fields.get(0).length() > 1;
      if (rowOfNames != null && sawLongString) {
        noticeHeader(source, rowOfNames);
      }
    }
    if (!pairs) {
      return;
    }
    int x = fields.get(0).length();
    int y = fields.get(1).length();
    if (x > 0 && y > 0) {
      emptyStringsAreData |= trailingHalfEmpty != null;
      sawFullPair = true;
    } else if (x + y == 1) {
      // One letter, deleted or inserted, is no title.
      emptyStringsAreData = true;
    } else if (sawFullPair) {
      trailingHalfEmpty = trailingHalfEmpty == null ? row : trailingHalfEmpty;
    } else {
      leadingHalfEmpty = leadingHalfEmpty == null ? row : leadingHalfEmpty;
    }
  }

  private boolean hasNames(Row row) {
    int known = 0;
    for (int at = 0; at < row.fields().size() && row.fields().size() - at + known > 1; at++) {
      known += schema.isKnownName(row.fields().get(at)) ? 1 : 0;
    }
    return known > 1
        && !row.hasNumber()
        && !schema.namesOneColumn(row)
        && !Column.key(row.field(0)).equals(Column.key(row.field(1)))
        && schema.isComplete(schema.match(row.fields()));
  }

  /** Gives the notices that wait for the end of the file. */
  void finish() {
    if (!sawFullPair || emptyStringsAreData) {
      return;
    }
    if (leadingHalfEmpty != null) {
      source.notice(
          leadingHalfEmpty.number(),
          source.advice(
              "%s is read as a pair with an empty string; {} leaves out a title, and {} keeps it",
              Setting.SKIP, Setting.NO_HEADER),
          leadingHalfEmpty.line().text());
    }
    if (trailingHalfEmpty != null) {
      source.notice(
          trailingHalfEmpty.number(),
          "%s is read as a pair with an empty string; if it is a footer, take it out",
          trailingHalfEmpty.line().text());
    }
  }
}

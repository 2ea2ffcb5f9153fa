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

  /** The first row of known names, and whether any string is longer than the name "x". */
  private @Nullable Row named;

  private boolean words;

  /** The first of the rows with an empty string that are above all full rows, or below them. */
  private @Nullable Row top;

  private @Nullable Row bottom;
  private boolean anyFull;
  private boolean emptyWithin;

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

  /** Takes note of a row, of which these fields are read. */
  void see(Row row, List<String> fields) {
    if (schema.isRagged() || !source.options().header().orElse(true)) {
      return;
    }
    if (named == null || !words) {
      named = named == null && hasNames(row) ? row : named;
      words |= fields.get(0).length() > 1;
      if (named != null && words) {
        noticeHeader(source, named);
      }
    }
    if (!pairs) {
      return;
    }
    int x = fields.get(0).length();
    int y = fields.get(1).length();
    if (x > 0 && y > 0) {
      emptyWithin |= bottom != null;
      anyFull = true;
    } else if (x + y == 1) {
      // One letter, deleted or inserted, is no title.
      emptyWithin = true;
    } else if (anyFull) {
      bottom = bottom == null ? row : bottom;
    } else {
      top = top == null ? row : top;
    }
  }

  private boolean hasNames(Row row) {
    int known = 0;
    for (int at = 0; at < row.fields().size() && row.fields().size() - at + known > 1; at++) {
      known += schema.knows(row.fields().get(at)) ? 1 : 0;
    }
    return known > 1
        && !row.hasNumber()
        && !Column.key(row.field(0)).equals(Column.key(row.field(1)))
        && schema.isComplete(schema.match(row.fields()));
  }

  /** Gives the notices that wait for the end of the file. */
  void finish() {
    if (!anyFull || emptyWithin) {
      return;
    }
    if (top != null) {
      source.notice(
          top.number(),
          source.advice(
              "%s is read as a pair with an empty string; {} leaves out a title, and {} keeps it",
              Setting.SKIP, Setting.NO_HEADER),
          top.line().text());
    }
    if (bottom != null) {
      source.notice(
          bottom.number(),
          "%s is read as a pair with an empty string; if it is a footer, take it out",
          bottom.line().text());
    }
  }
}

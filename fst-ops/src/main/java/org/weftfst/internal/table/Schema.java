package org.weftfst.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What a reader expects of a table.
 *
 * @param row a description of a row, for messages
 * @param columns in their usual order; only the last may be a number
 * @param keywords if not empty, each row starts with one and has a width of its own, and a line
 *     that starts with {@code #} is a comment
 */
public record Schema(String row, List<Column> columns, Set<String> keywords) {
  /** Returns the schema of a table whose rows are alike. */
  public static Schema of(String row, Column... columns) {
    return new Schema(row, List.of(columns), Set.of());
  }

  int required() {
    int required = 0;
    for (Column column : columns) {
      required += column.isRequired() ? 1 : 0;
    }
    return required;
  }

  boolean isRagged() {
    return !keywords.isEmpty();
  }

  /** Returns whether a row is a pair of strings, for which there are other layouts too. */
  boolean isPairs() {
    return required() == 2 && !isRagged();
  }

  boolean endsInNumber() {
    return columns.get(columns.size() - 1).isNumber();
  }

  boolean isComment(String text) {
    return isRagged() && text.stripLeading().startsWith("#");
  }

  /** Returns whether a header's field is a name that tables of this kind use. */
  boolean isKnownName(String field) {
    String key = Column.key(field);
    for (Column column : columns) {
      if (column.names().contains(key) || column.fallbackNames().contains(key)) {
        return true;
      }
    }
    return Column.IGNORED_NAMES.contains(key);
  }

  /** Returns whether a row is just two names for one column, and so a pair. */
  boolean namesOneColumn(Row row) {
    return isPairs() && row.width() == 2 && Cells.isSameColumn(row.field(0), row.field(1), this);
  }

  /** Returns for each column the field that names it, or -1 if none does or several do. */
  int[] match(List<String> header) {
    List<String> keys = header.stream().map(Column::key).toList();
    int[] fields = new int[columns.size()];
    Arrays.fill(fields, -1);
    boolean[] taken = new boolean[keys.size()];
    int[] matches = new int[fields.length];
    for (int column = 0; column < fields.length; column++) {
      for (int field = 0; field < taken.length; field++) {
        if (columns.get(column).names().contains(keys.get(field))) {
          taken[field] = true;
          fields[column] = ++matches[column] == 1 ? field : -1;
        }
      }
    }
    for (int column = 0; column < fields.length; column++) {
      for (String name : columns.get(column).fallbackNames()) {
        for (int field = 0; field < taken.length; field++) {
          if (matches[column] == 0
              && fields[column] < 0
              && !taken[field]
              && name.equals(keys.get(field))) {
            taken[field] = true;
            fields[column] = field;
          }
        }
      }
    }
    if (isPairs()
        && fields[0] > fields[1]
        && fields[1] >= 0
        && Cells.isSameColumn(header.get(fields[0]), header.get(fields[1]), this)) {
      // Two names for one column give no reason to swap x and y.
      return new int[] {fields[1], fields[0], fields[2]};
    }
    return fields;
  }

  /** Returns whether what {@link #match} found has every column that is required. */
  boolean isComplete(int[] fields) {
    for (int column = 0; column < fields.length; column++) {
      if (fields[column] < 0 && columns.get(column).isRequired()) {
        return false;
      }
    }
    return true;
  }
}

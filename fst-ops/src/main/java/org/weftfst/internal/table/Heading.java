package org.weftfst.internal.table;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.table.Evidence.Verdict;

/** Consumes a table's title and header, with notices, and decides which fields to read. */
final class Heading {
  private final Source source;
  private final Schema schema;
  private final List<Row> rows;
  private final TopRows top;
  private final List<String> chosen;

  /** The header, if there is one. */
  @Nullable Row header;

  /** The index of the field for each column of the schema, or empty to read rows as they are. */
  int[] selected = {};

  Heading(Source source, Schema schema, Dialect dialect) throws FormatException {
    this.source = source;
    this.schema = schema;
    chosen = source.options().columns();
    rows =
        dialect.rows(source.sample()).stream()
            .filter(row -> !schema.isComment(row.fields().get(0)))
            .toList();
    top = new TopRows(schema, rows, dialect);
    if (!chosen.isEmpty()
        && (chosen.size() < schema.required() || chosen.size() > schema.columns().size())) {
      throw new FormatException(
          source.name(),
          source.advice(
              "{} lists " + chosen.size() + ", but a row has " + schema.row(), Setting.COLUMNS));
    }
    if (chosen.isEmpty() && isLoneRow()) {
      return;
    }
    if (chosen.stream().anyMatch(Heading::isName)) {
      findChosenNames();
    } else {
      selected = chosen.stream().mapToInt(number -> Integer.parseInt(number) - 1).toArray();
      if (!rows.isEmpty() && source.options().header().orElse(true)) {
        detect();
      }
    }
    if (IntStream.of(selected).distinct().count() < selected.length) {
      throw new FormatException(
          source.name(), source.advice("{} lists a column twice", Setting.COLUMNS));
    }
    int furthest = IntStream.of(selected).max().orElse(0);
    if (rows.size() > 1
        && !schema.isRagged()
        && rows.stream().allMatch(row -> row.fields().size() <= furthest)) {
      throw source.error(
          rows.get(0).number(),
          "has no column "
              + (furthest + 1)
              + source.advice("; see {} and {}", Setting.COLUMNS, Setting.DELIMITER));
    }
  }

  /**
   * Returns whether the input is a single row with no known column name. Header detection is then
   * skipped, which shortens the start of a command that answers one query.
   */
  private boolean isLoneRow() {
    if (rows.size() != 1 || source.options().header().isPresent()) {
      return false;
    }
    for (String field : rows.get(0).fields()) {
      if (schema.isKnownName(field)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the user chose a column by name rather than by number. */
  static boolean isName(String column) {
    return column.length() > 6 || !CharMatcher.inRange('0', '9').matchesAllOf(column);
  }

  private void findChosenNames() throws FormatException {
    if (!source.options().header().orElse(true)) {
      throw new FormatException(
          source.name(),
          source.advice("with {}, {} takes numbers", Setting.NO_HEADER, Setting.COLUMNS));
    }
    for (int at = 0; at < top.candidateCount(); at++) {
      Row row = rows.get(at);
      List<String> names = row.fields().stream().map(Column::fold).toList();
      List<String> wanted = chosen.stream().map(Column::fold).toList();
      selected =
          wanted.stream()
              .mapToInt(each -> isName(each) ? names.indexOf(each) : Integer.parseInt(each) - 1)
              .toArray();
      if (IntStream.of(selected).allMatch(field -> field >= 0)) {
        for (String name : wanted) {
          if (isName(name) && names.indexOf(name) != names.lastIndexOf(name)) {
            throw source.error(
                row.number(),
                "two columns are called "
                    + Source.quote(name)
                    + source.advice("; give {} numbers", Setting.COLUMNS));
          }
        }
        dropTitles(at);
        takeHeader(row);
        return;
      }
    }
    selected = new int[0];
    if (!rows.isEmpty()) {
      Row likeliest = rows.get(Math.max(top.headerIndex(), 0));
      throw source.error(
          likeliest.number(),
          source.advice("no header has all the names in {}", Setting.columns(chosen))
              + "; this line is "
              + Source.quote(likeliest.line().text()));
    }
  }

  private void detect() throws FormatException {
    boolean headerDeclared = source.options().header().isPresent();
    int named = top.headerIndex();
    int at =
        headerDeclared && source.options().skip() > 0 ? 0 : named >= 0 ? named : top.titleCount();
    if (headerDeclared && named < 0) {
      int widest = rows.get(rows.size() - 1).fields().size();
      while (at + 1 < top.candidateCount() && widest > 1 && isOneCell(rows.get(at))) {
        at++;
      }
    }
    dropTitles(at);
    Row row = rows.get(at);
    int x = selected.length > 0 ? selected[0] : 0;
    int y = selected.length > 1 ? selected[1] : 1;
    boolean headerUsual = selected.length > 0 || Table.isNamedCsv(source);
    Verdict verdict = Evidence.judge(new FirstRow(top, at, x, y, headerDeclared, headerUsual));
    if (verdict == Verdict.HEADER) {
      boolean byName = selected.length == 0 && row.width() > 1 && pickByName(row);
      takeHeader(row);
      if (!headerDeclared || byName) {
        source.notice(
            row.number(),
            Source.quote(row.line().text())
                + " is read as a header"
                + (byName ? ", and " + describeSelection(row) : describeOrder(row))
                + (headerDeclared
                    ? ""
                    : source.advice("; {} reads it as data", Setting.NO_HEADER)));
      }
    } else if (verdict == Verdict.DOUBTFUL) {
      source.notice(
          row.number(),
          source.advice(
              "%s is read as data; {} or {} leaves it out, and {} keeps it",
              Setting.HEADER, Setting.SKIP, Setting.NO_HEADER),
          row.line().text());
    } else if (top.firstWithKnownNames() > at) {
      StrayRows.noticeHeader(source, rows.get(top.firstWithKnownNames()));
    }
  }

  /**
   * Returns whether a row has one cell, as a title does. The empty cells with which a spreadsheet
   * pads a title are ignored, except in a one-column list, where such a row could be the header.
   */
  private boolean isOneCell(Row row) {
    return (schema.required() > 1 ? row.width() : row.fields().size()) == 1;
  }

  /** Selects fields by a header's names. Returns false if rows can be read as they are. */
  private boolean pickByName(Row row) throws FormatException {
    int[] fields = schema.match(row.fields());
    if (!schema.isComplete(fields)) {
      int[] known =
          IntStream.range(0, fields.length)
              .filter(c -> schema.columns().get(c).hasName(row.field(fields[c])))
              .toArray();
      boolean inPlace = schema.isRagged() || IntStream.of(known).allMatch(c -> fields[c] == c);
      boolean unwanted =
          row.fields().stream().map(Column::key).anyMatch(Column.IGNORED_NAMES::contains);
      if (row.width() > fields.length || !inPlace || unwanted) {
        throw source.error(
            row.number(),
            "the header "
                + Source.quote(row.line().text())
                + " does not say which columns hold "
                + schema.row()
                + source.advice("; choose them with {}", Setting.COLUMNS));
      }
      return false;
    }
    int last = fields.length - 1;
    Column number = schema.columns().get(last);
    if (fields[last] < 0 && row.fields().stream().anyMatch(number::hasName)) {
      throw source.error(
          row.number(),
          "several columns could be the "
              + number.title()
              + source.advice("; choose with {}", Setting.COLUMNS));
    }
    int[] found = IntStream.of(fields).filter(field -> field >= 0).toArray();
    boolean inOrder = IntStream.range(0, found.length).allMatch(i -> found[i] == i);
    if (inOrder && found.length == row.width()) {
      return false;
    }
    // In a table of costs, the symbols' columns may have any names.
    if (schema.isRagged() && found.length < fields.length) {
      if (fields[0] == 0 && fields[last] == row.width() - 1 && row.width() <= fields.length) {
        return false;
      }
      if (found.length == schema.required()) {
        throw source.error(
            row.number(),
            "choose the columns of " + schema.row() + source.advice(" with {}", Setting.COLUMNS));
      }
    }
    selected = found;
    return true;
  }

  private String describeSelection(Row row) {
    String read =
        IntStream.range(0, selected.length)
            .mapToObj(
                i ->
                    Source.quote(row.field(selected[i]))
                        + (schema.isRagged() ? "" : " as " + schema.columns().get(i).title()))
            .collect(joining(", "));
    boolean uncounted =
        !schema.isRagged() && selected.length < Math.min(schema.columns().size(), row.filled());
    return "its columns "
        + read
        + (uncounted ? ", with no count" : "")
        + source.advice("; {} chooses others", Setting.COLUMNS);
  }

  private String describeOrder(Row row) {
    return selected.length == 0
            && schema.isPairs()
            && !schema.isComplete(schema.match(row.fields()))
        ? " of unknown names, so x is by default "
            + Source.quote(row.field(0))
            + source.advice("; {} chooses another", Setting.COLUMNS)
        : "";
  }

  private void dropTitles(int count) {
    if (count > 0) {
      source.dropTitle(
          rows.subList(0, count).stream().map(Row::line).toList(), rows.get(count).line());
    }
  }

  private void takeHeader(Row row) {
    header = row;
    source.dropThrough(row.number());
  }
}

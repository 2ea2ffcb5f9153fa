package org.weftfst.internal.table;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;

/**
 * Takes a table's title and header off its source, with notices, and settles which fields to read.
 */
final class Heading {
  private final Source source;
  private final Schema schema;
  private final List<Row> rows;
  private final Headers headers;
  private final List<String> chosen;

  /** The header, if there is one. */
  @Nullable Row header;

  /** The fields to read in the schema's order, or none if a row has just those. */
  int[] picks = {};

  Heading(Source source, Schema schema, Dialect dialect) throws FormatException {
    this.source = source;
    this.schema = schema;
    chosen = source.options().columns();
    rows =
        dialect.rows(source.sample()).stream()
            .filter(row -> !schema.isComment(row.fields().get(0)))
            .toList();
    headers = new Headers(schema, rows, dialect);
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
      picks = chosen.stream().mapToInt(number -> Integer.parseInt(number) - 1).toArray();
      if (!rows.isEmpty() && source.options().header().orElse(true)) {
        detect();
      }
    }
    if (IntStream.of(picks).distinct().count() < picks.length) {
      throw new FormatException(
          source.name(), source.advice("{} lists a column twice", Setting.COLUMNS));
    }
    int furthest = IntStream.of(picks).max().orElse(0);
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
   * Returns whether one row is all there is and names nothing, so that a short command starts soon.
   */
  private boolean isLoneRow() {
    if (rows.size() != 1 || source.options().header().isPresent()) {
      return false;
    }
    for (String field : rows.get(0).fields()) {
      if (schema.knows(field)) {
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
    for (int at = 0; at < headers.reach(); at++) {
      Row row = rows.get(at);
      List<String> names = row.fields().stream().map(Column::fold).toList();
      List<String> wanted = chosen.stream().map(Column::fold).toList();
      picks =
          wanted.stream()
              .mapToInt(each -> isName(each) ? names.indexOf(each) : Integer.parseInt(each) - 1)
              .toArray();
      if (IntStream.of(picks).allMatch(field -> field >= 0)) {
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
    picks = new int[0];
    if (!rows.isEmpty()) {
      Row likeliest = rows.get(Math.max(headers.named(), 0));
      throw source.error(
          likeliest.number(),
          source.advice("no header has all the names in {}", Setting.columns(chosen))
              + "; this line is "
              + Source.quote(likeliest.line().text()));
    }
  }

  private void detect() throws FormatException {
    boolean declared = source.options().header().isPresent();
    int named = headers.named();
    int at = declared && source.options().skip() > 0 ? 0 : named >= 0 ? named : headers.titles();
    if (declared && named < 0) {
      int widest = rows.get(rows.size() - 1).fields().size();
      while (at + 1 < headers.reach() && widest > 1 && isOneCell(rows.get(at))) {
        at++;
      }
    }
    dropTitles(at);
    Row row = rows.get(at);
    int x = picks.length > 0 ? picks[0] : 0;
    int y = picks.length > 1 ? picks[1] : 1;
    boolean strings = schema.required() > 1 && !schema.isRagged();
    // "word count" heads a lexicon, which is no file of pairs.
    Set<Integer> text =
        strings && !Column.COUNT.isCalled(row.field(y))
            ? IntStream.of(x, y).boxed().collect(toSet())
            : Set.of(x);
    if (declared
        || at == named
        || (headers.isOverNumbers(at, text)
            && !(strings && Headers.isTypo(row.field(x), row.field(y))))
        || (strings && headers.standsOut(at, x, y))
        || (schema.required() == 1
            && isSheet()
            && headers.isDoubtful(at, x, y)
            && headers.hasOneName(row, x))) {
      boolean byName = picks.length == 0 && row.width() > 1 && pickByName(row);
      takeHeader(row);
      if (!declared || byName) {
        source.notice(
            row.number(),
            Source.quote(row.line().text())
                + " is read as a header"
                + (byName ? ", and " + describePicks(row) : describeOrder(row))
                + (declared ? "" : source.advice("; {} reads it as data", Setting.NO_HEADER)));
      }
    } else if (!schema.isRagged() && headers.isDoubtful(at, x, y)) {
      source.notice(
          row.number(),
          source.advice(
              "%s is read as data; {} or {} leaves it out, and {} keeps it",
              Setting.HEADER, Setting.SKIP, Setting.NO_HEADER),
          row.line().text());
    } else if (headers.withNames() > at) {
      StrayRows.noticeHeader(source, rows.get(headers.withNames()));
    }
  }

  /** A spreadsheet pads a title with delimiters. In a list, that could be the one name. */
  private boolean isOneCell(Row row) {
    return (schema.required() > 1 ? row.width() : row.fields().size()) == 1;
  }

  /** Returns whether the file is of a kind that mostly has a header. */
  private boolean isSheet() {
    return picks.length > 0 || Table.isNamedCsv(source);
  }

  /** Picks fields by a header's names, and returns whether they are not simply the row's. */
  private boolean pickByName(Row row) throws FormatException {
    int[] fields = schema.match(row.fields());
    if (!schema.isComplete(fields)) {
      int[] known =
          IntStream.range(0, fields.length)
              .filter(c -> schema.columns().get(c).isCalled(row.field(fields[c])))
              .toArray();
      boolean inPlace = schema.isRagged() || IntStream.of(known).allMatch(c -> fields[c] == c);
      boolean unwanted = row.fields().stream().map(Column::key).anyMatch(Column.OTHERS::contains);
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
    if (fields[last] < 0 && row.fields().stream().anyMatch(number::isCalled)) {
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
    // What a header calls the symbols need not be known.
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
    picks = found;
    return true;
  }

  private String describePicks(Row row) {
    String read =
        IntStream.range(0, picks.length)
            .mapToObj(
                i ->
                    Source.quote(row.field(picks[i]))
                        + (schema.isRagged() ? "" : " as " + schema.columns().get(i).title()))
            .collect(joining(", "));
    boolean uncounted =
        !schema.isRagged() && picks.length < Math.min(schema.columns().size(), row.filled());
    return "its columns "
        + read
        + (uncounted ? ", with no count" : "")
        + source.advice("; {} chooses others", Setting.COLUMNS);
  }

  private String describeOrder(Row row) {
    return picks.length == 0 && schema.isPairs() && !schema.isComplete(schema.match(row.fields()))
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

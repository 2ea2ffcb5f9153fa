package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.Setting;
import org.weftfst.text.Layout;

/**
 * The rows of a delimited file, as the fields that a schema wants. The form of the file is settled
 * by its first lines, and each later row is either read in that form or refused.
 */
public final class Table {
  /** How many lines a field in quotes may span. */
  private static final int MAX_QUOTED_LINES = 100;

  private static final Set<String> TOTALS = Set.of("Total", "TOTAL", "Sum", "Grand Total");

  private final Source source;
  private final Schema schema;
  private final Dialect dialect;
  private final @Nullable Row header;
  private final int[] selected;
  private final Numerals numerals;
  private final StrayRows strays;
  private final ShiftedCells cells;
  private final List<Source.Line> sampled;
  private final int required;
  private final boolean rectangular;
  private final boolean guessesQuotes;
  private final boolean expectsCounts;
  private int firstWidth;
  private double countSum;
  private long countedRows;

  /** Detects a table's delimiter and quoting, and consumes its title and header. */
  public Table(Source source, Schema schema) throws FormatException {
    Layout layout = source.options().layout().orElse(Layout.TABLE);
    if (layout != Layout.TABLE) {
      throw new FormatException(
          source.name(),
          source.advice("{} is not for rows of " + schema.row(), Setting.layout(layout)));
    }
    this.source = source;
    this.schema = schema;
    required = schema.required();
    dialect = Dialects.detect(source, schema);
    Heading heading = new Heading(source, schema, dialect);
    header = heading.header;
    selected = heading.selected;
    numerals = new Numerals(source, dialect.delimiter().startsWith(";"));
    strays = new StrayRows(source, schema);
    cells = new ShiftedCells(source, schema, dialect, heading);
    sampled = source.sample();
    guessesQuotes = !dialect.quoted() && source.options().quotes().isEmpty();
    int named = selected.length > 0 || header == null ? selected.length : header.width();
    expectsCounts = !schema.isRagged() && named > required;
    rectangular =
        !schema.isRagged()
            || header != null
            || selected.length > 0
            || firstRows().stream()
                .filter(row -> !schema.isComment(row.get(0)))
                .allMatch(row -> row.size() >= schema.columns().size());
  }

  /** Returns whether a line alone would be enough to settle the form of a table of pairs. */
  public static boolean revealsDelimiter(String line) {
    for (String delimiter : List.of("\t", ";", ",")) {
      List<String> fields = new Dialect(delimiter, true).trySplit(line);
      if (line.contains(delimiter)) {
        // A word in third place may be a header's, and a phrase with empty fields a title.
        return !line.startsWith("sep=")
            && (fields == null
                || fields.size() != 3
                || Numerals.isNumeric(fields.get(2))
                || (fields.get(2).isBlank() && !(fields.get(1).isBlank() && line.contains(" "))));
      }
    }
    return false;
  }

  static boolean isNamedCsv(Source source) {
    String name = Column.fold(source.name());
    return name.endsWith(".csv") || name.endsWith(".csv.gz");
  }

  /** Returns the fields of the first rows that are still to be read. */
  public List<List<String>> firstRows() {
    return dialect.rows(source.sample()).stream().map(Row::fields).toList();
  }

  /** Returns whether fields are split at tabs by default, with no header or option to go by. */
  public boolean isPlainTsv() {
    return dialect.isTab() && isPositional() && source.options().delimiter().isEmpty();
  }

  /** Returns whether neither a header's names nor an option have chosen the columns. */
  public boolean isPositional() {
    return selected.length == 0 && (header == null || header.width() == 1);
  }

  /** Returns whether every row has all the columns, so that an empty field is only padding. */
  public boolean isRectangular() {
    return rectangular;
  }

  /** Returns whether the header's names put the second column before the first. */
  public boolean isReordered() {
    return source.options().columns().isEmpty() && selected.length > 1 && selected[0] > selected[1];
  }

  public Numerals numerals() {
    return numerals;
  }

  /**
   * Returns the next row's fields in the schema's order, without blank optional ones at the end, or
   * null after the last row.
   */
  public @Nullable List<String> next() throws IOException {
    for (Source.Line line = source.next(); line != null; line = source.next()) {
      if (schema.isComment(line.text())) {
        continue;
      }
      Row row = new Row(line, split(line));
      if (isBlank(row) || (schema.isRagged() && schema.isComment(row.field(0)))) {
        continue;
      }
      if (header != null && header.width() > 1 && row.fields().equals(header.fields())) {
        source.notice(line.number(), "the header is repeated here, and left out");
        continue;
      }
      List<String> fields = pick(row);
      cells.check(row, rectangular);
      noticeUneven(row);
      if (expectsCounts && fields.size() == required) {
        source.notice(
            line.number(), "%s has no count, and it and its like count once", line.text());
      }
      if (!isTotal(row, fields)) {
        strays.inspect(row, fields);
        return fields;
      }
    }
    strays.finish();
    return null;
  }

  /**
   * Gives a notice if a row's width differs from the first row's. Without a header, that is the
   * only sign of a delimiter that should have been in quotes.
   */
  private void noticeUneven(Row row) {
    firstWidth = firstWidth == 0 ? row.fields().size() : firstWidth;
    if (row.fields().size() != firstWidth
        && header == null
        && !dialect.isTab()
        && !schema.isRagged()) {
      source.notice(
          row.number(),
          "%s differs from the first row in its number of fields; a string that holds the delimiter"
              + " needs quotes",
          row.line().text());
    }
  }

  private boolean isBlank(Row row) {
    if (row.line().text().equals("\t") && schema.isPairs() && isPlainTsv() && !dialect.quoted()) {
      source.notice(
          row.number(),
          source.advice(
              "a lone tab is read as two empty strings; with {} it is a blank row", Setting.QUOTES),
          "");
      return false;
    }
    return row.line().isBlank()
        || (row.width() == 0
            && !(required == 2 && row.fields().size() == 2 && row.line().text().contains("\"")));
  }

  private List<String> split(Source.Line line) throws IOException {
    String text = line.text();
    try {
      List<String> fields = dialect.split(text);
      for (int lines = 1; fields == null; lines++) {
        Source.Line more =
            lines < MAX_QUOTED_LINES && text.length() < Lines.LONGEST ? source.next() : null;
        if (more == null) {
          throw new IllegalArgumentException("a quote is not closed");
        }
        text = String.join("\n", text, more.text());
        fields = dialect.split(text);
      }
      return guessesQuotes && text.indexOf('"') >= 0 ? unquoteIfSure(line, fields) : fields;
    } catch (IllegalArgumentException e) {
      throw source.error(
          line.number(),
          e.getMessage()
              + source.advice("; if quotes are part of the strings, give {}", Setting.NO_QUOTES));
    }
  }

  /**
   * Removes the quotes from a row's fields if a spreadsheet must have added them: it quotes only
   * the fields that need it, and doubles the quotes within them.
   */
  private List<String> unquoteIfSure(Source.Line line, List<String> fields) {
    List<String> enclosed = fields.stream().filter(Dialect::isEnclosed).toList();
    if (enclosed.isEmpty()) {
      return fields;
    }
    boolean sure =
        fields.stream().allMatch(field -> Dialect.isEnclosed(field) || !field.contains("\""))
            && enclosed.stream()
                .map(field -> field.substring(1, field.length() - 1))
                .allMatch(
                    inner ->
                        inner.contains("\"\"")
                            || (inner.contains(",") && (header != null || isNamedCsv(source))));
    List<String> unquoted = sure ? dialect.quoted(true).trySplit(line.text()) : null;
    String inner = enclosed.get(0).substring(1, enclosed.get(0).length() - 1);
    if (unquoted == null && !mayBeSyntax(inner)) {
      return fields;
    }
    source.notice(
        line.number(),
        unquoted == null
            ? source.advice(
                "the quotes around %s are read as part of it; {} takes them off, and {} keeps them",
                Setting.QUOTES, Setting.NO_QUOTES)
            : source.advice("%s is read as a field in quotes; {} keeps them", Setting.NO_QUOTES),
        inner);
    return unquoted == null ? fields : unquoted;
  }

  /**
   * Returns whether a program may have put the quotes around a string, as one does around all
   * strings or around all that hold a comma. Speech and nicknames have quotes of their own.
   */
  private boolean mayBeSyntax(String inner) {
    if (inner.contains("\"\"")) {
      return true;
    }
    if (inner.isEmpty() || inner.contains("\"") || isSpeech(inner)) {
      return false;
    }
    List<String> strings =
        sampled.stream()
            .flatMap(line -> dialect.splitPlainly(line.text()).stream())
            .filter(field -> !field.isBlank() && !Numerals.isNumeric(field))
            .toList();
    List<String> bare = strings.stream().filter(field -> !Dialect.isEnclosed(field)).toList();
    return bare.stream().noneMatch(CharMatcher.anyOf(",\"")::matchesAnyOf)
        && (inner.contains(",") || 2 * bare.size() < strings.size());
  }

  /** Returns whether a string ends as a sentence or a clause does, and not in an initial. */
  private static boolean isSpeech(String text) {
    String body = CharMatcher.anyOf(".,!?…").trimTrailingFrom(text);
    return body.length() < text.length() && !body.matches(".*, (\\p{Lu}\\.? ?)+");
  }

  private List<String> pick(Row row) throws FormatException {
    List<String> all = row.fields();
    int width = row.width();
    if (header != null
        && header.width() > 1
        && width > header.fields().size()
        && !(selected.length == 0
            && (dialect.isTab() || (schema.isRagged() && !dialect.isComma())))) {
      throw source.error(
          row.number(),
          "has "
              + width
              + " fields, but the header has "
              + header.fields().size()
              + decimalAdvice(row)
              + source.advice(
                  "; put quotes around a string that holds the delimiter, or give {}",
                  Setting.DELIMITER));
    }
    List<String> fields = all;
    if (selected.length > 0) {
      fields = new ArrayList<>(selected.length);
      for (int field : selected) {
        if (field >= all.size() && fields.size() < required && !schema.isRagged()) {
          throw source.error(
              row.number(),
              "has no column "
                  + (field + 1)
                  + source.advice("; see {} and {}", Setting.COLUMNS, Setting.DELIMITER));
        }
        fields.add(field < all.size() ? all.get(field) : "");
      }
      width = new Row(row.line(), fields).width();
    }
    int size = Math.max(width, Math.min(required, fields.size()));
    if (size < required || (size > schema.columns().size() && !isPadded(fields))) {
      throw source.error(
          row.number(), "expected " + schema.row() + ", but found " + describeMismatch(row, size));
    }
    for (int i = 0; i < size; i++) {
      if (fields.get(i).indexOf('\t') >= 0 || fields.get(i).indexOf('\n') >= 0) {
        throw source.error(
            row.number(),
            Source.quote(fields.get(i))
                + source.advice(
                    " holds a tab or a line break; see {} and {}",
                    Setting.DELIMITER,
                    Setting.NO_QUOTES));
      }
    }
    return size == fields.size() ? fields : fields.subList(0, size);
  }

  /** Returns whether a row's extra fields are only tabs that indent or align words or costs. */
  private boolean isPadded(List<String> fields) {
    return (schema.isRagged() || (required == 1 && schema.endsInNumber() && isPlainTsv()))
        && fields.stream().filter(field -> !field.isBlank()).count() <= schema.columns().size();
  }

  private String decimalAdvice(Row row) {
    return dialect.isComma() && row.hasDigitsAt(row.width() - 2)
        ? "; a number with a decimal comma needs quotes"
        : "";
  }

  private String describeMismatch(Row row, int size) {
    if (size > 1) {
      return (schema.columns().size() == 1 && dialect.isTab() ? "a tab" : size + " fields")
          + decimalAdvice(row)
          + source.advice("; choose among the columns with {}", Setting.COLUMNS);
    }
    boolean spaces = schema.isRagged() && dialect.isTab() && row.field(0).contains(" ");
    Setting delimiter = spaces ? Setting.SPACE_DELIMITER : Setting.DELIMITER;
    return "no "
        + (dialect.isTab() ? "tab" : Source.quoteWhole(dialect.delimiter()))
        + (schema.isPairs()
            ? source.advice(
                "; give {} or {} for another form, or {} for a title",
                delimiter,
                Setting.LAYOUT,
                Setting.SKIP)
            : source.advice(
                "; give {} for another form, or {} for a title", delimiter, Setting.SKIP));
  }

  /** Returns whether a row is a spreadsheet's total of the counts above; if not, adds its count. */
  private boolean isTotal(Row row, List<String> fields) throws FormatException {
    int last = schema.columns().size() - 1;
    if (fields.size() != last + 1
        || schema.columns().get(last).kind() != Column.Kind.OPTIONAL_NUMBER
        || !Numerals.isNumeric(fields.get(last))) {
      return false;
    }
    double count = numerals.count(fields.get(last));
    if (countedRows > 1
        && Math.abs(count - countSum) <= 1e-9 * countSum
        && TOTALS.contains(row.field(0))
        && source.options().header().orElse(true)) {
      source.notice(
          row.number(),
          source.advice("this row of totals is left out; {} keeps it", Setting.NO_HEADER));
      return true;
    }
    countSum += count;
    countedRows++;
    return false;
  }
}

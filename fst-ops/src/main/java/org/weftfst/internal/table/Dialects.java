package org.weftfst.internal.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;

/**
 * Detects a table's delimiter and quoting from its first lines. Tabs take priority, and between
 * them quotes are ordinary characters unless the file shows otherwise.
 */
final class Dialects {
  private static final Dialect TABS = new Dialect("\t", false);

  /** In "cat 1,5" and "$1,000" the comma belongs to the number. */
  private static final Pattern COMMA_IN_NUMBER =
      Pattern.compile("\\s\\d[\\d.]*+,[\\d,.]++\\s*+$|\\d,\\d{3}$");

  private final Source source;
  private final Schema schema;
  private final List<Source.Line> lines;

  private Dialects(Source source, Schema schema) {
    this.source = source;
    this.schema = schema;
    lines = source.sample().stream().filter(line -> !schema.isComment(line.text())).toList();
  }

  static Dialect detect(Source source, Schema schema) throws FormatException {
    Character delimiter = source.options().delimiter().orElse(null);
    List<Source.Line> top = source.sample();
    // Excel's own way to name the delimiter.
    String first = top.isEmpty() ? "" : top.get(0).text();
    if (first.length() == 5 && first.startsWith("sep=") && ",;|\t".indexOf(first.charAt(4)) >= 0) {
      source.dropThrough(top.get(0).number());
      delimiter = delimiter == null ? Character.valueOf(first.charAt(4)) : delimiter;
    }
    Dialects dialects = new Dialects(source, schema);
    return dialects.withQuoting(delimiter == null ? dialects.choose() : dialects.of(delimiter));
  }

  private Dialect of(char delimiter) {
    if (delimiter == '\t' || delimiter == ' ') {
      return new Dialect(String.valueOf(delimiter), false);
    }
    boolean quoted = source.options().quotes().orElse(true);
    Dialect tight = new Dialect(String.valueOf(delimiter), quoted);
    Dialect spaced = new Dialect(delimiter + " ", quoted);
    boolean any = false;
    for (Source.Line line : lines) {
      List<String> fields = tight.trySplit(line.text());
      for (int i = 1; fields != null && i < fields.size(); i++) {
        // A quote after a space does not open a field, so this split may have cut a quoted one.
        if (!fields.get(i).isEmpty()
            && !fields.get(i).startsWith(" ")
            && !line.text().contains(delimiter + " \"")) {
          return tight;
        }
        any |= fields.get(i).startsWith(" ");
      }
    }
    return any ? spaced : tight;
  }

  private Dialect choose() throws FormatException {
    if (lines.isEmpty() || lines.get(0).text().contains("\t")) {
      return TABS;
    }
    long tabbed = lines.stream().filter(line -> line.text().indexOf('\t') >= 0).count();
    if (2 * tabbed > lines.size()) {
      return TABS;
    }
    if (lines.stream().allMatch(line -> !line.text().contains(",") && !line.text().contains(";"))) {
      return spacesOrTabs();
    }
    Dialect semicolons = of(';');
    Dialect commas = of(',');
    if (schema.required() == 1 && source.options().columns().isEmpty()) {
      Dialect found =
          splitsWordList(semicolons) ? semicolons : splitsWordList(commas) ? commas : null;
      return found == null ? wholeLines(semicolons, commas) : found;
    }
    long bySemicolon = count(semicolons, row -> row.fields().size() > 1);
    long byComma = count(commas, row -> row.fields().size() > 1);
    int needed = source.options().columns().equals(List.of("1")) ? lines.size() / 2 : 0;
    if (Math.max(bySemicolon, byComma) <= Math.max(tabbed, needed)) {
      return spacesOrTabs();
    }
    if (bySemicolon != byComma) {
      return bySemicolon > byComma ? semicolons : commas;
    }
    if (count(semicolons, row -> Numerals.isNumeric(row.field(row.width() - 1))) == byComma) {
      return semicolons;
    }
    throw source.error(
        lines.get(0).number(),
        source.advice(
            "either commas or semicolons could separate the fields; say which with {}",
            Setting.DELIMITER));
  }

  /** Spaces separate fields only if the user has asked for columns, and nothing else does. */
  private Dialect spacesOrTabs() {
    List<String> columns = source.options().columns();
    boolean spaces =
        !columns.isEmpty()
            && (schema.endsInNumber() || !columns.contains("1"))
            && columns.stream().noneMatch(name -> name.contains(" "))
            && lines.stream()
                .allMatch(line -> line.text().contains(" ") && !line.text().contains("\t"));
    if (spaces) {
      source.notice(
          lines.get(0).number(),
          source.advice("spaces are read as separating the columns; see {}", Setting.DELIMITER));
    }
    return spaces ? of(' ') : TABS;
  }

  private long count(Dialect dialect, Predicate<Row> test) {
    return dialect.rows(lines).stream().filter(test).count();
  }

  /**
   * Returns whether a header or counts show that a list of strings has columns in this dialect.
   * Otherwise its commas and semicolons are part of the strings.
   */
  private boolean splitsWordList(Dialect dialect) {
    List<Row> rows = dialect.rows(lines);
    if (rows.isEmpty()) {
      return false;
    }
    boolean declared = source.options().header().orElse(false);
    if (declared && rows.stream().allMatch(row -> row.fields().size() > 1)) {
      return true;
    }
    if (source.options().header().orElse(true) && dialect.delimiter().length() == 1) {
      int header = new TopRows(schema, rows, dialect).headerIndex();
      if (header >= 0 && rows.get(header).fields().size() > 1) {
        return true;
      }
    }
    long counted =
        rows.stream()
            .filter(Dialects::isSplit)
            .filter(row -> row.hasNumber() || row.width() == 1)
            .filter(row -> !row.fields().stream().allMatch(Numerals::isNumeric))
            .count();
    if (!schema.endsInNumber() || 2 * counted <= rows.size()) {
      return false;
    }
    source.notice(
        rows.get(0).number(),
        source.advice(
            "%s is read as the delimiter; {} makes it part of the words", Setting.TAB_DELIMITER),
        dialect.delimiter());
    return true;
  }

  private static boolean isSplit(Row row) {
    String text = row.line().text();
    return row.fields().size() > 1 && (text.contains(";") || !COMMA_IN_NUMBER.matcher(text).find());
  }

  private Dialect wholeLines(Dialect... rejected) {
    for (Dialect dialect : rejected) {
      if (lines.size() > 1
          && dialect.delimiter().length() == 1
          && count(dialect, Dialects::isSplit) == lines.size()) {
        source.notice(
            lines.get(0).number(),
            source.advice(
                "every line has %s, but is read whole; to split it, give {}", Setting.COLUMNS),
            dialect.delimiter());
      }
    }
    return TABS;
  }

  private Dialect withQuoting(Dialect dialect) {
    if (dialect.delimiter().length() > 1) {
      source.notice(
          lines.get(0).number(), "the space after each delimiter is not read as part of a field");
    }
    if (source.options().quotes().isPresent()) {
      return dialect.quoted(source.options().quotes().get());
    }
    boolean none = lines.isEmpty() || (lines.size() == 1 && !lines.get(0).text().contains("\""));
    Row first = dialect.quoted() || none ? null : firstOfAllEnclosed(dialect);
    if (first == null) {
      return dialect;
    }
    source.notice(
        first.number(),
        source.advice(
            "every string is in quotes, so they are taken off; {} keeps them", Setting.NO_QUOTES));
    return dialect.quoted(true);
  }

  private @Nullable Row firstOfAllEnclosed(Dialect dialect) {
    List<Row> rows =
        dialect.rows(lines).stream()
            .filter(row -> row.fields().size() >= schema.required())
            .toList();
    long enclosed = 0;
    for (Row row : rows) {
      for (String field : row.fields()) {
        if (!field.isEmpty() && !Dialect.isEnclosed(field) && !Numerals.isNumeric(field)) {
          return null;
        }
      }
      enclosed += row.fields().stream().anyMatch(Dialect::isEnclosed) ? 1 : 0;
    }
    boolean header =
        enclosed == 1
            && new TopRows(schema, dialect.quoted(true).rows(lines), dialect).headerIndex() >= 0;
    return header || (enclosed > 1 && enclosed == rows.size()) ? rows.get(0) : null;
  }
}

package org.weftfst.internal.table;

import static org.weftfst.internal.table.Cells.areAlike;
import static org.weftfst.internal.table.Cells.isName;
import static org.weftfst.internal.table.Cells.looksLikeLabel;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a table starts below its titles. {@link Evidence} then judges that row. */
record TopRows(Schema schema, List<Row> rows, Dialect dialect) {
  /** Returns how many rows at the top could be the header. */
  int candidateCount() {
    return Math.min(rows.size(), Source.MAX_HEADING_LINES);
  }

  /** Returns the index of the row that has known names and no data above it, or -1. */
  int headerIndex() {
    int at = firstWithKnownNames();
    return at >= 0 && hasOnlyTitlesAbove(at) ? at : -1;
  }

  /** Returns the index of the first row that has known names, or -1. */
  int firstWithKnownNames() {
    return IntStream.range(0, candidateCount()).filter(this::hasNames).findFirst().orElse(-1);
  }

  private boolean hasNames(int at) {
    Row row = rows.get(at);
    List<String> fields = row.fields();
    List<Row> below = below(at);
    if (row.hasNumber() || startsWithKeyword(row)) {
      return false;
    }
    if (row.width() == 1) {
      // A list with a space before each count may have "word count" above it.
      List<String> names = row.words();
      return schema.required() == 1
          && schema.endsInNumber()
          && names.size() == 2
          && IntStream.of(schema.match(names)).allMatch(field -> field >= 0)
          && 2 * below.stream().filter(TopRows::hasSpacedNumber).count() > below.size();
    }
    if (fields.stream().map(TopRows::letters).distinct().count() == 1
        || schema.namesOneColumn(row)
        || !schema.isComplete(schema.match(fields))) {
      return false;
    }
    if (fields.stream().allMatch(field -> field.length() <= 1)) {
      // "x y" is a pair where it stands alone, or among other single letters.
      return below.stream().anyMatch(other -> other.field(0).length() > 1);
    }
    if (schema.required() == 1 && at > 0 && hasSpaceAfterDelimiter(row)) {
      // Within a list, "no, word" is a phrase.
      return false;
    }
    return schema.required() > 1
        || (at == 0
            && fields.stream().allMatch(field -> field.isBlank() || schema.isKnownName(field)))
        || (!below.isEmpty() && below.stream().allMatch(other -> other.fields().size() > 1));
  }

  private static String letters(String field) {
    return CharMatcher.forPredicate(Character::isLetterOrDigit).retainFrom(Column.fold(field));
  }

  private static boolean hasSpacedNumber(Row row) {
    return row.hasNumber() || row.words().stream().anyMatch(Numerals::isNumeric);
  }

  private boolean startsWithKeyword(Row row) {
    List<String> words = row.words();
    return !words.isEmpty()
        && schema.keywords().contains(Column.fold(words.get(0)))
        && (row.width() > 1 || hasSpacedNumber(row) || words.size() <= 2);
  }

  List<Row> below(int at) {
    return rows.subList(at + 1, rows.size());
  }

  boolean followsBlankLine(int at) {
    return rows.get(at).number() > rows.get(at - 1).number() + 1;
  }

  private boolean hasOnlyTitlesAbove(int at) {
    List<Row> above = rows.subList(0, at);
    if (above.stream().anyMatch(this::isSurelyData)) {
      return false;
    }
    // Between commas, a title with a comma of its own has two fields.
    return above.stream().allMatch(this::isTitle)
        || followsBlankLine(at)
        || (at == 1 && !dialect.isTab() && !above.get(0).hasNumber())
        || (rows.get(at).width() > 2 && above.stream().noneMatch(Row::hasNumber));
  }

  private boolean isSurelyData(Row row) {
    if (schema.isRagged()) {
      return startsWithKeyword(row);
    }
    // A title has a capital, or is a sentence with a comma of its own.
    boolean lowerCase =
        isName(row.field(0)) && !looksLikeLabel(row.field(0)) && !row.field(0).contains(":");
    if (schema.required() > 1) {
      return areAlike(row.field(0), row.field(1))
          || (lowerCase && !row.field(1).isEmpty() && !hasSpaceAfterDelimiter(row));
    }
    return row.number() > 1
        && ((lowerCase && row.words().size() == 1)
            || (hasSpacedNumber(row) && !row.field(0).contains(":")));
  }

  private boolean isTitle(Row row) {
    return !startsWithKeyword(row)
        && (row.filled() == 1 || row.field(0).endsWith(":") || row.field(0).startsWith("# "));
  }

  /** Returns how many rows at the top are titles, though no known header follows them. */
  int titleCount() {
    int titles = 0;
    if (schema.isPairs() && startsWithSentence()) {
      return 1;
    }
    for (int at = 1; at < candidateCount() && isTitle(rows.get(at - 1)); at++) {
      if (schema.required() > 1 ? startsColumns(at) : startsCounts(at)) {
        titles = at;
      }
    }
    return titles;
  }

  /**
   * Returns whether the first row is a title such as "Typos, May": no other row has a space after
   * its delimiter.
   */
  private boolean startsWithSentence() {
    Row first = rows.get(0);
    return !dialect.isTab()
        && rows.size() > 2
        && looksLikeLabel(first.field(0))
        && !areAlike(first.field(0), first.field(1))
        && hasSpaceAfterDelimiter(first)
        && below(0).stream().noneMatch(TopRows::hasSpaceAfterDelimiter);
  }

  private static boolean hasSpaceAfterDelimiter(Row row) {
    return row.width() > 1 && row.fields().get(1).startsWith(" ");
  }

  private boolean isSetOff(int at) {
    Row last = rows.get(at - 1);
    boolean alone = last.fields().size() == 1;
    return (alone && last.field(0).startsWith("# "))
        || (followsBlankLine(at) && (alone || rows.get(0).words().size() > 1));
  }

  private boolean startsColumns(int at) {
    FirstRow next = new FirstRow(this, at, 0, 1, false, false);
    return (rows.get(at).filled() > 1 && isSetOff(at))
        || isOverNumbers(at, 0, 1)
        || (rows.get(at - 1).width() == 1
            && (next.standsOut() || next.isNumbered() || followsCaption(at)));
  }

  /**
   * Returns whether a row follows a capitalized phrase, or a capitalized word and a blank line, and
   * it and all rows below have several fields.
   */
  private boolean followsCaption(int at) {
    Row last = rows.get(at - 1);
    return looksLikeLabel(last.field(0))
        && (last.words().size() > 1 || followsBlankLine(at))
        && !below(at).isEmpty()
        && below(at - 1).stream().allMatch(row -> row.filled() > 1);
  }

  /**
   * Returns whether a list of words and counts starts here, below a title. A phrase above a list is
   * one of its entries, unless it alone lacks a count like theirs.
   */
  private boolean startsCounts(int at) {
    Row first = rows.get(0);
    List<Row> below = below(at);
    boolean unlike =
        !hasSpacedNumber(first)
            || first.field(0).startsWith("# ")
            || below.stream().allMatch(row -> row.filled() > 1);
    return schema.endsInNumber()
        && first.words().size() > 1
        && unlike
        && !below.isEmpty()
        && below.stream().allMatch(TopRows::hasSpacedNumber)
        && (isOverNumbers(at, 0, 0) || (isSetOff(at) && hasSpacedNumber(rows.get(at))));
  }

  /** Returns whether a row has a word above a column of numbers, other than the text in x and y. */
  boolean isOverNumbers(int at, int x, int y) {
    Row row = rows.get(at);
    List<Row> below = below(at);
    if (row.hasNumber() || startsWithKeyword(row) || below.isEmpty()) {
      return false;
    }
    if (schema.isRagged()) {
      return row.filled() > 1
          && isName(row.field(row.width() - 1))
          && startsWithKeyword(below.get(0));
    }
    return IntStream.range(0, row.width())
        .filter(field -> field != x && field != y && isName(row.field(field)))
        .anyMatch(
            field ->
                Numerals.isNumeric(below.get(0).field(field))
                    && 2 * below.stream().filter(r -> Numerals.isNumeric(r.field(field))).count()
                        > below.size());
  }
}

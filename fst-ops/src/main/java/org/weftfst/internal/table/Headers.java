package org.weftfst.internal.table;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Heuristics that tell whether one of a table's first rows is a header or a title. */
record Headers(Schema schema, List<Row> rows, Dialect dialect) {
  /** Words for a missing or infinite number. Above numbers they are data, not a column's name. */
  private static final Set<String> MISSING_VALUES =
      Set.of("na", "n/a", "nan", "null", "none", "inf", "infinity");

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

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
      List<String> names = words(row);
      return schema.required() == 1
          && schema.endsInNumber()
          && names.size() == 2
          && IntStream.of(schema.match(names)).allMatch(field -> field >= 0)
          && 2 * below.stream().filter(Headers::hasSpacedNumber).count() > below.size();
    }
    if (fields.stream().map(Headers::letters).distinct().count() == 1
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

  private static List<String> words(Row row) {
    return Splitter.on(' ').omitEmptyStrings().splitToList(row.field(0));
  }

  private static boolean hasSpacedNumber(Row row) {
    return row.hasNumber() || words(row).stream().anyMatch(Numerals::isNumeric);
  }

  private boolean startsWithKeyword(Row row) {
    List<String> words = words(row);
    return !words.isEmpty()
        && schema.keywords().contains(Column.fold(words.get(0)))
        && (row.width() > 1 || hasSpacedNumber(row) || words.size() <= 2);
  }

  private List<Row> below(int at) {
    return rows.subList(at + 1, rows.size());
  }

  private boolean followsBlankLine(int at) {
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
        && ((lowerCase && words(row).size() == 1)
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
        && below(0).stream().noneMatch(Headers::hasSpaceAfterDelimiter);
  }

  private static boolean hasSpaceAfterDelimiter(Row row) {
    return row.width() > 1 && row.fields().get(1).startsWith(" ");
  }

  private boolean isSetOff(int at) {
    Row last = rows.get(at - 1);
    boolean alone = last.fields().size() == 1;
    return (alone && last.field(0).startsWith("# "))
        || (followsBlankLine(at) && (alone || words(rows.get(0)).size() > 1));
  }

  private boolean startsColumns(int at) {
    return (rows.get(at).filled() > 1 && isSetOff(at))
        || isOverNumbers(at, Set.of(0, 1))
        || (rows.get(at - 1).width() == 1 && (standsOut(at, 0, 1) || followsCaption(at)));
  }

  /**
   * Returns whether a row follows a capitalized phrase, or a capitalized word and a blank line, and
   * it and all rows below have several fields.
   */
  private boolean followsCaption(int at) {
    Row last = rows.get(at - 1);
    return looksLikeLabel(last.field(0))
        && (words(last).size() > 1 || followsBlankLine(at))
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
        && words(first).size() > 1
        && unlike
        && !below.isEmpty()
        && below.stream().allMatch(Headers::hasSpacedNumber)
        && (isOverNumbers(at, Set.of(0)) || (isSetOff(at) && hasSpacedNumber(rows.get(at))));
  }

  /** Returns whether a row has a word above a column of numbers, other than columns of text. */
  boolean isOverNumbers(int at, Set<Integer> text) {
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
        .filter(field -> !text.contains(field) && isName(row.field(field)))
        .anyMatch(
            field ->
                Numerals.isNumeric(below.get(0).field(field))
                    && 2 * below.stream().filter(r -> Numerals.isNumeric(r.field(field))).count()
                        > below.size());
  }

  private static boolean isName(String field) {
    return !field.isEmpty()
        && Character.isLetter(field.codePointAt(0))
        && !MISSING_VALUES.contains(Column.fold(field))
        && (!field.contains(" ") || !Character.isDigit(field.charAt(field.length() - 1)));
  }

  /**
   * Returns whether a row's two strings are numbered like Column1 and Column2, or are dissimilar
   * and the only ones in their columns that look like labels.
   */
  boolean standsOut(int at, int x, int y) {
    String first = rows.get(at).field(x);
    String second = rows.get(at).field(y);
    return (isOnlyRowOfLabels(at, x, y) && !areAlike(first, second) && !shareAnEnd(first, second))
        || (isNumbered(rows.get(at), x, y)
            && !below(at).isEmpty()
            && below(at).stream().noneMatch(row -> endsInDigit(row.field(x))));
  }

  private boolean isOnlyRowOfLabels(int at, int x, int y) {
    Row row = rows.get(at);
    return !row.hasNumber()
        && below(at).size() > 1
        && looksLikeLabel(row.field(x))
        && looksLikeLabel(row.field(y))
        && below(at).stream()
            .noneMatch(r -> looksLikeLabel(r.field(x)) || looksLikeLabel(r.field(y)));
  }

  /** Returns whether two fields are as programs name columns: Column1 and Column2. */
  private static boolean isNumbered(Row row, int x, int y) {
    String stem = DIGIT.trimTrailingFrom(row.field(x));
    return isName(stem)
        && IntStream.of(0, 1)
            .anyMatch(
                from ->
                    row.field(x).equals(stem + (from + x))
                        && row.field(y).equals(stem + (from + y)));
  }

  private static boolean endsInDigit(String field) {
    return !field.isEmpty() && DIGIT.matches(field.charAt(field.length() - 1));
  }

  /** Returns whether two strings share a prefix or suffix, as "Xmas" and "Christmas" do. */
  private static boolean shareAnEnd(String a, String b) {
    return Math.max(Strings.commonPrefix(a, b).length(), Strings.commonSuffix(a, b).length()) > 2;
  }

  /** Returns whether one name is the other behind a prefix, as "incorrecto" is. */
  private static boolean areOpposites(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    return shorter > 4
        && Math.abs(a.length() - b.length()) > 1
        && Strings.commonSuffix(Column.fold(a), Column.fold(b)).length() == shorter;
  }

  /** Returns whether a row could be a header whose names are not known. */
  boolean couldBeHeader(int at, int x, int y) {
    Row row = rows.get(at);
    List<Row> below = below(at);
    if (row.hasNumber() || below.isEmpty()) {
      return false;
    }
    if (schema.required() == 1) {
      boolean title =
          words(row).size() > 1
              && (followsBlankLine(at + 1) || schema.isKnownName(below.get(0).field(x)))
              && (looksLikeLabel(row.field(x))
                  || below.stream().allMatch(other -> words(other).size() == 1));
      return title || hasOneName(row, x);
    }
    if (schema.isKnownName(row.field(x))
        && schema.isKnownName(row.field(y))
        && !areAlike(row.field(x), row.field(y))) {
      return true;
    }
    if (areOpposites(row.field(x), row.field(y))
        || (isOnlyRowOfLabels(at, x, y) && !areAlike(row.field(x), row.field(y)))) {
      return true;
    }
    long alike = below.stream().filter(r -> areAlike(r.field(x), r.field(y))).count();
    return isName(row.field(x))
        && isName(row.field(y))
        && row.field(x).length() > 2
        && !areAlike(row.field(x), row.field(y))
        && (schema.isKnownName(row.field(x))
            || schema.isKnownName(row.field(y))
            || (below.size() > 2 && alike >= 0.95 * below.size()));
  }

  /** Returns whether a field of a row is a name that a list's only column might have. */
  boolean hasOneName(Row row, int field) {
    return row.field(field).length() > 1 && schema.isKnownName(row.field(field));
  }

  /** Returns whether two fields are alike as a word and its misspelling are, not as two names. */
  static boolean isTypo(String x, String y) {
    return areAlike(x, y) && !looksLikeLabel(x) && DIGIT.matchesNoneOf(y);
  }

  /** Returns whether a field is capitalized or has an underscore. */
  private static boolean looksLikeLabel(String field) {
    return !field.isEmpty() && (Character.isUpperCase(field.codePointAt(0)) || field.contains("_"));
  }

  /** Returns whether over half of the longer string's characters are in the other. */
  private static boolean areAlike(String a, String b) {
    StringBuilder rest = new StringBuilder(Column.fold(Ascii.truncate(b, 100, "")));
    String first = Column.fold(Ascii.truncate(a, 100, ""));
    int longer = Math.max(first.length(), rest.length());
    int shared = 0;
    for (int i = 0; i < first.length(); i++) {
      int at = rest.indexOf(first.substring(i, i + 1));
      if (at >= 0) {
        rest.deleteCharAt(at);
        shared++;
      }
    }
    return 2 * shared > longer;
  }
}

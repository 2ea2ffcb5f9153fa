package org.weftfst.internal.table;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.util.List;
import java.util.Set;

/** What one cell of a table looks like, and how two compare. */
final class Cells {
  static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  /** Words for a missing or infinite number. Above numbers they are data, not a column's name. */
  private static final Set<String> MISSING_VALUES =
      Set.of("na", "n/a", "nan", "null", "none", "inf", "infinity");

  /** Names that may stand for x or for y, but that say nothing when they stand together. */
  private static final List<Set<String>> SYNONYMS =
      List.of(
          Set.of("input", "inputs", "source", "sources", "src", "from"),
          Set.of("output", "outputs", "target", "targets", "tgt", "to"),
          Set.of("query", "queries"),
          Set.of("word", "words", "string", "text", "name"));

  private Cells() {}

  static boolean isName(String field) {
    return !field.isEmpty()
        && Character.isLetter(field.codePointAt(0))
        && !MISSING_VALUES.contains(Column.fold(field))
        && (!field.contains(" ") || !Character.isDigit(field.charAt(field.length() - 1)));
  }

  /** Returns whether a field is capitalized or has an underscore. */
  static boolean looksLikeLabel(String field) {
    return !field.isEmpty() && (Character.isUpperCase(field.codePointAt(0)) || field.contains("_"));
  }

  /** Returns whether two names mean one column. Numbered ones, as word1 and word2, do not. */
  static boolean isSameColumn(String a, String b, Schema schema) {
    List<String> keys = List.of(Column.key(a), Column.key(b));
    return !keys.get(0).equals(keys.get(1))
        && (SYNONYMS.stream().anyMatch(names -> names.containsAll(keys))
            || schema.columns().stream().anyMatch(column -> column.names().containsAll(keys)));
  }

  /** Returns whether two words of two letters or more differ in one place. */
  static boolean areOneEditApart(String a, String b) {
    int kept = Strings.commonPrefix(a, b).length() + Strings.commonSuffix(a, b).length();
    return kept > 0 && kept + 1 >= Math.max(a.length(), b.length()) && DIGIT.matchesNoneOf(a + b);
  }

  /** Returns whether two strings share a prefix or suffix, as "Xmas" and "Christmas" do. */
  static boolean shareAnEnd(String a, String b) {
    return Math.max(Strings.commonPrefix(a, b).length(), Strings.commonSuffix(a, b).length()) > 2;
  }

  /** Returns whether one name is the other behind a prefix, as "incorrecto" is. */
  static boolean areOpposites(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    return shorter > 4
        && Math.abs(a.length() - b.length()) > 1
        && Strings.commonSuffix(Column.fold(a), Column.fold(b)).length() == shorter;
  }

  /** Returns whether two fields are alike as a word and its misspelling are, not as two names. */
  static boolean isTypo(String x, String y) {
    return areAlike(x, y) && !looksLikeLabel(x) && DIGIT.matchesNoneOf(y);
  }

  /** Returns whether over half of the longer string's characters are in the other. */
  static boolean areAlike(String a, String b) {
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

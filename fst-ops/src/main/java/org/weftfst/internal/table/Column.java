package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A column that a reader wants, and the names by which a header may call it.
 *
 * @param title what messages call it
 * @param names names that always mean this column
 * @param fallbackNames names that mean it if the header has none of those, the likeliest first
 */
public record Column(String title, Kind kind, List<String> names, List<String> fallbackNames) {
  /** The optional count of a pair or word. */
  public static final Column COUNT =
      of(
          "count",
          Kind.OPTIONAL_NUMBER,
          "count counts freq frequency occurrences weight",
          "n num times");

  /** Names of columns that tables often have and no reader wants. */
  static final Set<String> IGNORED_NAMES =
      Set.of("id", "index", "no", "rank", "note", "notes", "comment", "pos", "lang", "language");

  /** Words that add nothing to another in a name, as in {@code correct_word}. */
  private static final Set<String> FILLERS =
      Set.of(
          "word",
          "words",
          "string",
          "strings",
          "str",
          "text",
          "form",
          "forms",
          "spelling",
          "spellings",
          "name",
          "column",
          "col");

  private static final CharMatcher LETTER = CharMatcher.forPredicate(Character::isLetter);
  private static final CharMatcher IN_NAME = LETTER.or(CharMatcher.anyOf("0123456789 _.-()"));

  /** What a column holds, and whether a table may lack it. */
  public enum Kind {
    TEXT,
    OPTIONAL_TEXT,
    NUMBER,
    OPTIONAL_NUMBER
  }

  /** Returns a column whose names are listed with spaces between. */
  public static Column of(String title, Kind kind, String names, String fallbackNames) {
    return new Column(
        title,
        kind,
        List.of(names.split(" ", -1)),
        fallbackNames.isEmpty() ? List.of() : List.of(fallbackNames.split(" ", -1)));
  }

  /** Returns whether a header's field is one of this column's names, fallbacks aside. */
  public boolean hasName(String field) {
    return names.contains(key(field));
  }

  boolean isRequired() {
    return kind == Kind.TEXT || kind == Kind.NUMBER;
  }

  boolean isNumber() {
    return kind == Kind.NUMBER || kind == Kind.OPTIONAL_NUMBER;
  }

  /** Returns a name as it is compared with one that the user gave. */
  static String fold(String name) {
    return CharMatcher.whitespace().trimFrom(name).replace('İ', 'i').toLowerCase(Locale.ROOT);
  }

  /**
   * Returns a header's field as one lower-case word, without digits, punctuation or a filler word,
   * or an empty string if it does not reduce to one.
   */
  static String key(String field) {
    String name = fold(field.startsWith("#") ? field.substring(1) : field);
    if (!IN_NAME.matchesAllOf(name)) {
      return "";
    }
    if (LETTER.matchesAllOf(name)) {
      return name;
    }
    List<String> words =
        new ArrayList<>(Splitter.on(LETTER.negate()).omitEmptyStrings().splitToList(name));
    if (words.size() == 2 && Set.of("a", "b").contains(words.get(1))) {
      words.remove(1);
    }
    if (words.size() == 2) {
      return FILLERS.contains(words.get(1))
          ? words.get(0)
          : FILLERS.contains(words.get(0)) ? words.get(1) : "";
    }
    return words.size() == 1 ? words.get(0) : "";
  }
}

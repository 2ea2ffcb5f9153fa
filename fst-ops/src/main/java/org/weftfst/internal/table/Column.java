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
 * @param sure names that mean this column
 * @param likely names that mean it if no column has a sure one, the likeliest first
 */
public record Column(String title, Kind kind, List<String> sure, List<String> likely) {
  /** The optional count of a pair or word. */
  public static final Column COUNT =
      of(
          "count",
          Kind.OPTIONAL_NUMBER,
          "count counts freq frequency occurrences weight",
          "n num times");

  /** Names of columns that tables often have and no reader wants. */
  static final Set<String> OTHERS =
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
  public static Column of(String title, Kind kind, String sure, String likely) {
    return new Column(
        title,
        kind,
        List.of(sure.split(" ", -1)),
        likely.isEmpty() ? List.of() : List.of(likely.split(" ", -1)));
  }

  /** Returns whether a header's field is one of this column's sure names. */
  public boolean isCalled(String field) {
    return sure.contains(key(field));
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

  /** Returns the one word that a header's field comes down to, or an empty string. */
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

package org.weftfst.internal.unicode;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * What varies in a word without changing its spelling: the shape of its apostrophes, and invisible
 * characters such as soft hyphens and joiners.
 */
public final class Typography {
  static final CharMatcher APOSTROPHE = CharMatcher.anyOf("'\u2019\u02BC\u00B4");

  private Typography() {}

  public static boolean isInvisible(int character) {
    return Character.getType(character) == Character.FORMAT
        || (character >= 0xFE00 && character <= 0xFE0F)
        || (character >= 0xE0100 && character <= 0xE01EF);
  }

  /** Returns whether a text is ASCII letters with single apostrophes between them, as most are. */
  static boolean isBasic(String text) {
    boolean afterLetter = false;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      boolean letter = (next | 0x20) >= 'a' && (next | 0x20) <= 'z';
      if (!letter && !(afterLetter && next == '\'')) {
        return false;
      }
      afterLetter = letter;
    }
    return afterLetter;
  }

  /** Returns a word in NFC, with plain apostrophes and nothing invisible. */
  public static String plain(String word) {
    return isBasic(word) ? word : styled(word, '\'', invisible -> false);
  }

  /**
   * Returns a word in NFC, with one kind of apostrophe, and only those invisible characters that
   * pass a test.
   */
  static String styled(String word, char apostrophe, IntPredicate kept) {
    StringBuilder shown = new StringBuilder();
    word.codePoints()
        .filter(each -> !isInvisible(each) || kept.test(each))
        .forEach(shown::appendCodePoint);
    return Normalizer.normalize(APOSTROPHE.replaceFrom(shown, apostrophe), Normalizer.Form.NFC);
  }

  /**
   * Returns a correction with the apostrophes and invisible characters of what was typed. One that
   * is listed with invisible characters keeps its own. The others keep their distance from the end
   * of the word if they lie in an ending that the two share, and otherwise from its start.
   */
  static String restore(String word, String typed) {
    int apostrophe = APOSTROPHE.indexIn(typed);
    String marked = apostrophe < 0 ? word : APOSTROPHE.replaceFrom(word, typed.charAt(apostrophe));
    if (typed.codePoints().noneMatch(Typography::isInvisible)
        || word.codePoints().anyMatch(Typography::isInvisible)) {
      return marked;
    }
    int[] model = Normalizer.normalize(typed, Normalizer.Form.NFC).codePoints().toArray();
    int[] visible = Arrays.stream(model).filter(each -> !isInvisible(each)).toArray();
    int[] letters = marked.codePoints().toArray();
    int ending = 0;
    while (ending < Math.min(visible.length, letters.length)
        && visible[visible.length - 1 - ending] == letters[letters.length - 1 - ending]) {
      ending++;
    }
    StringBuilder result = new StringBuilder();
    int written = 0;
    int read = 0;
    for (int character : model) {
      if (!isInvisible(character)) {
        read++;
        continue;
      }
      int place =
          visible.length - read <= ending
              ? letters.length - (visible.length - read)
              : Math.min(read, letters.length - ending);
      for (; written < place; written++) {
        result.appendCodePoint(letters[written]);
      }
      result.appendCodePoint(character);
    }
    return result.append(new String(letters, written, letters.length - written)).toString();
  }
}

package org.weftfst.internal.alphabet;

import java.text.Normalizer;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Folds a word's case, and restores that case on its correction. */
public final class LetterCase {
  private static final Pattern PART = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");

  private LetterCase() {}

  /** Returns the form by which a word is looked up. */
  public static String fold(String word) {
    return Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFC)
        .replace('’', '\'');
  }

  /** Returns a word in lower case. İ becomes i, where Java would add a second dot. */
  static String lower(String word) {
    return Normalizer.normalize(word, Normalizer.Form.NFC)
        .replace('İ', 'i')
        .toLowerCase(Locale.ROOT);
  }

  static boolean hasCapital(String word) {
    return word.codePoints().anyMatch(letter -> Character.toLowerCase(letter) != letter);
  }

  static boolean hasSmall(String word) {
    return word.codePoints().anyMatch(Character::isLowerCase);
  }

  static boolean isAllCapitals(String word) {
    return word.codePointCount(0, word.length()) > 1 && hasCapital(word) && !hasSmall(word);
  }

  /**
   * Returns a folded word in the case of what was typed: all capitals, or else with the typed case
   * on the first letter and on the common prefix and suffix. Each part of a name such as
   * "Anne-Marie" is a word of its own.
   */
  public static String restore(String word, String typed) {
    if (word.equals(fold(typed)) || word.equals(lower(typed))) {
      return typed;
    }
    String marked = typed.contains("’") ? word.replace('\'', '’') : word;
    if (!hasCapital(typed)) {
      return marked;
    }
    if (isAllCapitals(typed)) {
      return marked.toUpperCase(Locale.ROOT);
    }
    List<String> models = PART.matcher(typed).results().map(MatchResult::group).toList();
    long parts = PART.matcher(marked).results().count();
    if (parts != models.size()) {
      return restorePart(marked, typed, false);
    }
    Iterator<String> model = models.iterator();
    return PART.matcher(marked).replaceAll(part -> restorePart(part.group(), model.next(), true));
  }

  /** Restores case. Unless {@code single}, the common suffix keeps only part-initial capitals. */
  private static String restorePart(String marked, String typed, boolean single) {
    if (isAllCapitals(typed)) {
      return marked.toUpperCase(Locale.ROOT);
    }
    int[] model = typed.codePoints().toArray();
    int[] letters = marked.codePoints().toArray();
    int shared = Math.min(model.length, letters.length);
    int head = 0;
    for (; head < shared && Character.toLowerCase(model[head]) == letters[head]; head++) {
      letters[head] = model[head];
    }
    // The first letter's capital belongs to the word, and does not move with the letter.
    for (int back = 1;
        back <= shared - head
            && back < model.length
            && Character.toLowerCase(model[model.length - back]) == letters[letters.length - back];
        back++) {
      int at = letters.length - back;
      if (single || at == 0 || !Character.isLetter(letters[at - 1])) {
        letters[at] = model[model.length - back];
      }
    }
    if (shared > 0 && Character.isUpperCase(model[0])) {
      letters[0] = Character.toTitleCase(letters[0]);
    }
    return new String(letters, 0, letters.length);
  }
}

package org.weftfst.decode;

import java.text.Normalizer;
import java.util.Locale;

/** Takes letter case off a word, and puts it back on its correction. */
final class LetterCase {
  private LetterCase() {}

  /** Returns the form by which a word is looked up. */
  static String fold(String word) {
    return Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFC)
        .replace('’', '\'');
  }

  /**
   * Returns a folded word in the case of what was typed: all capitals, or else with those of the
   * first letter and of the beginning and end that the two share.
   */
  static String restore(String word, String typed) {
    if (word.equals(fold(typed))) {
      return typed;
    }
    String marked = typed.contains("’") ? word.replace('\'', '’') : word;
    int[] model = typed.codePoints().toArray();
    if (model.length > 1
        && typed.codePoints().anyMatch(Character::isUpperCase)
        && typed.codePoints().noneMatch(Character::isLowerCase)) {
      return marked.toUpperCase(Locale.ROOT);
    }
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
      letters[letters.length - back] = model[model.length - back];
    }
    if (Character.isUpperCase(model[0])) {
      letters[0] = Character.toTitleCase(letters[0]);
    }
    return new String(letters, 0, letters.length);
  }
}

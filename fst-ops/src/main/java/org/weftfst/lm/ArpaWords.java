package org.weftfst.lm;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells any word as one field of an ARPA line, which has no quoting of its own. */
final class ArpaWords {
  private static final Pattern ESCAPE = Pattern.compile("<U\\+([0-9A-F]{4})>");

  /** What would split a field or not be text, and a bracket that would be read as an escape. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cs}\\uFFFF]|<(?=U\\+)|^<(?=(?:space|UNK)>$)");

  private ArpaWords() {}

  static String spell(String word) {
    return word.equals(" ")
        ? Vocabulary.SPACE
        : UNSAFE
            .matcher(word)
            .replaceAll(
                found -> String.format(Locale.ROOT, "<U+%04X>", (int) found.group().charAt(0)));
  }

  /** An escaped {@code <UNK>} or {@code <space>} is a word of its own. */
  static String parse(String field) {
    if (field.indexOf('<') < 0) {
      return field;
    }
    return ESCAPE
        .matcher(Vocabulary.meaning(field))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }
}

package org.weftfst.lm;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells any word as one field of an ARPA line, which has no quoting of its own. */
final class ArpaWords {
  private static final String SPACE = "<space>";
  private static final Pattern ESCAPE = Pattern.compile("<U\\+([0-9A-F]{4})>");

  /** What would split a field or not be text, and a bracket that would be read as an escape. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cs}\\uFFFF]|<(?=U\\+)|^<(?=(?:space|UNK)>$)");

  private ArpaWords() {}

  static String spell(String word) {
    return word.equals(" ")
        ? SPACE
        : UNSAFE
            .matcher(word)
            .replaceAll(
                found -> String.format(Locale.ROOT, "<U+%04X>", (int) found.group().charAt(0)));
  }

  static String parse(String field) {
    return switch (field) {
      case SPACE -> " ";
      case "<UNK>" -> LanguageModel.UNKNOWN;
      default ->
          ESCAPE
              .matcher(field)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(found.group(1), 16))));
    };
  }
}

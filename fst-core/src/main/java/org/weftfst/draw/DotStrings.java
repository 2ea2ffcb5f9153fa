package org.weftfst.draw;

import java.util.Locale;

/** Turns any text into DOT strings that Graphviz shows as that text, and reads nothing into. */
final class DotStrings {
  /** Graphviz's scanner gives up on a run of more than 16,384 bytes. */
  private static final int MAX_RUN = 2_000;

  private DotStrings() {}

  /**
   * Spells the characters that have no look of their own, a plain space aside, as {@code U+0009}.
   */
  static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            next ->
                shown.append(
                    isInvisible(next)
                        ? String.format(Locale.ROOT, "U+%04X", next)
                        : Character.toString(next)));
    return shown.toString();
  }

  private static boolean isInvisible(int character) {
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      case Character.SPACE_SEPARATOR -> character != ' ';
      default -> character == 0xFFFE || character == 0xFFFF; // XML forbids these two.
    };
  }

  /** Quotes text whose lines are to be centred. */
  static String centred(String text) {
    return '"' + String.join("\\n", text.lines().map(DotStrings::escape).toList()) + '"';
  }

  /** Quotes text whose lines are to start at the left. */
  static String flushLeft(String text) {
    return '"' + String.join("\\l", text.lines().map(DotStrings::escape).toList()) + "\\l\"";
  }

  private static String escape(String line) {
    StringBuilder escaped = new StringBuilder();
    int run = 0;
    for (int next : visible(line).codePoints().toArray()) {
      switch (next) {
        case '\\', '"' -> escaped.append('\\').appendCodePoint(next);
        case '&' -> escaped.append("&amp;");
        // graphviz-java searches the whole source, strings too, for <img src=, image= and dpi=.
        case '=' -> escaped.append("&#61;");
        default -> escaped.appendCodePoint(next);
      }
      if (++run % MAX_RUN == 0) {
        escaped.append("\\\n");
      }
    }
    return escaped.toString();
  }
}

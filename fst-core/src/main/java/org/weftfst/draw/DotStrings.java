package org.weftfst.draw;

import org.weftfst.internal.Labels;

/** Quotes and escapes text so that Graphviz shows it literally. */
final class DotStrings {
  /** Graphviz's scanner gives up on a run of more than 16,384 bytes. */
  private static final int MAX_RUN = 2_000;

  private DotStrings() {}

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
    for (int next : Labels.visible(line).codePoints().toArray()) {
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

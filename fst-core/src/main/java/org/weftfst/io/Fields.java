package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;

/** The fields of OpenFst's text formats, which have no quoting. */
final class Fields {
  private static final CharMatcher CONTROLS = CharMatcher.javaIsoControl();

  private Fields() {}

  /**
   * Splits a line at runs of tabs and spaces. If symbols may hold spaces, a line that has a tab
   * splits at tabs alone.
   */
  static List<String> split(String line, boolean spacesInSymbols) {
    List<String> fields = new ArrayList<>(5);
    char alsoAt = spacesInSymbols && line.indexOf('\t') >= 0 && !line.isBlank() ? '\t' : ' ';
    int from = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || line.charAt(at) == '\t' || line.charAt(at) == alsoAt) {
        if (at > from) {
          fields.add(line.substring(from, at));
        }
        from = at + 1;
      }
    }
    return fields;
  }

  /** Returns a field as a state or label number, or a negative number if it is not one. */
  static int number(String field) {
    try {
      return Integer.parseInt(field.strip());
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  static String notANumber(String what, String field) {
    return what + " " + quote(field) + " is not a whole number from 0 to " + Integer.MAX_VALUE;
  }

  /** Refuses a symbol that would not come back from a text file as it is. */
  static void requireWritable(String symbol) {
    checkArgument(
        symbol.codePoints().noneMatch(Fields::breaksText),
        "the symbol %s holds a tab, a line break or another character that OpenFst's text formats"
            + " cannot; use the binary format",
        quote(symbol));
  }

  private static boolean breaksText(int character) {
    return "\t\n\r\0\uFEFF\uFFFF".indexOf(character) >= 0
        || Character.getType(character) == Character.SURROGATE;
  }

  /** Quotes text for a message, which stays one short line. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char next : Ascii.truncate(text, 60, "...").toCharArray()) {
      quoted.append(
          CONTROLS.matches(next) ? String.format("\\x%02x", (int) next) : String.valueOf(next));
    }
    return quoted.append('"').toString();
  }
}

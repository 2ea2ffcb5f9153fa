package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;

/** The fields of OpenFst's text formats, which have no quoting. */
final class Fields {
  private static final CharMatcher CONTROLS = CharMatcher.javaIsoControl();

  /** OpenFst's default. */
  static final String SEPARATORS = "\t ";

  /** What could be part of a number or a weight, or end a line. */
  private static final CharMatcher NO_SEPARATOR =
      CharMatcher.anyOf("0123456789.+-eEInfity\n\r\0").or(CharMatcher.ascii().negate());

  private Fields() {}

  static String checkSeparators(String separators) {
    checkArgument(
        !separators.isEmpty() && NO_SEPARATOR.matchesNoneOf(separators),
        "field separators must be ASCII characters that are in no weight and end no line, not %s",
        quote(separators));
    return separators;
  }

  /**
   * Splits a line at runs of separators. If they are the default ones and symbols may hold spaces,
   * a line that has a tab splits at tabs alone.
   */
  static List<String> split(String line, String separators, boolean spacesInSymbols) {
    List<String> fields = new ArrayList<>(5);
    if (line.isBlank()) {
      return fields;
    }
    boolean usual = separators.equals(SEPARATORS);
    char alsoAt = spacesInSymbols && line.indexOf('\t') >= 0 ? '\t' : ' ';
    int from = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length()
          || (usual
              ? line.charAt(at) == '\t' || line.charAt(at) == alsoAt
              : separators.indexOf(line.charAt(at)) >= 0)) {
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
  static void requireWritable(String symbol, String separators) {
    checkArgument(
        separators.equals(SEPARATORS) || CharMatcher.anyOf(separators).matchesNoneOf(symbol),
        "the symbol %s holds one of the field separators %s",
        quote(symbol),
        quote(separators));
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

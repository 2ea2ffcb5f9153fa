package org.weftfst.internal.hunspell;

import java.util.ArrayList;
import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.table.Source;

/** What one end of a word must be for an affix to attach, such as {@code [^aeiou]y}. */
final class Condition {
  private record Position(String characters, boolean negated) {}

  /** From the end of the word inwards. */
  private final List<Position> positions = new ArrayList<>();

  Condition(String pattern, boolean suffix, RawText.Line line) throws FormatException {
    for (int at = 0; at < pattern.length(); ) {
      int end = pattern.offsetByCodePoints(at, 1);
      Position position = new Position(pattern.substring(at, end), false);
      if (pattern.charAt(at) == '.') {
        position = new Position("", true);
      } else if (pattern.charAt(at) == '[') {
        end = pattern.indexOf(']', at) + 1;
        if (end == 0) {
          throw line.error("the condition " + Source.quote(pattern) + " has a [ with no ]");
        }
        boolean negated = pattern.charAt(at + 1) == '^';
        position = new Position(pattern.substring(at + (negated ? 2 : 1), end - 1), negated);
      }
      positions.add(suffix ? 0 : positions.size(), position);
      at = end;
    }
  }

  boolean matches(String word, boolean suffix) {
    int read = 0;
    for (Position position : positions) {
      if (read == word.length()) {
        return false;
      }
      int c = suffix ? word.codePointBefore(word.length() - read) : word.codePointAt(read);
      if ((position.characters.indexOf(c) >= 0) == position.negated) {
        return false;
      }
      read += Character.charCount(c);
    }
    return true;
  }
}

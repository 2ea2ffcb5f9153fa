package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;

/** A line and its fields. */
record Row(Source.Line line, List<String> fields) {
  long number() {
    return line.number();
  }

  /** Returns a field without its padding, or an empty string if the row is too short. */
  String field(int index) {
    return index >= 0 && index < fields.size()
        ? CharMatcher.whitespace().trimFrom(fields.get(index))
        : "";
  }

  /** Returns the words of the first field. */
  List<String> words() {
    return Splitter.on(' ').omitEmptyStrings().splitToList(field(0));
  }

  /** Returns how many fields are not blank. */
  int filled() {
    return (int) fields.stream().filter(field -> !field.isBlank()).count();
  }

  /** Returns how many fields there are up to the last that is not blank. */
  int width() {
    int width = fields.size();
    while (width > 0 && fields.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  /** Returns whether a field and the next are both digits, like 0,5 split at its comma. */
  boolean hasDigitsAt(int index) {
    return isDigits(field(index)) && isDigits(field(index + 1));
  }

  private static boolean isDigits(String field) {
    String digits = field.startsWith("-") ? field.substring(1) : field;
    return !digits.isEmpty() && CharMatcher.inRange('0', '9').matchesAllOf(digits);
  }

  boolean hasNumber() {
    return fields.stream().anyMatch(Numerals::isNumeric);
  }
}

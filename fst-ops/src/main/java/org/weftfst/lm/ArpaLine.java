package org.weftfst.lm;

import it.unimi.dsi.fastutil.chars.CharArrayList;
import java.nio.CharBuffer;

/**
 * The fields of one line after another, read where they lie. A string for each field of a large
 * file would be gigabytes of garbage, for which Java grows its heap.
 */
final class ArpaLine {
  /** Digits below this have room for one more in a long. */
  private static final long MAX_DIGITS = 100_000_000_000_000_000L;

  /** The highest power of ten that a double holds exactly. */
  private static final double MAX_SCALE = 1e22;

  private char[] chars = {};

  /** Each field's start and end. */
  private int[] bounds = {};

  private int size;

  /** Moves to a line, whose fields are parted by spaces and tabs. */
  void split(CharBuffer line) {
    chars = line.array();
    if (bounds.length <= line.remaining()) {
      bounds = new int[2 * line.remaining() + 2];
    }
    size = 0;
    int end = line.limit();
    for (int at = line.position(); at < end; at++) {
      int from = at;
      while (at < end && chars[at] != ' ' && chars[at] != '\t') {
        at++;
      }
      if (at > from) {
        bounds[2 * size] = from;
        bounds[2 * size++ + 1] = at;
      }
    }
  }

  int size() {
    return size;
  }

  private int start(int field) {
    return bounds[2 * field];
  }

  private int end(int field) {
    return bounds[2 * field + 1];
  }

  boolean startsWith(char first) {
    return chars[start(0)] == first;
  }

  /** Returns the line from its first field to its last. */
  String text() {
    return new String(chars, start(0), end(size - 1) - start(0));
  }

  String get(int field) {
    return new String(chars, start(field), end(field) - start(field));
  }

  /** Appends so many fields after the first, with the blanks between them. */
  void appendWords(int count, CharArrayList text) {
    text.addElements(text.size(), chars, start(1), end(count) - start(1));
  }

  int find(int field, WordIndex index) {
    return index.find(chars, start(field), end(field));
  }

  /** Returns a field's value, or NaN if it is not a number. */
  double number(int field) {
    int at = start(field);
    int end = end(field);
    boolean negative = chars[at] == '-';
    long digits = 0;
    boolean hasDigit = false;
    double scale = 0;
    for (at += negative ? 1 : 0; at < end && digits < MAX_DIGITS && scale < MAX_SCALE; at++) {
      if (chars[at] >= '0' && chars[at] <= '9') {
        digits = 10 * digits + chars[at] - '0';
        scale *= 10;
        hasDigit = true;
      } else if (chars[at] == '.' && scale == 0) {
        scale = 1;
      } else {
        break;
      }
    }
    double value = at == end && hasDigit ? quotient(digits, Math.max(1, scale)) : Double.NaN;
    if (!Double.isNaN(value)) {
      return negative ? -value : value;
    }
    try {
      // Java alone would take 1f and 1d for numbers.
      return Character.isLetter(chars[end - 1]) ? Double.NaN : Double.parseDouble(get(field));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns the double nearest to a quotient, or NaN if two are too nearly tied to tell. */
  private static double quotient(long digits, double scale) {
    double rounded = (double) digits;
    double quotient = rounded / scale;
    long lost = digits - (long) rounded;
    if (lost == 0) {
      return quotient;
    }
    // Weft writes 17 digits, more than a double holds. The division's remainder is exact.
    double correction = (Math.fma(-quotient, scale, rounded) + (double) lost) / scale;
    double corrected = quotient + correction * (1 - 1e-9);
    return corrected == quotient + correction * (1 + 1e-9) ? corrected : Double.NaN;
  }
}

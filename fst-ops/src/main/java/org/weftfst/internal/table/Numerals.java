package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import java.util.regex.Pattern;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;

/**
 * Parses one file's numbers, with a decimal point or comma and perhaps grouped thousands. Java's
 * own parser would take "3d", "0x1p3" and "NaN".
 */
public final class Numerals {
  /** A lazy holder, so that a file without numbers never compiles these. */
  private static final class Patterns {
    static final Pattern PLAIN =
        Pattern.compile("[-+]?(\\d++([.,]\\d++|\\.)?|\\.\\d++)([eE][-+]?\\d++)?");
    static final Pattern GROUPED =
        Pattern.compile("[-+]?[1-9]\\d{0,2}([.,'’ \\xA0\\u202F])\\d{3}(?:\\1\\d{3})*+([.,]\\d++)?");
    static final Pattern NUMERIC =
        Pattern.compile(
            "[-+.]?\\d[-+\\d.,'’_eE\\xA0\\u202F]*+|NaN|[-+]?Infinity"
                + "|[1-9]\\d{0,2}(?: \\d{3})++([.,]\\d++)?");
  }

  private static final CharMatcher MARK = CharMatcher.anyOf(".,");

  private final Source source;
  private final boolean markGiven;
  private final boolean semicolons;

  /** The decimal mark that was given or that a number has shown, or 0. */
  private char mark;

  private boolean sawThousands;

  /** The first ambiguous number, such as 1.200, that was read as a decimal, or empty. */
  private String assumedDecimal = "";

  private long assumedDecimalLine;

  /** With {@code semicolons} as delimiters, the file's locale probably writes 1200 as 1.200. */
  public Numerals(Source source, boolean semicolons) {
    this.source = source;
    this.semicolons = semicolons;
    mark = source.options().decimalMark().orElse('\0');
    markGiven = mark != 0;
  }

  /** Returns whether a field was meant as a number, well formed or not. */
  public static boolean isNumeric(String field) {
    String text = field.strip();
    return !text.isEmpty()
        && (text.charAt(0) <= '9' || text.charAt(0) == 'N' || text.charAt(0) == 'I')
        && (isDigits(text) || Patterns.NUMERIC.matcher(text).matches());
  }

  private static boolean isDigits(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) < '0' || text.charAt(at) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Returns the count in a field of the line last read. */
  public double count(String field) throws FormatException {
    double count = parse(field, true);
    if (!(count >= 0)) {
      throw source.error(
          Source.quote(field)
              + source.advice(
                  " is not a count: a number from 0 up, such as 1200 or 0.5; mend it, or choose"
                      + " other columns with {}",
                  Setting.COLUMNS));
    }
    return count;
  }

  /**
   * Returns a finite number such as a cost, or NaN. Unlike in a count, 1,386 is read as 1.386
   * unless the file or the options show that commas group thousands.
   */
  public double number(String field) throws FormatException {
    return parse(field, false);
  }

  private double parse(String field, boolean thousandsLikely) throws FormatException {
    String text = CharMatcher.whitespace().trimFrom(field).replace('−', '-');
    if (isDigits(text)) {
      return text.length() < 16 ? (double) Long.parseLong(text) : finite(text);
    }
    var grouped = Patterns.GROUPED.matcher(text);
    boolean plain = Patterns.PLAIN.matcher(text).matches();
    int at = MARK.lastIndexIn(text);
    char last = at < 0 ? 0 : text.charAt(at);
    if (!grouped.matches()) {
      if (plain && last != 0) {
        recordMark(last, text);
      }
      return plain ? decimal(text) : Double.NaN;
    }
    char separator = grouped.group(1).charAt(0);
    if (plain && isDecimal(last, text, thousandsLikely)) {
      return decimal(text);
    }
    boolean fraction = grouped.group(2) != null;
    char impliedMark = fraction ? last : separator == ',' ? '.' : separator == '.' ? ',' : 0;
    if (impliedMark == separator) {
      return Double.NaN;
    }
    if (impliedMark != 0) {
      recordMark(impliedMark, text);
    }
    sawThousands |= MARK.matches(separator);
    return decimal(CharMatcher.is(separator).removeFrom(text));
  }

  /** Decides whether the mark in a number such as 1,200 is a decimal one. */
  private boolean isDecimal(char found, String text, boolean thousandsLikely)
      throws FormatException {
    if (markGiven || sawThousands || found == mark) {
      return found == mark;
    }
    if (mark != 0 || (thousandsLikely && (found == ',' || semicolons))) {
      throw ambiguous(source.number(), text);
    }
    if (assumedDecimal.isEmpty()) {
      assumedDecimal = text;
      assumedDecimalLine = source.number();
    }
    if (thousandsLikely) {
      source.notice(
          source.number(),
          source.advice(
              "%s and its like are read as having three decimals; {} reads them as thousands, and"
                  + " {} as they are",
              Setting.DECIMAL_COMMA, Setting.DECIMAL_POINT),
          text);
    }
    return true;
  }

  /**
   * Records the decimal mark that a number implies, and refuses one that contradicts an option or
   * an earlier guess.
   */
  private void recordMark(char impliedMark, String text) throws FormatException {
    if (markGiven && impliedMark != mark) {
      throw source.error(
          Source.quote(text)
              + source.advice(" does not have the mark that {} names", Setting.DECIMAL_MARK));
    }
    if (!assumedDecimal.isEmpty() && assumedDecimal.indexOf(impliedMark) < 0) {
      throw ambiguous(assumedDecimalLine, assumedDecimal);
    }
    sawThousands &= impliedMark == mark;
    mark = impliedMark;
  }

  private FormatException ambiguous(long line, String text) {
    return source.error(
        line,
        Source.quote(text)
            + " could be "
            + MARK.removeFrom(text)
            + source.advice(" or have three decimals; say which with {}", Setting.POINT_OR_COMMA));
  }

  private static double decimal(String text) {
    return finite(text.replace(',', '.'));
  }

  private static double finite(String text) {
    double value = Double.parseDouble(text);
    return Double.isFinite(value) ? value : Double.NaN;
  }
}

package org.weftfst.internal.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Spells numbers as C does, for text that must match another program's. */
public final class Decimals {
  /** Up to this many digits, a double holds every integer n and n + 0.5 exactly. */
  private static final int QUICK_DIGITS = 15;

  /** Below ten to this power, a number is spelled with an exponent. */
  private static final int LEAST_EXPONENT = -4;

  /** The powers of ten that a long holds. A double holds each exactly too. */
  private static final long[] POWERS = new long[19];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private Decimals() {}

  /** Returns a number as C's {@code %g} with a precision spells it, or {@code Infinity}. */
  public static String significant(double value, int digits) {
    StringBuilder text = new StringBuilder();
    append(value, digits, text);
    return text.toString();
  }

  /** Appends what {@link #significant} returns. */
  public static void append(double value, int digits, StringBuilder text) {
    if (digits < 1 || digits > QUICK_DIGITS || !appendQuickly(value, digits, text)) {
      text.append(inFull(value, digits));
    }
  }

  /**
   * Appends a number that needs no exponent, or returns false. Scaling by a power of ten rounds
   * once, which can move a value onto a tie (n + 0.5) but never past one, so only ties need the
   * exact path.
   */
  private static boolean appendQuickly(double value, int digits, StringBuilder text) {
    double size = Math.abs(value);
    int places = 0;
    while (size * (double) POWERS[places] < (double) POWERS[digits - 1]) {
      if (++places > digits - 1 - LEAST_EXPONENT) {
        return false;
      }
    }
    double scaled = size * (double) POWERS[places];
    long rounded = (long) (scaled + 0.5);
    if (!(scaled < (double) POWERS[digits] - 0.5) || Math.abs((double) rounded - scaled) >= 0.5) {
      return false;
    }
    while (places > 0 && rounded % 10 == 0) {
      rounded /= 10;
      places--;
    }
    if (value < 0) {
      text.append('-');
    }
    text.append(rounded / POWERS[places]);
    if (places > 0) {
      // A leading 1 keeps the fraction's leading zeros, and is then overwritten by the point.
      int point = text.length();
      text.append(POWERS[places] + rounded % POWERS[places]).setCharAt(point, '.');
    }
    return true;
  }

  /** Spells any number, from its whole decimal expansion. */
  static String inFull(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == 0) {
      return Math.copySign(1, value) < 0 ? "-0" : "0";
    }
    BigDecimal rounded =
        new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= LEAST_EXPONENT && exponent < digits) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}

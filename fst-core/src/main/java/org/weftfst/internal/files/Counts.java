package org.weftfst.internal.files;

import com.google.common.base.CharMatcher;
import java.util.regex.Pattern;
import org.weftfst.fst.FormatException;

/** Parses the counts in users' files. Java's own parser would take "3d", "0x1p3" and "NaN". */
public final class Counts {
  private static final Pattern COUNT =
      Pattern.compile("\\+?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern NUMERIC =
      Pattern.compile("[-+.]?\\d[-+\\d.,'_eE]*+|NaN|[-+]?Infinity");

  private Counts() {}

  /** Returns whether a field was meant as a number, well formed or not. */
  public static boolean looksLikeOne(String field) {
    return NUMERIC.matcher(field).matches();
  }

  /** Returns the count in a field of the line last read. */
  public static double require(String field, Lines lines) throws FormatException {
    String text = CharMatcher.whitespace().trimFrom(field);
    double count = COUNT.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(count)) {
      throw lines.error("\"" + text + "\" is not a count: a number from 0 up, such as 1200 or 0.5");
    }
    return count;
  }
}

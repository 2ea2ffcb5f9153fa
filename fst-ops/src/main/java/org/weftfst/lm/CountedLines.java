package org.weftfst.lm;

import java.util.regex.Pattern;

/** Tells a frequency list from sentences, by the number at one end of nearly every line. */
final class CountedLines {
  private static final int SAMPLE = 10_000;
  private static final int LONGEST = 200;
  private static final String NUMBER = "-?\\d[\\d.,]*+(?:[eE][-+]?\\d++)?";

  /** The count comes first, or last, or before a short tag as in jieba's dictionary. */
  private static final Pattern COUNTED =
      Pattern.compile(
          "(?s)"
              + NUMBER
              + "[\\s;].*|\\d+,\\D.*|.*(?:[\\s;]|\\D[,:])"
              + NUMBER
              + "(?<=\\d)|\\S+\\s+\\d+\\s+[A-Za-z]{1,3}");

  private static final Pattern NUMBERS_ALONE = Pattern.compile("[-\\d\\s.,;:]*");

  private int lines;
  private int counted;
  private int headers;

  void add(String line) {
    if (lines < SAMPLE) {
      lines++;
      if (line.length() <= LONGEST
          && COUNTED.matcher(line.strip()).matches()
          && !NUMBERS_ALONE.matcher(line).matches()) {
        counted++;
      } else if (lines == 1) {
        headers = 1;
      }
    }
  }

  /** Allows for a header, and for one line in ten of another kind. */
  boolean areMost() {
    return counted >= 2 && counted >= 0.9 * (lines - headers);
  }
}

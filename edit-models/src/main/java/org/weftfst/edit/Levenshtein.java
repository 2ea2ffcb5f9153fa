package org.weftfst.edit;

import java.util.Arrays;
import java.util.List;
import org.weftfst.symbols.Tokenizer;

/**
 * The least number of insertions, deletions and substitutions: the baseline that learned distances
 * replace.
 */
public final class Levenshtein {
  private Levenshtein() {}

  /** Returns the distance between two texts, by characters. */
  public static int distance(String x, String y) {
    return distance(Tokenizer.CHARS.split(x), Tokenizer.CHARS.split(y));
  }

  /** Returns the distance between two strings of symbols. */
  public static int distance(List<String> x, List<String> y) {
    String[] written = y.toArray(String[]::new);
    int[] row = new int[written.length + 1];
    Arrays.setAll(row, j -> j);
    for (String read : x) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int substituted = diagonal + (read.equals(written[j - 1]) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substituted, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[written.length];
  }
}

package org.weftfst.costs;

import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.levenshtein.LevenshteinColumns;

/** Rows under Levenshtein's costs for a short y. Each is one long, and is filled in one step. */
final class LevenshteinRows extends PrefixRows {
  private final int length;

  /** By label, the positions of y that have its symbol. */
  private final int[] matches;

  /** Row i, less i, in the form of {@link LevenshteinColumns}. */
  private long[] packed;

  LevenshteinRows(List<String> symbols, List<String> y) {
    super(y.size());
    length = y.size();
    matches = new int[symbols.size()];
    for (int j = 0; j < length; j++) {
      int label = symbols.indexOf(y.get(j));
      if (label >= 0) {
        matches[label] |= 1 << j;
      }
    }
    packed = new long[2 * width];
    packed[0] = LevenshteinColumns.first(length);
  }

  @Override
  double distance(int i) {
    return i + LevenshteinColumns.least(packed[i], length, length);
  }

  @Override
  void fill(int[] x, int i) {
    if (i == packed.length) {
      packed = Arrays.copyOf(packed, 2 * i);
    }
    packed[i] = LevenshteinColumns.after(packed[i - 1], matches[x[i - 1]], length);
  }

  /**
   * Neighbours in a row differ by at most 1, which is what each symbol's difference in length
   * costs. So the best entry is one from which the rest of y is as long as the rest of some word.
   */
  @Override
  double bound(int i, int fewestMore, int mostMore) {
    int last = length - fewestMore;
    return last < 0
        ? i - last
        : i + LevenshteinColumns.least(packed[i], Math.max(0, length - mostMore), last);
  }
}

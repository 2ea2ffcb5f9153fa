package org.weftfst.internal.kernel;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;

/**
 * The cells of a pair's grid that are worth visiting: in each row, one run of them. A sum within a
 * band is at most the whole sum.
 */
public final class Band {
  /** Finding a band takes a full table, so a pair with more cells than this gets no band. */
  private static final int MOST_CELLS = 1 << 20;

  /** Every cell. */
  public static final Band WHOLE = new Band(new int[0], new int[0], 0);

  /** By row, the first and last column. */
  private final int[] first;

  private final int[] last;
  private final int outputLength;

  private Band(int[] first, int[] last, int outputLength) {
    this.first = first;
    this.last = last;
    this.outputLength = outputLength;
  }

  /** Returns the band of alignments within 1 + d / 3 edits of the Levenshtein distance d. */
  public static Band near(List<String> x, List<String> y) {
    int width = y.size() + 1;
    if ((x.size() + 1L) * width > MOST_CELLS) {
      return WHOLE;
    }
    int[] before = editCounts(x, y);
    int[] after = editCounts(Lists.reverse(x), Lists.reverse(y));
    int end = before.length - 1;
    int most = before[end] + 1 + before[end] / 3;
    int[] first = new int[x.size() + 1];
    int[] last = new int[first.length];
    Arrays.fill(first, width);
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < width; j++) {
        if (before[i * width + j] + after[end - i * width - j] <= most) {
          first[i] = Math.min(first[i], j);
          last[i] = j;
        }
      }
    }
    return new Band(first, last, y.size());
  }

  /** Returns the fewest edits between each two prefixes, row by row. */
  private static int[] editCounts(List<String> x, List<String> y) {
    // Symbols are compared by hash. A collision only shifts the band.
    int[] written = new int[y.size()];
    Arrays.setAll(written, j -> y.get(j).hashCode());
    int width = written.length + 1;
    int[] counts = new int[(x.size() + 1) * width];
    for (int j = 0; j < width; j++) {
      counts[j] = j;
    }
    for (int i = 1; i <= x.size(); i++) {
      int read = x.get(i - 1).hashCode();
      counts[i * width] = i;
      for (int j = 1, at = i * width + 1; j < width; j++, at++) {
        counts[at] =
            Math.min(
                Math.min(counts[at - 1], counts[at - width]) + 1,
                counts[at - width - 1] + (read == written[j - 1] ? 0 : 1));
      }
    }
    return counts;
  }

  /** Returns the same cells in the grid of both strings reversed. */
  public Band reversed() {
    int[] from = new int[first.length];
    int[] to = new int[first.length];
    for (int i = 0; i < from.length; i++) {
      from[i] = outputLength - last[from.length - 1 - i];
      to[i] = outputLength - first[from.length - 1 - i];
    }
    return new Band(from, to, outputLength);
  }

  public boolean contains(int i, int j) {
    return first.length == 0 || (first[i] <= j && j <= last[i]);
  }
}

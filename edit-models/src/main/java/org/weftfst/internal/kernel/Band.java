package org.weftfst.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrays;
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
    int[] read = hashes(x);
    int[] written = hashes(y);
    int[] before = editCounts(read, written);
    int[] after = editCounts(IntArrays.reverse(read), IntArrays.reverse(written));
    int end = before.length - 1;
    int most = before[end] + 1 + before[end] / 3;
    int[] first = new int[x.size() + 1];
    int[] last = new int[first.length];
    // The best alignment crosses every row, so both scans stop within it.
    for (int i = 0; i < first.length; i++) {
      int from = i * width;
      while (before[from] + after[end - from] > most) {
        from++;
      }
      int to = (i + 1) * width - 1;
      while (before[to] + after[end - to] > most) {
        to--;
      }
      first[i] = from - i * width;
      last[i] = to - i * width;
    }
    return new Band(first, last, y.size());
  }

  /** Symbols are compared by hash. A collision only shifts the band. */
  private static int[] hashes(List<String> symbols) {
    int[] hashes = new int[symbols.size()];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = symbols.get(i).hashCode();
    }
    return hashes;
  }

  /** Returns the fewest edits between each two prefixes, row by row. */
  private static int[] editCounts(int[] x, int[] y) {
    int width = y.length + 1;
    int[] counts = new int[(x.length + 1) * width];
    for (int j = 0; j < width; j++) {
      counts[j] = j;
    }
    for (int i = 1; i <= x.length; i++) {
      int read = x[i - 1];
      int count = i;
      counts[i * width] = count;
      for (int j = 0, above = (i - 1) * width; j < y.length; j++, above++) {
        int diagonal = counts[above] + (read == y[j] ? 0 : 1);
        count = Math.min(count + 1, Math.min(counts[above + 1] + 1, diagonal));
        counts[above + width + 1] = count;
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

  /** Returns a row's first column. */
  public int first(int i) {
    return first.length == 0 ? 0 : first[i];
  }

  /** Returns a row's last column, given the grid's. */
  public int last(int i, int end) {
    return first.length == 0 ? end : last[i];
  }

  public boolean contains(int i, int j) {
    return first.length == 0 || (first[i] <= j && j <= last[i]);
  }
}

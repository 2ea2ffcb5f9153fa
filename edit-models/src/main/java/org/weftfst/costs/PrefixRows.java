package org.weftfst.costs;

import java.util.ArrayList;
import java.util.List;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;

/**
 * The distances from each prefix of an x to each prefix of one y. A search changes the end of x and
 * keeps the rows of the rest.
 */
abstract class PrefixRows {
  private static final long MAX_CELLS = 50_000_000;

  final int width;
  private final List<double[]> rows = new ArrayList<>();

  PrefixRows(int outputLength) {
    width = outputLength + 1;
  }

  /** Returns the row of x's first i symbols. */
  final double[] row(int i) {
    if (i == rows.size()) {
      Interrupts.check();

      if ((i + 1L) * width > MAX_CELLS) {
        throw new LimitExceededException(
            "a string of "
                + (width - 1)
                + " symbols is too long to compare with one of "
                + i
                + " or more: their table would have more than "
                + MAX_CELLS
                + " cells; split them");
      }
      rows.add(new double[width]);
    }
    return rows.get(i);
  }

  /** Returns the distance from x's first i symbols to all of y. */
  double distance(int i) {
    return row(i)[width - 1];
  }

  /** Fills row i, from 1, after the rows before it. */
  abstract void fill(int[] x, int i);

  /**
   * Returns a lower bound on the distance of any string that extends row i, just filled, by between
   * {@code fewestMore} and {@code mostMore} symbols.
   */
  abstract double bound(int i, int fewestMore, int mostMore);
}

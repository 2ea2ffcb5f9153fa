package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.nearest.EditWeights.WrittenSymbol;
import org.weftfst.semiring.CostSemiring;

/**
 * A memoryless channel fixed to one observed string y, in the real, log or tropical semiring.
 *
 * <p>A <i>column</i> holds, for a prefix of x and each j, the weight of editing that prefix into
 * the first j symbols of y. A <i>suffix bound</i> holds, for each j, an upper bound on the weight
 * of reaching a goal from j by reading any n more symbols of x.
 */
final class QueryTable {
  final CostSemiring ring;

  /** The length of a column: one more than y's. */
  final int height;

  /** By j, then label of x: the weight of reading that label and writing symbol j of y. */
  private final double[][] write;

  /** By label of x, the weight of deleting it. */
  private final double[] delete;

  /** By j, the weight of inserting symbol j of y. */
  private final double[] insert;

  private final WrittenSymbol[] written;
  private final WrittenSymbol deletions;

  /** Set by {@link #prepareBounds}: the substitution rows that matter, and the factor of each. */
  private final double[][] rows;

  private final double[] weights;
  private int rowCount;

  /** Also set there: the factor of a deletion, and a bound on all other positions together. */
  private double afterDeleting;

  private double remainder;

  /** Takes the edits that write each symbol of y, and those that write nothing. */
  QueryTable(List<WrittenSymbol> y, WrittenSymbol deletions, CostSemiring ring) {
    this.ring = ring;
    this.deletions = deletions;
    written = y.toArray(new WrittenSymbol[0]);
    height = y.size() + 1;
    delete = deletions.byLabel;
    write = new double[y.size()][];
    insert = new double[y.size()];
    for (int j = 0; j < write.length; j++) {
      write[j] = y.get(j).byLabel;
      insert[j] = write[j][0];
    }
    rows = new double[height][];
    weights = new double[height];
  }

  double halt() {
    return delete[0];
  }

  /** Returns whether the first weight is the more probable. */
  boolean better(double a, double b) {
    return ring == REAL ? a > b : a < b;
  }

  double squareRoot(double weight) {
    return ring == REAL ? Math.sqrt(weight) : weight / 2;
  }

  /** Returns the suffix bounds for n from 0 to {@code most}, where the goal is to halt after y. */
  double[][] suffixBoundsToEnd(int most) {
    double[] goal = new double[height];
    Arrays.fill(goal, ring.zero());
    goal[height - 1] = halt();
    return suffixBounds(goal, most);
  }

  /**
   * Returns the suffix bounds for n from 0 to {@code most}, given the weight of ending at each j.
   * Each step assumes the symbol of x with the best weight.
   */
  double[][] suffixBounds(double[] goal, int most) {
    double[][] suffixBounds = new double[most + 1][];
    suffixBounds[0] = withInsertions(goal);
    for (int left = 1; left <= most; left++) {
      double[] after = suffixBounds[left - 1];
      double[] reading = new double[height];
      for (int j = 0; j < height - 1; j++) {
        WrittenSymbol symbol = written[j];
        double likeliest =
            ring.plus(
                ring.times(delete[symbol.likeliest], after[j]),
                ring.times(symbol.best, after[j + 1]));
        double other =
            ring.plus(
                ring.times(deletions.best, after[j]), ring.times(symbol.second, after[j + 1]));
        reading[j] = better(likeliest, other) ? likeliest : other;
      }
      reading[height - 1] = ring.times(deletions.best, after[height - 1]);
      suffixBounds[left] = withInsertions(reading);
    }
    return suffixBounds;
  }

  private double[] withInsertions(double[] onward) {
    for (int j = height - 2; j >= 0; j--) {
      onward[j] = ring.plus(onward[j], ring.times(insert[j], onward[j + 1]));
    }
    return onward;
  }

  /** Returns the column of the empty prefix. */
  double[] firstColumn() {
    double[] column = new double[height];
    column[0] = ring.one();
    for (int j = 1; j < height; j++) {
      column[j] = ring.times(column[j - 1], insert[j - 1]);
    }
    return column;
  }

  /** Computes the column of a prefix that is one label longer. It may work in place. */
  void extend(double[] column, int label, double[] into) {
    double deletion = delete[label];
    double diagonal = column[0];
    double last = ring.times(diagonal, deletion);
    into[0] = last;
    for (int j = 1; j < height; j++) {
      double reading =
          ring.plus(ring.times(column[j], deletion), ring.times(diagonal, write[j - 1][label]));
      diagonal = column[j];
      last = ring.plus(reading, ring.times(last, insert[j - 1]));
      into[j] = last;
    }
  }

  /**
   * Prepares {@link #boundAfter} for a column, given the suffix bound after the next symbol.
   * Positions whose weight is at most {@code negligible} share one bound for all labels.
   */
  void prepareBounds(double[] column, double[] suffixBound, double negligible) {
    int count = 0;
    double rest = ring.zero();
    double deleting = ring.times(column[height - 1], suffixBound[height - 1]);
    for (int j = 0; j < height - 1; j++) {
      deleting = ring.plus(deleting, ring.times(column[j], suffixBound[j]));
      double most = ring.times(column[j], suffixBound[j + 1]);
      if (better(most, negligible)) {
        rows[count] = write[j];
        weights[count++] = most;
      } else {
        rest = ring.plus(rest, most);
      }
    }
    rowCount = count;
    remainder = rest;
    afterDeleting = deleting;
  }

  /** Returns an upper bound on reaching the goal from the prepared column through a label. */
  double boundAfter(int label) {
    double sum = ring.plus(remainder, ring.times(afterDeleting, delete[label]));
    for (int row = 0; row < rowCount; row++) {
      sum = ring.plus(sum, ring.times(weights[row], rows[row][label]));
    }
    return sum;
  }
}

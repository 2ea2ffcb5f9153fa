package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.Interrupts;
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
  /** Scoring a word asks after this many symbols whether it can still be within its limit. */
  private static final int CHECKED_EVERY = 16;

  /** A power of two above the length of any query. */
  private static final int POSITIONS = 1 << 15;

  final CostSemiring ring;
  final double zero;

  /** The length of a column: one more than y's. */
  final int height;

  /** By the number of remaining symbols, the suffix bound to halting after y. */
  final double[][] toEnd;

  /**
   * By j, then label of x: the weight of reading that label and writing the j-th symbol of y, from
   * 1. Rows outside y are only padding.
   */
  private final double[][] write;

  /** By label of x, the weight of deleting it. */
  private final double[] delete;

  /** By j, the weight of inserting symbol j of y. */
  private final double[] insert;

  final WrittenSymbol[] written;
  final WrittenSymbol deletions;

  /** By j as in {@link #write}, what a bound multiplies that row's weight by. */
  private final double[] factors;

  /**
   * Set by {@link #prepareBounds}: three adjacent positions' rows of weights, and their factors.
   */
  private double[] rowBefore;

  private double[] rowAt;
  private double[] rowAfter;
  private double before;
  private double at;
  private double after;

  /** Also set there: the factor of a deletion, and a bound on all other positions together. */
  private double deleting;

  private double remainder;

  /** Prepares bounds for words up to some length. */
  QueryTable(EditWeights edits, List<String> y, CostSemiring ring, int longest) {
    this(edits.of(y, ring), edits.of("", ring), ring, longest);
  }

  private QueryTable(WrittenSymbol[] y, WrittenSymbol deletions, CostSemiring ring, int longest) {
    this.ring = ring;
    this.deletions = deletions;
    zero = ring.zero();
    written = y;
    height = y.length + 1;
    delete = deletions.byLabel;
    write = new double[height + 2][];
    insert = new double[height];
    Arrays.fill(write, delete);
    for (int j = 1; j < height; j++) {
      write[j] = y[j - 1].byLabel;
      insert[j - 1] = write[j][0];
    }

    factors = new double[height + 2];
    Arrays.fill(factors, zero);
    rowBefore = delete;
    rowAt = delete;
    rowAfter = delete;
    double[] goal = new double[height];
    Arrays.fill(goal, zero);
    goal[height - 1] = halt();
    toEnd = suffixBounds(goal, longest);
  }

  /** Returns the table of y reversed. */
  QueryTable reversed() {
    WrittenSymbol[] lastFirst = new WrittenSymbol[written.length];
    for (int j = 0; j < written.length; j++) {
      lastFirst[j] = written[written.length - 1 - j];
    }
    return new QueryTable(lastFirst, deletions, ring, toEnd.length - 1);
  }

  double halt() {
    return delete[0];
  }

  /** Returns whether the first weight is the more probable. */
  boolean better(double a, double b) {
    return ring == REAL ? a > b : a < b;
  }

  private double squareRoot(double weight) {
    return ring == REAL ? Math.sqrt(weight) : weight / 2;
  }

  /**
   * Returns the suffix bounds to the middle of words whose halves have these lengths. The goal is
   * {@link WordWalk}'s w times √p(halt), and zero where no alignment passes.
   */
  double[][] toMiddle(int first, int second, QueryTable reversed) {
    double[] goal = new double[height];
    double halt = squareRoot(halt());
    for (int j = 0; j < height; j++) {
      double before = reversed.toEnd[first][height - 1 - j];
      goal[j] =
          before == zero
              ? zero
              : ring.times(halt, ring.divide(squareRoot(toEnd[second][j]), squareRoot(before)));
    }
    return suffixBounds(goal, first);
  }

  /**
   * Returns the suffix bounds for n from 0 to {@code most}, given the weight of ending at each j.
   * Each step assumes the symbol of x with the best weight.
   */
  private double[][] suffixBounds(double[] goal, int most) {
    double[][] suffixBounds = new double[most + 1][];
    for (int j = height - 2; j >= 0; j--) {
      goal[j] = ring.plus(goal[j], ring.times(insert[j], goal[j + 1]));
    }
    suffixBounds[0] = goal;
    for (int left = 1; left <= most; left++) {
      Interrupts.check();
      suffixBounds[left] = oneSymbolBefore(suffixBounds[left - 1]);
    }
    return suffixBounds;
  }

  private double[] oneSymbolBefore(double[] after) {
    double[] bound = new double[height];
    double last = ring.times(deletions.best, after[height - 1]);
    bound[height - 1] = last;
    for (int j = height - 2; j >= 0; j--) {
      WrittenSymbol symbol = written[j];
      double likeliest =
          ring.plus(
              ring.times(delete[symbol.likeliest], after[j]),
              ring.times(symbol.best, after[j + 1]));
      double other =
          ring.plus(ring.times(deletions.best, after[j]), ring.times(symbol.second, after[j + 1]));
      double reading = ring == REAL ? Math.max(likeliest, other) : Math.min(likeliest, other);
      last = ring.plus(reading, ring.times(insert[j], last));
      bound[j] = last;
    }
    return bound;
  }

  /** Writes the column of the empty prefix at an offset. */
  void start(double[] columns, int at) {
    columns[at] = ring.fromCost(0);
    for (int j = 1; j < height; j++) {
      columns[at + j] = ring.times(columns[at + j - 1], insert[j - 1]);
    }
  }

  /**
   * From the column at one offset, writes that of a prefix one label longer. It may work in place.
   */
  void extend(double[] columns, int from, int label, int to) {
    double deletion = delete[label];
    double diagonal = columns[from];
    double last = ring.times(diagonal, deletion);
    columns[to] = last;
    for (int j = 1; j < height; j++) {
      double above = columns[from + j];
      double reading =
          ring.plus(ring.times(above, deletion), ring.times(diagonal, write[j][label]));
      diagonal = above;
      last = ring.plus(reading, ring.times(last, insert[j - 1]));
      columns[to + j] = last;
    }
  }

  /**
   * Returns the cost of editing a word, as {@link WordList#strings} has it, into y. If that is
   * above a limit, it may return +∞.
   */
  double distance(int[] word, double limit) {
    double[] column = new double[height];
    start(column, 0);
    for (int at = 1; at < word.length; at++) {
      if (at % CHECKED_EVERY == 1 && leastCost(column, word.length - at) > limit) {
        return Double.POSITIVE_INFINITY;
      }
      extend(column, 0, word[at], 0);
    }
    return ring.toCost(ring.times(column[height - 1], halt()));
  }

  /** Bounds a word's cost from a column. Too many symbols for a suffix bound count as free. */
  private double leastCost(double[] column, int left) {
    Interrupts.check();
    double[] suffixBound = left < toEnd.length ? toEnd[left] : null;
    double sum = zero;
    for (int j = 0; j < height; j++) {
      sum = ring.plus(sum, suffixBound == null ? column[j] : ring.times(column[j], suffixBound[j]));
    }
    return ring.toCost(sum);
  }

  /**
   * Prepares {@link #boundAfter} for a column, given the suffix bound after the next symbol. Only
   * the weightiest position and its neighbours are told apart by label.
   */
  void prepareBounds(double[] columns, int from, double[] suffixBound) {
    double sum = ring.times(columns[from + height - 1], suffixBound[height - 1]);
    // A weight's leading bits, and then its position: the greatest needs no branch to find.
    int greatest = Integer.MIN_VALUE;
    for (int j = 0; j < height - 1; j++) {
      sum = ring.plus(sum, ring.times(columns[from + j], suffixBound[j]));
      double factor = ring.times(columns[from + j], suffixBound[j + 1]);
      factors[j + 1] = factor;
      int rank =
          ring == REAL
              ? (int) (Double.doubleToRawLongBits(factor) >> Integer.SIZE)
              : (int) (-factor * POSITIONS);
      greatest = Math.max(greatest, (rank & -POSITIONS) | j);
    }
    deleting = sum;
    int peak = greatest & (POSITIONS - 1);
    rowBefore = write[peak];
    rowAt = write[peak + 1];
    rowAfter = write[peak + 2];
    before = factors[peak];
    at = factors[peak + 1];
    after = factors[peak + 2];
    factors[peak] = zero;
    factors[peak + 1] = zero;
    factors[peak + 2] = zero;
    sum = zero;
    for (int j = 1; j < height; j++) {
      sum = ring.plus(sum, factors[j]);
    }
    remainder = sum;
  }

  /** Returns an upper bound on reaching the goal from the prepared column through a label. */
  double boundAfter(int label) {
    return ring.plus(
        ring.plus(
            ring.plus(remainder, ring.times(deleting, delete[label])),
            ring.times(before, rowBefore[label])),
        ring.plus(ring.times(at, rowAt[label]), ring.times(after, rowAfter[label])));
  }
}

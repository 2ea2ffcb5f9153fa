package org.weftfst.decode;

import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.List;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.semiring.CostSemiring;

/**
 * A memoryless channel fixed to one observed string y, in the real, log or tropical semiring. A
 * column holds, for a prefix of x and each j, the weight of editing that prefix into the first j
 * symbols of y.
 */
final class QueryTable {
  final CostSemiring ring;

  /** The length of a column: one more than y's. */
  final int height;

  /**
   * By label of x, then j: the weight of reading that label and writing symbol j of y. Label 0
   * inserts.
   */
  private final double[][] write;

  /** By label of x, the weight of deleting it. Label 0 halts. */
  private final double[] delete;

  /**
   * By r, then j: no less than the weight of editing any r symbols into y from j on, starting with
   * an edit that reads, and halting. Each step takes whichever symbol suits it best.
   */
  private final double[][] onward;

  /**
   * By r, then at j times the labels plus a label: as {@link #onward}, when the first of the r
   * symbols is that label.
   */
  private final double[][] byLabel;

  /**
   * After {@link #focus}: the places of a column that matter, as offsets in that table and their
   * weights; and the most that the rest can add.
   */
  private final int[] offsets;

  private final double[] weights;
  private int places;
  private double remainder;

  QueryTable(MemorylessModel model, WordTree words, List<String> y, CostSemiring ring) {
    this.ring = ring;
    height = y.size() + 1;
    write = new double[words.symbols.size()][y.size()];
    delete = new double[write.length];
    for (int label = 0; label < write.length; label++) {
      String symbol = words.symbols.get(label);
      delete[label] = weight(model.probability(symbol, ""));
      Arrays.setAll(write[label], j -> weight(model.probability(symbol, y.get(j))));
    }
    onward = new double[words.longest + 1][height];
    byLabel = new double[onward.length][height * write.length];
    offsets = new int[height];
    weights = new double[height];
    double zero = ring.zero();
    Arrays.fill(onward[0], zero);
    onward[0][y.size()] = delete[0];
    double[] after = new double[height];
    for (int left = 1; left < onward.length; left++) {
      after[y.size()] = onward[left - 1][y.size()];
      for (int j = y.size() - 1; j >= 0; j--) {
        after[j] = ring.plus(onward[left - 1][j], ring.times(write[0][j], after[j + 1]));
      }
      double[] best = onward[left];
      Arrays.fill(best, zero);
      for (int label = 1; label < write.length; label++) {
        for (int j = 0; j < height; j++) {
          double written = j < y.size() ? ring.times(write[label][j], after[j + 1]) : zero;
          double weight = ring.plus(ring.times(delete[label], after[j]), written);
          byLabel[left][j * write.length + label] = weight;
          best[j] = better(weight, best[j]) ? weight : best[j];
        }
      }
    }
  }

  private double weight(double probability) {
    return ring == REAL ? probability : REAL.toCost(probability);
  }

  /** Returns whether the first weight is the more probable. */
  boolean better(double a, double b) {
    return ring == REAL ? a > b : a < b;
  }

  /** Returns the column of the empty prefix. */
  double[] firstColumn() {
    double[] column = new double[height];
    column[0] = ring.one();
    for (int j = 1; j < height; j++) {
      column[j] = ring.times(column[j - 1], write[0][j - 1]);
    }
    return column;
  }

  /** Computes the column of a prefix that is one label longer. */
  void extend(double[] column, int label, double[] into) {
    double[] substitute = write[label];
    double[] insert = write[0];
    double deletion = delete[label];
    double last = ring.times(column[0], deletion);
    into[0] = last;
    for (int j = 1; j < height; j++) {
      double reading =
          ring.plus(ring.times(column[j], deletion), ring.times(column[j - 1], substitute[j - 1]));
      last = ring.plus(reading, ring.times(last, insert[j - 1]));
      into[j] = last;
    }
  }

  /**
   * Returns an upper bound on p(y | x) for a prefix with this many symbols to come; p itself if
   * none.
   */
  double bound(double[] column, int left) {
    double[] rest = onward[left];
    double sum = ring.times(column[0], rest[0]);
    for (int j = 1; j < height; j++) {
      sum = ring.plus(sum, ring.times(column[j], rest[j]));
    }
    return sum;
  }

  /**
   * Prepares {@link #boundAfter} for a column. A place that can add no more than a given weight is
   * not told apart by label.
   */
  void focus(double[] column, int left, double negligible) {
    double[] rest = onward[left];
    places = 0;
    remainder = ring.zero();
    for (int j = 0; j < height; j++) {
      double most = ring.times(column[j], rest[j]);
      if (better(most, negligible)) {
        offsets[places] = j * write.length;
        weights[places++] = column[j];
      } else {
        remainder = ring.plus(remainder, most);
      }
    }
  }

  /**
   * Returns at least the {@link #bound} of the column in focus extended by a label, without
   * extending it.
   */
  double boundAfter(int left, int label) {
    double[] rest = byLabel[left];
    double sum = remainder;
    for (int place = 0; place < places; place++) {
      sum = ring.plus(sum, ring.times(weights[place], rest[offsets[place] + label]));
    }
    return sum;
  }
}

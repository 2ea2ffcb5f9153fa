package org.weftfst.costs;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.align.Move;
import org.weftfst.symbols.Tokenizer;

/**
 * The unrestricted Damerau-Levenshtein distance of Lowrance and Wagner (1975): edits may follow one
 * another at one place, so ca → ac → abc is two. Each kind of edit has one cost. In a script, a
 * swap is one edit together with what is deleted and inserted between its two symbols.
 *
 * <p>Time and memory are O(|x| |y|). A swap spans any number of symbols, so there is no {@code
 * toFst}.
 */
public final class LowranceWagner extends CostDistance {
  private final double substitution;
  private final double insertion;
  private final double deletion;
  private final double swap;

  private LowranceWagner(
      Tokenizer tokenizer, double substitution, double insertion, double deletion, double swap) {
    super(tokenizer);
    this.substitution = substitution;
    this.insertion = insertion;
    this.deletion = deletion;
    this.swap = swap;
  }

  /** Returns the distance over characters in which every edit costs 1. */
  public static LowranceWagner unit() {
    return of(Tokenizer.CHARS, 1, 1, 1, 1);
  }

  /**
   * Returns the distance with these costs.
   *
   * @throws IllegalArgumentException unless all are finite and from 0 up, and two swaps cost at
   *     least an insertion and a deletion, without which the algorithm misses cheaper scripts
   */
  public static LowranceWagner of(
      Tokenizer tokenizer, double substitution, double insertion, double deletion, double swap) {
    for (double cost : new double[] {substitution, insertion, deletion, swap}) {
      checkArgument(cost >= 0 && Double.isFinite(cost), "%s is not a finite cost from 0 up", cost);
    }
    checkArgument(
        2 * swap >= (insertion + deletion) * (1 - 1e-15),
        "two swaps at %s must cost at least an insertion at %s and a deletion at %s",
        swap,
        insertion,
        deletion);
    return new LowranceWagner(tokenizer, substitution, insertion, deletion, swap);
  }

  @Override
  double cost(List<String> x, List<String> y) {
    return filled(x, y).distance(x.size());
  }

  @Override
  double script(List<String> x, List<String> y, List<Move> into) {
    Rows rows = filled(x, y);
    int[] labels = IntStream.range(0, x.size()).toArray();
    int i = x.size();
    int j = y.size();
    while (i + j > 0) {
      Move move = i == 0 ? new Move(0, 0, 0, 1) : rows.moveInto(labels, i, j);
      into.add(move);
      i -= move.reads();
      j -= move.writes();
    }
    Collections.reverse(into);
    return rows.distance(x.size());
  }

  private Rows filled(List<String> x, List<String> y) {
    Rows rows = new Rows(x, y);
    int[] labels = IntStream.range(0, x.size()).toArray();
    for (int i = 1; i <= labels.length; i++) {
      rows.fill(labels, i);
    }
    return rows;
  }

  @Override
  PrefixRows rows(List<String> symbols, List<String> y) {
    return new Rows(symbols, y);
  }

  private final class Rows extends PrefixRows {
    private final List<String> symbols;
    private final List<String> y;

    /** By row i and column j, the last row up to i whose symbol is column j's, or 0. */
    private final List<int[]> lastMatch = new ArrayList<>();

    /** By column, the move that gave the cell of the row last filled. */
    private final int[] reads;

    private final int[] writes;

    Rows(List<String> symbols, List<String> y) {
      super(y.size());
      this.symbols = symbols;
      this.y = y;
      reads = new int[width];
      writes = new int[width];
      lastMatch.add(new int[width]);
      double[] first = row(0);
      for (int j = 1; j < width; j++) {
        first[j] = first[j - 1] + insertion;
      }
    }

    Move moveInto(int[] x, int i, int j) {
      fill(x, i);
      return new Move(0, 0, reads[j], writes[j]);
    }

    @Override
    void fill(int[] x, int i) {
      double[] above = row(i - 1);
      double[] row = row(i);
      if (lastMatch.size() == i) {
        lastMatch.add(new int[width]);
      }
      int[] earlier = lastMatch.get(i - 1);
      int[] matches = lastMatch.get(i);
      String symbol = symbols.get(x[i - 1]);
      take(row, 0, above[0] + deletion, 1, 0);
      int lastColumn = 0;
      for (int j = 1; j < width; j++) {
        boolean same = symbol.equals(y.get(j - 1));
        take(row, j, above[j - 1] + (same ? 0 : substitution), 1, 1);
        offer(row, j, above[j] + deletion, 1, 0);
        offer(row, j, row[j - 1] + insertion, 0, 1);
        int lastRow = earlier[j];
        if (lastRow > 0 && lastColumn > 0) {
          double between = (i - lastRow - 1) * deletion + (j - lastColumn - 1) * insertion;
          offer(
              row,
              j,
              row(lastRow - 1)[lastColumn - 1] + swap + between,
              i - lastRow + 1,
              j - lastColumn + 1);
        }
        matches[j] = same ? i : lastRow;
        lastColumn = same ? j : lastColumn;
      }
    }

    private void offer(double[] row, int j, double cost, int read, int written) {
      if (cost < row[j]) {
        take(row, j, cost, read, written);
      }
    }

    private void take(double[] row, int j, double cost, int read, int written) {
      row[j] = cost;
      reads[j] = read;
      writes[j] = written;
    }

    /**
     * A swap that jumps over this row pays for all but one of the deletions that would reach it.
     */
    @Override
    double bound(int i, int fewestMore, int mostMore) {
      return Doubles.min(row(i)) - Math.max(0, deletion - swap);
    }
  }
}

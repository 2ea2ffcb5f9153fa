package org.weftfst.internal.linear;

import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.Weights;

/**
 * A preconditioner: a cheap approximation to the solution of x = b + A x, linear in b, for a
 * strongly connected real A ≥ 0 whose rows add up to about 1 or less: one V-cycle of aggregation
 * multigrid.
 *
 * <p>Gauss-Seidel sweeps are slow to remove an error that is nearly constant over a strongly
 * coupled region, such as a cluster or a patch of a grid. So such regions are merged into the
 * unknowns of a smaller system, and so on down to one. Each level costs two sweeps, and at least
 * halves the unknowns.
 */
final class Multigrid {
  /**
   * Two unknowns are strongly coupled if their entry is at least this fraction of the largest in
   * its row.
   */
  private static final double STRONG = 0.25;

  /** The lower bound on a row's deficit, 1 minus its sum. Anything smaller is rounding error. */
  private static final double MIN_DEFICIT = 1e-15;

  private static final int NONE = -1;

  /** A without its diagonal. */
  private final Matrix<Double> offDiagonal;

  /** The diagonal of I - A. */
  private final double[] diagonal;

  /** By unknown, the one that it is part of on the next level. */
  private final int[] group;

  private final @Nullable Multigrid next;
  private final double[] nextB;
  private final double[] nextX;

  static Multigrid of(Matrix<Double> matrix) {
    int[] own = new int[matrix.size()];
    Arrays.setAll(own, row -> row);
    double[] ones = new double[matrix.size()];
    Arrays.fill(ones, 1);
    double[] deficit = new double[matrix.size()];
    Arrays.setAll(deficit, row -> Math.max(MIN_DEFICIT, Math.abs(1 - matrix.rowTimes(row, ones))));
    return new Multigrid(merge(matrix, own, own.length), deficit);
  }

  /** Takes the row sums of I - A rather than its diagonal, which merging would cancel away. */
  private Multigrid(Matrix<Double> offDiagonal, double[] deficit) {
    this.offDiagonal = offDiagonal;
    int size = offDiagonal.size();
    diagonal = new double[size];
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    Arrays.setAll(diagonal, row -> offDiagonal.rowTimes(row, ones) + deficit[row]);
    group = new int[size];
    int groups = formGroups();
    double[] nextDeficit = new double[groups];
    for (int row = 0; row < size; row++) {
      nextDeficit[group[row]] += deficit[row];
    }
    next = groups < size ? new Multigrid(merge(offDiagonal, group, groups), nextDeficit) : null;
    nextB = new double[groups];
    nextX = new double[groups];
  }

  /**
   * Aggregates each unknown with its ungrouped, strongly coupled neighbours. The rest join their
   * strongest neighbour's group.
   */
  private int formGroups() {
    double[] value = offDiagonal.weights.doubles();
    int[] strongest = new int[group.length];
    Arrays.fill(group, NONE);
    int groups = 0;
    for (int row = 0; row < group.length; row++) {
      if (group[row] != NONE) {
        continue;
      }
      strongest[row] = row;
      double largest = 0;
      for (int entry = offDiagonal.first[row]; entry < offDiagonal.first[row + 1]; entry++) {
        if (value[entry] >= largest) {
          largest = value[entry];
          strongest[row] = offDiagonal.column[entry];
        }
      }
      if (group[strongest[row]] == NONE) {
        group[row] = groups;
        for (int entry = offDiagonal.first[row]; entry < offDiagonal.first[row + 1]; entry++) {
          if (value[entry] >= STRONG * largest && group[offDiagonal.column[entry]] == NONE) {
            group[offDiagonal.column[entry]] = groups;
          }
        }
        groups++;
      }
    }
    for (int row = 0; row < group.length; row++) {
      if (group[row] == NONE) {
        group[row] = group[strongest[row]];
      }
    }
    return groups;
  }

  /** Returns the sums of the entries that lead from each group to each other group. */
  private static Matrix<Double> merge(Matrix<Double> matrix, int[] group, int groups) {
    int[] head = new int[groups];
    Arrays.fill(head, NONE);
    int[] slotOf = head.clone();
    int[] following = new int[group.length];
    for (int row = 0; row < group.length; row++) {
      following[row] = head[group[row]];
      head[group[row]] = row;
    }
    double[] value = matrix.weights.doubles();
    int[] first = new int[groups + 1];
    int[] column = new int[matrix.entries()];
    double[] sums = new double[matrix.entries()];
    int slots = 0;
    for (int from = 0; from < groups; from++) {
      for (int row = head[from]; row != NONE; row = following[row]) {
        for (int entry = matrix.first[row]; entry < matrix.first[row + 1]; entry++) {
          int to = group[matrix.column[entry]];
          if (to != from) {
            if (slotOf[to] < first[from]) {
              column[slots] = to;
              slotOf[to] = slots++;
            }
            sums[slotOf[to]] += value[entry];
          }
        }
      }
      first[from + 1] = slots;
    }
    return new Matrix<>(first, column, Weights.wrap(REAL, sums));
  }

  /** Sets x to the approximate solution for b, by one V-cycle. */
  void approximate(double[] b, double[] x) {
    Arrays.fill(x, 0);
    for (int row = 0; row < x.length; row++) {
      x[row] = (b[row] + offDiagonal.rowTimes(row, x)) / diagonal[row];
    }
    if (next != null) {
      Arrays.fill(nextB, 0);
      for (int row = 0; row < x.length; row++) {
        nextB[group[row]] += b[row] + offDiagonal.rowTimes(row, x) - diagonal[row] * x[row];
      }
      next.approximate(nextB, nextX);
      for (int row = 0; row < x.length; row++) {
        x[row] += nextX[group[row]];
      }
    }
    for (int row = x.length - 1; row >= 0; row--) {
      x[row] = (b[row] + offDiagonal.rowTimes(row, x)) / diagonal[row];
    }
  }
}

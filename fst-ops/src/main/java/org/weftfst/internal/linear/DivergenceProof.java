package org.weftfst.internal.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Proves that a sum of probabilities diverges. If z > 0 and A z ≥ z on some set of rows, counting
 * only the columns in that set, then A's spectral radius is at least 1 (Collatz and Wielandt). Each
 * entry is first raised by what rounding may have taken from it. Linear time.
 */
final class DivergenceProof {
  /** The share by which an entry is raised, and raised again for each unit of its cost. */
  private static final double ROUNDING = 1e-14;

  private DivergenceProof() {}

  /**
   * Throws if there is such a set.
   *
   * @param costs A, in the log semiring
   * @param flow by entry, its term of A z; each row may have a scale of its own
   * @param z by row, z in that row's scale
   */
  static void attempt(Matrix<Double> costs, double[] flow, double[] z) throws NoSum {
    double[] cost = costs.weights.doubles();
    double[] surplus = new double[costs.size()];
    boolean[] out = new boolean[costs.size()];
    IntArrayList dropped = new IntArrayList();
    DoubleDouble sum = new DoubleDouble();
    for (int row = 0; row < out.length; row++) {
      sum.set(-z[row], 0);
      for (int entry = costs.first[row]; entry < costs.first[row + 1]; entry++) {
        sum.add(flow[entry], flow[entry] * ROUNDING * (1 + Math.abs(cost[entry])));
      }
      surplus[row] = sum.high;
      out[row] = !(surplus[row] > 0 && z[row] >= 0);
      if (out[row]) {
        dropped.add(row);
      }
    }
    if (dropped.size() == out.length) {
      return;
    }
    Matrix<Double> uses = new Matrix<>(costs.first, costs.column, costs.weights).transposed();
    for (int head = 0; head < dropped.size(); head++) {
      int column = dropped.getInt(head);
      for (int use = uses.first[column]; use < uses.first[column + 1]; use++) {
        int row = uses.column[use];
        int entry = uses.origin[use];
        // Twice the raise, so that rounding cannot leave a row a surplus with nothing behind it.
        surplus[row] -= flow[entry] * (1 + 2 * ROUNDING * (1 + Math.abs(cost[entry])));
        if (!out[row] && !(surplus[row] > 0)) {
          out[row] = true;
          dropped.add(row);
        }
      }
    }
    for (int row = 0; row < out.length; row++) {
      if (!out[row]) {
        throw new NoSum(followToCycle(costs, flow, out, row));
      }
    }
  }

  /** Follows the heaviest entries within the set until a row comes up again. */
  private static int followToCycle(Matrix<Double> costs, double[] flow, boolean[] out, int start) {
    boolean[] seen = new boolean[out.length];
    int row = start;
    while (!seen[row]) {
      seen[row] = true;
      int next = row;
      double heaviest = 0;
      for (int entry = costs.first[row]; entry < costs.first[row + 1]; entry++) {
        if (!out[costs.column[entry]] && flow[entry] > heaviest) {
          heaviest = flow[entry];
          next = costs.column[entry];
        }
      }
      row = next;
    }
    return row;
  }
}

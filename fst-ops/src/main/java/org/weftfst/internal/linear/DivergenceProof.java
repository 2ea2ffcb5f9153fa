package org.weftfst.internal.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Proves that a sum of probabilities diverges. If z > 0 and A z ≥ z on some set of rows, counting
 * only the columns in that set, then A's spectral radius is at least 1 (Collatz and Wielandt). Each
 * entry is first raised by what rounding may have taken from it. Linear time.
 */
final class DivergenceProof {
  /** An entry is multiplied by 1 + ROUNDING × (1 + |cost|) to allow for rounding error. */
  private static final double ROUNDING = 1e-14;

  private DivergenceProof() {}

  /**
   * Throws if there is such a set.
   *
   * @param costs A, in the log semiring
   * @param terms by entry, its term of A z; each row may have a scale of its own
   * @param z by row, z in that row's scale
   */
  static void attempt(Matrix<Double> costs, double[] terms, double[] z) throws NoSolutionException {
    double[] cost = costs.weights.doubles();
    double[] surplus = new double[costs.size()];
    boolean[] excluded = new boolean[costs.size()];
    IntArrayList dropped = new IntArrayList();
    DoubleDouble sum = new DoubleDouble();
    for (int row = 0; row < excluded.length; row++) {
      sum.set(-z[row], 0);
      for (int entry = costs.first[row]; entry < costs.first[row + 1]; entry++) {
        sum.add(terms[entry], terms[entry] * ROUNDING * (1 + Math.abs(cost[entry])));
      }
      surplus[row] = sum.high;
      excluded[row] = !(surplus[row] > 0 && z[row] >= 0);
      if (excluded[row]) {
        dropped.add(row);
      }
    }
    if (dropped.size() == excluded.length) {
      return;
    }
    Matrix<Double> transpose = new Matrix<>(costs.first, costs.column, costs.weights).transposed();
    for (int head = 0; head < dropped.size(); head++) {
      int column = dropped.getInt(head);
      for (int use = transpose.first[column]; use < transpose.first[column + 1]; use++) {
        int row = transpose.column[use];
        int entry = transpose.origin[use];
        // Subtract twice the allowance, so that rounding cannot leave a spurious surplus.
        surplus[row] -= terms[entry] * (1 + 2 * ROUNDING * (1 + Math.abs(cost[entry])));
        if (!excluded[row] && !(surplus[row] > 0)) {
          excluded[row] = true;
          dropped.add(row);
        }
      }
    }
    for (int row = 0; row < excluded.length; row++) {
      if (!excluded[row]) {
        throw new NoSolutionException(followToCycle(costs, terms, excluded, row));
      }
    }
  }

  /** Follows the heaviest entries within the set until a row comes up again. */
  private static int followToCycle(
      Matrix<Double> costs, double[] terms, boolean[] excluded, int start) {
    boolean[] seen = new boolean[excluded.length];
    int row = start;
    while (!seen[row]) {
      seen[row] = true;
      int next = row;
      double heaviest = 0;
      for (int entry = costs.first[row]; entry < costs.first[row + 1]; entry++) {
        if (!excluded[costs.column[entry]] && terms[entry] > heaviest) {
          heaviest = terms[entry];
          next = costs.column[entry];
        }
      }
      row = next;
    }
    return row;
  }
}

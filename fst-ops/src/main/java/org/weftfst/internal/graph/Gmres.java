package org.weftfst.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves x = b + A x roughly, for real A ≥ 0 and b of any sign, by restarted GMRES (Saad and
 * Schultz 1986). The preconditioner is symmetric Gauss-Seidel in Eisenstat's form: with rows scaled
 * so that I - A = I - L - U, it works on (I - L)⁻¹ (I - A) (I - U)⁻¹ at the price of one product
 * with A. Callers must check the answer.
 */
final class Gmres {
  /** The factor by which a solution is to shrink the residual. */
  private static final double TOLERANCE = 1e-7;

  /** The residual that rounding leaves, relative to the solution. */
  private static final double FLOOR = 1e-15;

  private static final int MAX_RESTARTS = 12;

  private final int size;

  /** Row i has L in entries [first[i], middle[i]), and U from there to first[i + 1]. */
  private final int[] first;

  private final int[] middle;
  private final int[] column;
  private final double[] value;
  private final double[] diagonal;

  private final int maxBasis;
  private final List<double[]> basis = new ArrayList<>();
  private final double[] scratch;

  Gmres(Matrix<Double> matrix) {
    size = matrix.size();
    first = new int[size + 1];
    middle = new int[size];
    column = new int[matrix.entries()];
    value = new double[matrix.entries()];
    diagonal = new double[size];
    scratch = new double[size];
    maxBasis = Math.max(30, Math.min(300, 20_000_000 / Math.max(1, size)));
    double[] weights = matrix.weights.doubles();
    for (int row = 0; row < size; row++) {
      double rest = 1;
      for (int entry = matrix.first[row]; entry < matrix.first[row + 1]; entry++) {
        rest -= matrix.column[entry] == row ? weights[entry] : 0;
      }
      diagonal[row] = Math.max(rest, FLOOR);
      middle[row] = copy(matrix, row, -1, first[row]);
      first[row + 1] = copy(matrix, row, 1, middle[row]);
    }
  }

  /** Copies a row's entries on one side of the diagonal, and returns the next free slot. */
  private int copy(Matrix<Double> matrix, int row, int side, int firstSlot) {
    double[] weights = matrix.weights.doubles();
    int slot = firstSlot;
    for (int entry = matrix.first[row]; entry < matrix.first[row + 1]; entry++) {
      if (Integer.signum(matrix.column[entry] - row) == side) {
        column[slot] = matrix.column[entry];
        value[slot++] = weights[entry] / diagonal[row];
      }
    }
    return slot;
  }

  /** Replaces b by x, and returns whether the iteration converged. */
  boolean solve(double[] b) {
    for (int row = 0; row < size; row++) {
      b[row] /= diagonal[row];
    }
    solveLower(b);
    double[] solution = new double[size];
    double[] residual = b.clone();
    double norm = norm(residual);
    double goal = TOLERANCE * norm;
    boolean converged = norm == 0;
    for (int restart = 0; restart < MAX_RESTARTS && !converged; restart++) {
      converged = cycle(residual, norm, goal, solution);
      if (!converged) {
        apply(solution, residual);
        for (int row = 0; row < size; row++) {
          residual[row] = b[row] - residual[row];
        }
        double before = norm;
        norm = norm(residual);
        if (!(norm < 0.5 * before)) {
          break;
        }
      }
    }
    solveUpper(solution, b);
    return converged && Double.isFinite(norm(b));
  }

  /** Adds the best correction in one Krylov space, and returns whether that met the goal. */
  private boolean cycle(double[] residual, double norm, double goal, double[] solution) {
    // The columns of the Hessenberg matrix, made triangular by these rotations as they come.
    double[][] triangle = new double[maxBasis][];
    double[] cos = new double[maxBasis];
    double[] sin = new double[maxBasis];
    double[] right = new double[maxBasis + 1];
    double[] coefficients = {};
    right[0] = norm;
    divide(residual, norm, vector(0));
    boolean converged = false;
    for (int step = 0; step < maxBasis && !converged; step++) {
      double[] h = extendBasis(step);
      for (int i = 0; i < step; i++) {
        double upper = cos[i] * h[i] + sin[i] * h[i + 1];
        h[i + 1] = cos[i] * h[i + 1] - sin[i] * h[i];
        h[i] = upper;
      }
      double length = Math.hypot(h[step], h[step + 1]);
      if (!(length > 0)) {
        break;
      }
      cos[step] = h[step] / length;
      sin[step] = h[step + 1] / length;
      h[step] = length;
      triangle[step] = h;
      right[step + 1] = -sin[step] * right[step];
      right[step] *= cos[step];
      coefficients = Arrays.copyOf(right, step + 1);
      for (int j = step; j >= 0; j--) {
        coefficients[j] /= triangle[j][j];
        for (int i = 0; i < j; i++) {
          coefficients[i] -= triangle[j][i] * coefficients[j];
        }
      }
      converged = Math.abs(right[step + 1]) <= goal + FLOOR * norm(coefficients);
    }
    for (int i = 0; i < coefficients.length; i++) {
      addMultiple(coefficients[i], basis.get(i), solution);
    }
    return converged;
  }

  /** Makes basis vector step + 1 by Arnoldi's process, and returns its Hessenberg column. */
  private double[] extendBasis(int step) {
    double[] h = new double[step + 2];
    double[] fresh = vector(step + 1);
    apply(basis.get(step), fresh);
    for (int i = 0; i <= step; i++) {
      h[i] = dot(fresh, basis.get(i));
      addMultiple(-h[i], basis.get(i), fresh);
    }
    h[step + 1] = norm(fresh);
    divide(fresh, h[step + 1], fresh);
    return h;
  }

  private double[] vector(int index) {
    if (index == basis.size()) {
      basis.add(new double[size]);
    }
    return basis.get(index);
  }

  /** out = t + (I - L)⁻¹ (v - t), where t = (I - U)⁻¹ v. */
  private void apply(double[] v, double[] out) {
    solveUpper(v, scratch);
    for (int row = 0; row < size; row++) {
      out[row] = v[row] - scratch[row];
    }
    solveLower(out);
    addMultiple(1, scratch, out);
  }

  private void solveLower(double[] v) {
    for (int row = 0; row < size; row++) {
      v[row] += product(first[row], middle[row], v);
    }
  }

  private void solveUpper(double[] v, double[] out) {
    for (int row = size - 1; row >= 0; row--) {
      out[row] = v[row] + product(middle[row], first[row + 1], out);
    }
  }

  private double product(int from, int to, double[] v) {
    double sum = 0;
    for (int entry = from; entry < to; entry++) {
      sum += value[entry] * v[column[entry]];
    }
    return sum;
  }

  private static void divide(double[] v, double divisor, double[] out) {
    for (int i = 0; i < v.length; i++) {
      out[i] = v[i] / divisor;
    }
  }

  private static void addMultiple(double factor, double[] v, double[] out) {
    for (int i = 0; i < v.length; i++) {
      out[i] += factor * v[i];
    }
  }

  private static double norm(double[] v) {
    return Math.sqrt(dot(v, v));
  }

  private static double dot(double[] a, double[] b) {
    // Four sums, for with one each addition would wait for the last.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }
}

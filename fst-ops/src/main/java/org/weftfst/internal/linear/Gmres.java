package org.weftfst.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.Interrupts;

/**
 * Solves x = b + A x approximately, for b of any sign and an A that suits {@link Multigrid}, by
 * restarted GMRES (Saad and Schultz 1986) with that as its preconditioner. Callers must check the
 * answer.
 */
final class Gmres {
  private static final int MAX_BASIS = 100;

  private final Matrix<Double> matrix;
  private final Multigrid preconditioner;
  private final int size;
  private final List<double[]> basis = new ArrayList<>();
  private final double[] scratch;

  Gmres(Matrix<Double> matrix) {
    this.matrix = matrix;
    preconditioner = Multigrid.of(matrix);
    size = matrix.size();
    scratch = new double[size];
  }

  /**
   * Replaces b by an x whose residual is about {@code tolerance} times that of b. Returns false if
   * a restart fails to halve the residual first.
   */
  boolean solve(double[] b, double tolerance) {
    double[] solution = new double[size];
    double[] residual = b.clone();
    double norm = norm(residual);
    double goal = tolerance * norm;
    while (norm != 0 && !cycle(residual, norm, goal, solution)) {
      apply(solution, residual);
      Arrays.setAll(residual, row -> b[row] - residual[row]);
      double before = norm;
      norm = norm(residual);
      if (!(norm < before / 2)) {
        return false;
      }
    }
    preconditioner.approximate(solution, b);
    return Double.isFinite(norm(b));
  }

  /** Adds the best correction in one Krylov space, and returns whether that met the goal. */
  private boolean cycle(double[] residual, double norm, double goal, double[] solution) {
    // The columns of the Hessenberg matrix, made triangular by these rotations as they come.
    double[][] triangle = new double[MAX_BASIS][];
    double[] cos = new double[MAX_BASIS];
    double[] sin = new double[MAX_BASIS];
    double[] right = new double[MAX_BASIS + 1];
    right[0] = norm;
    divide(residual, norm, vector(0));
    boolean converged = false;
    int step = 0;
    for (; step < MAX_BASIS && !converged; step++) {
      Interrupts.check();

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
      converged = Math.abs(right[step + 1]) <= goal;
    }
    for (int j = step - 1; j >= 0; j--) {
      double coefficient = right[j] / triangle[j][j];
      for (int i = 0; i < j; i++) {
        right[i] -= triangle[j][i] * coefficient;
      }
      addMultiple(coefficient, basis.get(j), solution);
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

  /** out = (I - A) times the preconditioner applied to v. */
  private void apply(double[] v, double[] out) {
    preconditioner.approximate(v, scratch);
    for (int row = 0; row < size; row++) {
      out[row] = scratch[row] - matrix.rowTimes(row, scratch);
    }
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
    // Four independent accumulators let the processor pipeline the additions.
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

package org.weftfst.internal.linear;

import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;

/**
 * Estimates the solution of x = b + A x by Newton's method on costs, v = -ln(b + A exp(-v)).
 *
 * <p>A linear solver needs each x's order of magnitude beforehand, and the best paths alone can be
 * off by more than a double's range. Newton's steps need no such thing: each solves a system whose
 * rows are probabilities, and since the equation is convex they approach x from below. If the sum
 * diverges, the estimates grow until {@link DivergenceProof} succeeds.
 */
final class NewtonEstimate {
  /** Each row is scaled by 1 minus this, which keeps the steps finite when there is no x. */
  private static final double ROW_DEFICIT = 1e-12;

  /** A longer step would round away the differences between costs. */
  private static final double MAX_STEP = 1e6;

  /** Iteration stops once no cost moves by more than this. */
  private static final double CONVERGED_STEP = 0.1;

  private static final double STEP_TOLERANCE = 1e-4;
  private static final int MAX_STEPS = 150;

  private final Matrix<Double> matrix;
  private final double[] b;
  private final double[] costs;

  private NewtonEstimate(Matrix<Double> matrix, double[] b, double[] costs) {
    this.matrix = matrix;
    this.b = b;
    this.costs = costs;
  }

  /**
   * Replaces b by an estimate of x, and returns whether it settled. All are in the log semiring.
   */
  static boolean solve(Matrix<Double> matrix, double[] x) throws NoSolutionException {
    double[] b = x.clone();
    BestWeights.solve(
        matrix.with(Weights.wrap(TROPICAL, matrix.weights.doubles())).transposed(),
        Direction.BACKWARD,
        Weights.wrap(TROPICAL, x));
    return new NewtonEstimate(matrix, b, x).iterate();
  }

  private boolean iterate() throws NoSolutionException {
    double[] shares = new double[matrix.entries()];
    double[] step = new double[costs.length];
    double[] scaledX = new double[costs.length];
    for (int count = 0; count < MAX_STEPS; count++) {
      Interrupts.check();

      for (int row = 0; row < costs.length; row++) {
        step[row] = linearize(row, shares);
        scaledX[row] = Math.exp(-step[row]);
      }
      DivergenceProof.attempt(matrix, shares, scaledX);
      for (int entry = 0; entry < shares.length; entry++) {
        shares[entry] *= 1 - ROW_DEFICIT;
      }
      if (!new Gmres(matrix.with(Weights.wrap(REAL, shares))).solve(step, STEP_TOLERANCE)) {
        return false;
      }
      double longest = 0;
      for (double change : step) {
        longest = Math.max(longest, Math.abs(change));
      }
      double damping = Math.min(1, MAX_STEP / longest);
      for (int row = 0; row < costs.length; row++) {
        costs[row] -= damping * step[row];
      }
      if (longest <= CONVERGED_STEP) {
        return true;
      }
    }
    return false;
  }

  /** Sets each entry's share of a row of b + A x, and returns the log of that row over its x. */
  private double linearize(int row, double[] shares) {
    double[] weights = matrix.weights.doubles();
    int from = matrix.first[row];
    int to = matrix.first[row + 1];
    double largest = costs[row] - b[row];
    for (int entry = from; entry < to; entry++) {
      shares[entry] = costs[row] - costs[matrix.column[entry]] - weights[entry];
      largest = Math.max(largest, shares[entry]);
    }
    double sum = Math.exp(costs[row] - b[row] - largest);
    for (int entry = from; entry < to; entry++) {
      shares[entry] = Math.exp(shares[entry] - largest);
      sum += shares[entry];
    }
    for (int entry = from; entry < to; entry++) {
      shares[entry] /= sum;
    }
    return largest + Math.log(sum);
  }
}

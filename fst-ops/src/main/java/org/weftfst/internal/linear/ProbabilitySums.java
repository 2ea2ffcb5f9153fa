package org.weftfst.internal.linear;

import static org.weftfst.semiring.Semirings.LOG;

import org.jspecify.annotations.Nullable;
import org.weftfst.internal.Weights;

/**
 * Solves x = b ⊕ A x in the log semiring, for a strongly connected A and b not all zero. {@link
 * Elimination} gives an estimate, with {@link NewtonEstimate} for a core too dense to eliminate,
 * and {@link Refinement} makes it right or finds that it cannot.
 */
public final class ProbabilitySums {
  /**
   * A state's loops that cost this much together lose too few digits in a star to need refining.
   */
  private static final double SAFE_LOOP_COST = 0.01;

  /** The budgets for elimination: where iteration fails, more of that is the only remedy. */
  private static final int[] EFFORTS = {1, 32};

  private ProbabilitySums() {}

  /**
   * Replaces b by x, or returns false if it can prove neither a solution nor that there is none.
   *
   * @param probabilities by origin, the numbers that A's costs were rounded from, if they were
   */
  public static boolean solve(Matrix<Double> matrix, double @Nullable [] probabilities, double[] b)
      throws NoSum {
    if (matrix.size() == 1) {
      double[] costs = matrix.weights.doubles();
      double loop = Double.POSITIVE_INFINITY;
      for (int entry = 0; entry < matrix.entries(); entry++) {
        loop = LOG.plus(loop, costs[entry]);
      }
      if (loop >= SAFE_LOOP_COST) {
        b[0] += LOG.star(loop);
        return true;
      }
    }
    // What all of b has in common would only take digits from the differences.
    double offset = Double.POSITIVE_INFINITY;
    for (double cost : b) {
      offset = Math.min(offset, cost);
    }
    shift(b, -offset);
    for (int effort : EFFORTS) {
      if (solve(matrix, probabilities, b, effort)) {
        shift(b, offset);
        return true;
      }
    }
    return false;
  }

  private static boolean solve(
      Matrix<Double> matrix, double @Nullable [] probabilities, double[] b, int effort)
      throws NoSum {
    Elimination<Double> factors = Elimination.partial(matrix, effort);
    Weights<Double> estimate = Weights.wrap(LOG, b.clone());
    Weights<Double> rest = factors.reduce(estimate);
    try {
      if (!factors.isComplete() && !NewtonEstimate.solve(factors.core(), rest.doubles())) {
        return false;
      }
    } catch (NoSum inCore) {
      throw new NoSum(factors.unknownOf(inCore.row));
    }
    factors.substitute(rest, estimate);
    return new Refinement(matrix, probabilities, estimate.doubles(), effort).solve(b);
  }

  private static void shift(double[] costs, double amount) {
    for (int row = 0; row < costs.length; row++) {
      costs[row] += amount;
    }
  }
}

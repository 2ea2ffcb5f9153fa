package org.weftfst.internal.linear;

import static org.weftfst.semiring.Semirings.LOG;

import org.jspecify.annotations.Nullable;
import org.weftfst.internal.Weights;

/**
 * Solves x = b ⊕ A x in the log semiring, for a strongly connected A and b not all zero. {@link
 * Elimination} gives an estimate, with {@link NewtonEstimate} for a core too dense to eliminate,
 * and {@link IterativeRefinement} refines it to a proven accuracy, or fails.
 */
public final class ProbabilitySums {
  /**
   * If the self-loops of a one-state component cost at least this in total, their star is accurate
   * without refinement.
   */
  private static final double SAFE_LOOP_COST = 0.01;

  /**
   * The elimination budgets to try in turn: if iteration fails, eliminating more is the only
   * remedy.
   */
  private static final int[] BUDGET_FACTORS = {1, 32};

  private ProbabilitySums() {}

  /**
   * Replaces b by x, or returns false if it can prove neither a solution nor that there is none.
   *
   * @param probabilities the exact probabilities behind A's costs, indexed by {@link
   *     Matrix#origin}; null if the weights were given as costs
   */
  public static boolean solve(Matrix<Double> matrix, double @Nullable [] probabilities, double[] b)
      throws NoSolutionException {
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
    // Subtract the least cost, so that a large common offset does not use up precision.
    double offset = Double.POSITIVE_INFINITY;
    for (double cost : b) {
      offset = Math.min(offset, cost);
    }
    shift(b, -offset);
    for (int budgetFactor : BUDGET_FACTORS) {
      if (solve(matrix, probabilities, b, budgetFactor)) {
        shift(b, offset);
        return true;
      }
    }
    return false;
  }

  private static boolean solve(
      Matrix<Double> matrix, double @Nullable [] probabilities, double[] b, int budgetFactor)
      throws NoSolutionException {
    Elimination<Double> factors = Elimination.partial(matrix, budgetFactor);
    Weights<Double> estimate = Weights.wrap(LOG, b.clone());
    Weights<Double> rest = factors.reduce(estimate);
    try {
      if (!factors.isComplete() && !NewtonEstimate.solve(factors.core(), rest.doubles())) {
        return false;
      }
    } catch (NoSolutionException inCore) {
      throw new NoSolutionException(factors.unknownOf(inCore.row));
    }
    factors.substitute(rest, estimate);
    return new IterativeRefinement(matrix, probabilities, estimate.doubles(), budgetFactor)
        .solve(b);
  }

  private static void shift(double[] costs, double amount) {
    for (int row = 0; row < costs.length; row++) {
      costs[row] += amount;
    }
  }
}

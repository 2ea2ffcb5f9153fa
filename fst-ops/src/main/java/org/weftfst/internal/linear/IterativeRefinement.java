package org.weftfst.internal.linear;

import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;

/**
 * Turns an estimate of the solution of x = b + A x into one whose error is proved small.
 *
 * <p>Dividing each unknown by its estimate gives y = c + P y, with y near 1 whatever the costs. If
 * some z > 0 has (I - P) z ≥ 1/2 in every row, then the sum converges, and a y whose residual is at
 * most r in every row is off by at most 2 r z. As z is about the expected length of a path, which
 * may be 1e13, P and the residuals are kept to 31 digits. Corrections need only be rough.
 */
final class IterativeRefinement {
  /**
   * The relative error allowed in one component: below the documented 1e-9, since errors add up.
   */
  private static final double ACCURACY = 1e-12;

  /** The error of a computed residual, relative to the largest unknown. */
  private static final double RESIDUAL_ROUNDING = 1e-28;

  /** {@link #seekDivergence} scales P by 1 minus this, so that its systems are not singular. */
  private static final double DAMPING = 1e-10;

  private static final double CORRECTION_TOLERANCE = 1e-6;
  private static final int INVERSE_ITERATIONS = 6;

  private final Matrix<Double> costs;
  private final double[] estimate;
  private final int budgetFactor;
  private final PreciseVector scaled;
  private final DoubleDouble sum = new DoubleDouble();

  /** A vector of {@link DoubleDouble}s. */
  private static final class PreciseVector {
    final double[] high;
    final double[] low;

    PreciseVector(int size, double value) {
      high = new double[size];
      low = new double[size];
      Arrays.fill(high, value);
    }

    void set(int index, DoubleDouble value) {
      high[index] = value.high;
      low[index] = value.low;
    }
  }

  /** Solves for corrections in plain doubles: by elimination, and by GMRES for what that leaves. */
  private final class CorrectionSolver {
    private final Elimination<Double> factors;
    private final @Nullable Gmres core;

    CorrectionSolver(double[] entries) throws NoSolutionException {
      factors = Elimination.partial(costs.with(Weights.wrap(REAL, entries)), budgetFactor);
      core = factors.isComplete() ? null : new Gmres(factors.core());
    }

    /** Adds to x what would cancel a residual, and returns whether it could. */
    boolean correct(PreciseVector x, double[] residual) {
      Weights<Double> change = Weights.wrap(REAL, residual);
      Weights<Double> rest = factors.reduce(change);
      if (core != null && !core.solve(rest.doubles(), CORRECTION_TOLERANCE)) {
        return false;
      }
      factors.substitute(rest, change);
      for (int row = 0; row < residual.length; row++) {
        sum.set(x.high[row], x.low[row]);
        sum.add(residual[row], 0);
        x.set(row, sum);
      }
      return true;
    }
  }

  /**
   * Scales a system.
   *
   * @param costs A, in the log semiring
   * @param probabilities as for {@link ProbabilitySums#solve}
   * @param estimate the cost of each x, roughly
   * @param budgetFactor as for {@link Elimination#partial}
   */
  IterativeRefinement(
      Matrix<Double> costs,
      double @Nullable [] probabilities,
      double[] estimate,
      int budgetFactor) {
    this.costs = costs;
    this.estimate = estimate;
    this.budgetFactor = budgetFactor;
    scaled = new PreciseVector(costs.entries(), 0);
    double[] cost = costs.weights.doubles();
    for (int row = 0; row < costs.size(); row++) {
      for (int entry = costs.first[row]; entry < costs.first[row + 1]; entry++) {
        sum.set(estimate[row], 0);
        sum.add(-estimate[costs.column[entry]], 0);
        sum.add(probabilities == null ? -cost[entry] : 0, 0);
        sum.exponentiate(probabilities == null ? 1 : probabilities[costs.origin[entry]]);
        scaled.set(entry, sum);
      }
    }
  }

  /** Replaces the costs b by those of x and returns true, or else leaves them and returns false. */
  boolean solve(double[] b) throws NoSolutionException {
    int size = costs.size();
    for (double entry : scaled.high) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    CorrectionSolver solver = new CorrectionSolver(scaled.high);
    PreciseVector z = new PreciseVector(size, 0);
    if (!refine(solver, new PreciseVector(size, 1).high, z, () -> 0.5) || !(least(z.high) > 0)) {
      seekDivergence();
      return false;
    }
    attemptProof(z.high);
    double[] c = new double[size];
    Arrays.setAll(c, row -> Math.exp(estimate[row] - b[row]));
    PreciseVector y = new PreciseVector(size, 1);
    double[] ratios = new double[size];
    DoubleSupplier tolerance =
        () -> {
          Arrays.setAll(ratios, row -> y.high[row] / z.high[row]);
          return ACCURACY / 2 * least(ratios);
        };
    if (!refine(solver, c, y, tolerance)) {
      seekDivergence();
      return false;
    }
    Arrays.setAll(b, row -> estimate[row] - Math.log(y.high[row]));
    return true;
  }

  /** Corrects x until x = c + P x within a tolerance, and returns false if progress ends first. */
  private boolean refine(
      CorrectionSolver solver, double[] c, PreciseVector x, DoubleSupplier tolerance) {
    double best = Double.POSITIVE_INFINITY;
    int stalls = 0;
    while (true) {
      Interrupts.check();

      double[] residual = residual(c, x);
      double worst = largest(residual) + RESIDUAL_ROUNDING * largest(x.high);
      if (worst < tolerance.getAsDouble()) {
        return true;
      }
      if (worst < best / 2) {
        best = worst;
        stalls = 0;
      } else {
        stalls++;
      }
      if (stalls > 2 || !solver.correct(x, residual)) {
        return false;
      }
    }
  }

  /** Returns c + P x - x. */
  private double[] residual(double[] c, PreciseVector x) {
    double[] residual = new double[c.length];
    for (int row = 0; row < c.length; row++) {
      sum.set(-x.high[row], -x.low[row]);
      sum.add(c[row], 0);
      for (int entry = costs.first[row]; entry < costs.first[row + 1]; entry++) {
        int column = costs.column[entry];
        sum.addProduct(scaled.high[entry], scaled.low[entry], x.high[column], x.low[column]);
      }
      residual[row] = sum.high;
    }
    return residual;
  }

  /** Throws if P's leading eigenvector, found by inverse iteration, shows that the sum diverges. */
  private void seekDivergence() throws NoSolutionException {
    double[] damped = new double[costs.entries()];
    Arrays.setAll(damped, entry -> scaled.high[entry] * (1 - DAMPING));
    CorrectionSolver solver = new CorrectionSolver(damped);
    double[] zeros = new double[costs.size()];
    PreciseVector z = new PreciseVector(costs.size(), 1);
    for (int i = 0; i < INVERSE_ITERATIONS && solver.correct(z, residual(zeros, z)); i++) {
      attemptProof(z.high);
    }
  }

  private void attemptProof(double[] z) throws NoSolutionException {
    double[] flow = new double[costs.entries()];
    Arrays.setAll(flow, entry -> scaled.high[entry] * Math.max(0, z[costs.column[entry]]));
    DivergenceProof.attempt(costs, flow, z);
  }

  private static double least(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}

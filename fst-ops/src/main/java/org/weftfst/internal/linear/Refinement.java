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
final class Refinement {
  /** The relative error allowed in one component: less than is promised, since errors add up. */
  private static final double ACCURACY = 1e-12;

  /** The error of a computed residual, relative to the largest unknown. */
  private static final double RESIDUAL_ROUNDING = 1e-28;

  /** The probability that rows give up while {@link #seekDivergence} needs them to converge. */
  private static final double LEAK = 1e-10;

  private static final double CORRECTION_TOLERANCE = 1e-6;
  private static final int INVERSE_ITERATIONS = 6;

  private final Matrix<Double> costs;
  private final double[] estimate;
  private final int effort;
  private final Numbers scaled;
  private final DoubleDouble sum = new DoubleDouble();

  /** A vector of {@link DoubleDouble}s. */
  private static final class Numbers {
    final double[] high;
    final double[] low;

    Numbers(int size, double value) {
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
  private final class Corrector {
    private final Elimination<Double> factors;
    private final @Nullable Gmres core;

    Corrector(double[] entries) throws NoSum {
      factors = Elimination.partial(costs.with(Weights.wrap(REAL, entries)), effort);
      core = factors.isComplete() ? null : new Gmres(factors.core());
    }

    /** Adds to x what would cancel a residual, and returns whether it could. */
    boolean correct(Numbers x, double[] residual) {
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
   * @param probabilities by origin, the numbers that those costs were rounded from, if they were
   * @param estimate the cost of each x, roughly
   * @param effort as for {@link Elimination#partial}
   */
  Refinement(
      Matrix<Double> costs, double @Nullable [] probabilities, double[] estimate, int effort) {
    this.costs = costs;
    this.estimate = estimate;
    this.effort = effort;
    scaled = new Numbers(costs.entries(), 0);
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
  boolean solve(double[] b) throws NoSum {
    int size = costs.size();
    for (double entry : scaled.high) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    Corrector corrector = new Corrector(scaled.high);
    Numbers z = new Numbers(size, 0);
    if (!refine(corrector, new Numbers(size, 1).high, z, () -> 0.5) || !(least(z.high) > 0)) {
      seekDivergence();
      return false;
    }
    attemptProof(z.high);
    double[] c = new double[size];
    Arrays.setAll(c, row -> Math.exp(estimate[row] - b[row]));
    Numbers y = new Numbers(size, 1);
    double[] ratios = new double[size];
    DoubleSupplier tolerance =
        () -> {
          Arrays.setAll(ratios, row -> y.high[row] / z.high[row]);
          return ACCURACY / 2 * least(ratios);
        };
    if (!refine(corrector, c, y, tolerance)) {
      seekDivergence();
      return false;
    }
    Arrays.setAll(b, row -> estimate[row] - Math.log(y.high[row]));
    return true;
  }

  /** Corrects x until x = c + P x within a tolerance, and returns false if progress ends first. */
  private boolean refine(Corrector corrector, double[] c, Numbers x, DoubleSupplier tolerance) {
    double best = Double.POSITIVE_INFINITY;
    int setbacks = 0;
    while (true) {
      Interrupts.check();

      double[] residual = residual(c, x);
      double worst = largest(residual) + RESIDUAL_ROUNDING * largest(x.high);
      if (worst < tolerance.getAsDouble()) {
        return true;
      }
      if (worst < best / 2) {
        best = worst;
        setbacks = 0;
      } else {
        setbacks++;
      }
      if (setbacks > 2 || !corrector.correct(x, residual)) {
        return false;
      }
    }
  }

  /** Returns c + P x - x. */
  private double[] residual(double[] c, Numbers x) {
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
  private void seekDivergence() throws NoSum {
    double[] leaky = new double[costs.entries()];
    Arrays.setAll(leaky, entry -> scaled.high[entry] * (1 - LEAK));
    Corrector corrector = new Corrector(leaky);
    double[] nothing = new double[costs.size()];
    Numbers z = new Numbers(costs.size(), 1);
    for (int i = 0; i < INVERSE_ITERATIONS && corrector.correct(z, residual(nothing, z)); i++) {
      attemptProof(z.high);
    }
  }

  private void attemptProof(double[] z) throws NoSum {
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

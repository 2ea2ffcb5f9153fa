package org.weftfst.internal.edittable;

import org.weftfst.internal.align.Counts;

/**
 * The expected counts of a short pair under a memoryless model, with a third of the arithmetic of
 * the general kernel.
 *
 * <p>Dividing each substitution's probability by those of deleting its input and inserting its
 * output leaves deletions and insertions the weight 1, and changes every alignment by the same
 * factor. And a symbol that is not substituted is deleted or inserted, so only substitutions need
 * counting.
 *
 * <p>Two rows are computed in one loop, so that the processor overlaps their additions. An odd row
 * is paired with row 0 of the table, whose ratios are 0.
 */
public final class MemorylessCounter {
  /** Longer pairs would overflow, and rounding would show in the counts found by subtraction. */
  private static final int LONGEST = 40;

  private static final double LARGEST = 1e280;

  private final double[] ratios;
  private final double[] costs;
  private final double[] forward = new double[(LONGEST + 2) * (LONGEST + 1)];
  private final double[] backward = new double[LONGEST + 1];
  private final double[] substituted = new double[LONGEST];

  public MemorylessCounter(double[] ratios, double[] costs) {
    this.ratios = ratios;
    this.costs = costs;
  }

  /** Returns p(a → b) / (p(a → ε) p(ε → b)) by cell: infinite or NaN if the divisor is 0. */
  public static double[] ratios(double[] probabilities, int width) {
    double[] ratios = new double[probabilities.length];
    for (int cell = width; cell < ratios.length; cell++) {
      ratios[cell] =
          probabilities[cell] / (probabilities[cell - cell % width] * probabilities[cell % width]);
    }
    return ratios;
  }

  /** Counts a pair and returns its cost, or returns NaN if it needs the general kernel. */
  public double count(CodedPair pair, double weight, double[] counts) {
    int[] x = pair.input();
    int[] y = pair.output();
    if (x.length > LONGEST || y.length > LONGEST || pair.hasUnseen()) {
      return Double.NaN;
    }
    int width = pair.width;
    double total = forward(x, y, width);
    double cost = costs[0] - Math.log(total);
    for (int row : x) {
      cost += costs[row * width];
    }
    for (int column : y) {
      cost += costs[column];
    }
    if (!(total < LARGEST && Double.isFinite(cost))) {
      return Double.NaN;
    }
    backward(x, y, width, weight, weight / total, counts);
    counts[0] += weight;
    return cost;
  }

  /** Moves the counts of one pair, the only one counted in an array, into order-free sums. */
  public static void move(CodedPair pair, double[] counts, Counts into) {
    int[] x = pair.input();
    int[] y = pair.output();
    for (int i = -1; i < x.length; i++) {
      for (int j = -1; j < y.length; j++) {
        int cell = (i < 0 ? 0 : x[i] * pair.width) + (j < 0 ? 0 : y[j]);
        into.add(cell, counts[cell]);
        counts[cell] = 0;
      }
    }
  }

  private double forward(int[] x, int[] y, int width) {
    double[] alpha = forward;
    int stride = y.length + 1;
    for (int j = 0; j < stride; j++) {
      alpha[j] = 1;
    }
    for (int i = 0; i < x.length; i += 2) {
      int upperRow = x[i] * width;
      int lowerRow = i + 1 < x.length ? x[i + 1] * width : 0;
      int above = i * stride;
      double upper = 1;
      double lower = 1;
      double diagonal = 1;
      alpha[above + stride] = 1;
      alpha[above + 2 * stride] = 1;
      for (int j = 0; j < y.length; j++) {
        double up = alpha[above + j + 1];
        double intoLower = upper * ratios[lowerRow + y[j]];
        upper += up + diagonal * ratios[upperRow + y[j]];
        lower += upper + intoLower;
        alpha[above + stride + j + 1] = upper;
        alpha[above + 2 * stride + j + 1] = lower;
        diagonal = up;
      }
    }
    return alpha[x.length * stride + y.length];
  }

  private void backward(int[] x, int[] y, int width, double weight, double last, double[] counts) {
    double[] alpha = forward;
    double[] beta = backward;
    for (int j = 0; j < y.length; j++) {
      beta[j] = last;
      substituted[j] = 0;
    }
    for (int i = x.length - 1; i >= 0; i -= 2) {
      int lowerRow = x[i] * width;
      int upperRow = i > 0 ? x[i - 1] * width : 0;
      int here = i * (y.length + 1);
      int above = i > 0 ? here - y.length - 1 : 0;
      double lower = last;
      double upper = last;
      double diagonal = last;
      double lowerRead = 0;
      double upperRead = 0;
      for (int j = y.length - 1; j >= 0; j--) {
        int lowerCell = lowerRow + y[j];
        int upperCell = upperRow + y[j];
        double lowerOnward = diagonal * ratios[lowerCell];
        double upperOnward = lower * ratios[upperCell];
        double lowerUses = alpha[here + j] * lowerOnward;
        double upperUses = alpha[above + j] * upperOnward;
        counts[lowerCell] += lowerUses;
        counts[upperCell] += upperUses;
        substituted[j] += lowerUses + upperUses;
        lowerRead += lowerUses;
        upperRead += upperUses;
        diagonal = beta[j];
        lower += diagonal + lowerOnward;
        upper += lower + upperOnward;
        beta[j] = upper;
      }
      counts[lowerRow] += rest(weight, lowerRead);
      counts[upperRow] += i > 0 ? rest(weight, upperRead) : 0;
    }
    for (int j = 0; j < y.length; j++) {
      counts[y[j]] += rest(weight, substituted[j]);
    }
  }

  private static double rest(double weight, double used) {
    return used < weight ? weight - used : 0;
  }
}

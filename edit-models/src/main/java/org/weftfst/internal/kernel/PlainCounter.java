package org.weftfst.internal.kernel;

/**
 * {@link Kernel#count} for a {@link PlainGrid}, with a third of the arithmetic.
 *
 * <p>Dividing each substitution's probability by those of deleting its input and inserting its
 * output leaves deletions and insertions the weight 1, and changes every alignment by the same
 * factor. And a symbol that is not substituted is deleted or inserted, so only substitutions need
 * counting.
 */
final class PlainCounter {
  /** Longer pairs would overflow, and rounding would show in the counts found by subtraction. */
  private static final int LONGEST = 40;

  private static final double LARGEST = 1e280;

  private final double[] ratios;
  private final double[] costs;
  private final double[] forward = new double[(LONGEST + 1) * (LONGEST + 1)];
  private final double[] backward = new double[LONGEST + 1];
  private final double[] substituted = new double[LONGEST];

  PlainCounter(double[] ratios, double[] costs) {
    this.ratios = ratios;
    this.costs = costs;
  }

  /**
   * Returns a table's substitutions over their deletions and insertions. One is infinite or NaN if
   * those are impossible.
   */
  static double[] ratios(double[] probabilities, int width) {
    double[] ratios = new double[probabilities.length];
    for (int cell = width; cell < ratios.length; cell++) {
      ratios[cell] =
          probabilities[cell] / (probabilities[cell - cell % width] * probabilities[cell % width]);
    }
    return ratios;
  }

  /** Counts a pair and returns its cost, or does nothing and returns NaN if the kernel must. */
  double count(PlainGrid grid, double weight, double[] counts) {
    int[] x = grid.rows();
    int[] y = grid.columns();
    if (x.length > LONGEST || y.length > LONGEST || !grid.isPlain()) {
      return Double.NaN;
    }
    int width = grid.width();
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

  private double forward(int[] x, int[] y, int width) {
    double[] alpha = forward;
    int stride = y.length + 1;
    for (int j = 0; j < stride; j++) {
      alpha[j] = 1;
    }
    for (int i = 0; i < x.length; i++) {
      int row = x[i] * width;
      int above = i * stride;
      double left = 1;
      double diagonal = 1;
      alpha[above + stride] = 1;
      for (int j = 0; j < y.length; j++) {
        double up = alpha[above + j + 1];
        left += up + diagonal * ratios[row + y[j]];
        alpha[above + stride + j + 1] = left;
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
    for (int i = x.length - 1; i >= 0; i--) {
      int row = x[i] * width;
      int here = i * (y.length + 1);
      double right = last;
      double diagonal = last;
      double read = 0;
      for (int j = y.length - 1; j >= 0; j--) {
        int cell = row + y[j];
        double onward = diagonal * ratios[cell];
        double uses = alpha[here + j] * onward;
        counts[cell] += uses;
        substituted[j] += uses;
        read += uses;
        diagonal = beta[j];
        right += diagonal + onward;
        beta[j] = right;
      }
      counts[row] += read < weight ? weight - read : 0;
    }
    for (int j = 0; j < y.length; j++) {
      counts[y[j]] += substituted[j] < weight ? weight - substituted[j] : 0;
    }
  }
}

package org.weftfst.internal.linear;

import java.util.Arrays;
import org.weftfst.internal.Weights;

/**
 * A square matrix of weights, in compressed sparse row form. Row i has entries [first[i], first[i +
 * 1]); duplicate entries are summed. Solvers take it as the A of x = b ⊕ A x, so that row i is the
 * equation of x[i].
 */
public final class Matrix<W> {
  final int[] first;
  final int[] column;
  public final Weights<W> weights;

  /** By entry, where it came from: for a component, the arc's slot in the machine. */
  final int[] origin;

  public Matrix(int[] first, int[] column, Weights<W> weights, int[] origin) {
    this.first = first;
    this.column = column;
    this.weights = weights;
    this.origin = origin;
  }

  /** Creates a matrix in which each entry is its own origin. */
  Matrix(int[] first, int[] column, Weights<W> weights) {
    this(first, column, weights, new int[column.length]);
    Arrays.setAll(origin, entry -> entry);
  }

  int size() {
    return first.length - 1;
  }

  int entries() {
    return first[size()];
  }

  /** Returns a row of the product with a vector, in a matrix of real numbers. */
  double rowTimes(int row, double[] vector) {
    double[] values = weights.doubles();
    double sum = 0;
    for (int entry = first[row]; entry < first[row + 1]; entry++) {
      sum += values[entry] * vector[column[entry]];
    }
    return sum;
  }

  public <V> Matrix<V> with(Weights<V> otherWeights) {
    return new Matrix<>(first, column, otherWeights, origin);
  }

  public Matrix<W> transposed() {
    int[] begins = new int[first.length];
    for (int entry = 0; entry < entries(); entry++) {
      begins[column[entry] + 1]++;
    }
    for (int row = 0; row < size(); row++) {
      begins[row + 1] += begins[row];
    }
    int[] next = Arrays.copyOf(begins, size());
    Matrix<W> result =
        new Matrix<>(
            begins,
            new int[entries()],
            Weights.zeros(weights.semiring(), entries()),
            new int[entries()]);
    for (int row = 0; row < size(); row++) {
      for (int entry = first[row]; entry < first[row + 1]; entry++) {
        int slot = next[column[entry]]++;
        result.column[slot] = row;
        result.origin[slot] = origin[entry];
        result.weights.set(slot, weights, entry);
      }
    }
    return result;
  }
}

package org.weftfst.internal.neural;

import java.util.Arrays;

/** A network's last layer, which weighs the edits at one cell. It belongs to one thread. */
final class Softmax {
  /** A score so low that it is never a cell's best. */
  private static final float BARRED = -1e30f;

  private final float[][] matrix;

  /** The units that the rectifier lets through, and their values. */
  private final int[] units;

  private final float[] values;

  Softmax(Network network) {
    matrix = network.matrices[Network.SOFTMAX];
    units = new int[matrix.length + Matrices.BLOCK];
    values = new float[units.length];
  }

  /** Returns the edits' weights, given the layer before, not yet rectified. */
  float[] weights(float[] hidden, boolean atEnd) {
    float[] scores = matrix[matrix.length - 1].clone();
    int count = 0;
    for (int k = 0; k < hidden.length; k++) {
      units[count] = k;
      values[count] = hidden[k];
      // The sign bit, as a branch here would be mispredicted.
      count += ~Float.floatToRawIntBits(hidden[k]) >>> 31;
    }
    Arrays.fill(values, count, count + Matrices.BLOCK, 0);
    for (int k = 0; k < count; k += Matrices.BLOCK) {
      Matrices.addBlock(scores, values, k, matrix, units, k);
    }

    // Nothing inserts epsilon, or substitutes at the end of x.
    int to = scores.length / 2 + 1;
    int from = atEnd ? 1 : to - 1;
    Arrays.fill(scores, from, to, BARRED);
    float top = BARRED;
    for (float score : scores) {
      top = score > top ? score : top;
    }
    Matrices.exp(scores, top);
    Arrays.fill(scores, from, to, 0);
    return scores;
  }

  static double total(float[] weights) {
    // Two sums do not wait for each other.
    double even = 0;
    double odd = 0;
    for (int edit = 0; edit < weights.length; edit += 2) {
      even += weights[edit];
      odd += weights[edit + 1];
    }
    return even + odd;
  }
}

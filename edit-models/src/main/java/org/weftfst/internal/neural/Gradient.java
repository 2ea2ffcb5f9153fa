package org.weftfst.internal.neural;

import java.util.Arrays;

/**
 * Where a backward pass adds the derivatives by a network's weights.
 *
 * @param transposed the network's matrices transposed, without their biases, which the pass needs
 */
@SuppressWarnings("ArrayRecordComponent")
record Gradient(Network sums, float[][][] transposed) {

  /** Returns room for the transposes of a network's matrices. */
  static float[][][] transposesOf(Network network) {
    float[][][] transposed = new float[network.matrices.length][][];
    Arrays.setAll(
        transposed,
        m -> {
          float[][] matrix = network.matrices[m];
          return Network.isEmbedding(m) || matrix.length == 0
              ? new float[0][]
              : Matrices.zeros(matrix[0].length, matrix.length - 1);
        });
    transpose(network, transposed);
    return transposed;
  }

  static void transpose(Network network, float[][][] into) {
    for (int m = 0; m < into.length; m++) {
      if (into[m].length > 0) {
        Matrices.transpose(network.matrices[m], into[m]);
      }
    }
  }

  /** Adds the derivatives by a matrix, given its inputs and the derivatives by its outputs. */
  void addOuterProducts(int matrix, float[][] inputs, float[][] errors) {
    float[][] sum = sums.matrices[matrix];
    float[][] columns = Matrices.zeros(sum.length, inputs.length);
    Matrices.transpose(inputs, Arrays.copyOf(columns, sum.length - 1));
    Arrays.fill(columns[sum.length - 1], 1);
    Matrices.addProduct(sum, columns, errors);
  }

  /** Adds the derivatives by a matrix's inputs, given those by its outputs. */
  void propagate(int matrix, float[][] errors, float[][] into) {
    Matrices.addProduct(into, errors, transposed[matrix]);
  }
}

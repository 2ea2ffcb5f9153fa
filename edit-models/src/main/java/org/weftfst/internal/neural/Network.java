package org.weftfst.internal.neural;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * The weights of one network, after Rastogi, Cotterell and Eisner (2016). A bidirectional LSTM over
 * x gives a vector for each position i, and the output so far gives one for each position j. Their
 * sum, rectified, feeds a softmax over the edits at cell (i, j).
 *
 * <p>With w output codes, edit 0 deletes, or halts at the end of x; edit t substitutes code t; and
 * edit w + t inserts it.
 */
public final class Network {
  /** The numbers of the matrices. One that a vector is multiplied by has a last row of biases. */
  static final int INPUT_EMBEDDING = 0;

  static final int INPUT_PROJECTION = 1;
  static final int LAST_OUTPUT = 2;
  static final int OUTPUT_BEFORE_LAST = 3;
  static final int SOFTMAX = 4;
  static final int OUTPUT_EMBEDDING = 5;
  static final int OUTPUT_LSTM = 6;
  static final int OUTPUT_PROJECTION = 7;

  /** The first of two for each layer: left to right, and right to left. */
  static final int INPUT_LSTM = 8;

  private static final int MAX_WIDTH = 4096;
  private static final int MAX_LAYERS = 8;

  /**
   * The sizes of a network.
   *
   * @param hidden the width of each LSTM over x, and of the layer before the softmax
   * @param history the width of an LSTM over y; with 0, an edit sees only two symbols of y
   * @param backwards whether both strings are read from right to left
   */
  public record Shape(
      int inputCodes,
      int outputCodes,
      int embedding,
      int hidden,
      int layers,
      int history,
      boolean backwards) {

    /** Returns the numbers of rows and columns of each matrix. */
    List<int[]> sizes() {
      int remembers = Math.min(history, 1);
      List<int[]> sizes =
          new ArrayList<>(
              List.of(
                  new int[] {inputCodes, embedding},
                  new int[] {2 * hidden + 1, hidden},
                  new int[] {outputCodes, hidden},
                  new int[] {outputCodes, hidden},
                  new int[] {hidden + 1, 2 * outputCodes},
                  new int[] {remembers * outputCodes, embedding},
                  new int[] {remembers * (embedding + history + 1), 4 * history},
                  new int[] {remembers * (history + 1), hidden}));
      for (int lstm = 0; lstm < 2 * layers; lstm++) {
        sizes.add(new int[] {(lstm < 2 ? embedding : 2 * hidden) + hidden + 1, 4 * hidden});
      }
      return sizes;
    }

    /** Returns the number of weights. */
    public long weights() {
      return sizes().stream().mapToLong(size -> (long) size[0] * size[1]).sum();
    }
  }

  public final Shape shape;
  final float[][][] matrices;

  /** Creates a network of zeros. */
  Network(Shape shape) {
    this.shape = shape;
    matrices =
        shape.sizes().stream()
            .map(size -> Matrices.zeros(size[0], size[1]))
            .toArray(float[][][]::new);
  }

  /** Returns a network to start training from. */
  public static Network random(Shape shape, long seed) {
    Network network = new Network(shape);
    SplittableRandom random = new SplittableRandom(seed);
    for (int m = 0; m < network.matrices.length; m++) {
      double range =
          m == INPUT_EMBEDDING || m == OUTPUT_EMBEDDING ? 0.8 : 1 / Math.sqrt(shape.hidden);
      for (float[] row : network.matrices[m]) {
        for (int j = 0; j < row.length; j++) {
          row[j] = (float) (range * (2 * random.nextDouble() - 1));
        }
      }
    }
    return network;
  }

  static boolean isEmbedding(int matrix) {
    return matrix == INPUT_EMBEDDING
        || matrix == OUTPUT_EMBEDDING
        || matrix == LAST_OUTPUT
        || matrix == OUTPUT_BEFORE_LAST;
  }

  /** Returns the rows of all matrices, not copied. */
  float[][] rows() {
    return Arrays.stream(matrices).flatMap(Arrays::stream).toArray(float[][]::new);
  }

  Network copy() {
    Network copy = new Network(shape);
    for (int m = 0; m < matrices.length; m++) {
      float[][] matrix = matrices[m];
      Arrays.setAll(copy.matrices[m], r -> matrix[r].clone());
    }
    return copy;
  }

  public static Network read(ModelInput in, int inputCodes, int outputCodes) {
    int[] sizes = in.ints();
    checkArgument(
        sizes.length == 5
            && Arrays.stream(sizes).allMatch(size -> size >= 0 && size <= MAX_WIDTH)
            && Math.min(sizes[0], Math.min(sizes[1], sizes[2])) > 0
            && sizes[2] <= MAX_LAYERS,
        "the sizes of a network are damaged");
    Shape shape =
        new Shape(
            inputCodes,
            outputCodes,
            sizes[0],
            sizes[1],
            sizes[2],
            sizes[3],
            ModelInput.flag(sizes[4]));
    int[] bits = in.ints();
    checkArgument(bits.length == shape.weights(), "a network has the wrong number of weights");
    Network network = new Network(shape);
    int at = 0;
    for (float[] row : network.rows()) {
      for (int j = 0; j < row.length; j++) {
        row[j] = Float.intBitsToFloat(bits[at++]);
        checkArgument(Math.abs(row[j]) < 1e6, "a network has the weight %s", row[j]);
      }
    }
    return network;
  }

  public void write(ModelOutput out) throws IOException {
    out.ints(
        new int[] {
          shape.embedding, shape.hidden, shape.layers, shape.history, shape.backwards ? 1 : 0
        });
    int[] bits = new int[Math.toIntExact(shape.weights())];
    int at = 0;
    for (float[] row : rows()) {
      for (float weight : row) {
        bits[at++] = Float.floatToIntBits(weight);
      }
    }
    out.ints(bits);
  }
}

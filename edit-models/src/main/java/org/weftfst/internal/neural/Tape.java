package org.weftfst.internal.neural;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A network's layers run on a batch of strings, each noting how to pass derivatives back. A layer
 * has a row for each position of each string, the position after the last symbol included.
 */
final class Tape {
  /** The share of input symbols that dropout shows as unseen, so that such a symbol is learned. */
  private static final double HIDDEN_SYMBOLS = 0.005;

  private final Network network;
  private final float dropout;
  private final SplittableRandom random;
  private final Deque<Consumer<Gradient>> steps = new ArrayDeque<>();

  /** A layer's values, and the cost's derivatives by them. */
  static final class Rows {
    final float[][] values;
    private float[][] errors = new float[0][];

    Rows(float[][] values) {
      this.values = values;
    }

    float[][] errors() {
      if (errors.length == 0) {
        errors = Matrices.zeros(values.length, values[0].length);
      }
      return errors;
    }
  }

  /** Begins a pass that drops nothing. */
  Tape(Network network) {
    this(network, 0, 0);
  }

  Tape(Network network, double dropout, long seed) {
    this.network = network;
    this.dropout = (float) dropout;
    random = new SplittableRandom(seed);
  }

  /** Returns what each position of each x adds to the layer before the softmax. */
  Rows inputs(List<int[]> strings) {
    int[] starts = starts(strings);
    int[] codes = shifted(strings, 0);
    for (int r = 0; dropout > 0 && r < codes.length; r++) {
      if (codes[r] != 0 && random.nextDouble() < HIDDEN_SYMBOLS) {
        codes[r] = network.shape.inputCodes() - 1;
      }
    }
    Rows layer = dropped(embedded(Network.INPUT_EMBEDDING, codes));
    for (int depth = 0; depth < network.shape.layers(); depth++) {
      int matrix = Network.INPUT_LSTM + 2 * depth;
      layer =
          dropped(
              joined(lstm(matrix, layer, starts, false), lstm(matrix + 1, layer, starts, true)));
    }
    return projected(Network.INPUT_PROJECTION, layer);
  }

  /** Returns what each prefix of each y adds to the layer before the softmax. */
  Rows outputs(List<int[]> strings) {
    int[] last = shifted(strings, 1);
    Rows window =
        sum(
            embedded(Network.LAST_OUTPUT, last),
            embedded(Network.OUTPUT_BEFORE_LAST, shifted(strings, 2)));
    if (network.shape.history() == 0) {
      return window;
    }
    Rows symbols = dropped(embedded(Network.OUTPUT_EMBEDDING, last));
    Rows states = dropped(lstm(Network.OUTPUT_LSTM, symbols, starts(strings), false));
    return sum(window, projected(Network.OUTPUT_PROJECTION, states));
  }

  /** Passes the derivatives by the layers returned back to the weights. */
  void backward(Gradient gradient) {
    steps.forEach(step -> step.accept(gradient));
  }

  /** Returns each string's first row, and then the number of rows. */
  static int[] starts(List<int[]> strings) {
    int[] starts = new int[strings.size() + 1];
    for (int s = 0; s < strings.size(); s++) {
      starts[s + 1] = starts[s] + strings.get(s).length + 1;
    }
    return starts;
  }

  /** Returns for each row the code some places before it, or 0 outside the string. */
  private static int[] shifted(List<int[]> strings, int places) {
    int[] starts = starts(strings);
    int[] codes = new int[starts[strings.size()]];
    for (int s = 0; s < strings.size(); s++) {
      int[] string = strings.get(s);
      for (int at = 0; at < string.length && at + places <= string.length; at++) {
        codes[starts[s] + at + places] = string[at];
      }
    }
    return codes;
  }

  private Rows embedded(int matrix, int[] codes) {
    Rows out = new Rows(new float[codes.length][]);
    Arrays.setAll(out.values, r -> network.matrices[matrix][codes[r]]);
    steps.push(
        gradient -> {
          for (int r = 0; r < codes.length; r++) {
            Matrices.addScaled(gradient.sums().matrices[matrix][codes[r]], 1, out.errors()[r]);
          }
        });
    return out;
  }

  private Rows dropped(Rows in) {
    if (dropout == 0) {
      return in;
    }
    Rows out = new Rows(new float[in.values.length][]);
    float[][] masks = Matrices.zeros(in.values.length, in.values[0].length);
    float[] factors = {1 / (1 - dropout), 0};
    int threshold = (int) (dropout * (1 << 24));
    for (int r = 0; r < masks.length; r++) {
      for (int j = 0; j < masks[r].length; j++) {
        masks[r][j] = factors[((random.nextInt() >>> 8) - threshold) >>> 31];
      }
      out.values[r] = in.values[r].clone();
      Matrices.multiply(out.values[r], masks[r]);
    }
    steps.push(
        gradient -> {
          for (int r = 0; r < masks.length; r++) {
            Matrices.multiply(out.errors()[r], masks[r]);
          }
          // No other layer reads the rows before dropout.
          in.errors = out.errors();
        });
    return out;
  }

  private Rows sum(Rows one, Rows other) {
    Rows out = new Rows(new float[one.values.length][]);
    for (int r = 0; r < out.values.length; r++) {
      out.values[r] = one.values[r].clone();
      Matrices.addScaled(out.values[r], 1, other.values[r]);
    }
    steps.push(
        gradient -> {
          one.errors = out.errors();
          other.errors = out.errors();
        });
    return out;
  }

  private Rows joined(Rows left, Rows right) {
    int width = left.values[0].length;
    Rows out = new Rows(Matrices.zeros(left.values.length, 2 * width));
    for (int r = 0; r < out.values.length; r++) {
      System.arraycopy(left.values[r], 0, out.values[r], 0, width);
      System.arraycopy(right.values[r], 0, out.values[r], width, width);
    }
    steps.push(
        gradient -> {
          for (int r = 0; r < out.values.length; r++) {
            System.arraycopy(out.errors()[r], 0, left.errors()[r], 0, width);
            System.arraycopy(out.errors()[r], width, right.errors()[r], 0, width);
          }
        });
    return out;
  }

  private Rows projected(int matrix, Rows in) {
    Rows out = new Rows(biases(network.matrices[matrix], in.values.length));
    Matrices.addProduct(out.values, in.values, network.matrices[matrix]);
    steps.push(
        gradient -> {
          gradient.addOuterProducts(matrix, in.values, out.errors());
          gradient.propagate(matrix, out.errors(), in.errors());
        });
    return out;
  }

  /** Returns copies of a matrix's last row. */
  static float[][] biases(float[][] matrix, int count) {
    float[][] rows = new float[count][];
    for (int r = 0; r < count; r++) {
      rows[r] = matrix[matrix.length - 1].clone();
    }
    return rows;
  }

  private Rows lstm(int matrix, Rows in, int[] starts, boolean leftwards) {
    Lstm lstm = new Lstm(network.matrices[matrix], in.values, starts, leftwards);
    Rows out = new Rows(lstm.states);
    steps.push(gradient -> lstm.backward(gradient, matrix, out.errors(), in.errors()));
    return out;
  }
}

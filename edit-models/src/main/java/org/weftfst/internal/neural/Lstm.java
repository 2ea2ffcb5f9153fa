package org.weftfst.internal.neural;

import java.util.Arrays;
import org.weftfst.internal.Interrupts;

/**
 * One run of a long short-term memory over a batch of strings, which advance together so that a
 * step is one matrix product.
 *
 * <p>The matrix has a row for each input, each unit of the state and the bias. Its columns are the
 * forget, input and output gates and the candidate, a quarter each. A gate is (1 + tanh x) / 2, the
 * logistic function of 2x, so that one loop squashes all four.
 */
final class Lstm {
  /** By row, the output. */
  final float[][] states;

  /** By row: the input; tanh of the gates; the cell; and tanh of that. */
  private final float[][] inputs;

  private final float[][] gates;
  private final float[][] cells;
  private final float[][] squashed;

  /** By step, the rows of the strings that are still running. */
  private final int[][] schedule;

  /** What to add to a row to get that of the step before. */
  private final int back;

  private final int width;
  private final int inputWidth;
  private final float[] zeros;

  Lstm(float[][] matrix, float[][] inputs, int[] starts, boolean leftwards) {
    width = matrix[0].length / 4;
    inputWidth = inputs[0].length;
    zeros = new float[width];
    back = leftwards ? 1 : -1;
    schedule = schedule(starts, leftwards);
    this.inputs = inputs;
    gates = Tape.biases(matrix, inputs.length);
    cells = Matrices.zeros(inputs.length, width);
    states = Matrices.zeros(inputs.length, width);
    squashed = new float[inputs.length][];
    // The inputs' part needs no earlier step, so its weights are read once for all positions.
    Matrices.addProduct(gates, inputs, matrix);
    float[][] recurrent = Arrays.copyOfRange(matrix, inputWidth, inputWidth + width);
    for (int step = 0; step < schedule.length; step++) {
      Interrupts.check();

      int[] rows = schedule[step];
      if (step > 0) {
        Matrices.addProduct(select(gates, rows, 0), select(states, rows, back), recurrent);
      }
      for (int r : rows) {
        advance(r, step == 0 ? zeros : cells[r + back]);
      }
    }
  }

  private static int[][] schedule(int[] starts, boolean leftwards) {
    int longest = 0;
    for (int s = 1; s < starts.length; s++) {
      longest = Math.max(longest, starts[s] - starts[s - 1]);
    }
    int[][] schedule = new int[longest][];
    int[] rows = new int[starts.length];
    for (int step = 0; step < longest; step++) {
      int count = 0;
      for (int s = 1; s < starts.length; s++) {
        if (starts[s - 1] + step < starts[s]) {
          rows[count++] = leftwards ? starts[s] - 1 - step : starts[s - 1] + step;
        }
      }
      schedule[step] = Arrays.copyOf(rows, count);
    }
    return schedule;
  }

  private static float[][] select(float[][] matrix, int[] rows, int offset) {
    float[][] chosen = new float[rows.length][];
    for (int at = 0; at < rows.length; at++) {
      chosen[at] = matrix[rows[at] + offset];
    }
    return chosen;
  }

  private void advance(int r, float[] before) {
    float[] gate = gates[r];
    float[] cell = cells[r];
    float[] state = states[r];
    Matrices.tanh(gate);
    for (int k = 0; k < width; k++) {
      cell[k] = 0.5f * ((1 + gate[k]) * before[k] + (1 + gate[width + k]) * gate[3 * width + k]);
    }
    float[] out = cell.clone();
    Matrices.tanh(out);
    squashed[r] = out;
    for (int k = 0; k < width; k++) {
      state[k] = 0.5f * (1 + gate[2 * width + k]) * out[k];
    }
  }

  /** Backpropagates through time. It overwrites the gates and the derivatives by the states. */
  void backward(Gradient gradient, int matrix, float[][] stateErrors, float[][] inputErrors) {
    float[][] cellErrors = Matrices.zeros(states.length, width);
    float[][] joined = Matrices.zeros(states.length, inputWidth + width);
    for (int step = schedule.length - 1; step >= 0; step--) {
      int[] rows = schedule[step];
      for (int r : rows) {
        retreat(r, step == 0 ? zeros : cells[r + back], stateErrors[r], cellErrors[r]);
      }
      float[][] errors = Matrices.zeros(rows.length, inputWidth + width);
      gradient.propagate(matrix, select(gates, rows, 0), errors);
      for (int at = 0; at < rows.length; at++) {
        int r = rows[at];
        Matrices.addScaled(inputErrors[r], 1, errors[at]);
        System.arraycopy(inputs[r], 0, joined[r], 0, inputWidth);
        if (step > 0) {
          System.arraycopy(states[r + back], 0, joined[r], inputWidth, width);
          cellErrors[r + back] = cellErrors[r];
          Matrices.addScaled(
              stateErrors[r + back],
              1,
              Arrays.copyOfRange(errors[at], inputWidth, inputWidth + width));
        }
      }
    }
    gradient.addOuterProducts(matrix, joined, gates);
  }

  /**
   * Replaces a row's gates by the derivatives by them before tanh, and the derivatives by its cell
   * by those by the cell before.
   */
  private void retreat(int r, float[] before, float[] stateError, float[] cellError) {
    float[] gate = gates[r];
    float[] out = squashed[r];
    for (int k = 0; k < width; k++) {
      float forget = gate[k];
      float input = gate[width + k];
      float output = gate[2 * width + k];
      float candidate = gate[3 * width + k];
      float byState = 0.5f * stateError[k];
      float byCell = 0.5f * (cellError[k] + byState * (1 + output) * (1 - out[k] * out[k]));
      gate[k] = byCell * before[k] * (1 - forget * forget);
      gate[width + k] = byCell * candidate * (1 - input * input);
      gate[2 * width + k] = byState * out[k] * (1 - output * output);
      gate[3 * width + k] = byCell * (1 + input) * (1 - candidate * candidate);
      cellError[k] = byCell * (1 + forget);
    }
  }
}

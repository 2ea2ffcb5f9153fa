package org.weftfst.internal.neural;

import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.kernel.Topology;

/**
 * The softmax over edits at every cell of a pair's grid. Cell (i, j) has the number i × (|y| + 1) +
 * j, and its moves are the parameters from 3 times that on.
 */
final class Cells implements EditGrid {
  /** The most floats that one pair's cells may hold. */
  private static final long MAX_FLOATS = 100_000_000;

  private static final int MOVES = 3;

  private final int codes;
  private final int[] y;
  private final int inputLength;

  /** By cell: the layer before the softmax, not yet rectified; and the edits' weights and sum. */
  private final float[][] hidden;

  private final float[][] weights;
  private final double[] totals;

  /** By parameter. */
  final double[] probabilities;

  /** Takes the rows of {@link Tape#inputs} and {@link Tape#outputs} for one pair. */
  Cells(Network network, float[][] inputs, float[][] outputs, int[] y) {
    this(network, inputs, outputs, y, 0);
  }

  /**
   * Leaves out each cell whose forward probability is below some share of that of an earlier cell
   * in its row or column. With a share of 0, none is.
   */
  Cells(Network network, float[][] inputs, float[][] outputs, int[] y, double share) {
    this.y = y;
    codes = network.shape.outputCodes();
    inputLength = inputs.length - 1;
    checkSize(network.shape, inputLength, y.length);
    hidden = new float[inputs.length * outputs.length][];
    weights = new float[hidden.length][];
    totals = new double[hidden.length];
    probabilities = new double[MOVES * hidden.length];
    Softmax softmax = new Softmax(network);
    double[] columnTops = new double[outputs.length];
    double[] next = new double[outputs.length + 1];
    next[0] = 1;
    for (int i = 0, cell = 0; i <= inputLength; i++) {
      Interrupts.check();

      double[] forward = next;
      next = new double[forward.length];
      double rowTop = 0;
      for (int j = 0; j < outputs.length; j++, cell++) {
        rowTop = Math.max(rowTop, forward[j]);
        columnTops[j] = Math.max(columnTops[j], forward[j]);
        if (share > 0 && forward[j] <= share * Math.max(rowTop, columnTops[j])) {
          continue;
        }
        hidden[cell] = inputs[i].clone();
        Matrices.addScaled(hidden[cell], 1, outputs[j]);
        weights[cell] = softmax.weights(hidden[cell], i == inputLength);
        totals[cell] = Softmax.total(weights[cell]);
        int at = MOVES * cell;
        for (int move = 0; move < MOVES; move++) {
          probabilities[at + move] = weights[cell][edit(move, j)] / totals[cell];
        }
        next[j] += forward[j] * probabilities[at + Topology.DELETE];
        next[j + 1] += forward[j] * probabilities[at + Topology.SUBSTITUTE];
        forward[j + 1] += forward[j] * probabilities[at + Topology.INSERT];
      }
    }
  }

  static void checkSize(Network.Shape shape, int inputLength, int outputLength) {
    long most = MAX_FLOATS / (shape.hidden() + 2L * shape.outputCodes());
    if ((inputLength + 1L) * (outputLength + 1L) > most) {
      throw new LimitExceededException(
          "strings of "
              + inputLength
              + " and "
              + outputLength
              + " symbols are too long for this neural model: the product of their lengths must be"
              + " below "
              + most
              + "; split them");
    }
  }

  /** Returns the edit of a move in column j. One that would write past y has no weight. */
  private int edit(int move, int j) {
    if (move == Topology.DELETE) {
      return 0;
    }
    return j == y.length ? codes : move == Topology.INSERT ? codes + y[j] : y[j];
  }

  int parameter(int i, int j, int move) {
    return MOVES * (i * (y.length + 1) + j) + move;
  }

  Kernel kernel() {
    return new GridKernel(this, new Parameters(probabilities));
  }

  /** Receives the derivatives of a pair's cost at one cell. */
  interface Errors {
    /** Takes the rectified layer before the softmax, and the derivatives by the edits' scores. */
    void accept(int i, int j, float[] hidden, float[] errors);
  }

  /**
   * Returns the pair's cost, and reports the derivatives of that times a weight, at the cells whose
   * posterior probability is above a floor. It uses this object up.
   */
  double differentiate(double weight, double floor, Errors errors) {
    Counts uses = new Counts(probabilities.length);
    double cost = kernel().count(weight, uses);
    double[] counts = uses.toArray();
    for (int cell = 0; cell < hidden.length; cell++) {
      double visits = counts[MOVES * cell] + counts[MOVES * cell + 1] + counts[MOVES * cell + 2];
      if (visits > floor * weight) {
        int j = cell % (y.length + 1);
        float[] error = new float[2 * codes];
        Matrices.addScaled(error, (float) (visits / totals[cell]), weights[cell]);
        for (int move = 0; move < MOVES; move++) {
          error[edit(move, j)] -= (float) counts[MOVES * cell + move];
        }
        float[] layer = hidden[cell];
        for (int k = 0; k < layer.length; k++) {
          layer[k] = Math.max(0, layer[k]);
        }
        errors.accept(cell / (y.length + 1), j, layer, error);
      }
    }
    return cost;
  }

  @Override
  public Topology topology() {
    return Topology.SIMPLE;
  }

  @Override
  public int inputLength() {
    return inputLength;
  }

  @Override
  public int outputLength() {
    return y.length;
  }

  @Override
  public void parameters(int move, int i, int[] into) {
    for (int j = 0; j <= y.length; j++) {
      into[j] = parameter(i, j, move);
    }
  }

  @Override
  public int halt(int state) {
    return parameter(inputLength, y.length, Topology.DELETE);
  }
}

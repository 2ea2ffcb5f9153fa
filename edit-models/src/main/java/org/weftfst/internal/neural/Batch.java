package org.weftfst.internal.neural;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A few pairs run through a network together: their cost, and its gradient. */
final class Batch {
  private final Network network;
  private final List<Example> examples;
  private final Tape tape;
  private final List<int[]> ys;
  private final Tape.Rows inputs;
  private final Tape.Rows outputs;
  private final int[] inputStarts;
  private final int[] outputStarts;

  Batch(Network network, List<Example> examples, Tape tape) {
    this.network = network;
    this.examples = examples;
    this.tape = tape;
    List<int[]> xs = examples.stream().map(pair -> Example.oriented(pair.x(), network)).toList();
    ys = examples.stream().map(pair -> Example.oriented(pair.y(), network)).toList();
    inputs = tape.inputs(xs);
    outputs = tape.outputs(ys);
    inputStarts = Tape.starts(xs);
    outputStarts = Tape.starts(ys);
  }

  private Cells cells(int pair) {
    return new Cells(
        network,
        Arrays.copyOfRange(inputs.values, inputStarts[pair], inputStarts[pair + 1]),
        Arrays.copyOfRange(outputs.values, outputStarts[pair], outputStarts[pair + 1]),
        ys.get(pair));
  }

  /** Returns the weighted sum of the pairs' costs. */
  double cost() {
    double cost = 0;
    for (int pair = 0; pair < examples.size(); pair++) {
      cost += examples.get(pair).weight() * cells(pair).kernel().cost(Double.POSITIVE_INFINITY);
    }
    return cost;
  }

  /**
   * Returns {@link #cost}, and adds its gradient, leaving out the cells whose posterior probability
   * is at most a floor.
   */
  double differentiate(Gradient gradient, double floor) {
    List<float[]> hidden = new ArrayList<>();
    List<float[]> errors = new ArrayList<>();
    IntArrayList inputRows = new IntArrayList();
    IntArrayList outputRows = new IntArrayList();
    double cost = 0;
    for (int pair = 0; pair < examples.size(); pair++) {
      int inputStart = inputStarts[pair];
      int outputStart = outputStarts[pair];
      double weight = examples.get(pair).weight();
      Cells.Errors keep =
          (i, j, layer, error) -> {
            inputRows.add(inputStart + i);
            outputRows.add(outputStart + j);
            hidden.add(layer);
            errors.add(error);
          };
      cost += weight * cells(pair).differentiate(weight, floor, keep);
    }
    float[][] byScore = errors.toArray(float[][]::new);
    float[][] byHidden = Matrices.zeros(byScore.length, network.shape.hidden());
    gradient.addOuterProducts(Network.SOFTMAX, hidden.toArray(float[][]::new), byScore);
    gradient.propagate(Network.SOFTMAX, byScore, byHidden);
    for (int cell = 0; cell < byHidden.length; cell++) {
      float[] layer = hidden.get(cell);
      float[] error = byHidden[cell];
      for (int k = 0; k < error.length; k++) {
        // 1 where the rectifier let the value through, and else 0, without a branch.
        error[k] *= Math.min(1, layer[k] * Float.MAX_VALUE);
      }
      Matrices.addScaled(inputs.errors()[inputRows.getInt(cell)], 1, error);
      Matrices.addScaled(outputs.errors()[outputRows.getInt(cell)], 1, error);
    }
    tape.backward(gradient);
    return cost;
  }
}

package org.weftfst.internal.contextual;

import java.util.List;
import org.weftfst.internal.align.ParameterSource;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.Topology;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/**
 * One pair under a contextual model, in linear memory. It is its own parameter source: one row of
 * weights for each move, refilled when the kernel asks for that move, and one for halting.
 */
public final class ScoringGrid implements EditGrid, ParameterSource {
  private final Scorer scorer;
  private final List<String> x;
  private final List<String> y;
  private final int[] read;
  private final int[] written;
  private final long[] outputParts;
  private final Band band;

  private final double[] values;
  private boolean asCosts;

  /** The kernel uses two rows at a time. By i modulo 2: the row cached, and its cells' weights. */
  private final int[] loaded = {-1, -1};

  private final double[][][] cells;

  public ScoringGrid(Scorer scorer, List<String> x, List<String> y, Band band) {
    this.scorer = scorer;
    this.band = band;

    this.x = x;
    this.y = y;
    read = scorer.contexts.inputs.codes(x);
    written = scorer.contexts.outputs.codes(y);
    outputParts = scorer.contexts.outputParts(written);
    values = new double[3 * outputParts.length + 1];
    cells = new double[2][outputParts.length][];
  }

  @Override
  public double[] in(CostSemiring ring) {
    asCosts = ring != Semirings.REAL;
    return values;
  }

  @Override
  public Topology topology() {
    return Topology.SIMPLE;
  }

  @Override
  public int inputLength() {
    return read.length;
  }

  @Override
  public int outputLength() {
    return written.length;
  }

  private double[][] row(int i) {
    double[][] row = cells[i % 2];
    if (loaded[i % 2] != i) {
      long inputPart = scorer.contexts.inputPart(read, i);
      for (int j = 0; j < row.length; j++) {
        if (!band.contains(i, j)) {
          row[j] = scorer.impossible;
        } else if (j > 0 && outputParts[j] == outputParts[j - 1] && band.contains(i, j - 1)) {
          row[j] = row[j - 1];
        } else {
          row[j] = scorer.weights.apply(inputPart | outputParts[j]);
        }
      }
      loaded[i % 2] = i;
    }
    return row;
  }

  @Override
  public void parameters(int move, int i, int[] into) {
    double[][] row = row(i);
    int width = scorer.outcomes.width;
    for (int j = 0; j < (move == Topology.DELETE ? row.length : written.length); j++) {
      double weight =
          switch (move) {
            case Topology.DELETE -> row[j][Outcomes.NO_OUTPUT];
            case Topology.INSERT -> row[j][width + written[j]];
            default ->
                scorer.substitution(
                    row[j], written[j], row[j][width] > 0 && x.get(i).equals(y.get(j)));
          };
      into[j] = set(move * row.length + j, weight);
    }
  }

  @Override
  public int halt(int state) {
    return set(values.length - 1, row(read.length)[written.length][Outcomes.NO_OUTPUT]);
  }

  private int set(int parameter, double weight) {
    values[parameter] = asCosts ? Semirings.REAL.toCost(weight) : weight;
    return parameter;
  }
}

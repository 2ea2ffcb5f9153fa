package org.weftfst.internal.contextual;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.weftfst.internal.Interrupts;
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
  private final Contexts contexts;
  private final CellCache.Cursor cell;
  private final List<String> x;
  private final List<String> y;
  private final int[] read;
  private final int[] written;
  private final long[] outputParts;
  private final Band band;
  private final int unseenInput;
  private final int width;

  private double[] values = {};
  private boolean asCosts;

  public ScoringGrid(Scorer scorer, List<String> x, List<String> y, Band band) {
    this.x = x;
    this.y = y;
    this.band = band;
    contexts = scorer.contexts;
    unseenInput = contexts.inputs.unseen();
    width = scorer.outcomes.width;
    cell = scorer.cells.get().new Cursor();
    read = contexts.inputs.codes(x);
    written = contexts.outputs.codes(y);
    outputParts = contexts.outputParts(written);
  }

  @Override
  public double[] in(CostSemiring ring) {
    asCosts = ring != Semirings.REAL;
    if (values.length == 0) {
      values = new double[3 * outputParts.length + 1];
    }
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

  /** Visits only the band, and looks each cell's context up once for its three moves. */
  @Override
  public OptionalDouble probability(double floor) {
    int end = written.length;
    double[] row = new double[end + 2];
    double[] below = new double[end + 2];
    row[0] = 1;
    for (int i = 0; i <= read.length; i++) {
      Interrupts.check();
      if (leaveRow(i, row, below) < floor) {
        return OptionalDouble.of(0);
      }
      double[] left = row;
      row = below;
      below = left;
      Arrays.fill(below, 0);
    }
    return OptionalDouble.of(row[end]);
  }

  /** Adds a row's paths to the row below, and returns at least the weight of those. */
  private double leaveRow(int i, double[] row, double[] below) {
    long inputPart = contexts.inputPart(read, i);
    double inserted = 0;
    double total = 0;
    for (int j = band.first(i), last = band.last(i, written.length); j <= last; j++) {
      moveTo(inputPart, i, j);
      double here = row[j] + inserted;
      double deleted = here * cell.deletion;
      double substituted = here * cell.substitution;
      inserted = here * cell.insertion;
      below[j] += deleted;
      below[j + 1] = substituted;
      total += deleted + substituted;
    }
    return total;
  }

  private void moveTo(long inputPart, int i, int j) {
    int code = j < written.length ? written[j] : 0;
    boolean copiesUnseen =
        i < read.length
            && code > 0
            && (read[i] == unseenInput || code == width - 1)
            && x.get(i).equals(y.get(j));
    cell.moveTo(inputPart | outputParts[j], copiesUnseen ? width + code : code);
  }

  @Override
  public void parameters(int move, int i, int[] into) {
    long inputPart = contexts.inputPart(read, i);
    for (int j = 0; j < written.length + (move == Topology.DELETE ? 1 : 0); j++) {
      double weight = 0;
      if (band.contains(i, j)) {
        moveTo(inputPart, i, j);
        weight =
            switch (move) {
              case Topology.DELETE -> cell.deletion;
              case Topology.INSERT -> cell.insertion;
              default -> cell.substitution;
            };
      }
      into[j] = set(move * outputParts.length + j, weight);
    }
  }

  @Override
  public int halt(int state) {
    moveTo(contexts.inputPart(read, read.length), read.length, written.length);
    return set(values.length - 1, cell.deletion);
  }

  private int set(int parameter, double weight) {
    values[parameter] = asCosts ? Semirings.REAL.toCost(weight) : weight;
    return parameter;
  }
}

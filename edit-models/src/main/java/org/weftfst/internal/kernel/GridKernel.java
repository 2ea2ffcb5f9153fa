package org.weftfst.internal.kernel;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.align.ParameterSource;
import org.weftfst.internal.align.Parameters;
import org.weftfst.semiring.CostSemiring;

/**
 * The forward and backward passes over an {@link EditGrid} (Ristad and Yianilos 1998, sections 2.2
 * and 2.3), for any topology. Sums run on plain probabilities, and again on costs if those
 * underflow.
 *
 * <p>Time is O(|x| |y|) for each move. Scoring takes memory for a few rows; counting and aligning,
 * for the whole grid.
 */
public final class GridKernel implements Kernel {
  private final EditGrid grid;
  private final Topology topology;
  private final ParameterSource parameters;

  /** Cell (i, j) of state s is at {@code ((i % rows) * states + s) * width + j}. */
  private double[] forward = new double[0];

  /** Laid out as {@link #forward}, but only ever a few rows. */
  private double[] backward = new double[0];

  /** By move, the parameters of the current row. */
  private int[][] used = {};

  private final int width;
  private final int rowSize;

  public GridKernel(EditGrid grid, ParameterSource parameters) {
    this.grid = grid;
    this.parameters = parameters;
    topology = grid.topology();
    width = grid.outputLength() + 1;
    rowSize = topology.states * width;
  }

  @Override
  public double cost(double limit) {
    int rows = topology.longestRead + 1;
    double floor = REAL.fromCost(limit);
    double least = Parameters.isTrusted(floor) ? floor : 0;
    OptionalDouble quick = grid.probability(least);
    double probability = quick.isPresent() ? quick.getAsDouble() : forward(REAL, rows, least);
    return Parameters.isTrusted(probability) || (probability == 0 && Parameters.isTrusted(floor))
        ? REAL.toCost(probability)
        : forward(LOG, rows, 0);
  }

  @Override
  public double bestCost() {
    return forward(TROPICAL, topology.longestRead + 1, 0);
  }

  @Override
  public double count(double weight, Counts counts) {
    CostSemiring ring = REAL;
    double total = forward(ring, grid.inputLength() + 1, 0);
    if (!Parameters.isTrusted(total)) {
      ring = LOG;
      total = forward(ring, grid.inputLength() + 1, 0);
    }
    double cost = ring.toCost(total);
    if (Double.isFinite(cost)) {
      backward(ring, total, weight, counts);
    }
    return cost;
  }

  @Override
  public double align(List<Move> into) {
    List<Move> backwards = new ArrayList<>();
    double cost = traceBack(backwards::add, parameter -> {});
    Collections.reverse(backwards);
    into.addAll(backwards);
    return cost;
  }

  @Override
  public double countBest(double weight, Counts counts) {
    return traceBack(move -> {}, parameter -> counts.add(parameter, weight));
  }

  /** Reports the best alignment's moves and parameters, from its halt to its first move. */
  private double traceBack(Consumer<Move> moves, IntConsumer uses) {
    int i = grid.inputLength();
    int j = grid.outputLength();
    double cost = forward(TROPICAL, i + 1, 0);
    double[] costs = parameters.in(TROPICAL);
    int state = 0;
    for (int other = 1; other < topology.states; other++) {
      if (forward[cell(i, other, j)] + costs[grid.halt(other)]
          < forward[cell(i, state, j)] + costs[grid.halt(state)]) {
        state = other;
      }
    }
    if (Double.isFinite(cost)) {
      uses.accept(grid.halt(state));
    }
    while (Double.isFinite(cost) && i + j > 0) {
      Interrupts.check();

      int best = bestMoveInto(i, state, j);
      Move move = topology.moves[best];
      moves.accept(move);
      uses.accept(used[best][j - move.writes()]);
      i -= move.reads();
      j -= move.writes();
      state = move.from();
    }

    return cost;
  }

  private int bestMoveInto(int i, int state, int j) {
    Move[] moves = topology.moves;
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < moves.length; k++) {
      Move move = moves[k];
      if (move.to() == state && move.reads() <= i && move.writes() <= j) {
        grid.parameters(k, i - move.reads(), used[k]);
        double cost =
            forward[cell(i - move.reads(), move.from(), j - move.writes())]
                + parameters.in(TROPICAL)[used[k][j - move.writes()]];
        if (cost < least) {
          least = cost;
          best = k;
        }
      }
    }
    return best;
  }

  private int cell(int row, int state, int j) {
    return row * rowSize + state * width + j;
  }

  private void prepare(int rows) {
    long cells = (long) rows * rowSize;
    Kernel.checkSize(
        grid.inputLength(),
        width - 1,
        topology.states,
        cells,
        (grid.inputLength() + 1.0) * width * topology.moves.length);
    if (forward.length < cells) {
      used = new int[topology.moves.length][width];
      forward = new double[(int) cells];
    }
  }

  /**
   * Returns the total weight, keeping the last {@code rows} rows. It stops with zero once the rows
   * still needed sum to less than {@code floor}, which is 0 or a plain probability.
   */
  private double forward(CostSemiring ring, int rows, double floor) {
    prepare(rows);
    Move[] moves = topology.moves;
    double[] weights = parameters.in(ring);
    double[] alpha = forward;
    double zero = ring.zero();
    int row = 0;
    for (int i = 0; i <= grid.inputLength(); i++) {
      Interrupts.check();

      row = i % rows;
      Arrays.fill(alpha, row * rowSize, (row + 1) * rowSize, zero);
      if (i == 0) {
        alpha[0] = ring.one();
      }
      for (int k = 0; k < moves.length; k++) {
        Move move = moves[k];
        if (move.reads() <= i) {
          int[] at = used[k];
          grid.parameters(k, i - move.reads(), at);
          int from = cell((i - move.reads()) % rows, move.from(), 0);
          int to = cell(row, move.to(), move.writes());
          for (int j = 0; move.reads() > 0 && j < width - move.writes(); j++) {
            alpha[to + j] = ring.plus(alpha[to + j], ring.times(alpha[from + j], weights[at[j]]));
          }
        }
      }
      // Insertions stay in the row and feed each other, so they go cell by cell.
      for (int j = 0; j < width; j++) {
        for (int k = topology.firstInsertion; k < moves.length; k++) {
          Move move = moves[k];
          if (j + move.writes() < width) {
            int to = cell(row, move.to(), j + move.writes());
            alpha[to] =
                ring.plus(
                    alpha[to], ring.times(alpha[cell(row, move.from(), j)], weights[used[k][j]]));
          }
        }
      }
      if (floor > 0 && mass(Math.max(0, i + 1 - topology.longestRead), i, rows) < floor) {
        return zero;
      }
    }
    double total = zero;
    for (int state = 0; state < topology.states; state++) {
      total =
          ring.plus(
              total, ring.times(alpha[cell(row, state, width - 1)], weights[grid.halt(state)]));
    }
    return total;
  }

  private double mass(int firstRow, int lastRow, int rows) {
    double sum = 0;
    for (int i = firstRow; i <= lastRow; i++) {
      for (int at = i % rows * rowSize, end = at + rowSize; at < end; at++) {
        sum += forward[at];
      }
    }
    return sum;
  }

  /** Runs after a forward pass that kept every row. Backward values are divided by the total. */
  private void backward(CostSemiring ring, double total, double weight, Counts counts) {
    Move[] moves = topology.moves;
    int rows = topology.longestRead + 1;
    if (backward.length < rows * rowSize) {
      backward = new double[rows * rowSize];
    }
    double[] weights = parameters.in(ring);
    double[] beta = backward;
    double zero = ring.zero();
    int last = grid.inputLength();
    for (int i = last; i >= 0; i--) {
      Interrupts.check();

      int row = i % rows;
      Arrays.fill(beta, row * rowSize, (row + 1) * rowSize, zero);
      for (int state = 0; i == last && state < topology.states; state++) {
        double onward = ring.divide(weights[grid.halt(state)], total);
        counts.add(
            grid.halt(state),
            weight * arrive(ring, cell(i, state, width - 1), cell(row, state, width - 1), onward));
      }
      for (int k = 0; k < moves.length; k++) {
        Move move = moves[k];
        if (i + move.reads() <= last) {
          int[] at = used[k];
          grid.parameters(k, i, at);
          int to = cell((i + move.reads()) % rows, move.to(), move.writes());
          for (int j = 0; move.reads() > 0 && j < width - move.writes(); j++) {
            double onward = ring.times(weights[at[j]], beta[to + j]);
            counts.add(
                at[j],
                weight * arrive(ring, cell(i, move.from(), j), cell(row, move.from(), j), onward));
          }
        }
      }
      for (int j = width - 1; j >= 0; j--) {
        for (int k = topology.firstInsertion; k < moves.length; k++) {
          Move move = moves[k];
          if (j + move.writes() < width) {
            double onward =
                ring.times(weights[used[k][j]], beta[cell(row, move.to(), j + move.writes())]);
            counts.add(
                used[k][j],
                weight * arrive(ring, cell(i, move.from(), j), cell(row, move.from(), j), onward));
          }
        }
      }
    }
  }

  /** Adds one move's term to a cell's backward value, and returns that move's posterior. */
  private double arrive(CostSemiring ring, int forwardCell, int backwardCell, double onward) {
    backward[backwardCell] = ring.plus(backward[backwardCell], onward);
    double posterior = ring.times(forward[forwardCell], onward);
    return ring == REAL ? posterior : Math.exp(-posterior);
  }
}

package org.weftfst.internal.align;

import static java.util.Objects.requireNonNull;
import static org.weftfst.internal.align.ArcIndex.endArc;
import static org.weftfst.internal.align.ArcIndex.firstArc;
import static org.weftfst.internal.align.WeightedMachine.isModerate;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.base.Preconditions;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.WeightedMachine.Closure;
import org.weftfst.semiring.CostSemiring;

/**
 * Forward-backward and Viterbi on x ∘ T ∘ y for any stored machine T, without building the
 * composition (Eisner 2002, "Parameter estimation for probabilistic finite-state transducers").
 * Arcs that neither read nor write stay within a cell, and are summed exactly, cycles included.
 * Sums run on plain probabilities, and again on costs if those underflow.
 *
 * <p>Cost: for each of the |x| |y| cells, the arcs that have its symbols. In a large machine only
 * those of the states reached are visited, after a binary search. Scoring keeps two rows; counting
 * and aligning keep a number for each state at each cell.
 */
final class MachineKernel implements Kernel {
  /** A machine of so few states is quicker in the dense layout, even if most are not reached. */
  private static final int FEW_STATES = 8;

  private static final List<Move> MOVES =
      List.of(new Move(0, 0, 1, 1), new Move(0, 0, 1, 0), new Move(0, 0, 0, 1));

  private record Arrival(Move move, int source, int parameter) {}

  private final WeightedMachine machine;
  private final ArcIndex index;
  private final LabelPair pair;
  private final int[] x;
  private final int[] y;
  private final int width;
  private final boolean table;

  private CostSemiring ring = REAL;
  private double zero;
  private double[] weights = {};
  private Trellis trellis = Trellis.EMPTY;

  /** Whether a value of the last pass was too small or too large for plain probabilities. */
  private boolean outOfRange;

  MachineKernel(WeightedMachine machine, LabelPair pair) {
    this.machine = machine;
    this.pair = pair;
    index = machine.index;
    table = index.isTable();
    x = pair.input();
    y = pair.output();
    width = y.length + 1;
  }

  @Override
  public double cost(double limit) {
    double floor = REAL.fromCost(limit);
    boolean prunes = table && Parameters.isTrusted(floor);
    double total = forward(REAL, false, prunes ? floor : 0);
    return isReliable(total) || (prunes && total == 0)
        ? REAL.toCost(total)
        : forward(LOG, false, 0);
  }

  /**
   * A table's weights are probabilities, so a term that underflowed cannot matter to a total that
   * is far from it. Other weights may be above 1, so each row is checked.
   */
  private boolean isReliable(double total) {
    return table ? Parameters.isTrusted(total) : !outOfRange;
  }

  @Override
  public double bestCost() {
    return forward(TROPICAL, false, 0);
  }

  @Override
  public double align(List<Move> into) {
    List<Move> backwards = new ArrayList<>();
    double cost = traceBack(backwards::add, parameter -> {});
    into.addAll(Lists.reverse(backwards));
    return cost;
  }

  @Override
  public double countBest(double weight, Counts counts) {
    Preconditions.checkState(!machine.hasEpsilons, "a best path's epsilon arcs are not recorded");
    return traceBack(move -> {}, parameter -> counts.add(parameter, weight));
  }

  /** Reports the best path's moves and parameters, from its end to its start. */
  private double traceBack(Consumer<Move> moves, IntConsumer uses) {
    double cost = forward(TROPICAL, true, 0);
    if (Double.isInfinite(cost)) {
      return cost;
    }
    int cell = (x.length + 1) * width - 1;
    int first = trellis.first(cell);
    int node = first;
    while (stopping(node, first) != cost) {
      node++;
    }
    int state = trellis.state(node, first);
    uses.accept(index.stop[state]);
    while (cell > 0) {
      Interrupts.check();
      Arrival best = bestArrival(cell, state);
      moves.accept(best.move);
      uses.accept(best.parameter);
      cell -= best.move.reads() * width + best.move.writes();
      state = best.source;
    }
    return cost;
  }

  /** Returns the last arc that reads or writes on the best path to a state at a cell. */
  private Arrival bestArrival(int cell, int state) {
    Arrival best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Move move : MOVES) {
      int i = cell / width - move.reads();
      int j = cell % width - move.writes();
      if (i < 0 || j < 0) {
        continue;
      }
      int input = move.reads() == 0 ? Fst.EPSILON : move.writes() == 0 ? x[i] : pair.read(i, j);
      int output = move.writes() == 0 ? Fst.EPSILON : move.reads() == 0 ? y[j] : pair.written(i, j);
      int first = trellis.first(i * width + j);
      for (int node = first; node < trellis.first(i * width + j + 1); node++) {
        long arcs = index.leaving(trellis.state(node, first), index.arcs(input, output));
        for (int arc = firstArc(arcs); trellis.values[node] != zero && arc < endArc(arcs); arc++) {
          int parameter = index.parameter[arc] + index.offset(input, output);
          double cost =
              trellis.values[node]
                  + weights[parameter]
                  + machine.bestEpsilonPath(index.target[arc], state);
          if (cost < least) {
            least = cost;
            best = new Arrival(move, index.source[arc], parameter);
          }
        }
      }
    }
    return requireNonNull(best);
  }

  @Override
  public double count(double weight, Counts counts) {
    double total = forward(REAL, true, 0);
    if (!isReliable(total)) {
      total = forward(LOG, true, 0);
    }
    if (total != zero) {
      backward(total, weight, counts);
    }
    return ring.toCost(total);
  }

  private void prepare(CostSemiring semiring, boolean keepsAll) {
    int states = index.stop.length;
    boolean dense = table || states <= FEW_STATES;
    long cells = (x.length + 1L) * width;
    long nodes = cells * (dense ? states : 1);
    Kernel.checkSize(
        x.length,
        y.length,
        states,
        keepsAll ? nodes : 0,
        table ? (double) cells * index.target.length : 0);
    ring = semiring;
    zero = ring.zero();
    weights = machine.parameters.in(ring);
    outOfRange = !machine.moderate;

    // The last pass's values are let go first, for both may not fit in memory.
    trellis = Trellis.EMPTY;
    trellis = new Trellis(states, dense, keepsAll ? (int) cells : 2 * width, zero);
  }

  /** Returns the total weight, or zero as soon as a row of plain probabilities is hopeless. */
  private double forward(CostSemiring semiring, boolean keepsAll, double floor) {
    prepare(semiring, keepsAll);
    int cell = 0;
    for (int i = 0; i <= x.length; i++) {
      Interrupts.check();
      if (i > 1 && !keepsAll) {
        trellis.dropRow(width);
        cell = width;
      }
      if (trellis.dense) {
        fillDenseRow(i, cell);
      } else {
        fillSparseRow(i, cell);
      }
      if (ring == REAL && isHopeless(trellis.first(cell), floor)) {
        return zero;
      }
      cell += width;
      long nodes = trellis.dropped + trellis.size;
      Kernel.checkSize(
          x.length,
          y.length,
          index.stop.length,
          keepsAll ? nodes : 0,
          (double) nodes * MOVES.size());
    }
    double total = zero;
    for (int first = trellis.first(cell - 1), node = first; node < trellis.size; node++) {
      total = ring.plus(total, stopping(node, first));
    }
    return total;
  }

  /**
   * Takes one kind of move at a time along the row, so that the additions do not wait on each
   * other.
   */
  private void fillDenseRow(int i, int firstCell) {
    int states = index.stop.length;
    int row = firstCell * states;
    int above = row - width * states;
    if (i == 0) {
      trellis.values[index.start] = ring.one();
    } else {
      for (int j = 0; j < y.length; j++) {
        takeAll(
            above + j * states,
            row + (j + 1) * states,
            pair.read(i - 1, j),
            pair.written(i - 1, j));
      }
      long arcs = index.arcs(x[i - 1], Fst.EPSILON);
      double[] values = trellis.values;
      for (int arc = firstArc(arcs); arc < endArc(arcs); arc++) {
        double weight = weights[index.parameter[arc] + index.offset(x[i - 1], Fst.EPSILON)];
        int source = above + index.source[arc];
        int target = row + index.target[arc];
        for (int j = 0; j < width; j++) {
          take(values, source + j * states, target + j * states, weight);
        }
      }
    }
    for (int j = 0; j < width; j++) {
      trellis.open();
      if (machine.hasEpsilons) {
        followEpsilons(row + j * states);
      }
      if (j < y.length) {
        takeAll(row + j * states, row + (j + 1) * states, Fst.EPSILON, y[j]);
      }
    }
  }

  /** Takes all arcs with two labels from one dense cell to another, given their first nodes. */
  private void takeAll(int source, int target, int input, int output) {
    long arcs = index.arcs(input, output);
    int offset = index.offset(input, output);
    int arc = firstArc(arcs);
    // The first arc is taken outside the loop, which costs more to enter than one arc does.
    if (arc < endArc(arcs)) {
      take(
          trellis.values,
          source + index.source[arc],
          target + index.target[arc],
          weights[index.parameter[arc] + offset]);
      while (++arc < endArc(arcs)) {
        take(
            trellis.values,
            source + index.source[arc],
            target + index.target[arc],
            weights[index.parameter[arc] + offset]);
      }
    }
  }

  private void take(double[] values, int source, int target, double weight) {
    values[target] =
        ring == REAL
            ? values[target] + values[source] * weight
            : ring.plus(values[target], values[source] + weight);
  }

  private void fillSparseRow(int i, int firstCell) {
    for (int j = 0, cell = firstCell; j < width; j++, cell++) {
      trellis.open();
      if (i > 0) {
        if (j > 0) {
          advance(cell - width - 1, pair.read(i - 1, j - 1), pair.written(i - 1, j - 1));
        }
        advance(cell - width, x[i - 1], Fst.EPSILON);
      }
      if (j > 0) {
        advance(cell - 1, Fst.EPSILON, y[j - 1]);
      } else if (i == 0) {
        trellis.values[trellis.node(index.start)] = ring.one();
      }
      if (machine.hasEpsilons) {
        followEpsilons(trellis.first(cell));
      }
      trellis.close(cell);
    }
  }

  /** Returns whether the last row sums to less than a floor, or has left the range of doubles. */
  private boolean isHopeless(int first, double floor) {
    double sum = 0;
    for (int node = first; (floor > 0 || !table) && node < trellis.size; node++) {
      sum += trellis.values[node];
      outOfRange |= trellis.values[node] != 0 && !isModerate(trellis.values[node]);
    }
    return table ? sum < floor : outOfRange;
  }

  /** Takes the arcs with two labels from an earlier sparse cell into the open one. */
  private void advance(int cell, int input, int output) {
    long arcs = index.arcs(input, output);
    int offset = index.offset(input, output);
    int first = trellis.first(cell);

    for (int node = first, end = trellis.first(cell + 1); node < end; node++) {
      long own = index.leaving(trellis.state(node, first), arcs);
      for (int arc = firstArc(own); arc < endArc(own); arc++) {
        int target = trellis.node(index.target[arc]);
        take(trellis.values, node, target, weights[index.parameter[arc] + offset]);
      }
    }
  }

  /** Replaces the values that entered the open cell by their sums along epsilon arcs. */
  private void followEpsilons(int first) {
    double[] entered = Arrays.copyOfRange(trellis.values, first, trellis.size);
    Arrays.fill(trellis.values, first, trellis.size, zero);
    for (int k = 0; k < entered.length; k++) {
      if (entered[k] != zero) {
        Closure closure = machine.closure(trellis.state(first + k, first), ring);
        double[] sums = closure.weights().in(ring);
        for (int t = 0; t < sums.length; t++) {
          int node = trellis.node(closure.states()[t]);
          trellis.values[node] = ring.plus(trellis.values[node], ring.times(entered[k], sums[t]));
          outOfRange |= !isModerate(entered[k]) || !isModerate(sums[t]);
        }
      }
    }
  }

  /** Returns the weight of the paths that stop at a node of the last cell. */
  private double stopping(int node, int first) {
    int parameter = index.stop[trellis.state(node, first)];
    return parameter == ArcIndex.NOT_FINAL
        ? zero
        : ring.times(trellis.values[node], weights[parameter]);
  }

  /**
   * Goes back through the cells, counting the arcs that leave each, and replaces its forward values
   * by backward ones, divided by the total.
   */
  private void backward(double total, double weight, Counts counts) {
    double[] onward = {};
    for (int i = x.length, cell = (i + 1) * width - 1; i >= 0; i--) {
      Interrupts.check();
      for (int j = y.length; j >= 0; j--, cell--) {
        int first = trellis.first(cell);
        int size = trellis.first(cell + 1) - first;
        onward = onward.length < size ? new double[2 * size] : onward;
        for (int k = 0; k < size; k++) {
          onward[k] = zero;
        }
        if (i < x.length) {
          if (j < y.length) {
            retreat(
                cell,
                cell + width + 1,
                pair.read(i, j),
                pair.written(i, j),
                onward,
                weight,
                counts);
          }
          retreat(cell, cell + width, x[i], Fst.EPSILON, onward, weight, counts);
        }
        if (j < y.length) {
          retreat(cell, cell + 1, Fst.EPSILON, y[j], onward, weight, counts);
        }
        for (int k = 0; i == x.length && j == y.length && k < size; k++) {
          int parameter = index.stop[trellis.state(first + k, first)];
          if (parameter != ArcIndex.NOT_FINAL) {
            onward[k] = ring.divide(weights[parameter], total);
            counts.add(parameter, weight * posterior(trellis.values[first + k], onward[k]));
          }
        }
        if (machine.hasEpsilons) {
          onward = retreatByEpsilons(cell, onward, weight, counts);
        }
        for (int k = 0; k < size; k++) {
          // A state that was not reached may have any sum onward, even one that overflows.
          trellis.values[first + k] = trellis.values[first + k] == zero ? zero : onward[k];
        }
      }
    }
  }

  /**
   * Counts the arcs with two labels from a cell into a later one, and adds them to its sums onward.
   */
  private void retreat(
      int cell, int later, int input, int output, double[] onward, double weight, Counts counts) {
    trellis.focus(later);
    long arcs = index.arcs(input, output);
    int offset = index.offset(input, output);
    int first = trellis.first(cell);
    double[] values = trellis.values;
    // The dense layout takes all the arcs at once, and the sparse one those of each node in turn.
    for (int k = 0, runs = trellis.dense ? 1 : trellis.first(cell + 1) - first; k < runs; k++) {
      long own = trellis.dense ? arcs : index.leaving(trellis.state(first + k, first), arcs);
      for (int arc = firstArc(own); arc < endArc(own); arc++) {
        int place = trellis.dense ? index.source[arc] : k;
        int parameter = index.parameter[arc] + offset;
        double rest = ring.times(weights[parameter], values[trellis.node(index.target[arc])]);
        onward[place] = ring.plus(onward[place], rest);
        counts.add(parameter, weight * posterior(values[first + place], rest));
      }
    }
  }

  /**
   * Counts a cell's epsilon arcs, and returns its sums onward with the paths that begin with them.
   */
  private double[] retreatByEpsilons(int cell, double[] onward, double weight, Counts counts) {
    trellis.focus(cell);
    int first = trellis.first(cell);
    int size = trellis.first(cell + 1) - first;
    double[] closed = onward.clone();
    for (int k = 0; k < size; k++) {
      int state = trellis.state(first + k, first);
      if (trellis.values[first + k] != zero) {
        Closure closure = machine.closure(state, ring);
        double[] sums = closure.weights().in(ring);
        closed[k] = zero;
        for (int t = 0; t < sums.length; t++) {
          closed[k] =
              ring.plus(
                  closed[k],
                  ring.times(sums[t], onward[trellis.node(closure.states()[t]) - first]));
        }
      }
    }
    for (int k = 0; k < size; k++) {
      double value = trellis.values[first + k];
      long arcs = index.leaving(trellis.state(first + k, first), machine.epsilons);
      for (int arc = firstArc(arcs); value != zero && arc < endArc(arcs); arc++) {
        double rest =
            ring.times(
                weights[index.parameter[arc]], closed[trellis.node(index.target[arc]) - first]);
        counts.add(index.parameter[arc], weight * posterior(value, rest));
      }
    }
    return closed;
  }

  private double posterior(double before, double after) {
    return ring == REAL ? before * after : Math.exp(-before - after);
  }
}

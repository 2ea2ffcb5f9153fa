package org.weftfst.internal.graph;

import static org.weftfst.semiring.Semiring.Property.CLOSED;
import static org.weftfst.semiring.Semiring.Property.PATH;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;
import org.weftfst.internal.linear.BestWeights;
import org.weftfst.internal.linear.Direction;
import org.weftfst.internal.linear.Elimination;
import org.weftfst.internal.linear.Matrix;
import org.weftfst.internal.linear.NoSolutionException;
import org.weftfst.internal.linear.ProbabilitySums;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.DoubleSemiring;
import org.weftfst.semiring.Semirings;

/**
 * For each state, the sum over all paths from the start to it, or from it to the end. Components
 * are taken in topological order, and one with a cycle is a system x = b ⊕ A x to solve. One that
 * no weight reaches is passed over, so its cycles do no harm.
 *
 * <p>Without cycles this takes any semiring and linear time. A cycle needs a PATH semiring ({@link
 * BestWeights}), log or real ({@link ProbabilitySums}), or a CLOSED one ({@link Elimination}).
 */
public final class PathSums<W> {
  /** In place of an arc: the path ends here. */
  static final int STOP = -1;

  /**
   * Creates the exception for a divergent sum. Callers supply it because its package depends on
   * this one.
   */
  public interface Divergence {
    RuntimeException at(int state, String message);
  }

  private final FlatFst<W> fst;
  private final Components components;
  private final Divergence divergence;

  /** By arc, its weight in the real machine that {@link #fst} stands for, if it stands for one. */
  private final double @Nullable [] probabilities;

  /** Prepares sums over the states that the components cover. All others get zero. */
  public PathSums(FlatFst<W> fst, Components components, Divergence divergence) {
    this(fst, components, divergence, null);
  }

  private PathSums(
      FlatFst<W> fst,
      Components components,
      Divergence divergence,
      double @Nullable [] probabilities) {
    this.fst = fst;
    this.components = components;
    this.divergence = divergence;
    this.probabilities = probabilities;
  }

  /** Returns the sums of a log or real machine as costs, which cannot underflow. */
  public PathSums<Double> asCosts() {
    double[] exact = fst.semiring().equals(REAL) ? fst.arcs.weights.doubles() : null;
    return new PathSums<>(Costs.of(fst, LOG), components, divergence, exact);
  }

  /**
   * Returns the sums from the start.
   *
   * @param wanted whether paths may visit a state; it must agree on all states of a component
   */
  public Weights<W> fromStart(IntPredicate wanted) {
    if (needsCosts()) {
      return fromCosts(inOwnCosts().fromStart(wanted));
    }
    Weights<W> sums = Weights.zeros(fst.semiring(), fst.stateCount());
    if (fst.start() != Fst.NO_STATE) {
      sums.setOne(fst.start());
    }
    for (int begin = components.first(), end; begin < fst.stateCount(); begin = end) {
      Interrupts.check();

      end = components.end(begin);
      boolean cyclic = components.isCyclic(begin, end);
      if (!wanted.test(components.order[begin])) {
        for (int place = begin; place < end; place++) {
          sums.setZero(components.order[place]);
        }
      } else if (cyclic) {
        solve(begin, end, Direction.FORWARD, sums, null);
      }
      for (int place = begin; place < end; place++) {
        int state = components.order[place];
        if (sums.isZero(state)) {
          continue;
        }
        requireInRange(sums, state);
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          if (!cyclic || leaves(arc, end)) {
            sums.addProduct(fst.arcs.target[arc], sums, state, fst.arcs.weights, arc);
          }
        }
      }
    }
    return sums;
  }

  /** Returns the sums to the end, final weights included. */
  public Weights<W> toFinal() {
    return needsCosts() ? fromCosts(inOwnCosts().toFinal()) : toFinal(null);
  }

  /**
   * Returns the sums to the end. In a PATH semiring it can also note, by state, the arc that a best
   * path takes or {@link #STOP}; following those never leads in a circle.
   */
  Weights<W> toFinal(int @Nullable [] bestArcs) {
    Weights<W> sums = Weights.zeros(fst.semiring(), fst.stateCount());
    Weights<W> candidate = Weights.zeros(fst.semiring(), 1);
    int[] target = fst.arcs.target;
    if (bestArcs != null) {
      Arrays.fill(bestArcs, STOP);
    }
    for (int end = fst.stateCount(), begin; end > components.first(); end = begin) {
      Interrupts.check();

      begin = components.begin(end);
      boolean cyclic = components.isCyclic(begin, end);
      for (int place = begin; place < end; place++) {
        int state = components.order[place];
        sums.set(state, fst.finals, state);
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          if (cyclic && !leaves(arc, end)) {
            continue;
          }
          if (bestArcs == null) {
            sums.addProduct(state, fst.arcs.weights, arc, sums, target[arc]);
          } else {
            candidate.setProduct(0, fst.arcs.weights, arc, sums, target[arc]);
            if (candidate.improves(0, sums, state)) {
              sums.set(state, candidate, 0);
              bestArcs[state] = arc;
            }
          }
        }
        requireInRange(sums, state);
      }
      if (cyclic) {
        solve(begin, end, Direction.BACKWARD, sums, bestArcs);
      }
    }
    return sums;
  }

  private boolean leaves(int arc, int end) {
    return components.position[fst.arcs.target[arc]] >= end;
  }

  /**
   * Solves one cyclic component: {@code sums} holds the weight that reaches its states from
   * outside, and receives their totals.
   */
  void solve(int begin, int end, Direction direction, Weights<W> sums, int @Nullable [] bestArcs) {
    int[] states = Arrays.copyOfRange(components.order, begin, end);
    Weights<W> x = Weights.zeros(fst.semiring(), states.length);
    boolean reached = false;
    for (int row = 0; row < states.length; row++) {
      requireInRange(sums, states[row]);
      x.set(row, sums, states[row]);
      reached |= !x.isZero(row);
    }
    if (!reached) {
      return;
    }
    Matrix<W> arcs = arcsWithin(begin, end);
    if (fst.semiring().has(PATH)) {
      keepBest(
          direction == Direction.FORWARD ? arcs : arcs.transposed(),
          direction,
          x,
          states,
          bestArcs);
    } else {
      addAll(direction == Direction.FORWARD ? arcs.transposed() : arcs, direction, x, states);
    }
    for (int row = 0; row < states.length; row++) {
      sums.set(states[row], x, row);
      requireInRange(sums, states[row]);
    }
  }

  /** Returns the arcs within the component at places [begin, end), a row for each source. */
  private Matrix<W> arcsWithin(int begin, int end) {
    int room = 0;
    for (int place = begin; place < end; place++) {
      room += fst.first[components.order[place] + 1] - fst.first[components.order[place]];
    }
    int[] first = new int[end - begin + 1];
    int[] column = new int[room];
    int[] origin = new int[room];
    Weights<W> weights = Weights.zeros(fst.semiring(), room);
    int entries = 0;
    for (int place = begin; place < end; place++) {
      int state = components.order[place];
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int target = components.position[fst.arcs.target[arc]];
        if (target < end && !fst.arcs.weights.isZero(arc)) {
          column[entries] = target - begin;
          origin[entries] = arc;
          weights.set(entries++, fst.arcs.weights, arc);
        }
      }
      first[place - begin + 1] = entries;
    }
    return new Matrix<>(first, column, weights, origin);
  }

  private void keepBest(
      Matrix<W> uses, Direction direction, Weights<W> x, int[] states, int @Nullable [] bestArcs) {
    try {
      int[] via = BestWeights.solve(uses, direction, x);
      for (int row = 0; bestArcs != null && row < states.length; row++) {
        if (via[row] != BestWeights.NONE) {
          bestArcs[states[row]] = via[row];
        }
      }
    } catch (NoSolutionException cycle) {
      int state = states[cycle.row];
      throw divergence.at(
          state,
          "a negative cycle goes through " + fst.describe(state) + ", so no path is the best");
    }
  }

  private void addAll(Matrix<W> matrix, Direction direction, Weights<W> x, int[] states) {
    try {
      if (fst.semiring().equals(LOG)) {
        Matrix<Double> costs = matrix.with(Weights.wrap(LOG, matrix.weights.doubles()));
        if (!ProbabilitySums.solve(costs, probabilities, x.doubles())) {
          throw new ArithmeticException(
              "cannot vouch for the sum over the cycles through "
                  + fst.describe(states[0])
                  + ": in its component of "
                  + states.length
                  + " states the solver could neither reach an accuracy of 1e-9 nor prove that the"
                  + " sum diverges");
        }
      } else {
        if (!fst.semiring().has(CLOSED)) {
          fst.signature.require("summing the cycle through " + fst.describe(states[0]), CLOSED);
        }
        Elimination<W> factors = Elimination.complete(matrix, direction);
        factors.substitute(factors.reduce(x), x);
      }
    } catch (NoSolutionException cycle) {
      int state = states[cycle.row];
      throw divergence.at(
          state,
          "the sum over the cycles through "
              + fst.describe(state)
              + " diverges"
              + (fst.semiring().equals(LOG)
                  ? ": their probability is 1 or more, up to rounding"
                  : ""));
    }
  }

  /**
   * Returns whether to convert probabilities to costs first. With cycles, an underflow could
   * otherwise hide a divergence.
   */
  boolean needsCosts() {
    return fst.semiring() instanceof CostSemiring ring
        && ring.zero() == 0
        && !components.isAcyclic();
  }

  /** Returns the semiring of costs that adds as the machine's own does. */
  CostSemiring costSemiring() {
    return fst.semiring().has(PATH) ? Semirings.TROPICAL : LOG;
  }

  private PathSums<Double> inOwnCosts() {
    return fst.semiring().has(PATH)
        ? new PathSums<>(Costs.of(fst, costSemiring()), components, divergence)
        : asCosts();
  }

  private Weights<W> fromCosts(Weights<Double> costs) {
    Weights<W> sums = Weights.zeros(fst.semiring(), fst.stateCount());
    for (int state = 0; state < fst.stateCount(); state++) {
      sums.doubles()[state] = REAL.fromCost(costs.doubles()[state]);
      requireInRange(sums, state);
    }
    return sums;
  }

  void requireInRange(Weights<W> sums, int state) {
    if (fst.semiring() instanceof DoubleSemiring numbers
        && !numbers.contains(sums.doubles()[state])) {
      throw overflow(fst, state, divergence);
    }
  }

  /** Returns the exception for a weight too large for its semiring. */
  public static RuntimeException overflow(FlatFst<?> fst, int state, Divergence divergence) {
    return divergence.at(
        state,
        "the weight of the paths through "
            + fst.describe(state)
            + " overflows the "
            + fst.semiring().name()
            + " semiring"
            + (fst.semiring().equals(REAL) ? "; convert the machine to the log semiring" : ""));
  }
}

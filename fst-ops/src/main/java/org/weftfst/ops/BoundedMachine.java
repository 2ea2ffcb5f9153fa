package org.weftfst.ops;

import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Comparators;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.Costs;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.internal.graph.Trim;
import org.weftfst.paths.DivergenceException;

/**
 * A machine of costs, with a lower bound on the cost of going from each state to an end: a
 * heuristic for A*. A stored machine's bounds are its shortest distances. Those of a lazy
 * composition are the sums of its operands' bounds, which is admissible and consistent, since each
 * of its paths follows a path of both.
 *
 * @param fst the machine, whose weights are costs or probabilities
 * @param bound by state, the bound; +∞ if no end can be reached
 * @param trust how far the bounds can be relied on
 * @param sharper other bounds, which take time to compute
 */
record BoundedMachine(
    Machine<Double> fst, IntToDoubleFunction bound, Trust trust, @Nullable Sharper sharper) {
  /** From the best to the worst. */
  enum Trust {
    PROVEN,

    /** They hold unless a lazy machine has a negative cost. */
    ASSUMED,

    /** A stored machine has a negative cycle, which only its composition with others can limit. */
    NONE
  }

  /**
   * The {@link SuffixDistances} of a composition of two stored machines.
   *
   * @param visits how many states and arcs a search visits in the time that they take
   * @param bound computes them, if they can be had
   */
  record Sharper(long visits, Supplier<Optional<IntToDoubleFunction>> bound) {}

  /** A search's visit takes about as long as so many steps on a table of suffix distances. */
  private static final int STEPS_PER_VISIT = 400;

  /** A lazy machine of up to so many states and arcs is stored, for its bounds are then exact. */
  static final long SMALL = 10_000;

  /** By a caller's stored machine, its bounds, which are empty if it has a negative cycle. */
  private static final Cache<Machine<Double>, double[]> DISTANCES =
      CacheBuilder.newBuilder().weakKeys().build();

  /** Returns a caller's machine with bounds. */
  static BoundedMachine of(Machine<Double> given) {
    if (given instanceof FlatFst<Double> stored) {
      double[] known = DISTANCES.getIfPresent(given);
      double[] bounds = known == null ? distances(stored) : known;
      DISTANCES.put(given, bounds);
      return of(stored, bounds);
    }
    return new BoundedMachine(given, state -> 0, Trust.ASSUMED, null);
  }

  private static BoundedMachine of(FlatFst<Double> stored, double[] bounds) {
    return bounds.length < stored.stateCount()
        ? new BoundedMachine(stored, state -> 0, Trust.NONE, null)
        : new BoundedMachine(stored, state -> bounds[state], Trust.PROVEN, null);
  }

  /** A special arc counts as an ordinary one, which can only add paths. */
  private static double[] distances(FlatFst<Double> stored) {
    FlatFst<Double> costs = Costs.of(stored, TROPICAL);
    try {
      return new PathSums<>(costs, Components.all(costs), DivergenceException::new)
          .toFinal()
          .doubles();
    } catch (DivergenceException e) {
      return new double[0];
    }
  }

  /** Returns the lazy composition of this machine with another. */
  BoundedMachine compose(BoundedMachine right) {
    Composer<Double> composer = OpenArcs.composer(fst, right.fst);
    return new BoundedMachine(
        OpenArcs.result(fst, right.fst, composer),
        state ->
            bound.applyAsDouble(composer.leftState(state))
                + right.bound.applyAsDouble(composer.rightState(state)),
        Comparators.max(trust, right.trust),
        sharper(right, composer));
  }

  private @Nullable Sharper sharper(BoundedMachine right, Composer<Double> composer) {
    if (!(isPlain() && right.isPlain()) || OpenArcs.meet(fst, right.fst)) {
      return null;
    }
    FlatFst<Double> a = FlatFst.of(fst);
    FlatFst<Double> b = FlatFst.of(right.fst);
    boolean leftIsLarge = a.arcCount() >= b.arcCount();
    FlatFst<Double> large = leftIsLarge ? a : b;
    FlatFst<Double> small = leftIsLarge ? b : a;
    Side side = leftIsLarge ? Side.OUTPUT : Side.INPUT;
    IntUnaryOperator inLarge = leftIsLarge ? composer::leftState : composer::rightState;
    IntUnaryOperator inSmall = leftIsLarge ? composer::rightState : composer::leftState;
    IntToDoubleFunction own = leftIsLarge ? bound : right.bound;
    return new Sharper(
        (long) (SuffixDistances.work(large, small, side) / STEPS_PER_VISIT) + 1,
        () ->
            SuffixDistances.of(large, small, side)
                .map(
                    table ->
                        state ->
                            own.applyAsDouble(inLarge.applyAsInt(state))
                                + table.get(inLarge.applyAsInt(state), inSmall.applyAsInt(state))));
  }

  private boolean isPlain() {
    return fst instanceof FlatFst && trust == Trust.PROVEN && !fst.specialArcs().any();
  }

  /**
   * Returns this machine stored, if it is small. A composition of stored machines may be as large
   * as the stored one that it is to meet, since the two then get sharper bounds.
   */
  BoundedMachine storedIfSmall(BoundedMachine next) {
    long size =
        trust == Trust.PROVEN && next.fst instanceof FlatFst<Double> flat ? flat.arcCount() : 0;
    try {
      return fst instanceof LazyFst ? stored(Math.max(SMALL, size)) : this;
    } catch (LimitExceededException e) {
      return this;
    }
  }

  BoundedMachine stored(long sizeLimit) {
    FlatFst<Double> stored =
        fst.specialArcs().any() ? fst.stored(sizeLimit) : Trim.of(fst.draft(sizeLimit));
    return of(stored, distances(stored));
  }
}

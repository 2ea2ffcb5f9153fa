package org.weftfst.internal.search;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Growth;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Machine;
import org.weftfst.internal.PathValue;
import org.weftfst.internal.Side;
import org.weftfst.internal.StateView;
import org.weftfst.semiring.CostSemiring;

/**
 * The n best paths of a lazy machine, by A* that takes each state up to n times (Mohri and Riley
 * 2002, "An efficient algorithm for the n-best-strings problem"). For distinct strings, a state is
 * taken once for each string that reaches it, again up to n times.
 *
 * <p>Needs: weights that are costs or probabilities, and a consistent lower bound on the cost from
 * each state to an end. Cost: a heap operation for each arc of each state taken.
 */
public final class BestFirstSearch {
  /** A bound may fall by this share of itself along a path, through rounding. */
  private static final double ROUNDING = 1e-9;

  /** The parent of the empty path, and the state and last arc of a path that has stopped. */
  private static final int NONE = -1;

  /**
   * Which paths compete for a beam: those that have as many symbols on one tape.
   *
   * @param nats how far behind the best of those a path may be
   * @param width how many of them are followed
   * @param side the tape
   */
  public record Beam(double nats, int width, Side side) {}

  private final Machine<Double> fst;
  private final CostSemiring ring;
  private final IntToDoubleFunction bound;
  private final int wanted;
  private final @Nullable Side distinct;
  private final @Nullable Beam beam;
  private final long limit;
  private final StateView<Double> view;

  /** The paths by their promise: their cost plus the bound of their state. */
  private final NodeQueue queue = new NodeQueue();

  /**
   * By node, which is a path: the node one arc shorter, that arc's position in its state, its
   * target and the path's cost.
   */
  private final IntArrayList parents = new IntArrayList();

  private final IntArrayList indexes = new IntArrayList();
  private final IntArrayList states = new IntArrayList();
  private final DoubleArrayList costs = new DoubleArrayList();

  /** By node, if they are needed: the number of its string, and its position in the beam. */
  private final IntArrayList strings = new IntArrayList();

  private final IntArrayList positions = new IntArrayList();

  /** By state: how many times it has been taken, and one more than the cheapest node at it. */
  private int[] taken = {};

  private int[] cheapest = {};

  /** Numbers each string, by that of the string one label shorter and that label. Empty is 0. */
  private final Long2IntOpenHashMap numbering = new Long2IntOpenHashMap();

  /** Each state with each string that it was taken for. A finished path is at state NONE. */
  private final LongOpenHashSet seen = new LongOpenHashSet();

  /** By position in the beam: the first bound taken there, and how many paths were. */
  private final DoubleArrayList leaders = new DoubleArrayList();

  private final IntArrayList widths = new IntArrayList();
  private long visits;

  /**
   * Prepares a search.
   *
   * @param distinct the tape whose strings must differ, or null for any paths
   * @param limit how many states and arcs it may visit, counting each visit
   */
  public BestFirstSearch(
      Machine<Double> fst,
      IntToDoubleFunction bound,
      int wanted,
      @Nullable Side distinct,
      @Nullable Beam beam,
      long limit) {
    this.fst = fst;
    this.bound = bound;
    this.wanted = wanted;
    this.distinct = distinct;
    this.beam = beam;
    this.limit = limit;
    ring = (CostSemiring) fst.semiring();
    view = new StateView<>(ring);
  }

  /** Returns the paths, best first, or nothing if the bounds turn out not to hold. */
  public Optional<List<FstPath<Double>>> run() {
    List<FstPath<Double>> found = new ArrayList<>();
    if (fst.start() != Fst.NO_STATE) {
      offer(NONE, NONE, fst.start(), 0, Fst.EPSILON, 0);
    }
    while (found.size() < wanted && !queue.isEmpty()) {
      int node = queue.remove();
      int state = states.getInt(node);
      if (state == NONE) {
        if (isNew(node)) {
          found.add(path(node));
        }
      } else if (taken[state] < wanted && isNew(node) && isInBeam(node) && !expand(node)) {
        return Optional.empty();
      }
    }
    return Optional.of(found);
  }

  private boolean isNew(int node) {
    return distinct == null || seen.add(key(states.getInt(node), strings.getInt(node)));
  }

  private static long key(int high, int low) {
    return (long) high << Integer.SIZE | low;
  }

  private double promise(int node) {
    return costs.getDouble(node) + bound.applyAsDouble(states.getInt(node));
  }

  private boolean isInBeam(int node) {
    if (beam == null) {
      return true;
    }
    int position = positions.getInt(node);
    if (position == leaders.size()) {
      leaders.add(promise(node));
      widths.add(0);
    }
    widths.set(position, widths.getInt(position) + 1);
    return widths.getInt(position) <= beam.width
        && promise(node) <= leaders.getDouble(position) + beam.nats;
  }

  /** Queues a path's extensions, and returns whether none of them undercuts its bound. */
  private boolean expand(int node) {
    Interrupts.check();
    taken[states.getInt(node)]++;
    fst.openOnce(states.getInt(node), view);
    visits += 1 + view.to - view.from;
    if (visits > limit) {
      throw new LimitExceededException(
          "the search visited more than "
              + limit
              + " states and arcs; give it a beam, or a higher limit");
    }
    Arcs<Double> arcs = view.arcs;
    double cost = costs.getDouble(node);
    int position = beam == null ? 0 : positions.getInt(node);
    double least = Double.POSITIVE_INFINITY;
    for (int arc = view.from; arc < view.to; arc++) {
      least =
          Math.min(
              least,
              offer(
                  node,
                  arc - view.from,
                  arcs.target[arc],
                  cost + ring.toCost(arcs.weights.doubles()[arc]),
                  distinct == null ? Fst.EPSILON : distinct.labels(arcs)[arc],
                  beam == null || beam.side.labels(arcs)[arc] == Fst.EPSILON
                      ? position
                      : position + 1));
    }
    // Stopping is queued last, so that it wins a tie with a cycle that costs nothing.
    least =
        Math.min(
            least,
            offer(
                node,
                NONE,
                NONE,
                cost + ring.toCost(view.finals.doubles()[view.finalSlot]),
                Fst.EPSILON,
                position));
    return least >= promise(node) - ROUNDING * (1 + Math.abs(promise(node)));
  }

  /** Queues a path unless it cannot be part of an answer, and returns its promise. */
  private double offer(int parent, int arc, int state, double cost, int label, int position) {
    double promise = state == NONE ? cost : cost + bound.applyAsDouble(state);
    if (promise == Double.POSITIVE_INFINITY) {
      return promise;
    }
    int string = distinct == null || parent == NONE ? 0 : strings.getInt(parent);
    if (label != Fst.EPSILON) {
      string = numbering.computeIfAbsent(key(string, label), key -> numbering.size() + 1);
    }
    if (state != NONE && !isWorthQueuing(state, cost, string)) {
      return promise;
    }
    queue.add(states.size(), promise);
    parents.add(parent);
    indexes.add(arc);
    states.add(state);
    costs.add(cost);
    if (distinct != null) {
      strings.add(string);
    }
    if (beam != null) {
      positions.add(position);
    }
    return promise;
  }

  private boolean isWorthQueuing(int state, double cost, int string) {
    if (state >= taken.length) {
      taken = Arrays.copyOf(taken, Growth.capacityFor(state + 1L));
      cheapest = Arrays.copyOf(cheapest, taken.length);
    }
    int rival = cheapest[state] - 1;
    if (rival == NONE || cost < costs.getDouble(rival)) {
      cheapest[state] = states.size() + 1;
      return true;
    }
    return wanted > 1
        && taken[state] < wanted
        && (distinct == null || strings.getInt(rival) != string);
  }

  private FstPath<Double> path(int last) {
    List<FstPath.Step> steps = new ArrayList<>();
    for (int node = parents.getInt(last);
        parents.getInt(node) != NONE;
        node = parents.getInt(node)) {
      int source = states.getInt(parents.getInt(node));
      fst.openOnce(source, view);
      int arc = view.from + indexes.getInt(node);
      steps.add(
          new FstPath.Step(
              source,
              arc - view.from,
              view.arcs.input[arc],
              view.arcs.output[arc],
              states.getInt(node)));
    }
    return PathValue.of(fst, Lists.reverse(steps), ring.fromCost(costs.getDouble(last)));
  }
}

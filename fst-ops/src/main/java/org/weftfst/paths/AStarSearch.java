package org.weftfst.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Machine;
import org.weftfst.internal.StateView;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.DoubleSemiring;
import org.weftfst.semiring.Semiring;

/**
 * A best path by A*. A state is expanded again whenever a better path to it turns up, so the
 * heuristic need only be admissible.
 *
 * <p>Needs a {@link PathOrder}. Costs a queue operation for each arc of each state expanded; with a
 * consistent heuristic no state is expanded twice.
 */
final class AStarSearch<W, R> {
  private static final int NO_NODE = -1;

  /** A relative difference of this size is taken for rounding. */
  private static final double ROUNDING = 1e-15;

  private final Machine<W> fst;
  private final PathOrder<W, R> ranking;
  private final Function<PathPrefix, W> heuristic;
  private final long limit;
  private long visits;

  private final SearchTree<W> tree;
  private final StateView<W> view;

  /** By state: the best node that reaches it, and the heuristic's estimate, zero for a dead end. */
  private int[] bestNode = {};

  private Weights<R> estimate;

  /** By node: its weight, and that times its state's estimate. */
  private Weights<R> weight;

  private Weights<R> priority;

  /** The states known to lead to no final state. */
  private final BitSet dead = new BitSet();

  /** Slot 0 of each: the path being considered, and the best successful path so far. */
  private final Weights<R> candidate;

  private final Weights<R> found;
  private int foundNode = NO_NODE;

  private final IntHeapPriorityQueue queue = new IntHeapPriorityQueue(this::compare);

  AStarSearch(
      Machine<W> fst, PathOrder<W, R> ranking, Function<PathPrefix, W> heuristic, long limit) {
    this.fst = fst;
    this.ranking = ranking;
    this.heuristic = heuristic;
    this.limit = limit;
    tree = new SearchTree<>(fst);
    view = new StateView<>(fst.semiring());
    estimate = Weights.zeros(ranking.semiring(), 0);
    weight = estimate;
    priority = estimate;
    candidate = Weights.zeros(ranking.semiring(), 1);
    found = Weights.zeros(ranking.semiring(), 1);
  }

  Optional<FstPath<W>> run() {
    if (fst.start() != Fst.NO_STATE) {
      candidate.setOne(0);
      add(SearchTree.ROOT);
    }
    while (!queue.isEmpty() && priority.improves(queue.firstInt(), found, 0)) {
      Interrupts.check();

      int node = queue.dequeueInt();
      int state = tree.state(node);
      if (bestNode[state] == node && !dead.get(state)) {
        expand(node);
      }
    }
    if (foundNode == NO_NODE) {
      return Optional.empty();
    }
    Walker<W> walk = new Walker<>(fst);
    Arrays.stream(tree.arcs(SearchTree.ROOT, foundNode)).forEach(walk::follow);
    return Optional.of(walk.finish());
  }

  /** Ties go to the node that has spent more, and so has less to go, and then to the older. */
  private int compare(int a, int b) {
    if (!priority.same(a, priority, b)) {
      return priority.improves(a, priority, b) ? -1 : 1;
    }
    if (!weight.same(a, weight, b)) {
      return weight.improves(a, weight, b) ? 1 : -1;
    }
    return Integer.compare(a, b);
  }

  private void expand(int node) {
    visit(tree.state(node), view);
    extendOffer(node, view.finals, view.finalSlot);
    if (candidate.improves(0, found, 0)) {
      found.set(0, candidate, 0);
      foundNode = node;
    }
    for (int arc = view.from; arc < view.to; arc++) {
      int target = view.arcs.target[arc];
      extendOffer(node, view.arcs.weights, arc);
      if (candidate.isZero(0) || dead.get(target)) {
        continue;
      }
      int rival = target < bestNode.length ? bestNode[target] : NO_NODE;
      if (rival != NO_NODE && !candidate.improves(0, weight, rival)) {
        continue;
      }
      if (rival == NO_NODE || !tree.beginsWith(node, rival)) {
        add(tree.extend(node, view, arc));
      } else if (isNegativeCycle(rival, node, arc - view.from)) {
        requireDeadEnd(target);
      }
    }
  }

  private void extendOffer(int node, Weights<W> weights, int slot) {
    ranking.set(candidate, 0, weights, slot);
    candidate.setProduct(0, weight, node, candidate, 0);
    if (candidate.semiring() instanceof DoubleSemiring numbers
        && !numbers.contains(candidate.doubles()[0])) {
      throw Walker.overflow(fst, tree.state(node));
    }
  }

  /** Makes a node, whose weight is in {@link #candidate}, the best of its state. */
  private void add(int node) {
    int state = tree.state(node);
    if (state >= bestNode.length) {
      int known = bestNode.length;
      estimate = estimate.withSlot(state);
      bestNode = Arrays.copyOf(bestNode, estimate.length());
      Arrays.fill(bestNode, known, bestNode.length, NO_NODE);
    }
    if (bestNode[state] == NO_NODE) {
      estimate.set(state, ask(node));
    }
    bestNode[state] = node;
    weight = weight.withSlot(node);
    priority = priority.withSlot(node);
    weight.set(node, candidate, 0);
    priority.setProduct(node, candidate, 0, estimate, state);
    queue.enqueue(node);
  }

  private R ask(int node) {
    W guess = heuristic.apply(tree.prefix(node));
    if (guess == null || !fst.semiring().contains(guess)) {
      throw new IllegalArgumentException(
          "the heuristic gave "
              + guess
              + " for "
              + fst.describe(tree.state(node))
              + ", which is not a weight of the "
              + fst.semiring().name()
              + " semiring");
    }
    return ranking.weight(guess);
  }

  /**
   * Returns whether the cycle from a prefix of a node back to that prefix's state is negative. It
   * multiplies the cycle's own arcs, to avoid the prefix's rounding error.
   */
  private boolean isNegativeCycle(int prefix, int node, int lastIndex) {
    IntArrayList indexes = IntArrayList.wrap(tree.arcs(prefix, node));
    indexes.add(lastIndex);
    Semiring<R> semiring = ranking.semiring();
    StateView<W> at = new StateView<>(fst.semiring());
    R cycle = semiring.one();
    // Rounding a probability moves its cost by a fixed amount, however small that cost is.
    double magnitude =
        fst.semiring() instanceof CostSemiring costs && costs.one() == 1 ? indexes.size() : 0;
    int state = tree.state(prefix);
    for (int i = 0; i < indexes.size(); i++) {
      fst.open(state, null, at);
      int arc = at.from + indexes.getInt(i);
      R step = ranking.weight(at.arcs.weights.get(arc));
      cycle = semiring.times(cycle, step);
      magnitude += magnitude(step) + magnitude(cycle);
      state = at.arcs.target[arc];
    }
    return semiring.plus(cycle, semiring.one()).equals(cycle)
        && !semiring.approxEqual(cycle, semiring.one(), ROUNDING * magnitude);
  }

  /** Returns the size that a weight's rounding error is relative to, or a guess at it. */
  private double magnitude(R rank) {
    return rank instanceof Double cost ? Math.abs(cost) : 100;
  }

  /** A negative cycle does no harm if no final state lies beyond it. */
  private void requireDeadEnd(int onCycle) {
    StateView<W> at = new StateView<>(fst.semiring());
    IntArrayList reached = IntArrayList.of(onCycle);
    dead.set(onCycle);
    for (int head = 0; head < reached.size(); head++) {
      visit(reached.getInt(head), at);
      if (at.isFinal()) {
        throw new DivergenceException(
            onCycle,
            "a negative cycle goes through " + fst.describe(onCycle) + ", so no path is the best");
      }
      for (int arc = at.from; arc < at.to; arc++) {
        if (!at.arcs.weights.isZero(arc) && !dead.get(at.arcs.target[arc])) {
          dead.set(at.arcs.target[arc]);
          reached.add(at.arcs.target[arc]);
        }
      }
    }
  }

  private void visit(int state, StateView<W> at) {
    fst.open(state, null, at);
    visits += 1 + at.to - at.from;
    if (visits > limit) {
      throw new LimitExceededException(
          "A* visited more than "
              + limit
              + " states and arcs without settling on a best path; pass a higher"
              + " limit to aStar, or a sharper heuristic");
    }
  }
}

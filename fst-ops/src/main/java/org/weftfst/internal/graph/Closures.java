package org.weftfst.internal.graph;

import static org.weftfst.semiring.Semirings.REAL;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.internal.linear.Direction;

/**
 * Single-source path sums for many sources in turn, as for epsilon closures. Each takes time only
 * for the part of the machine that its source reaches. It needs of the semiring what {@link
 * PathSums} does.
 */
public final class Closures<W> {
  public final Components components;

  /** After {@link #from}: the states reached, and by state the sum of the paths to it. */
  public final IntArrayList reached = new IntArrayList();

  public final Weights<W> sums;

  private final FlatFst<W> fst;
  private final PathSums<W> solver;
  private final @Nullable Closures<Double> asCosts;

  /** The places at which the components still to visit begin. */
  private final IntHeapPriorityQueue queue = new IntHeapPriorityQueue();

  private final boolean[] queued;

  public Closures(FlatFst<W> fst, PathSums.Divergence divergence) {
    this(fst, Components.all(fst), divergence);
  }

  private Closures(FlatFst<W> fst, Components components, PathSums.Divergence divergence) {
    this.fst = fst;
    this.components = components;
    solver = new PathSums<>(fst, components, divergence);
    asCosts =
        solver.needsCosts()
            ? new Closures<>(Costs.of(fst, solver.costSemiring()), components, divergence)
            : null;
    sums = Weights.zeros(fst.semiring(), fst.stateCount());
    queued = new boolean[fst.stateCount()];
  }

  /**
   * Sums the paths from a state. They do not go on from a state that passes the test, which must
   * lie on no cycle.
   */
  public void from(int source, IntPredicate stop) {
    for (int i = 0; i < reached.size(); i++) {
      sums.setZero(reached.getInt(i));
    }
    reached.clear();
    if (asCosts != null) {
      asCosts.from(source, stop);
      reached.addAll(asCosts.reached);
      for (int i = 0; i < reached.size(); i++) {
        sums.doubles()[reached.getInt(i)] =
            REAL.fromCost(asCosts.sums.doubles()[reached.getInt(i)]);
        solver.requireInRange(sums, reached.getInt(i));
      }
      return;
    }
    sums.setOne(source);
    enqueue(source);
    while (!queue.isEmpty()) {
      int begin = queue.dequeueInt();
      int end = components.end(begin);
      queued[begin] = false;
      if (components.isCyclic(begin, end)) {
        solver.solve(begin, end, Direction.FORWARD, sums, null);
      }
      for (int place = begin; place < end; place++) {
        int state = components.order[place];
        solver.requireInRange(sums, state);
        reached.add(state);
        for (int arc = fst.first[state]; arc < fst.first[state + 1] && !stop.test(state); arc++) {
          int target = fst.arcs.target[arc];
          if (components.position[target] >= end) {
            sums.addProduct(target, sums, state, fst.arcs.weights, arc);
            enqueue(target);
          }
        }
      }
    }
  }

  private void enqueue(int state) {
    int begin = components.begin(components.position[state] + 1);
    if (!queued[begin]) {
      queued[begin] = true;
      queue.enqueue(begin);
    }
  }
}

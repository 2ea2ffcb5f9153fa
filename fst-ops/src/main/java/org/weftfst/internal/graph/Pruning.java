package org.weftfst.internal.graph;

import static org.weftfst.internal.graph.PathSums.STOP;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapIndirectPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;
import org.weftfst.internal.linear.BestWeights;

/**
 * The part of a machine that lies on its best paths. It grows from the start: each step adds the
 * state, among those not yet kept, that has the best path through it, and the rest of that path. So
 * it is trim at every step, however weights tie or round.
 *
 * <p>Needs a PATH semiring, commutative or not. Costs one {@link PathSums}, and a queue operation
 * for each arc kept.
 */
public final class Pruning<R> {
  /** A path within this tolerance of the threshold is kept. */
  private static final double ROUNDING = 1e-12;

  private final FlatFst<R> fst;
  private final Weights<R> toFinal;

  /** By state, its best choice: an arc, or {@link PathSums#STOP}. */
  private final int[] best;

  /**
   * By state, the weight of the best known path to it, and of that path with its best completion.
   */
  private final Weights<R> fromStart;

  private final Weights<R> through;

  /** Slot 0 is the worst weight within the beam. */
  private final Weights<R> threshold;

  /** Slot 0 is a path up to some choice, and slot 1 is the same path to its end. */
  private final Weights<R> candidate;

  private final IntHeapIndirectPriorityQueue queue;
  private final BitSet states = new BitSet();
  private final BitSet arcs = new BitSet();
  private final BitSet finalStates = new BitSet();

  /** Chooses what to keep of a machine, for a beam no better than one. */
  public Pruning(FlatFst<R> fst, R beam, int maxStates, PathSums.Divergence divergence) {
    this.fst = fst;
    best = new int[fst.stateCount()];
    toFinal = new PathSums<>(fst, Components.accessible(fst), divergence).toFinal(best);
    fromStart = Weights.zeros(fst.semiring(), best.length);
    through = Weights.zeros(fst.semiring(), best.length);
    threshold = Weights.zeros(fst.semiring(), 1);
    candidate = Weights.zeros(fst.semiring(), 2);
    int[] slots = new int[best.length];
    Arrays.setAll(slots, state -> state);
    queue = new IntHeapIndirectPriorityQueue(slots, BestWeights.order(through));
    if (fst.start() != Fst.NO_STATE && !toFinal.isZero(fst.start())) {
      threshold.set(0, fst.semiring().times(toFinal.get(fst.start()), beam));
      fromStart.setOne(fst.start());
      queue.enqueue(fst.start());
      grow(maxStates);
    }
  }

  private void grow(int maxStates) {
    IntArrayList path = new IntArrayList();
    int count = 0;
    while (!queue.isEmpty()) {
      Interrupts.check();

      path.clear();
      for (int state = queue.dequeue();
          state != Fst.NO_STATE && !states.get(state);
          state = next(state)) {
        path.add(state);
      }
      if (count > 0 && path.size() > maxStates - count) {
        return;
      }
      count += path.size();
      for (int i = 0; i < path.size(); i++) {
        int state = path.getInt(i);
        states.set(state);
        if (i > 0) {
          int before = path.getInt(i - 1);
          fromStart.setProduct(state, fromStart, before, fst.arcs.weights, best[before]);
        }
      }
      path.forEach(this::relaxArcs);
    }
  }

  private int next(int state) {
    return best[state] == STOP ? Fst.NO_STATE : fst.arcs.target[best[state]];
  }

  private void relaxArcs(int state) {
    candidate.setProduct(1, fromStart, state, fst.finals, state);
    finalStates.set(state, best[state] == STOP || candidateIsInBeam());
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      int target = fst.arcs.target[arc];
      candidate.setProduct(0, fromStart, state, fst.arcs.weights, arc);
      candidate.setProduct(1, candidate, 0, toFinal, target);
      if (arc != best[state] && !candidateIsInBeam()) {
        continue;
      }
      arcs.set(arc);
      if (!states.get(target) && candidate.improves(1, through, target)) {
        fromStart.set(target, candidate, 0);
        through.set(target, candidate, 1);
        if (queue.contains(target)) {
          queue.changed(target);
        } else {
          queue.enqueue(target);
        }
      }
    }
  }

  private boolean candidateIsInBeam() {
    return !candidate.isZero(1)
        && (!threshold.improves(0, candidate, 1)
            || fst.semiring().approxEqual(threshold.get(0), candidate.get(1), ROUNDING));
  }

  /** Returns the chosen part of a machine with the same states and arcs, in any semiring. */
  public <W> FlatFst<W> applyTo(FlatFst<W> machine) {
    int[] origin = states.stream().toArray();
    int[] renumbered = new int[best.length];
    for (int state = 0; state < origin.length; state++) {
      renumbered[origin[state]] = state;
    }
    FstWriter<W> out = new FstWriter<>(machine.semiring(), origin.length, arcs.cardinality());
    for (int state : origin) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        if (arcs.get(arc) && states.get(fst.arcs.target[arc])) {
          out.arcs.addCopy(machine.arcs, arc, renumbered[fst.arcs.target[arc]]);
        }
      }
      if (finalStates.get(state)) {
        out.endState(machine.finals, state);
      } else {
        out.endState();
      }
    }
    return out.finish(
        machine.signature.renumbered(origin),
        origin.length == 0 ? Fst.NO_STATE : renumbered[fst.start()]);
  }
}

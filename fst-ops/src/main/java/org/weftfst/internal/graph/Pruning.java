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
 * The part of a machine that lies on its best paths. It grows from the start: the state outside it
 * with the best path through it joins, along with the rest of that path. So it is trim at every
 * step, however weights tie or round.
 *
 * <p>Needs a PATH semiring, commutative or not. Costs one {@link PathSums}, and a queue operation
 * for each arc kept.
 */
public final class Pruning<R> {
  /** A path this close to the edge of the beam is on it. */
  private static final double ROUNDING = 1e-12;

  private final FlatFst<R> fst;
  private final Weights<R> toFinal;

  /** By state, its best choice: an arc, or {@link PathSums#STOP}. */
  private final int[] best;

  /** By state, the best path known to it, and the best through it that begins so. */
  private final Weights<R> fromStart;

  private final Weights<R> through;

  /** Slot 0 is the worst weight within the beam. */
  private final Weights<R> edge;

  /** Slot 0 is a path up to some choice, and slot 1 is the same path to its end. */
  private final Weights<R> offer;

  private final IntHeapIndirectPriorityQueue queue;
  private final BitSet states = new BitSet();
  private final BitSet arcs = new BitSet();
  private final BitSet stops = new BitSet();

  /** Chooses what to keep of a machine, for a beam no better than one. */
  public Pruning(FlatFst<R> fst, R beam, int maxStates, PathSums.Divergence divergence) {
    this.fst = fst;
    best = new int[fst.stateCount()];
    toFinal = new PathSums<>(fst, Components.accessible(fst), divergence).toFinal(best);
    fromStart = Weights.zeros(fst.semiring(), best.length);
    through = Weights.zeros(fst.semiring(), best.length);
    edge = Weights.zeros(fst.semiring(), 1);
    offer = Weights.zeros(fst.semiring(), 2);
    int[] slots = new int[best.length];
    Arrays.setAll(slots, state -> state);
    queue = new IntHeapIndirectPriorityQueue(slots, BestWeights.order(through));
    if (fst.start() != Fst.NO_STATE && !toFinal.isZero(fst.start())) {
      edge.set(0, fst.semiring().times(toFinal.get(fst.start()), beam));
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
      path.forEach(this::weighChoices);
    }
  }

  private int next(int state) {
    return best[state] == STOP ? Fst.NO_STATE : fst.arcs.target[best[state]];
  }

  private void weighChoices(int state) {
    offer.setProduct(1, fromStart, state, fst.finals, state);
    stops.set(state, best[state] == STOP || offerIsInBeam());
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      int target = fst.arcs.target[arc];
      offer.setProduct(0, fromStart, state, fst.arcs.weights, arc);
      offer.setProduct(1, offer, 0, toFinal, target);
      if (arc != best[state] && !offerIsInBeam()) {
        continue;
      }
      arcs.set(arc);
      if (!states.get(target) && offer.improves(1, through, target)) {
        fromStart.set(target, offer, 0);
        through.set(target, offer, 1);
        if (queue.contains(target)) {
          queue.changed(target);
        } else {
          queue.enqueue(target);
        }
      }
    }
  }

  private boolean offerIsInBeam() {
    return !offer.isZero(1)
        && (!edge.improves(0, offer, 1)
            || fst.semiring().approxEqual(edge.get(0), offer.get(1), ROUNDING));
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
      if (stops.get(state)) {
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

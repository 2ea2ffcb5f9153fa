package org.weftfst.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Closures;
import org.weftfst.internal.graph.Components;
import org.weftfst.paths.DivergenceException;

/**
 * Gives each state the non-epsilon arcs of its epsilon closure, times the total weight of the
 * epsilon paths to them. States are taken in reverse topological order, so that a finished one's
 * arcs can be reused. They keep their numbers.
 *
 * <p>Needs: CLOSED or PATH if epsilons form a cycle. Cost: the size of the result, which can be
 * states times arcs, and a solution of each epsilon cycle for each state that reaches it.
 */
final class EpsilonRemoval<W> {
  /**
   * A state that will become unreachable has its arcs computed too if they are at most this many,
   * so that long chains of epsilons are walked only once.
   */
  private static final int MAX_CACHED_ARCS = 8;

  private final FlatFst<W> fst;
  private final Closures<W> closures;
  private final Arcs<W> gathered;

  /** The result: arcs with their sources, each state's together. */
  private final Arcs<W> arcs;

  private final IntArrayList sources = new IntArrayList();
  private final Weights<W> finals;

  /**
   * By state, where its arcs begin in the result, if it is finished and on no epsilon cycle; or
   * else -1.
   */
  private final int[] reusableFrom;

  private final IntPredicate reusable;

  private EpsilonRemoval(FlatFst<W> fst) {
    this.fst = fst;
    closures = new Closures<>(epsilons(fst), DivergenceException::new);
    gathered = new Arcs<>(fst.semiring(), 8);
    arcs = new Arcs<>(fst.semiring(), fst.arcCount());
    finals = Weights.zeros(fst.semiring(), fst.stateCount());
    reusableFrom = new int[fst.stateCount()];
    Arrays.fill(reusableFrom, -1);
    reusable = state -> reusableFrom[state] >= 0;
  }

  /** Returns a machine with only the epsilon arcs. */
  static <W> FlatFst<W> epsilons(FlatFst<W> fst) {
    return Subgraphs.arcs(fst, arc -> isEpsilon(fst, arc));
  }

  static boolean hasEpsilons(FlatFst<?> fst) {
    return IntStream.range(0, fst.arcCount()).anyMatch(arc -> isEpsilon(fst, arc));
  }

  private static boolean isEpsilon(FlatFst<?> fst, int arc) {
    return fst.arcs.input[arc] == Fst.EPSILON && fst.arcs.output[arc] == Fst.EPSILON;
  }

  /**
   * Takes a machine with only {@linkplain Subgraphs#useful useful} arcs. States that only epsilons
   * led to can no longer be reached.
   */
  static <W> FlatFst<W> of(FlatFst<W> fst, long sizeLimit) {
    if (!hasEpsilons(fst)) {
      return fst;
    }
    fst.signature.requireRightDistribution("removing epsilons");
    return new EpsilonRemoval<>(fst).run(sizeLimit);
  }

  private FlatFst<W> run(long sizeLimit) {
    boolean[] stays = new boolean[fst.stateCount()];
    stays[fst.start()] = true;
    for (int arc = 0; arc < fst.arcCount(); arc++) {
      stays[fst.arcs.target[arc]] |= !isEpsilon(fst, arc);
    }
    Components components = closures.components;
    long kept = 0;
    for (int end = stays.length, begin; end > 0; end = begin) {
      begin = components.begin(end);
      for (int place = begin; place < end; place++) {
        int state = components.order[place];
        if (stays[state] || (!components.isCyclic(begin, end) && isCheap(state))) {
          int from = arcs.size;
          gather(state);
          merge(state);
          reusableFrom[state] = components.isCyclic(begin, end) ? -1 : from;
          kept += stays[state] ? arcs.size - from : 0;
        }
        if (kept > sizeLimit) {
          throw new LimitExceededException(
              "removing epsilons makes more than "
                  + sizeLimit
                  + " arcs; keep them, or give a higher size limit");
        }
      }
    }
    return FlatFst.fromUnordered(fst.signature, fst.start(), sources.elements(), arcs, finals);
  }

  /** Returns whether a state has epsilon arcs only to finished states, and would get few arcs. */
  private boolean isCheap(int state) {
    int count = 0;
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      int target = fst.arcs.target[arc];
      if (!isEpsilon(fst, arc)) {
        count++;
      } else if (!reusable.test(target)) {
        return false;
      } else {
        for (int at = reusableFrom[target];
            count <= MAX_CACHED_ARCS && at < arcs.size && sources.getInt(at) == target;
            at++) {
          count++;
        }
      }
    }
    return count <= MAX_CACHED_ARCS;
  }

  private void gather(int state) {
    Interrupts.check();

    closures.from(state, reusable);
    gathered.size = 0;
    for (int i = 0; i < closures.reached.size(); i++) {
      int via = closures.reached.getInt(i);
      if (reusable.test(via)) {
        finals.addProduct(state, closures.sums, via, finals, via);
        for (int arc = reusableFrom[via]; arc < arcs.size && sources.getInt(arc) == via; arc++) {
          gatherArc(via, arcs, arc);
        }
      } else {
        finals.addProduct(state, closures.sums, via, fst.finals, via);
        for (int arc = fst.first[via]; arc < fst.first[via + 1]; arc++) {
          if (!isEpsilon(fst, arc)) {
            gatherArc(via, fst.arcs, arc);
          }
        }
      }
    }
  }

  private void gatherArc(int via, Arcs<W> from, int arc) {
    gathered.addProduct(
        from.input[arc], from.output[arc], from.target[arc], closures.sums, via, from.weights, arc);
  }

  /** Moves the gathered arcs to the result, those with the same labels and target as one. */
  private void merge(int state) {
    int[] order = new int[gathered.size];
    Arrays.setAll(order, arc -> arc);
    IntArrays.stableSort(order, this::compare);
    for (int i = 0; i < order.length; i++) {
      if (i > 0 && compare(order[i - 1], order[i]) == 0) {
        arcs.weights.add(arcs.size - 1, gathered.weights, order[i]);
      } else {
        arcs.addCopy(gathered, order[i], gathered.target[order[i]]);
        sources.add(state);
      }
    }
  }

  private int compare(int a, int b) {
    int order = Integer.compare(gathered.input[a], gathered.input[b]);
    order = order != 0 ? order : Integer.compare(gathered.output[a], gathered.output[b]);
    return order != 0 ? order : Integer.compare(gathered.target[a], gathered.target[b]);
  }
}

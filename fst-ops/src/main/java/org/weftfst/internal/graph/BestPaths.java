package org.weftfst.internal.graph;

import static org.weftfst.internal.graph.PathSums.STOP;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;

/**
 * A machine's n best paths. Every path but the best shares a prefix with a better one, makes
 * another choice there, and then ends in the best way. So each prefix of a path found waits in a
 * queue with its best choice not yet made, and each turn of the queue yields a whole path, however
 * many tie.
 *
 * <p>Needs a PATH semiring, commutative or not. Costs one {@link PathSums}, a sort of the arcs of
 * each state visited, and a queue operation for each arc of the result.
 */
public final class BestPaths<W> {
  private static final int NO_PREFIX = -1;
  private static final int[] NO_CHOICES = {};

  private final FlatFst<W> fst;
  private final Weights<W> toFinal;

  /** By state, its best choice: an arc, or {@link PathSums#STOP}. */
  private final int[] best;

  /** By state visited, its other choices that can succeed, best first. */
  private final Int2ObjectOpenHashMap<int[]> alternatives = new Int2ObjectOpenHashMap<>();

  /** By prefix: the prefix one arc shorter, that arc, and how many alternatives it has used. */
  private int[] parent = {};

  private int[] lastArc = {};
  private int[] used = {};

  /** By prefix: its weight, and the weight of the best path by its next alternative. */
  private Weights<W> weight;

  private Weights<W> promise;
  private int prefixes;
  private final IntHeapPriorityQueue queue;

  private BestPaths(FlatFst<W> fst, PathSums.Divergence divergence) {
    this.fst = fst;
    best = new int[fst.stateCount()];
    toFinal = new PathSums<>(fst, Components.accessible(fst), divergence).toFinal(best);
    weight = Weights.zeros(fst.semiring(), 0);
    promise = weight;
    queue = new IntHeapPriorityQueue(this::compare);
  }

  /** Returns up to n paths, each as the slots of its arcs, best first but for rounding. */
  public static <W> List<int[]> of(FlatFst<W> fst, int n, PathSums.Divergence divergence) {
    return n == 0 || fst.start() == Fst.NO_STATE
        ? List.of()
        : new BestPaths<>(fst, divergence).find(n);
  }

  private List<int[]> find(int n) {
    List<int[]> paths = new ArrayList<>();
    if (toFinal.isZero(fst.start())) {
      return paths;
    }
    paths.add(complete(extend(NO_PREFIX, STOP), best[fst.start()]));
    int offered = 0;
    while (paths.size() < n) {
      while (offered < prefixes) {
        offer(offered++);
      }
      if (queue.isEmpty()) {
        break;
      }
      int prefix = queue.dequeueInt();
      int choice = alternatives(stateAfter(prefix))[used[prefix]++];
      offer(prefix);
      paths.add(complete(prefix, choice));
    }
    return paths;
  }

  /** Ties go to the older prefix, which keeps paths from growing round a free cycle for nothing. */
  private int compare(int a, int b) {
    int order = BestWeights.compare(promise, a, b);
    return order != 0 ? order : Integer.compare(a, b);
  }

  private int stateAfter(int prefix) {
    return parent[prefix] == NO_PREFIX ? fst.start() : fst.arcs.target[lastArc[prefix]];
  }

  private int extend(int prefix, int arc) {
    if (prefixes == parent.length) {
      weight = weight.withSlot(prefixes);
      promise = promise.resized(weight.length());
      parent = Arrays.copyOf(parent, weight.length());
      lastArc = Arrays.copyOf(lastArc, weight.length());
      used = Arrays.copyOf(used, weight.length());
    }
    parent[prefixes] = prefix;
    lastArc[prefixes] = arc;
    if (prefix == NO_PREFIX) {
      weight.setOne(prefixes);
    } else {
      weight.setProduct(prefixes, weight, prefix, fst.arcs.weights, arc);
    }
    return prefixes++;
  }

  /** Returns the path that makes a choice after a prefix, and the best choices from then on. */
  private int[] complete(int prefix, int choice) {
    int end = prefix;
    for (int arc = choice; arc != STOP; arc = best[fst.arcs.target[arc]]) {
      end = extend(end, arc);
    }
    IntArrayList arcs = new IntArrayList();
    for (; parent[end] != NO_PREFIX; end = parent[end]) {
      arcs.add(lastArc[end]);
    }
    return IntArrays.reverse(arcs.toIntArray());
  }

  private void offer(int prefix) {
    int state = stateAfter(prefix);
    int[] choices = alternatives(state);
    if (used[prefix] < choices.length) {
      weigh(state, choices[used[prefix]], promise, prefix);
      promise.setProduct(prefix, weight, prefix, promise, prefix);
      if (!promise.isZero(prefix)) {
        queue.enqueue(prefix);
      }
    }
  }

  /** to[slot] = the weight of the best path from a state that begins with a choice. */
  private void weigh(int state, int choice, Weights<W> to, int slot) {
    if (choice == STOP) {
      to.set(slot, fst.finals, state);
    } else {
      to.setProduct(slot, fst.arcs.weights, choice, toFinal, fst.arcs.target[choice]);
    }
  }

  private int[] alternatives(int state) {
    int from = fst.first[state];
    int degree = fst.first[state + 1] - from;
    if (degree == 1 && fst.finals.isZero(state)) {
      return NO_CHOICES;
    }
    int[] choices = alternatives.get(state);
    if (choices == null) {
      Weights<W> outcomes = Weights.zeros(fst.semiring(), degree + 1);
      int[] slots = new int[degree + 1];
      int count = 0;
      for (int slot = 0; slot <= degree; slot++) {
        int choice = choiceIn(slot, from);
        weigh(state, choice, outcomes, slot);
        if (choice != best[state] && !outcomes.isZero(slot)) {
          slots[count++] = slot;
        }
      }
      IntArrays.stableSort(slots, 0, count, BestWeights.order(outcomes));
      choices = new int[count];
      Arrays.setAll(choices, rank -> choiceIn(slots[rank], from));
      alternatives.put(state, choices);
    }
    return choices;
  }

  private static int choiceIn(int slot, int firstArc) {
    return slot == 0 ? STOP : firstArc + slot - 1;
  }
}

package org.weftfst.internal.graph;

import static org.weftfst.internal.graph.PathSums.STOP;

import com.google.common.collect.AbstractIterator;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;
import org.weftfst.internal.linear.BestWeights;

/**
 * A machine's paths, each as the slots of its arcs, best first but for rounding. Every path but the
 * best shares a prefix with a better one, makes another choice there, and then ends in the best
 * way. So a priority queue holds each prefix of the paths found, keyed by its best unused choice,
 * and each dequeue yields a whole path, however many tie.
 *
 * <p>For distinct strings, a path is dropped once it reaches a state that a better prefix reached
 * with the same input and output. Any other prefix begins a pair already found, so n pairs take
 * each state at most n times, and nothing needs determinizing.
 *
 * <p>Needs a PATH semiring, commutative or not. Costs one {@link PathSums}, a sort of the arcs of
 * each state visited, and a queue operation for each arc of each prefix taken.
 */
public final class BestPaths<W> extends AbstractIterator<int[]> {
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

  private Weights<W> priority;
  private int prefixes;
  private final IntHeapPriorityQueue queue;

  /** How many prefixes have been put in the queue. */
  private int enqueued;

  /** What the prefixes spell, if paths must differ in that. */
  private final @Nullable PrefixStrings strings;

  /**
   * Prepares the search.
   *
   * @param distinct whether to pass over a path that spells the same strings as a better one
   */
  public BestPaths(FlatFst<W> fst, boolean distinct, PathSums.Divergence divergence) {
    this.fst = fst;
    best = new int[fst.stateCount()];
    toFinal = new PathSums<>(fst, Components.accessible(fst), divergence).toFinal(best);
    weight = Weights.zeros(fst.semiring(), 0);
    priority = weight;
    queue = new IntHeapPriorityQueue(this::compare);
    strings = distinct ? new PrefixStrings(fst.start()) : null;
  }

  @Override
  protected int @Nullable [] computeNext() {
    if (fst.start() == Fst.NO_STATE || toFinal.isZero(fst.start())) {
      return endOfData();
    }
    int[] path = prefixes == 0 ? complete(extend(NO_PREFIX, STOP), best[fst.start()]) : null;
    while (path == null) {
      Interrupts.check();

      while (enqueued < prefixes) {
        enqueueNextAlternative(enqueued++);
      }
      if (queue.isEmpty()) {
        return endOfData();
      }
      int prefix = queue.dequeueInt();
      int choice = alternatives(stateAfter(prefix))[used[prefix]++];
      enqueueNextAlternative(prefix);
      path = complete(prefix, choice);
    }
    return path;
  }

  /** Ties go to the older prefix, so that a zero-cost cycle does not make paths needlessly long. */
  private int compare(int a, int b) {
    int order = BestWeights.compare(priority, a, b);
    return order != 0 ? order : Integer.compare(a, b);
  }

  private int stateAfter(int prefix) {
    return parent[prefix] == NO_PREFIX ? fst.start() : fst.arcs.target[lastArc[prefix]];
  }

  private int extend(int prefix, int arc) {
    if (prefixes == parent.length) {
      weight = weight.withSlot(prefixes);
      priority = priority.resized(weight.length());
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

  /**
   * Returns the path that makes a choice after a prefix, and the best choices from then on; or null
   * if its strings must be new and are not.
   */
  private int @Nullable [] complete(int prefix, int choice) {
    int end = prefix;
    for (int arc = choice; arc != STOP; arc = best[fst.arcs.target[arc]]) {
      if (strings != null && !strings.extend(end, fst.arcs, arc)) {
        return null;
      }
      end = extend(end, arc);
    }
    if (strings != null && !strings.finish(end)) {
      return null;
    }
    IntArrayList arcs = new IntArrayList();
    for (; parent[end] != NO_PREFIX; end = parent[end]) {
      arcs.add(lastArc[end]);
    }
    return IntArrays.reverse(arcs.toIntArray());
  }

  private void enqueueNextAlternative(int prefix) {
    int state = stateAfter(prefix);
    int[] choices = alternatives(state);
    if (used[prefix] < choices.length) {
      weigh(state, choices[used[prefix]], priority, prefix);
      priority.setProduct(prefix, weight, prefix, priority, prefix);
      if (!priority.isZero(prefix)) {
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

package org.weftfst.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.graph.IncomingArcs;

/**
 * Moves a trim transducer's output toward one end. For each state it finds what all paths between
 * that state and the far end write next: the longest common prefix, or suffix, of their outputs.
 *
 * <p>That is a prefix of any one such output, so a state keeps one as a linked list shared with
 * others, and a length that only shrinks. Needs: nothing. Cost: about the arcs times that length.
 */
final class LabelPushing {
  private static final int NIL = 0;
  private static final int UNSEEN = -1;

  private final int[] output;

  /**
   * Entries [first[s], first[s + 1]) lead one arc further from the far end: to these states, by
   * these slots.
   */
  private final int[] first;

  private final int[] further;
  private final int[] slot;

  /** Interned linked lists: each cell is a label and the rest of its list. */
  private final Tuples cells = new Tuples();

  /** By state: the output of one path to the far end, and how much of it all share. */
  private final int[] witness;

  private final int[] shared;
  private final LabelStrings strings = new LabelStrings();
  private final boolean backwards;

  private LabelPushing(
      FlatFst<?> fst, int[] first, int[] further, int[] slot, IntStream ends, boolean backwards) {
    this.output = fst.arcs.output;
    this.first = first;
    this.further = further;
    this.slot = slot;
    this.backwards = backwards;
    witness = new int[fst.stateCount()];
    shared = new int[fst.stateCount()];
    cells.intern(Fst.EPSILON, NIL);
    shrink(findWitnesses(ends));
  }

  static <W> StringTransducer<W> toStart(FlatFst<W> fst) {
    IncomingArcs incoming = IncomingArcs.of(fst);
    IntStream finals =
        IntStream.range(0, fst.stateCount()).filter(state -> !fst.finals.isZero(state));
    LabelPushing pushing =
        new LabelPushing(fst, incoming.first, incoming.source, incoming.arc, finals, false);
    int initial =
        fst.start() == Fst.NO_STATE
            ? LabelStrings.EMPTY
            : pushing.string(Fst.EPSILON, fst.start(), 0);
    return new StringTransducer<>(
        pushing.relabelled(fst), pushing.strings, initial, new int[fst.stateCount()]);
  }

  static <W> StringTransducer<W> toFinal(FlatFst<W> fst) {
    IntStream start = IntStream.of(fst.start()).filter(state -> state != Fst.NO_STATE);
    LabelPushing pushing =
        new LabelPushing(
            fst,
            fst.first,
            fst.arcs.target,
            IntStream.range(0, fst.arcCount()).toArray(),
            start,
            true);
    int[] finalStrings = new int[fst.stateCount()];
    Arrays.setAll(
        finalStrings,
        state ->
            fst.finals.isZero(state) ? LabelStrings.EMPTY : pushing.string(Fst.EPSILON, state, 0));
    return new StringTransducer<>(
        pushing.relabelled(fst), pushing.strings, LabelStrings.EMPTY, finalStrings);
  }

  /** Returns the states in breadth-first order from the far end. */
  private IntArrayList findWitnesses(IntStream ends) {
    Arrays.fill(witness, UNSEEN);
    IntArrayList order = IntArrayList.toList(ends);
    order.forEach(state -> witness[state] = NIL);
    for (int next = 0; next < order.size(); next++) {
      int near = order.getInt(next);
      for (int entry = first[near]; entry < first[near + 1]; entry++) {
        int far = further[entry];
        int label = output[slot[entry]];
        if (witness[far] == UNSEEN) {
          witness[far] = label == Fst.EPSILON ? witness[near] : cells.intern(label, witness[near]);
          shared[far] = shared[near] + (label == Fst.EPSILON ? 0 : 1);
          order.add(far);
        }
      }
    }
    return order;
  }

  private void shrink(IntArrayList order) {
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue(order.size());
    boolean[] settled = new boolean[shared.length];
    order.forEach(queue::enqueue);
    while (!queue.isEmpty()) {
      Interrupts.check();

      int near = queue.dequeueInt();
      settled[near] = true;
      for (int entry = first[near]; entry < first[near + 1]; entry++) {
        int far = further[entry];
        int agreed = agreement(far, output[slot[entry]], near);
        if (agreed < shared[far]) {
          shared[far] = agreed;
          if (settled[far]) {
            settled[far] = false;
            queue.enqueue(far);
          }
        }
      }
    }
  }

  /** Returns how much of one state's shared output is also a label followed by another state's. */
  private int agreement(int far, int label, int near) {
    int limit = Math.min(shared[far], shared[near] + (label == Fst.EPSILON ? 0 : 1));
    int a = witness[far];
    int b = witness[near];
    int agreed = 0;
    if (label != Fst.EPSILON) {
      if (limit == 0 || cells.get(a, 0) != label) {
        return 0;
      }
      a = cells.get(a, 1);
      agreed++;
    }
    for (; agreed < limit && a != b && cells.get(a, 0) == cells.get(b, 0); agreed++) {
      a = cells.get(a, 1);
      b = cells.get(b, 1);
    }
    return a == b ? limit : agreed;
  }

  /**
   * Returns a label followed by a state's shared output, less some symbols at the front, in reading
   * order.
   */
  private int string(int label, int near, int skipped) {
    int own = label == Fst.EPSILON ? 0 : 1;
    if (own + shared[near] == skipped) {
      return LabelStrings.EMPTY;
    }
    int[] labels = new int[own + shared[near]];
    labels[0] = label;
    for (int i = own, cell = witness[near]; i < labels.length; i++, cell = cells.get(cell, 1)) {
      labels[i] = cells.get(cell, 0);
    }
    if (backwards) {
      IntArrays.reverse(labels, skipped, labels.length);
    }
    int string = LabelStrings.EMPTY;
    for (int i = skipped; i < labels.length; i++) {
      string = strings.append(string, labels[i]);
    }
    return string;
  }

  private <W> FlatFst<W> relabelled(FlatFst<W> fst) {
    int[] written = new int[fst.arcCount()];
    for (int near = 0; near < shared.length; near++) {
      for (int entry = first[near]; entry < first[near + 1]; entry++) {
        written[slot[entry]] = string(output[slot[entry]], near, shared[further[entry]]);
      }
    }
    return new FlatFst<>(
        fst.signature,
        fst.start(),
        fst.first,
        new Arcs<>(fst.arcs.input, written, fst.arcs.target, fst.arcs.weights),
        fst.finals);
  }
}

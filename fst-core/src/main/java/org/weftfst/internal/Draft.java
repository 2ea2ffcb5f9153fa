package org.weftfst.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * A machine under construction: its states and arc targets can be read, but its labels and weights
 * may still be split over several blocks. A caller such as trimming chooses arcs first and copies
 * only those. A draft can be used once: each column is freed as it is copied, so that the machine
 * is never in memory twice.
 */
public final class Draft<W> {
  private static final int[] GONE = {};

  public final Signature<W> signature;
  public final int start;

  /** State s has arcs [first[s], first[s + 1]), counted through all the blocks. */
  public final int[] first;

  /** By arc, the state that it leads to. */
  public final int[] target;

  public final Weights<W> finals;
  private final List<Arcs<W>> blocks;

  /** Copies a block's arcs [from, to) of one column to the slots from one on. */
  private interface Copier<W> {
    void copy(Arcs<W> block, int from, int to, int slot);
  }

  /** Takes over the blocks, but never writes to their columns. */
  Draft(Signature<W> signature, int start, int[] first, List<Arcs<W>> blocks, Weights<W> finals) {
    this.signature = signature;
    this.start = start;
    this.first = first;
    this.blocks = blocks;
    this.finals = finals;
    target = blocks.size() == 1 ? blocks.get(0).trim().target : joinTargets();
  }

  /** Returns a draft that shares a machine's arrays, and leaves the machine as it is. */
  public static <W> Draft<W> of(FlatFst<W> fst) {
    Arcs<W> arcs = new Arcs<>(fst.arcs.input, fst.arcs.output, fst.arcs.target, fst.arcs.weights);
    return new Draft<>(fst.signature, fst.start(), fst.first, List.of(arcs), fst.finals);
  }

  private int[] joinTargets() {
    int[] joined = new int[first[stateCount()]];
    int slot = 0;
    for (Arcs<W> block : blocks) {
      System.arraycopy(block.target, 0, joined, slot, block.size);
      block.target = GONE;
      slot += block.size;
    }
    return joined;
  }

  public int stateCount() {
    return first.length - 1;
  }

  /** Returns the arcs of weight zero. */
  public BitSet zeroArcs() {
    BitSet zeros = new BitSet();
    int offset = 0;
    for (Arcs<W> block : blocks) {
      block.weights.markZeros(block.size, zeros, offset);
      offset += block.size;
    }
    return zeros;
  }

  /** Returns the whole machine. */
  public FlatFst<W> finish() {
    Arcs<W> arcs =
        blocks.size() == 1
            ? blocks.get(0)
            : takeArcs(IntArrayList.of(0, target.length), target.length, () -> target);
    return new FlatFst<>(signature, start, first, arcs, finals);
  }

  /**
   * Returns some of the arcs.
   *
   * @param runs the beginning and end of each range of arcs to take, in rising order
   * @param count how many arcs they hold
   * @param targets makes their new targets; it runs last, when the most memory is free
   */
  public Arcs<W> takeArcs(IntArrayList runs, int count, Supplier<int[]> targets) {
    Weights<W> none = Weights.unset(signature.semiring(), 0);
    Weights<W> weights = Weights.unset(signature.semiring(), count);
    copy(runs, (block, from, to, slot) -> weights.setAll(slot, block.weights, from, to));
    blocks.forEach(block -> block.weights = none);
    int[] input = takeLabels(runs, count, Side.INPUT);
    blocks.forEach(block -> block.input = GONE);
    int[] output = takeLabels(runs, count, Side.OUTPUT);
    blocks.forEach(block -> block.output = GONE);
    return new Arcs<>(input, output, targets.get(), weights);
  }

  private int[] takeLabels(IntArrayList runs, int count, Side side) {
    int[] labels = new int[count];
    copy(
        runs,
        (block, from, to, slot) ->
            System.arraycopy(side.labels(block), from, labels, slot, to - from));
    return labels;
  }

  private void copy(IntArrayList runs, Copier<W> copier) {
    int index = 0;
    Arcs<W> block = blocks.get(0);
    int offset = 0;
    int slot = 0;
    for (int run = 0; run < runs.size(); run += 2) {
      int from = runs.getInt(run);
      int end = runs.getInt(run + 1);
      while (from < end) {
        while (from >= offset + block.size) {
          offset += block.size;
          block = blocks.get(++index);
        }
        int to = Math.min(end, offset + block.size);
        copier.copy(block, from - offset, to - offset, slot);
        slot += to - from;
        from = to;
      }
    }
  }
}

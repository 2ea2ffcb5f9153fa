package org.weftfst.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.semiring.Semiring;

/**
 * A construction that yields a machine one state at a time. It is written once, and run either to
 * the end by {@link #expandAll} or on demand by {@link LazyFst}. It numbers states from 0, the
 * start, as it meets them. One thread uses it at a time.
 */
public interface Expander<W> {

  Signature<W> signature();

  /** Returns the special labels that its arcs may have. The answer never changes. */
  default SpecialArcs specialArcs() {
    return SpecialArcs.NONE;
  }

  /** Returns how many states have been met: at first 1, or 0 if there is no start state. */
  int stateCount();

  /** Appends a state's arcs, and puts its final weight in slot 0 of the column given. */
  void expand(int state, Arcs<W> arcs, Weights<W> finalWeight);

  /**
   * Returns the whole machine.
   *
   * @param what names the result in the error for one that outgrows the limit
   */
  default FlatFst<W> expandAll(String what, long sizeLimit) {
    // Arcs gather in blocks, for one list that grew would be copied many times over.
    int blockSize = 1 << 19;
    Semiring<W> semiring = signature().semiring();
    List<Arcs<W>> blocks = new ArrayList<>();
    Arcs<W> block = new Arcs<>(semiring, 8);
    long inBlocks = 0;
    IntArrayList first = IntArrayList.of(0);
    Weights<W> finals = Weights.zeros(semiring, 8);
    Weights<W> finalWeight = Weights.zeros(semiring, 1);
    for (int state = 0; state < stateCount(); state++) {
      if (block.size >= blockSize) {
        blocks.add(block);
        inBlocks += block.size;
        block = new Arcs<>(semiring, blockSize + blockSize / 64);
      }
      expand(state, block, finalWeight);
      first.add(Growth.exactly(inBlocks + block.size));
      finals = finals.withSlot(state);
      finals.set(state, finalWeight, 0);
      if (stateCount() + inBlocks + block.size > sizeLimit) {
        throw new LimitExceededException(
            what
                + " has more than "
                + sizeLimit
                + " states and arcs; pass a higher limit to stored(limit) on its lazy form, or"
                + " search that form as it is");
      }
    }
    blocks.add(block);
    Arcs<W> arcs = new Arcs<>(semiring, first.getInt(stateCount()));
    blocks.forEach(each -> arcs.addAll(each, 0, each.size));
    return new FlatFst<>(
        signature(),
        stateCount() == 0 ? Fst.NO_STATE : 0,
        first.toIntArray(),
        arcs,
        finals.resized(stateCount()));
  }
}

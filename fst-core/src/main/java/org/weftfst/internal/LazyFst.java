package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkElementIndex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A machine whose states are expanded when first asked for, and then kept. */
public final class LazyFst<W> extends Machine<W> {
  private final Expander<W> expander;
  private final int start;

  /** By state, null until expanded. This machine's lock guards it, the blocks and the expander. */
  private @Nullable Block<W>[] blocks = newBlocks();

  private final Arcs<W> scratch;

  private static final class Block<W> {
    final Arcs<W> arcs;
    final Weights<W> finalWeight;
    @Nullable Arcs<W> byInput;
    @Nullable Arcs<W> byOutput;

    Block(Arcs<W> arcs, Weights<W> finalWeight) {
      this.arcs = arcs;
      this.finalWeight = finalWeight;
    }

    Arcs<W> sortedBy(Side side) {
      Arcs<W> ordered = side == Side.INPUT ? byInput : byOutput;
      if (ordered == null) {
        ordered = arcs;
        if (!arcs.isSorted(0, arcs.size, side)) {
          ordered = new Arcs<>(finalWeight.semiring(), arcs.size);
          ordered.addSorted(arcs, 0, arcs.size, side);
        }
        if (side == Side.INPUT) {
          byInput = ordered;
        } else {
          byOutput = ordered;
        }
      }
      return ordered;
    }
  }

  public LazyFst(Expander<W> expander) {
    super(expander.signature());
    this.expander = expander;
    this.start = expander.stateCount() == 0 ? NO_STATE : 0;
    this.scratch = new Arcs<>(semiring(), 8);
  }

  @SuppressWarnings("unchecked")
  private static <W> @Nullable Block<W>[] newBlocks() {
    return (Block<W>[]) new Block<?>[8];
  }

  @Override
  public SpecialArcs specialArcs() {
    return expander.specialArcs();
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public synchronized void open(int state, @Nullable Side sortedBy, StateView<W> view) {
    checkElementIndex(state, expander.stateCount(), "state");
    if (state >= blocks.length) {
      blocks = Arrays.copyOf(blocks, Growth.capacityFor(state + 1L));
    }
    Block<W> block = blocks[state];
    if (block == null) {
      Weights<W> finalWeight = Weights.zeros(semiring(), 1);
      scratch.size = 0;
      expander.expand(state, scratch, finalWeight);
      block = new Block<>(scratch.copy(), finalWeight);
      blocks[state] = block;
    }
    view.show(
        sortedBy == null ? block.arcs : block.sortedBy(sortedBy),
        0,
        block.arcs.size,
        block.finalWeight,
        0);
  }

  @Override
  public synchronized void openOnce(int state, StateView<W> view) {
    view.ownArcs.size = 0;
    view.ownFinal.setZero(0);
    expander.expand(state, view.ownArcs, view.ownFinal);
    view.show(view.ownArcs, 0, view.ownArcs.size, view.ownFinal, 0);
  }

  @Override
  public FlatFst<W> stored(long sizeLimit) {
    return draft(sizeLimit).finish();
  }

  /**
   * Expands the machine again instead of copying the cache, whose one block per state takes several
   * times the memory.
   */
  @Override
  public synchronized Draft<W> draft(long sizeLimit) {
    return expander.expandAll("the expanded machine", sizeLimit);
  }

  @Override
  public String toString() {
    return "lazy " + semiring().name() + " machine";
  }
}

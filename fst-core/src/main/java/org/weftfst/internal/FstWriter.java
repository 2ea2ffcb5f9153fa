package org.weftfst.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.semiring.Semiring;

/**
 * Writes a stored machine state by state, in the order of their numbers: add a state's arcs to
 * {@link #arcs}, then end the state. Arcs beyond the number expected go into further blocks,
 * because a single growing array would be copied many times.
 */
public final class FstWriter<W> {
  private static final int MIN_BLOCK = 1 << 12;
  private static final int MAX_BLOCK = 1 << 19;

  /** The current block of arcs. Its slots and arrays are valid only until the state ends. */
  public final Arcs<W> arcs;

  private final List<Arcs<W>> blocks = new ArrayList<>();
  private int inBlocks;
  private int blockSize;
  private int[] first;
  private Weights<W> finals;
  private int states;

  public FstWriter(Semiring<W> semiring) {
    this(semiring, 8, 8);
  }

  /** Creates a writer with room for a machine of about this size. */
  public FstWriter(Semiring<W> semiring, int expectedStates, int expectedArcs) {
    arcs = new Arcs<>(semiring, expectedArcs);
    blockSize = Math.max(expectedArcs, MIN_BLOCK);
    first = new int[expectedStates + 1];
    finals = Weights.zeros(semiring, expectedStates);
  }

  /** Ends a state that is not final, and returns its number. */
  public int endState() {
    Interrupts.check();

    if (states == finals.length()) {
      finals = finals.withSlot(states);
      first = Arrays.copyOf(first, finals.length() + 1);
    }
    first[states + 1] = arcCount();
    if (arcs.size > blockSize) {
      inBlocks += arcs.size;
      blockSize = Math.min(inBlocks, MAX_BLOCK);
      // The state that fills a block needs some room to end in.
      blocks.add(arcs.takeAll(blockSize + MIN_BLOCK));
    }
    return states++;
  }

  /** Ends a state whose final weight is a[i]. */
  public void endState(Weights<W> a, int i) {
    int state = endState();
    finals.set(state, a, i);
  }

  /** Ends a state of a given final weight. */
  public void endState(W finalWeight) {
    int state = endState();
    finals.set(state, finalWeight);
  }

  /** Returns the number of states ended, which is the number of the one being written. */
  public int stateCount() {
    return states;
  }

  public int arcCount() {
    return Growth.exactly((long) inBlocks + arcs.size);
  }

  /** Returns the machine, which takes over this writer's arrays. */
  public FlatFst<W> finish(Signature<W> signature, int start) {
    return draft(signature, start).finish();
  }

  /** As {@link #finish}, before the blocks are joined. */
  Draft<W> draft(Signature<W> signature, int start) {
    boolean exact = states == finals.length();
    blocks.add(arcs);
    return new Draft<>(
        signature,
        start,
        exact ? first : Arrays.copyOf(first, states + 1),
        blocks,
        exact ? finals : finals.resized(states));
  }
}

package org.weftfst.internal;

import java.util.Arrays;
import org.weftfst.semiring.Semiring;

/**
 * Writes a stored machine state by state, in the order of their numbers: add a state's arcs to
 * {@link #arcs}, then end the state.
 */
public final class FstWriter<W> {
  public final Arcs<W> arcs;
  private int[] first;
  private Weights<W> finals;
  private int states;

  public FstWriter(Semiring<W> semiring) {
    this(semiring, 8, 8);
  }

  /** Creates a writer with room for a machine of about this size. */
  public FstWriter(Semiring<W> semiring, int expectedStates, int expectedArcs) {
    arcs = new Arcs<>(semiring, expectedArcs);
    first = new int[expectedStates + 1];
    finals = Weights.zeros(semiring, expectedStates);
  }

  /** Ends a state that is not final, and returns its number. */
  public int endState() {
    if (states == finals.length()) {
      finals = finals.withSlot(states);
      first = Arrays.copyOf(first, finals.length() + 1);
    }
    first[states + 1] = arcs.size;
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

  /** Returns the machine, which takes over this writer's arrays. */
  public FlatFst<W> finish(Signature<W> signature, int start) {
    boolean exact = states == finals.length();
    return new FlatFst<>(
        signature,
        start,
        exact ? first : Arrays.copyOf(first, states + 1),
        arcs.trim(),
        exact ? finals : finals.resized(states));
  }
}

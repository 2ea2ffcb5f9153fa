package org.weftfst.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;

/**
 * Deterministic acceptors that run side by side along a transducer's two tapes. Their states are
 * numbered together, so the partial matches at one point of the tapes are a sorted list of ints.
 */
final class Matches {
  /** What an acceptor looks for. */
  enum Role {
    /** A left context, which may begin anywhere. */
    LEFT,

    /** A right context. */
    RIGHT,

    /** A pattern, in symbols that have all been copied. */
    COPIED,

    /** A pattern, from the start of the match being rewritten. */
    CURRENT,

    /** A pattern that overlaps a rewritten match, and should have been preferred to it. */
    PREFERRED
  }

  /**
   * One use of an acceptor.
   *
   * @param first the number of its state 0
   * @param then the acceptor that starts where this one accepts, if any
   */
  record Run(FlatFst<Double> dfa, Role role, Side tape, int first, @Nullable Run then) {
    /** Adds the start state, unless the acceptor has no strings. */
    void start(IntList states) {
      if (dfa.start() != Fst.NO_STATE) {
        states.add(first + dfa.start());
      }
    }

    boolean has(int state) {
      return first <= state && state < first + dfa.stateCount();
    }

    boolean acceptsAt(int state) {
      return has(state) && !dfa.finals.isZero(state - first);
    }
  }

  private final List<Run> runOfState = new ArrayList<>();
  private final IntList leftStarts = new IntArrayList();

  /** Adds a trim deterministic acceptor whose arcs are sorted. */
  Run add(FlatFst<Double> dfa, Role role, Side tape, @Nullable Run then) {
    Run run = new Run(dfa, role, tape, runOfState.size(), then);
    runOfState.addAll(Collections.nCopies(dfa.stateCount(), run));
    if (role == Role.LEFT) {
      run.start(leftStarts);
    }
    return run;
  }

  int stateCount() {
    return runOfState.size();
  }

  Role role(int state) {
    return runOfState.get(state).role;
  }

  IntList leftStarts() {
    return leftStarts;
  }

  /** Returns the states after an arc's two labels, not yet {@link #sorted}. */
  IntList step(IntList states, int input, int output) {
    IntList next = new IntArrayList(states.size() + leftStarts.size());
    for (int i = 0; i < states.size(); i++) {
      int state = states.getInt(i);
      Run run = runOfState.get(state);
      int label = run.tape == Side.INPUT ? input : output;
      if (label == Fst.EPSILON) {
        next.add(state);
        continue;
      }
      FlatFst<Double> dfa = run.dfa;
      int local = state - run.first;
      int arc = Arrays.binarySearch(dfa.arcs.input, dfa.first[local], dfa.first[local + 1], label);
      if (arc >= 0) {
        int target = run.first + dfa.arcs.target[arc];
        next.add(target);
        if (run.then != null && run.acceptsAt(target)) {
          run.then.start(next);
        }
      }
    }
    return next;
  }

  boolean completeRightContext(IntList states) {
    for (int i = 0; i < states.size(); i++) {
      Run run = runOfState.get(states.getInt(i));
      if (run.role == Role.RIGHT && run.acceptsAt(states.getInt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Sorts a list in place, drops its repeats, and returns it. */
  static IntList sorted(IntList states) {
    states.unstableSort(null);
    int kept = 0;
    for (int i = 0; i < states.size(); i++) {
      if (kept == 0 || states.getInt(i) != states.getInt(kept - 1)) {
        states.set(kept++, states.getInt(i));
      }
    }
    states.size(kept);
    return states;
  }
}

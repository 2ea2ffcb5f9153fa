package org.weftfst.ops;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.StateView;

/**
 * Checks that a state's special arcs can be matched on one tape, and that its failure arcs lead to
 * an end. Each state is checked once, when composition first meets it.
 */
final class FailureChains<W> {
  /** A lazy machine's chain may be endless without ever repeating a state. */
  private static final int LAZY_LENGTH_LIMIT = 1_000_000;

  private final Machine<W> fst;
  private final Side side;
  private final StateView<W> view;
  private final IntOpenHashSet checked = new IntOpenHashSet();
  private final IntArrayList chain = new IntArrayList();
  private SpecialArcs kinds;

  FailureChains(Machine<W> fst, Side side) {
    this.fst = fst;
    this.side = side;
    view = new StateView<>(fst.semiring());
    // A lazy machine does not declare which tape its special labels are on.
    kinds = fst instanceof LazyFst ? SpecialArcs.NONE : fst.specialArcs();
    requireMatchable();
  }

  /** Returns the position of the failure arc among a state's sorted arcs, or -1. */
  static int failureArc(StateView<?> state, Side side) {
    int[] labels = side.labels(state.arcs);
    int arc = SortedLabels.skipBelow(labels, state.from, state.to, Fst.PHI);
    return arc < state.to && labels[arc] == Fst.PHI ? arc : -1;
  }

  void check(int first) {
    chain.clear();
    // Brent's method: a mark left at each power of two is met again only on a cycle.
    int mark = Fst.NO_STATE;
    for (int state = first;
        state != Fst.NO_STATE && !checked.contains(state);
        state = next(state)) {
      if (state == mark) {
        throw new IllegalArgumentException(
            "a cycle of failure arcs goes through "
                + fst.describe(state)
                + "; to loop on any other symbol use a rho arc");
      }
      chain.add(state);
      if (Integer.bitCount(chain.size()) == 1) {
        mark = state;
      }
      if (chain.size() > LAZY_LENGTH_LIMIT && fst instanceof LazyFst) {
        throw new LimitExceededException(
            "more than "
                + LAZY_LENGTH_LIMIT
                + " failure arcs in a row leave "
                + fst.describe(first)
                + " of a lazy machine; if they do end, compose its stored() form");
      }
    }
    for (int i = 0; i < chain.size(); i++) {
      checked.add(chain.getInt(i));
    }
  }

  private int next(int state) {
    fst.open(state, side, view);
    if (fst instanceof LazyFst) {
      // The view of a lazy machine's state holds that state's columns alone.
      kinds = kinds.with(view.arcs, fst.signature);
      requireMatchable();
    }
    int arc = failureArc(view, side);
    if (arc < 0) {
      return Fst.NO_STATE;
    }
    if (arc + 1 < view.to && side.labels(view.arcs)[arc + 1] == Fst.PHI) {
      throw new IllegalArgumentException(fst.describe(state) + " has more than one failure arc");
    }
    return view.arcs.target[arc];
  }

  private void requireMatchable() {
    if (!kinds.canMatch(side)) {
      throw new IllegalArgumentException(
          "a machine's phi, rho and sigma arcs must all be on the tape being matched, here its "
              + (side == Side.INPUT ? "input" : "output (where <phi>:<phi> needs an acceptor)")
              + "; compose it on its other side, or "
              + SpecialArcs.ADVICE);
    }
  }
}

package org.weftfst.internal.graph;

import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Weights;

/**
 * Removes the start state that reversal adds, if it has only one arc. The other states get back
 * their numbers, and the arc's weight moves to the final state.
 *
 * <p>Needs: weights that commute. Cost: linear.
 */
public final class Superinitial {
  private Superinitial() {}

  public static <W> Fst<W> removed(Fst<W> reversed) {
    FlatFst<W> fst = FlatFst.of(reversed);
    if (fst.start() == Fst.NO_STATE || fst.first[1] != 1) {
      return fst;
    }
    FstWriter<W> out = new FstWriter<>(fst.semiring(), fst.stateCount(), fst.arcCount());
    Weights<W> ending = Weights.zeros(fst.semiring(), 1);
    for (int state = 1; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        out.arcs.addCopy(fst.arcs, arc, fst.arcs.target[arc] - 1);
      }
      ending.setProduct(0, fst.arcs.weights, 0, fst.finals, state);
      out.endState(ending, 0);
    }
    return out.finish(fst.signature, fst.arcs.target[0] - 1);
  }
}

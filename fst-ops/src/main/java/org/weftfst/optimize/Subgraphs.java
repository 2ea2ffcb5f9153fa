package org.weftfst.optimize;

import com.google.common.primitives.Booleans;
import java.util.function.IntPredicate;
import org.weftfst.internal.Draft;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.graph.Reachability;

/**
 * Parts of a machine with its states numbered as they were, so that an error can name the user's
 * own state.
 */
final class Subgraphs {
  private Subgraphs() {}

  /** Returns a machine with only the arcs and final weights of successful paths. */
  static <W> FlatFst<W> useful(FlatFst<W> fst) {
    boolean[] useful = Reachability.useful(fst);
    if (!Booleans.contains(useful, false) && Draft.of(fst).zeroArcs().isEmpty()) {
      return fst;
    }
    return keep(
        fst,
        state -> useful[state],
        arc -> useful[fst.arcs.target[arc]] && !fst.arcs.weights.isZero(arc));
  }

  /** Returns a machine with only the arcs whose slots pass a test. */
  static <W> FlatFst<W> arcs(FlatFst<W> fst, IntPredicate arcs) {
    return keep(fst, state -> true, arcs);
  }

  private static <W> FlatFst<W> keep(FlatFst<W> fst, IntPredicate states, IntPredicate arcs) {
    FstWriter<W> out = new FstWriter<>(fst.semiring(), fst.stateCount(), 8);
    for (int state = 0; state < fst.stateCount(); state++) {
      if (!states.test(state)) {
        out.endState();
        continue;
      }
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        if (arcs.test(arc)) {
          out.arcs.addCopy(fst.arcs, arc, fst.arcs.target[arc]);
        }
      }
      out.endState(fst.finals, state);
    }
    return out.finish(fst.signature, fst.start());
  }
}

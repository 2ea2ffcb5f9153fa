package org.weftfst.structure;

import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.graph.Components;

/**
 * Renumbers states so that every arc leads to a higher one.
 *
 * <p>Needs: nothing. Cost: linear.
 */
final class TopologicalSort {
  private TopologicalSort() {}

  static <W> FlatFst<W> of(FlatFst<W> fst) {
    Components components = Components.all(fst);
    FstWriter<W> out = new FstWriter<>(fst.semiring(), fst.stateCount(), fst.arcCount());
    for (int place = 0; place < fst.stateCount(); place++) {
      int state = components.order[place];
      if (components.isCyclic(place, components.end(place))) {
        throw new IllegalArgumentException(
            "a cycle goes through "
                + fst.describe(state)
                + ", so the states have no topological order");
      }
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        if (!fst.arcs.weights.isZero(arc)) {
          out.arcs.addCopy(fst.arcs, arc, components.position[fst.arcs.target[arc]]);
        }
      }
      out.endState(fst.finals, state);
    }
    return out.finish(
        fst.signature.renumbered(components.order),
        fst.start() == Fst.NO_STATE ? Fst.NO_STATE : components.position[fst.start()]);
  }
}

package org.weftfst.internal.graph;

import java.util.Arrays;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;

/**
 * Drops the states and arcs that lie on no successful path. The rest keep their order.
 *
 * <p>Needs: nothing. Cost: linear.
 */
public final class Trim {
  /** So many arcs are quicker to copy together. */
  private static final int MANY = 8;

  private Trim() {}

  public static <W> FlatFst<W> of(FlatFst<W> fst) {
    boolean[] useful = Reachability.useful(fst);
    int[] renumbered = new int[useful.length];
    int[] origin = new int[useful.length];
    int[] kept = new int[useful.length];
    int states = 0;
    int arcs = 0;
    for (int state = 0; state < useful.length; state++) {
      if (useful[state]) {
        renumbered[state] = states;
        int count = 0;
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          count += stays(fst, arc, useful) ? 1 : 0;
        }
        arcs += count;
        kept[states] = count;
        origin[states++] = state;
      }
    }
    if (states == fst.stateCount() && arcs == fst.arcCount()) {
      return fst;
    }
    FstWriter<W> out = new FstWriter<>(fst.semiring(), states, arcs);
    for (int state = 0; state < states; state++) {
      int from = fst.first[origin[state]];
      int to = fst.first[origin[state] + 1];
      if (kept[state] == to - from && kept[state] >= MANY) {
        out.arcs.addAll(fst.arcs, from, to);
      } else {
        for (int arc = from; arc < to; arc++) {
          if (stays(fst, arc, useful)) {
            out.arcs.addCopy(fst.arcs, arc, fst.arcs.target[arc]);
          }
        }
      }
      out.endState(fst.finals, origin[state]);
    }
    int[] targets = out.arcs.target;
    for (int arc = 0; arc < arcs; arc++) {
      targets[arc] = renumbered[targets[arc]];
    }
    return out.finish(
        fst.signature.renumbered(Arrays.copyOf(origin, states)),
        states == 0 ? Fst.NO_STATE : renumbered[fst.start()]);
  }

  private static boolean stays(FlatFst<?> fst, int arc, boolean[] useful) {
    return useful[fst.arcs.target[arc]] && !fst.arcs.weights.isZero(arc);
  }
}

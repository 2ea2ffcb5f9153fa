package org.weftfst.internal.graph;

import com.google.common.primitives.Booleans;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Draft;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;

/**
 * Drops the states and arcs that lie on no successful path. The rest keep their order.
 *
 * <p>Needs: nothing. Cost: linear.
 */
public final class Trim<W> {
  private final Draft<W> draft;
  private final BitSet zeroArcs;
  private final boolean[] useful;

  private Trim(Draft<W> draft) {
    this.draft = draft;
    zeroArcs = draft.zeroArcs();
    useful = new Reachability(draft, zeroArcs).useful();
  }

  public static <W> FlatFst<W> of(FlatFst<W> fst) {
    Trim<W> trim = new Trim<>(Draft.of(fst));
    return trim.keepsAll() ? fst : trim.kept();
  }

  /** Consumes a draft, and copies only the arcs that stay. */
  public static <W> FlatFst<W> of(Draft<W> draft) {
    Trim<W> trim = new Trim<>(draft);
    return trim.keepsAll() ? draft.finish() : trim.kept();
  }

  private boolean keepsAll() {
    return zeroArcs.isEmpty() && !Booleans.contains(useful, false);
  }

  private FlatFst<W> kept() {
    int states = Booleans.countTrue(useful);
    int[] renumbered = new int[useful.length];
    int[] origin = new int[states];
    int[] first = new int[states + 1];
    Weights<W> finals = Weights.zeros(draft.signature.semiring(), states);
    IntArrayList runs = new IntArrayList();
    int next = 0;
    for (int state = 0; state < useful.length; state++) {
      if (useful[state]) {
        renumbered[state] = next;
        origin[next] = state;
        finals.set(next, draft.finals, state);
        first[next + 1] = first[next] + addRuns(state, runs);
        next++;
      }
    }
    int arcs = first[states];
    return new FlatFst<>(
        draft.signature.renumbered(origin),
        states == 0 ? Fst.NO_STATE : renumbered[draft.start],
        first,
        draft.takeArcs(runs, arcs, () -> targets(runs, arcs, renumbered)),
        finals);
  }

  /** Adds the ranges of a state's arcs that stay, and returns how many arcs they hold. */
  private int addRuns(int state, IntArrayList runs) {
    int[] target = draft.target;
    boolean anyZero = !zeroArcs.isEmpty();
    int end = draft.first[state + 1];
    int count = 0;
    for (int arc = draft.first[state]; arc < end; arc++) {
      int from = arc;
      while (arc < end && useful[target[arc]] && !(anyZero && zeroArcs.get(arc))) {
        arc++;
      }
      if (arc > from) {
        count += arc - from;
        if (!runs.isEmpty() && runs.topInt() == from) {
          runs.popInt();
        } else {
          runs.add(from);
        }
        runs.add(arc);
      }
    }
    return count;
  }

  private int[] targets(IntArrayList runs, int count, int[] renumbered) {
    int[] target = draft.target;
    int[] targets = new int[count];
    int slot = 0;
    for (int run = 0; run < runs.size(); run += 2) {
      int end = runs.getInt(run + 1);
      for (int arc = runs.getInt(run); arc < end; arc++) {
        targets[slot++] = renumbered[target[arc]];
      }
    }
    return targets;
  }
}

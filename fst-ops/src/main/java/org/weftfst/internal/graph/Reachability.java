package org.weftfst.internal.graph;

import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;

/** Which states lie on successful paths. An arc of weight zero is no arc. Linear time. */
public final class Reachability {
  private static final int SWEEPS = 3;

  private Reachability() {}

  /** Returns, by state, whether a path from the start leads to it. */
  public static boolean[] accessible(FlatFst<?> fst) {
    boolean[] reached = new boolean[fst.stateCount()];
    if (fst.start() == Fst.NO_STATE) {
      return reached;
    }
    int[] queue = new int[reached.length];
    int size = 0;
    queue[size++] = fst.start();
    reached[fst.start()] = true;
    for (int head = 0; head < size; head++) {
      for (int arc = fst.first[queue[head]]; arc < fst.first[queue[head] + 1]; arc++) {
        int target = fst.arcs.target[arc];
        if (!reached[target] && !fst.arcs.weights.isZero(arc)) {
          reached[target] = true;
          queue[size++] = target;
        }
      }
    }
    return reached;
  }

  /** Returns, by state, whether a path from it leads to a final state. */
  public static boolean[] coaccessible(FlatFst<?> fst) {
    boolean[] reaches = new boolean[fst.stateCount()];
    int[] queue = new int[reaches.length];
    int size = 0;
    // Most arcs lead to later states, so sweeps backwards leave few whose arcs need reversing.
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int state = reaches.length - 1; state >= 0; state--) {
        if (!reaches[state] && leadsToAny(fst, state, reaches)) {
          reaches[state] = true;
          queue[size++] = state;
        }
      }
    }
    if (size == reaches.length) {
      return reaches;
    }
    IncomingArcs incoming = IncomingArcs.of(fst, reaches);
    for (int head = 0; head < size; head++) {
      for (int i = incoming.first[queue[head]]; i < incoming.first[queue[head] + 1]; i++) {
        int source = incoming.source[i];
        if (!reaches[source]) {
          reaches[source] = true;
          queue[size++] = source;
        }
      }
    }
    return reaches;
  }

  private static boolean leadsToAny(FlatFst<?> fst, int state, boolean[] reaches) {
    boolean found = !fst.finals.isZero(state);
    for (int arc = fst.first[state]; !found && arc < fst.first[state + 1]; arc++) {
      found = reaches[fst.arcs.target[arc]] && !fst.arcs.weights.isZero(arc);
    }
    return found;
  }

  /** Returns, by state, whether a successful path goes through it. */
  public static boolean[] useful(FlatFst<?> fst) {
    boolean[] useful = accessible(fst);
    boolean[] reaches = coaccessible(fst);
    for (int state = 0; state < useful.length; state++) {
      useful[state] &= reaches[state];
    }
    return useful;
  }
}

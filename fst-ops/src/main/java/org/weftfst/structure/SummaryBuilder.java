package org.weftfst.structure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.Reachability;
import org.weftfst.internal.graph.SharedSymbols;

/**
 * Works out a {@link Summary}.
 *
 * <p>Needs: nothing. Cost: linear, and a sort of each state's labels.
 */
final class SummaryBuilder {
  private final FlatFst<?> fst;
  private int strongComponents;
  private boolean cyclicAtStart;
  private boolean weightedCycles;
  private boolean topSorted = true;

  /** By state, its parent in a union-find forest of the weakly connected components. */
  private final int[] leader;

  private SummaryBuilder(FlatFst<?> fst, Components components) {
    this.fst = fst;
    leader = IntStream.range(0, fst.stateCount()).toArray();
    for (int begin = 0, end; begin < fst.stateCount(); begin = end) {
      end = components.end(begin);
      strongComponents++;
      for (int place = begin; place < end; place++) {
        int state = components.order[place];
        cyclicAtStart |= state == fst.start() && components.isCyclic(begin, end);
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          int target = fst.arcs.target[arc];
          topSorted &= target > state;
          if (!fst.arcs.weights.isZero(arc)) {
            weightedCycles |= components.position[target] < end && !fst.arcs.weights.isOne(arc);
            int joined = leaderOf(state);
            leader[leaderOf(target)] = joined;
          }
        }
      }
    }
  }

  static Summary of(FlatFst<?> fst) {
    Components components = Components.all(fst);
    SummaryBuilder survey = new SummaryBuilder(fst, components);
    boolean[] accessible = Reachability.accessible(fst);
    boolean[] coaccessible = Reachability.coaccessible(fst);
    int states = fst.stateCount();
    int finals = count(states, state -> !fst.finals.isZero(state));
    int connected = count(states, state -> accessible[state] && coaccessible[state]);
    boolean oneLine =
        survey.topSorted && finals == 1 && connected == states && fst.arcCount() == states - 1;
    return new SummaryValue(
        fst.semiring().name(),
        states,
        fst.arcCount(),
        fst.start(),
        finals,
        count(
            fst.arcCount(),
            arc -> fst.arcs.input[arc] == Fst.EPSILON && fst.arcs.output[arc] == Fst.EPSILON),
        survey.labels(Side.INPUT),
        survey.labels(Side.OUTPUT),
        count(states, state -> accessible[state]),
        count(states, state -> coaccessible[state]),
        connected,
        count(states, state -> survey.leader[state] == state),
        survey.strongComponents,
        survey.isAcceptor(),
        !fst.isUnweighted(),
        !components.isAcyclic(),
        survey.cyclicAtStart,
        survey.weightedCycles,
        survey.topSorted,
        states == 0 || oneLine);
  }

  private static int count(int end, IntPredicate test) {
    return (int) IntStream.range(0, end).filter(test).count();
  }

  private int leaderOf(int state) {
    int at = state;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  private boolean isAcceptor() {
    try {
      return SharedSymbols.isAcceptor(fst);
    } catch (IllegalArgumentException labelWithNoSymbol) {
      return false;
    }
  }

  private Summary.Labels labels(Side side) {
    int[] labels = side.labels(fst.arcs).clone();
    // The ordered pairs of arcs, an arc with itself included, that share a state and a label.
    long pairs = 0;
    for (int state = 0; state < fst.stateCount(); state++) {
      Arrays.sort(labels, fst.first[state], fst.first[state + 1]);
      long earlier = 0;
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        earlier = arc > fst.first[state] && labels[arc] == labels[arc - 1] ? earlier + 1 : 0;
        pairs += 2 * earlier + 1;
      }
    }
    int arcs = fst.arcCount();
    return new SummaryValue.OfLabels(
        count(arcs, arc -> labels[arc] == Fst.EPSILON),
        pairs == arcs,
        fst.isSortedBy(side),
        arcs == 0 ? 0 : (double) pairs / arcs);
  }
}

package org.weftfst.optimize;

import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.SharedSymbols;

/**
 * Minimizes a deterministic machine as in Mohri (2000): push weights and outputs toward the start,
 * then merge states that look alike.
 *
 * <p>Needs: DIVISIBLE, unless there are no weights. Cost: the distances, and arcs times log states.
 */
final class Minimizer {
  private Minimizer() {}

  /** Returns whether no state has two arcs that read the same label, epsilon included. */
  static boolean isDeterministic(FlatFst<?> fst) {
    int[] labels = fst.sortedBy(Side.INPUT).arcs.input;
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state] + 1; arc < fst.first[state + 1]; arc++) {
        if (labels[arc] == labels[arc - 1]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes a machine with only {@linkplain Subgraphs#useful useful} arcs. */
  static <W> FlatFst<W> minimize(FlatFst<W> fst, double tolerance) {
    WeightPushing<W> pushed = WeightPushing.forMerging(fst);
    if (!SharedSymbols.isAcceptor(pushed.fst())
        && isDeterministic(fst)
        && !Wildcards.areOn(fst, Side.OUTPUT)) {
      FlatFst<W> result = withOutputsPushed(pushed, tolerance);
      if (result.stateCount() <= pushed.fst().stateCount()) {
        return result;
      }
    }
    return new WeightPushing<>(StateMerging.of(pushed.fst(), tolerance), pushed.total())
        .withTotalOnFewestStates();
  }

  private static <W> FlatFst<W> withOutputsPushed(WeightPushing<W> pushed, double tolerance) {
    StringTransducer<W> early = LabelPushing.toStart(pushed.fst());
    FlatFst<W> merged = StateMerging.of(early.fst, tolerance);
    FlatFst<W> spelled =
        new StringTransducer<>(merged, early.strings, early.initial, new int[merged.stateCount()])
            .splitWithDelay(Fst.DEFAULT_SIZE_LIMIT);
    return new WeightPushing<>(spelled, pushed.total()).withTotalOnFewestStates();
  }
}

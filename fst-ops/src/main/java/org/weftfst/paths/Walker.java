package org.weftfst.paths;

import java.util.ArrayList;
import java.util.List;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.PathValue;
import org.weftfst.internal.StateView;
import org.weftfst.internal.Weights;

/** Follows arcs from a machine's start, and makes a path of them. */
final class Walker<W> {
  private final Machine<W> fst;
  private final StateView<W> view;
  private final List<FstPath.Step> steps = new ArrayList<>();
  private final Weights<W> weight;
  private int state;

  Walker(Machine<W> fst) {
    this.fst = fst;
    view = new StateView<>(fst.semiring());
    weight = Weights.zeros(fst.semiring(), 1);
    weight.setOne(0);
    state = fst.start();
    fst.open(state, null, view);
  }

  /** Returns the path whose arcs have these slots. */
  static <W> FstPath<W> along(FlatFst<W> fst, int[] arcs) {
    Walker<W> walk = new Walker<>(fst);
    for (int arc : arcs) {
      walk.follow(arc - fst.first[walk.state]);
    }
    return walk.finish();
  }

  int state() {
    return state;
  }

  int length() {
    return steps.size();
  }

  /** Takes the arc at a position among those of the current state. */
  void follow(int index) {
    int arc = view.from + index;
    int target = view.arcs.target[arc];
    steps.add(new FstPath.Step(state, index, view.arcs.input[arc], view.arcs.output[arc], target));
    weight.setProduct(0, weight, 0, view.arcs.weights, arc);
    state = target;
    fst.open(state, null, view);
  }

  FstPath<W> finish() {
    weight.setProduct(0, weight, 0, view.finals, view.finalSlot);
    if (!fst.semiring().contains(weight.get(0))) {
      throw overflow(fst, state);
    }
    return PathValue.of(fst, steps, weight.get(0));
  }

  static DivergenceException overflow(Machine<?> fst, int state) {
    return new DivergenceException(
        state,
        "the weight of a path to "
            + fst.describe(state)
            + " overflows the "
            + fst.semiring().name()
            + " semiring");
  }
}

package org.weftfst.paths;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Growth;
import org.weftfst.internal.Machine;
import org.weftfst.internal.StateView;
import org.weftfst.internal.Weights;

/**
 * Builds a machine from a list of paths, which share only the start state.
 *
 * <p>Needs: nothing. Cost: linear in the paths.
 */
final class PathUnion {
  private static final String ALIEN = "%s is not a successful path of this machine";

  private PathUnion() {}

  static <W> FlatFst<W> of(Machine<W> fst, List<FstPath<W>> paths) {
    if (paths.isEmpty()) {
      return FlatFst.empty(fst.signature);
    }
    int most =
        Growth.exactly(
            1 + paths.stream().mapToLong(path -> Math.max(1, path.steps().size())).sum());
    // Arc i enters state i + 1.
    Arcs<W> arcs = new Arcs<>(fst.semiring(), most);
    IntArrayList sources = new IntArrayList(most);
    Weights<W> finals = Weights.zeros(fst.semiring(), most);
    StateView<W> view = new StateView<>(fst.semiring());
    for (FstPath<W> path : paths) {
      checkArgument(fst.start() != Fst.NO_STATE, ALIEN, path);
      int state = fst.start();
      int end = 0;
      for (FstPath.Step step : path.steps()) {
        fst.open(state, null, view);
        checkArgument(step.source() == state && has(view, step), ALIEN, path);
        sources.add(end);
        end = arcs.size + 1;
        arcs.addCopy(view.arcs, view.from + step.index(), end);
        state = step.target();
      }
      fst.open(state, null, view);
      checkArgument(view.isFinal(), ALIEN, path);
      if (!finals.isZero(end)) {
        // The empty path has come before, and the start has room for one final weight.
        sources.add(end);
        end = arcs.size + 1;
        arcs.add(Fst.EPSILON, Fst.EPSILON, end, fst.semiring().one());
      }
      finals.set(end, view.finals, view.finalSlot);
    }
    return FlatFst.fromUnordered(
        fst.signature.unnamed(), 0, sources.elements(), arcs, finals.resized(arcs.size + 1));
  }

  private static boolean has(StateView<?> view, FstPath.Step step) {
    int arc = view.from + step.index();
    return arc >= view.from
        && arc < view.to
        && view.arcs.input[arc] == step.input()
        && view.arcs.output[arc] == step.output()
        && view.arcs.target[arc] == step.target();
  }
}

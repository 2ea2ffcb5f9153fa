package org.weftfst.paths;

import static org.weftfst.semiring.Semiring.Property.PATH;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.PathValue;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.BestPaths;
import org.weftfst.internal.graph.Costs;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semirings;

/** What {@link BestPaths} finds, by cost if the semiring has no order, as paths of the machine. */
final class RankedPaths {
  private RankedPaths() {}

  static <W> List<FstPath<W>> of(FlatFst<W> fst, int n) {
    FlatFst<?> ranked =
        fst.semiring() instanceof CostSemiring ? Costs.of(fst, Semirings.TROPICAL) : fst;
    ranked.signature.require("ranking paths", PATH);
    return BestPaths.of(ranked, n, DivergenceException::new).stream()
        .map(arcs -> path(fst, arcs))
        // The search multiplies in another order, so near ties may have rounded the other way.
        .sorted(Comparator.comparing(FstPath::weight, order(fst.semiring())))
        .toList();
  }

  private static <W> Comparator<W> order(Semiring<W> semiring) {
    if (semiring instanceof CostSemiring costs) {
      return Comparator.comparingDouble(weight -> costs.toCost((Double) weight));
    }
    return (a, b) -> a.equals(b) ? 0 : semiring.plus(a, b).equals(a) ? -1 : 1;
  }

  private static <W> FstPath<W> path(FlatFst<W> fst, int[] arcs) {
    List<FstPath.Step> steps = new ArrayList<>(arcs.length);
    Weights<W> weight = Weights.zeros(fst.semiring(), 1);
    weight.setOne(0);
    int state = fst.start();
    for (int arc : arcs) {
      int target = fst.arcs.target[arc];
      steps.add(
          new FstPath.Step(
              state, arc - fst.first[state], fst.arcs.input[arc], fst.arcs.output[arc], target));
      weight.setProduct(0, weight, 0, fst.arcs.weights, arc);
      state = target;
    }
    weight.setProduct(0, weight, 0, fst.finals, state);
    if (!fst.semiring().contains(weight.get(0))) {
      throw PathSums.overflow(fst, state, DivergenceException::new);
    }
    return PathValue.of(fst, steps, weight.get(0));
  }
}

package org.weftfst.internal.graph;

import java.util.Arrays;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/** A machine's weights as the costs that they stand for, with its states and arcs as they are. */
public final class Costs {
  private Costs() {}

  /** Returns a machine of a {@link CostSemiring} in the tropical or the log semiring. */
  public static FlatFst<Double> of(FlatFst<?> fst, CostSemiring target) {
    Arcs<?> arcs = fst.arcs;
    return new FlatFst<>(
        fst.signature.withSemiring(target),
        fst.start(),
        fst.first,
        new Arcs<>(arcs.input, arcs.output, arcs.target, of(arcs.weights, target)),
        of(fst.finals, target));
  }

  private static Weights<Double> of(Weights<?> weights, CostSemiring target) {
    CostSemiring source = (CostSemiring) weights.semiring();
    double[] values = weights.doubles();
    if (source.equals(Semirings.LOG) || source.equals(Semirings.TROPICAL)) {
      return Weights.wrap(target, values);
    }
    double[] costs = new double[values.length];
    Arrays.setAll(costs, slot -> source.toCost(values[slot]));
    return Weights.wrap(target, costs);
  }
}

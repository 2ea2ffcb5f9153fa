package org.weftfst.paths;

import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.Arrays;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.PathSums;

/** Paths measured by their number of arcs, in any semiring. */
final class Lengths {
  private Lengths() {}

  /** Returns the machine in which each arc costs 1 and stopping is free. Zero stays zero. */
  static FlatFst<Double> machine(FlatFst<?> fst) {
    Arcs<?> arcs = fst.arcs;
    return new FlatFst<>(
        fst.signature.withSemiring(TROPICAL),
        fst.start(),
        fst.first,
        new Arcs<>(arcs.input, arcs.output, arcs.target, flatten(arcs.weights, 1)),
        flatten(fst.finals, 0));
  }

  /** Returns, by state, the fewest arcs to a final state: infinite if the state is of no use. */
  static double[] toFinal(FlatFst<?> fst) {
    return new PathSums<>(machine(fst), Components.accessible(fst), DivergenceException::new)
        .toFinal()
        .doubles();
  }

  private static Weights<Double> flatten(Weights<?> weights, double cost) {
    double[] costs = new double[weights.length()];
    Arrays.setAll(costs, slot -> weights.isZero(slot) ? Double.POSITIVE_INFINITY : cost);
    return Weights.wrap(TROPICAL, costs);
  }
}

package org.weftfst.internal.graph;

import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.Semirings;

/**
 * Makes a Markov chain of a tropical or log machine: each state's costs, its final one included,
 * are shifted until their probabilities sum to 1. Unlike pushing, this changes which paths are
 * likely, and needs no sum to converge. Linear time.
 */
public final class LocalNormalization {
  private LocalNormalization() {}

  /** Returns a log machine with the same states and arcs. */
  public static FlatFst<Double> of(Fst<Double> costs) {
    FlatFst<Double> fst = FlatFst.of(costs);
    Arcs<Double> arcs = fst.arcs;
    double[] old = arcs.weights.doubles();
    Weights<Double> weights = Weights.zeros(Semirings.LOG, arcs.size);
    Weights<Double> finals = Weights.zeros(Semirings.LOG, fst.stateCount());
    for (int state = 0; state < fst.stateCount(); state++) {
      double stop = fst.finals.doubles()[state];
      double total = stop;
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        total = Semirings.LOG.plus(total, old[arc]);
      }
      if (Double.isFinite(total)) {
        finals.doubles()[state] = stop - total;
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          weights.doubles()[arc] = old[arc] - total;
        }
      }
    }
    return new FlatFst<>(
        fst.signature.withSemiring(Semirings.LOG),
        fst.start(),
        fst.first,
        new Arcs<>(arcs.input, arcs.output, arcs.target, weights),
        finals);
  }
}

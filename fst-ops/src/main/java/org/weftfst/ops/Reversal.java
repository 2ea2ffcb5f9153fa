package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.graph.IncomingArcs;
import org.weftfst.semiring.Semiring;

/**
 * The machine whose paths run backwards. State s becomes s + 1, and a new start, 0, leads to the
 * states that were final.
 *
 * <p>Needs: weights that commute. Cost: linear.
 */
final class Reversal {
  private Reversal() {}

  static <W> FlatFst<W> of(FlatFst<W> fst) {
    Semiring<W> semiring = fst.semiring();
    checkArgument(
        semiring.has(Semiring.Property.COMMUTATIVE) || fst.isUnweighted(),
        "reversing a weighted machine needs a COMMUTATIVE semiring, which the %s semiring is not",
        semiring.name());
    if (fst.start() == Fst.NO_STATE) {
      return FlatFst.empty(fst.signature);
    }
    FstWriter<W> out = new FstWriter<>(semiring, fst.stateCount() + 1, fst.arcCount() + 1);
    for (int state = 0; state < fst.stateCount(); state++) {
      if (!fst.finals.isZero(state)) {
        out.arcs.add(Fst.EPSILON, Fst.EPSILON, state + 1, fst.finals, state);
      }
    }
    out.endState();
    IncomingArcs incoming = IncomingArcs.of(fst);
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int i = incoming.first[state]; i < incoming.first[state + 1]; i++) {
        out.arcs.addCopy(fst.arcs, incoming.arc[i], incoming.source[i] + 1);
      }
      out.endState(state == fst.start() ? semiring.one() : semiring.zero());
    }
    return out.finish(fst.signature.unnamed(), 0);
  }
}

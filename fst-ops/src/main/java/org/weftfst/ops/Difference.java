package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.graph.Trim;
import org.weftfst.optimize.Determinization;
import org.weftfst.optimize.Optimizations;
import org.weftfst.semiring.Semirings;

/**
 * The strings of one acceptor that another rejects: its intersection with the other's complement,
 * in which rho arcs lead to a state that accepts anything, so that no alphabet is needed.
 *
 * <p>Needs: nothing. Cost: determinizing the second, exponential at worst, and a composition.
 */
final class Difference {
  private Difference() {}

  static <W> FlatFst<W> of(Fst<W> minuend, Fst<W> subtrahend, long sizeLimit) {
    List<Machine<W>> both =
        OpenAlphabet.shared(
            List.of(Machine.of(OpenAlphabet.of(minuend)), OpenAlphabet.stored(subtrahend)),
            sizeLimit);
    Machine<W> first = both.get(0);
    FlatFst<W> second = FlatFst.of(both.get(1));
    first.signature.requireSameSemiring("a difference", second.signature);
    Machine<W> kept = Acceptors.require(first, "the first machine of a difference");
    try {
      // Both have one meaning for the wildcard, so it is matched like any symbol.
      Machine<W> rest = new LazyFst<>(new Composer<>(kept, complement(second, sizeLimit)));
      return FlatFst.of(ArcMaps.withSides(Trim.of(rest.stored(sizeLimit)), Side.INPUT, Side.INPUT));
    } catch (LimitExceededException e) {
      LimitExceededException error =
          new LimitExceededException(
              "the difference, or its second machine once determinized, outgrows the limit of "
                  + sizeLimit
                  + "; pass a higher limit to difference");
      error.initCause(e);
      throw error;
    }
  }

  private static <W> FlatFst<W> complement(FlatFst<W> fst, long sizeLimit) {
    Acceptors.require(fst, "the second machine of a difference");
    checkArgument(
        fst.isUnweighted(),
        "the second machine of a difference must be unweighted; convert its weights to one first");
    // Only the set of strings matters, and in the Boolean semiring two paths do not add up.
    Machine<Boolean> strings =
        ArcMaps.withWeights(
            ArcMaps.withSides(fst, Side.INPUT, Side.INPUT), Semirings.BOOLEAN, one -> true);
    FlatFst<Boolean> rejected =
        Trim.of(
            FlatFst.of(
                Optimizations.determinize(
                    strings, Determinization.standard().sizeLimit(sizeLimit))));
    W one = fst.semiring().one();
    int sink = rejected.stateCount();
    FstWriter<W> out = new FstWriter<>(fst.semiring(), sink + 1, rejected.arcCount() + sink + 1);
    for (int state = 0; state < sink; state++) {
      out.arcs.add(Fst.RHO, Fst.RHO, sink, one);
      for (int arc = rejected.first[state]; arc < rejected.first[state + 1]; arc++) {
        int label = rejected.arcs.input[arc];
        out.arcs.add(label, label, rejected.arcs.target[arc], one);
      }
      out.endState(rejected.finals.isZero(state) ? one : fst.semiring().zero());
    }
    out.arcs.add(Fst.RHO, Fst.RHO, sink, one);
    out.endState(one);
    return out.finish(
        rejected.signature.unnamed().withSemiring(fst.semiring()),
        sink == 0 ? sink : rejected.start());
  }
}

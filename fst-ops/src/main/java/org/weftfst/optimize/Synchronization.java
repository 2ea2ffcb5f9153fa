package org.weftfst.optimize;

import java.util.function.IntUnaryOperator;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.internal.graph.Trim;
import org.weftfst.semiring.Semirings;

/**
 * The two operations that move a transducer's epsilons to the ends of its paths, by holding symbols
 * back in the states: synchronization and epsilon normalization.
 *
 * <p>Needs: no cycle along which the symbols held back pile up. Cost: the result, which has a state
 * for each string that can be held back at each state.
 */
final class Synchronization {
  private Synchronization() {}

  static <W> FlatFst<W> synchronize(FlatFst<W> given, long sizeLimit) {
    FlatFst<W> fst = Trim.of(given);
    if (fst.start() == Fst.NO_STATE || SharedSymbols.isAcceptor(fst)) {
      return fst;
    }
    Wildcards.requireClosed(fst, "synchronization");
    Arcs<W> arcs = fst.arcs;
    IntUnaryOperator delay =
        arc -> Integer.signum(arcs.output[arc]) - Integer.signum(arcs.input[arc]);
    String unbounded =
        "synchronization is impossible: a cycle reads and writes unequal numbers of symbols";
    requireNoGain(fst, delay, unbounded);
    requireNoGain(fst, arc -> -delay.applyAsInt(arc), unbounded);

    // A state is one of the machine's, or NO_STATE after the end, and what each tape holds back.
    LabelStrings strings = new LabelStrings();
    Tuples states = new Tuples();
    states.add(fst.start());
    states.intern(LabelStrings.EMPTY, LabelStrings.EMPTY);
    Weights<W> stop = Weights.zeros(fst.semiring(), 1);
    FstWriter<W> out = new FstWriter<>(fst.semiring());
    for (int triple = 0; triple < states.count(); triple++) {
      int state = states.get(triple, 0);
      int read = states.get(triple, 1);
      int written = states.get(triple, 2);
      stop.setOne(0);
      if (state != Fst.NO_STATE) {
        stop.set(0, fst.finals, state);
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          int x = strings.append(read, arcs.input[arc]);
          int y = strings.append(written, arcs.output[arc]);
          states.add(arcs.target[arc]);
          if (x == LabelStrings.EMPTY || y == LabelStrings.EMPTY) {
            out.arcs.add(Fst.EPSILON, Fst.EPSILON, states.intern(x, y), arcs.weights, arc);
          } else {
            int target = states.intern(strings.rest(x), strings.rest(y));
            out.arcs.add(strings.first(x), strings.first(y), target, arcs.weights, arc);
          }
        }
      }

      if (!stop.isZero(0) && (read != LabelStrings.EMPTY || written != LabelStrings.EMPTY)) {
        states.add(Fst.NO_STATE);
        int target = states.intern(strings.rest(read), strings.rest(written));
        out.arcs.add(strings.first(read), strings.first(written), target, stop, 0);
        stop.setZero(0);
      }
      out.endState(stop, 0);
      SizeLimits.check("synchronization", (long) states.count() + out.arcCount(), sizeLimit);
    }
    return out.finish(fst.signature.unnamed(), 0);
  }

  static <W> FlatFst<W> normalizeEpsilons(FlatFst<W> given, long sizeLimit) {
    FlatFst<W> fst = Trim.of(EpsilonRemoval.of(Subgraphs.useful(given), sizeLimit));
    if (isNormalized(fst)) {
      return fst;
    }
    Wildcards.requireClosed(fst, "epsilon normalization");
    RealTime<W> realTime = RealTime.of(fst, "epsilon normalization", sizeLimit);
    int[] outputs = realTime.fst().arcs.output;
    requireNoGain(
        realTime.fst(),
        arc -> realTime.strings().length(outputs[arc]) - 1,
        "epsilon normalization is impossible: a cycle has more symbols on the other tape than on"
            + " the one being normalized");
    return Trim.of(realTime.withoutEnd().splitWithDelay(sizeLimit));
  }

  /** Returns whether no arc that reads a symbol follows one that reads none. */
  private static boolean isNormalized(FlatFst<?> fst) {
    boolean[] afterEpsilon = new boolean[fst.stateCount()];
    for (int arc = 0; arc < fst.arcCount(); arc++) {
      afterEpsilon[fst.arcs.target[arc]] |= fst.arcs.input[arc] == Fst.EPSILON;
    }
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state]; afterEpsilon[state] && arc < fst.first[state + 1]; arc++) {
        if (fst.arcs.input[arc] != Fst.EPSILON) {
          return false;
        }
      }
    }
    return true;
  }

  /** Refuses a cycle whose arcs' gains have a positive sum, as a negative cycle of their losses. */
  private static void requireNoGain(FlatFst<?> fst, IntUnaryOperator gain, String message) {
    double[] losses = new double[fst.arcCount()];
    for (int arc = 0; arc < losses.length; arc++) {
      losses[arc] = -gain.applyAsInt(arc);
    }
    Arcs<?> arcs = fst.arcs;
    FlatFst<Double> graph =
        new FlatFst<>(
            new Signature<>(Semirings.TROPICAL, null, null),
            fst.start(),
            fst.first,
            new Arcs<>(
                arcs.input, arcs.output, arcs.target, Weights.wrap(Semirings.TROPICAL, losses)),
            Weights.wrap(Semirings.TROPICAL, new double[fst.stateCount()]));
    new PathSums<>(
            graph, Components.all(graph), (state, why) -> new IllegalArgumentException(message))
        .toFinal();
  }
}

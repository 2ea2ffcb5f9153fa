package org.weftfst.optimize;

import static com.google.common.base.Preconditions.checkArgument;

import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.Trim;

/**
 * A transducer in real-time form: every arc reads a symbol and writes a string, whose number is its
 * output label. Paths end with an arc that reads {@link #END}, into the only final state.
 *
 * <p>Needs what removing epsilons does. Cost: the same, for each string that a run of arcs can
 * write without reading.
 *
 * @param fst the machine, which is trim
 * @param strings the strings that its output labels stand for
 */
record RealTime<W>(FlatFst<W> fst, LabelStrings strings) {
  static final int END = Integer.MIN_VALUE;

  /**
   * Converts a trim machine that has no arc with two epsilons.
   *
   * @param operation names the caller in errors
   */
  static <W> RealTime<W> of(FlatFst<W> fst, String operation, long sizeLimit) {
    Arcs<W> arcs = fst.arcs;
    checkArgument(
        Components.all(Subgraphs.arcs(fst, arc -> arcs.input[arc] == Fst.EPSILON)).isAcyclic(),
        "%s cannot take a cycle that has symbols on one tape and none on the other",
        operation);

    // A state is one of the machine's with the output since the last symbol read.
    LabelStrings strings = new LabelStrings();
    Tuples states = new Tuples();
    FstWriter<W> out = new FstWriter<>(fst.semiring());
    int end = states.intern(Fst.NO_STATE, LabelStrings.EMPTY);
    out.endState(fst.semiring().one());
    int start = states.intern(fst.start(), LabelStrings.EMPTY);
    for (int pair = start; pair < states.count(); pair++) {
      int state = states.get(pair, 0);
      int held = states.get(pair, 1);
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int written = strings.append(held, arcs.output[arc]);
        boolean reads = arcs.input[arc] != Fst.EPSILON;
        int target = states.intern(arcs.target[arc], reads ? LabelStrings.EMPTY : written);
        out.arcs.add(arcs.input[arc], reads ? written : Fst.EPSILON, target, arcs.weights, arc);
      }
      if (!fst.finals.isZero(state)) {
        out.arcs.add(END, held, end, fst.finals, state);
      }
      out.endState();
      SizeLimits.check(operation, (long) states.count() + out.arcCount(), sizeLimit);
    }
    FlatFst<W> held = out.finish(fst.signature.unnamed(), start);
    return new RealTime<>(Trim.of(EpsilonRemoval.of(held, sizeLimit)), strings);
  }

  /** Converts a trim machine arc for arc, as if an epsilon on the input were a symbol. */
  static <W> RealTime<W> withEpsilonsAsSymbols(FlatFst<W> fst) {
    LabelStrings strings = new LabelStrings();
    FstWriter<W> out = new FstWriter<>(fst.semiring());
    Arcs<W> arcs = fst.arcs;
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int written = strings.append(LabelStrings.EMPTY, arcs.output[arc]);
        out.arcs.add(arcs.input[arc], written, arcs.target[arc], arcs.weights, arc);
      }
      if (!fst.finals.isZero(state)) {
        out.arcs.add(END, LabelStrings.EMPTY, fst.stateCount(), fst.finals, state);
      }
      out.endState();
    }
    out.endState(fst.semiring().one());
    return new RealTime<>(out.finish(fst.signature.unnamed(), fst.start()), strings);
  }

  /**
   * Returns the machine with {@link #END} as epsilon, or as a final weight where it writes nothing.
   */
  StringTransducer<W> withoutEnd() {
    FstWriter<W> out = new FstWriter<>(fst.semiring(), fst.stateCount(), fst.arcCount());
    Weights<W> stop = Weights.zeros(fst.semiring(), 1);
    Arcs<W> arcs = fst.arcs;
    for (int state = 0; state < fst.stateCount(); state++) {
      stop.set(0, fst.finals, state);
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        if (arcs.input[arc] != END) {
          out.arcs.addCopy(arcs, arc, arcs.target[arc]);
        } else if (arcs.output[arc] == LabelStrings.EMPTY) {
          stop.add(0, arcs.weights, arc);
        } else {
          out.arcs.add(Fst.EPSILON, arcs.output[arc], arcs.target[arc], arcs.weights, arc);
        }
      }
      out.endState(stop, 0);
    }
    return new StringTransducer<>(
        out.finish(fst.signature, fst.start()),
        strings,
        LabelStrings.EMPTY,
        new int[fst.stateCount()]);
  }
}

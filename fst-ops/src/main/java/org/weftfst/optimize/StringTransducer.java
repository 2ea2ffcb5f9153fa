package org.weftfst.optimize;

import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Expander;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;

/**
 * A transducer that writes whole strings: on each arc, whose output label is a string's number, and
 * also before its start and after each final state. Determinizing and label pushing give this form.
 */
final class StringTransducer<W> {
  /** Stands for the state after the end, where only a final string is left to write. */
  private static final int PAST_END = -1;

  final FlatFst<W> fst;
  final LabelStrings strings;
  final int initial;
  final int[] finalStrings;

  StringTransducer(FlatFst<W> fst, LabelStrings strings, int initial, int[] finalStrings) {
    this.fst = fst;
    this.strings = strings;
    this.initial = initial;
    this.finalStrings = finalStrings;
  }

  /**
   * Returns a machine that writes at most one symbol per arc, delaying the rest to later arcs. The
   * result is finite if the strings come from a machine that wrote at most one symbol on each of
   * these arcs.
   */
  FlatFst<W> splitWithDelay(long sizeLimit) {
    return new Splitter(true)
        .expandAll("the transducer with its outputs spelled out", sizeLimit)
        .finish();
  }

  /**
   * Returns a machine that writes at most one symbol per arc, and the rest on new arcs that read
   * epsilon.
   */
  FlatFst<W> splitWithEpsilons(long sizeLimit) {
    return new Splitter(false)
        .expandAll("the transducer with its outputs spelled out", sizeLimit)
        .finish();
  }

  /** Its states are pairs of a state and the output not yet written. */
  private final class Splitter implements Expander<W> {
    private final boolean delay;
    private final Tuples states = new Tuples();
    private final Weights<W> one = Weights.zeros(fst.semiring(), 1);

    Splitter(boolean delay) {
      this.delay = delay;
      one.setOne(0);
      if (fst.start() != Fst.NO_STATE) {
        states.intern(fst.start(), initial);
      }
    }

    @Override
    public Signature<W> signature() {
      return fst.signature.unnamed();
    }

    @Override
    public int stateCount() {
      return states.count();
    }

    @Override
    public void expand(int pair, Arcs<W> out, Weights<W> finalWeight) {
      int state = states.get(pair, 0);
      int residual = states.get(pair, 1);
      finalWeight.setZero(0);
      if (state == PAST_END) {
        stop(residual, one, 0, out, finalWeight);
      } else if (!delay && residual != LabelStrings.EMPTY) {
        write(Fst.EPSILON, residual, state, one, 0, out);
      } else {
        if (!fst.finals.isZero(state)) {
          stop(strings.concat(residual, finalStrings[state]), fst.finals, state, out, finalWeight);
        }
        Arcs<W> arcs = fst.arcs;
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          write(
              arcs.input[arc],
              strings.concat(residual, arcs.output[arc]),
              arcs.target[arc],
              arcs.weights,
              arc,
              out);
        }
      }
    }

    private void stop(
        int residual, Weights<W> weights, int slot, Arcs<W> out, Weights<W> finalWeight) {
      if (residual == LabelStrings.EMPTY) {
        finalWeight.set(0, weights, slot);
      } else {
        write(Fst.EPSILON, residual, PAST_END, weights, slot, out);
      }
    }

    private void write(
        int input, int residual, int target, Weights<W> weights, int slot, Arcs<W> out) {
      out.add(
          input,
          strings.first(residual),
          states.intern(target, strings.rest(residual)),
          weights,
          slot);
    }
  }
}

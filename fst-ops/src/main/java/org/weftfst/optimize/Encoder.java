package org.weftfst.optimize;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.Weights;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.internal.graph.Trim;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/**
 * Turns transducers into acceptors whose labels are codes for pairs of labels, and perhaps weights,
 * and back. Any machine can be determinized and minimized in between. Machines that one encoder has
 * encoded share their codes, by symbol. An encoder grows as it is used, and belongs to one thread.
 *
 * @param <W> the type of a weight
 */
public final class Encoder<W> {
  /** Stands for both labels in the code of a final weight. */
  private static final int FINAL = Integer.MIN_VALUE;

  private final Semiring<W> semiring;
  private final boolean encodesWeights;

  /** By code, its two labels and the number of its weight. Code 0 is two epsilons of weight one. */
  private final Tuples codes = new Tuples();

  private final List<W> weights = new ArrayList<>();
  private final Object2IntOpenHashMap<W> weightNumbers = new Object2IntOpenHashMap<>();
  private @Nullable SymbolTable inputs;
  private @Nullable SymbolTable outputs;

  /** Whether a machine had wildcards, whose meaning a larger table would change. */
  private boolean open;

  private Encoder(Semiring<W> semiring, boolean encodesWeights) {
    this.semiring = semiring;
    this.encodesWeights = encodesWeights;
    code(Fst.EPSILON, Fst.EPSILON, number(semiring.one()));
  }

  /** Returns an encoder of label pairs. Weights stay as they are. */
  public static <W> Encoder<W> ofLabels(Semiring<W> semiring) {
    return new Encoder<>(semiring, false);
  }

  /**
   * Returns an encoder whose acceptors are unweighted. A final weight becomes an arc to one new
   * state.
   */
  public static <W> Encoder<W> ofLabelsAndWeights(Semiring<W> semiring) {
    return new Encoder<>(semiring, true);
  }

  private int number(W weight) {
    if (!weightNumbers.containsKey(weight)) {
      weightNumbers.put(weight, weights.size());
      weights.add(weight);
    }
    return weightNumbers.getInt(weight);
  }

  private int code(int input, int output, int weight) {
    codes.add(input);
    return codes.intern(output, weight);
  }

  private FlatFst<W> checked(Fst<W> fst) {
    checkArgument(
        fst.semiring().equals(semiring),
        "this encoder is for the %s semiring, not the %s",
        semiring.name(),
        fst.semiring().name());
    return FlatFst.of(fst);
  }

  /**
   * Returns a machine as an acceptor of codes, which have no symbols.
   *
   * <p>Needs the encoder's semiring, which may be any. Cost: linear in the machine and its symbol
   * tables.
   */
  public StoredFst<W> encode(Fst<W> machine) {
    FlatFst<W> given = checked(machine);
    open = open || Wildcards.isOpen(given);
    checkArgument(
        !open
            || inputs == null
            || (inputs.equals(given.signature.inputs())
                && Objects.equals(outputs, given.signature.outputs())),
        "machines with arcs for any other symbol can share an encoder only if they share their"
            + " symbol tables; %s",
        SpecialArcs.ADVICE);
    inputs = SharedSymbols.merge(inputs, given.signature.inputs());
    outputs = SharedSymbols.merge(outputs, given.signature.outputs());
    FlatFst<W> fst = SharedSymbols.adopt(given, inputs, outputs);
    FstWriter<W> out = new FstWriter<>(semiring, fst.stateCount(), fst.arcCount());
    boolean needsEnd = false;
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        add(
            fst.arcs.input[arc],
            fst.arcs.output[arc],
            fst.arcs.target[arc],
            fst.arcs.weights,
            arc,
            out.arcs);
      }
      if (encodesWeights && !fst.finals.isZero(state) && !fst.finals.isOne(state)) {
        add(FINAL, FINAL, fst.stateCount(), fst.finals, state, out.arcs);
        out.endState();
        needsEnd = true;
      } else {
        out.endState(fst.finals, state);
      }
    }
    if (needsEnd) {
      out.endState(semiring.one());
    }
    return out.finish(new Signature<>(semiring, null, null), fst.start());
  }

  private void add(int input, int output, int target, Weights<W> from, int slot, Arcs<W> out) {
    boolean inCode = encodesWeights && !from.isZero(slot);
    int code = code(input, output, inCode ? number(from.get(slot)) : 0);
    out.add(code, code, target, from, slot);
    if (inCode) {
      out.weights.setOne(out.size - 1);
    }
  }

  /**
   * Returns the trim transducer that an acceptor of codes stands for.
   *
   * <p>Cost: linear in the machine and the weights encoded so far.
   *
   * @throws IllegalArgumentException if it is no acceptor, or has a label that is no code of this
   *     encoder
   */
  public StoredFst<W> decode(Fst<W> acceptor) {
    FlatFst<W> fst = checked(acceptor);
    Weights<W> coded = Weights.zeros(semiring, weights.size());
    for (int number = 0; number < weights.size(); number++) {
      coded.set(number, weights.get(number));
    }
    FstWriter<W> out = new FstWriter<>(semiring, fst.stateCount(), fst.arcCount());
    Weights<W> stop = Weights.zeros(semiring, 2);
    for (int state = 0; state < fst.stateCount(); state++) {
      stop.set(0, fst.finals, state);
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int code = fst.arcs.input[arc];
        checkArgument(
            code == fst.arcs.output[arc] && code < codes.count(),
            "%s:%s is not a code of this encoder",
            code,
            fst.arcs.output[arc]);
        int target = fst.arcs.target[arc];
        boolean ends = codes.get(code, 0) == FINAL;
        stop.setProduct(1, coded, codes.get(code, 2), fst.arcs.weights, arc);
        if (ends && fst.first[target] == fst.first[target + 1]) {
          stop.addProduct(0, stop, 1, fst.finals, target);
        } else {
          out.arcs.add(
              ends ? Fst.EPSILON : codes.get(code, 0),
              ends ? Fst.EPSILON : codes.get(code, 1),
              target,
              stop,
              1);
        }
      }
      out.endState(stop, 0);
    }
    return Trim.of(out.finish(new Signature<>(semiring, inputs, outputs), fst.start()));
  }
}

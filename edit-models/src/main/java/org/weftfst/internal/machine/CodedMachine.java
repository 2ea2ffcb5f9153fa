package org.weftfst.internal.machine;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Side;
import org.weftfst.internal.align.IndexedMachine;
import org.weftfst.internal.align.StoredArcs;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.symbols.Tokenizer;

/**
 * A stored log machine whose labels are the codes of two alphabets. {@code <unk>} has the unseen
 * code, and stands for every symbol that the machine does not name; on both tapes of one arc it
 * copies that symbol.
 */
public final class CodedMachine {
  public final Alphabet inputs;
  public final Alphabet outputs;
  public final FlatFst<Double> fst;
  public final IndexedMachine indexed;

  /** Takes a machine whose labels are codes already, and gives it the tables of the alphabets. */
  CodedMachine(FlatFst<Double> coded, Alphabet inputs, Alphabet outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    List<String> unknown = List.of(Alphabet.UNKNOWN);
    fst =
        new FlatFst<>(
            coded.signature.withSymbols(
                inputs.with(unknown).table(), outputs.with(unknown).table()),
            coded.start(),
            coded.first,
            coded.arcs,
            coded.finals);

    int[] outputOnly = outputs.codes(inputs.unseenAmong(outputs.symbols()).toList());
    indexed =
        new IndexedMachine(
            fst,
            inputs.codeCount() + 1,
            outputs.codeCount() + 1,
            (pairs, arc) -> index(arc, outputOnly, pairs));
  }

  /** Lists an arc under each pair of codes that a {@link CodedPair} may look it up by. */
  private void index(int arc, int[] outputOnly, StoredArcs.Builder pairs) {
    int input = fst.arcs.input[arc];
    int output = fst.arcs.output[arc];
    int target = fst.arcs.target[arc];
    int parameter = IndexedMachine.arcParameter(arc);
    boolean readsUnknown = input == inputs.unseen();
    boolean writesUnknown = output == outputs.unseen();
    if (!readsUnknown || !writesUnknown) {
      pairs.arc(input, output, target, parameter);
    }
    if (writesUnknown) {
      pairs.arc(input, output + 1, target, parameter);
    }
    for (int copy : !readsUnknown ? new int[0] : writesUnknown ? outputOnly : new int[] {output}) {
      pairs.arc(input + 1, copy, target, parameter);
    }
  }

  /** Codes a log machine that has symbol tables. Its alphabets are the symbols on its arcs. */
  public static CodedMachine of(FlatFst<Double> fst, Tokenizer input, Tokenizer output) {
    Alphabet inputs = Alphabet.of(input, Topologies.symbols(fst, Side.INPUT).stream());
    Alphabet outputs = Alphabet.of(output, Topologies.symbols(fst, Side.OUTPUT).stream());
    Arcs<Double> arcs =
        new Arcs<>(
            codes(fst, Side.INPUT, inputs),
            codes(fst, Side.OUTPUT, outputs),
            fst.arcs.target,
            fst.arcs.weights);
    return new CodedMachine(
        new FlatFst<>(fst.signature, fst.start(), fst.first, arcs, fst.finals), inputs, outputs);
  }

  private static int[] codes(FlatFst<Double> fst, Side side, Alphabet alphabet) {
    return Arrays.stream(side.labels(fst.arcs))
        .map(
            label ->
                label == Fst.EPSILON
                    ? label
                    : alphabet.code(Labels.symbol(label, side.symbols(fst))))
        .toArray();
  }

  /**
   * Returns the machine with arcs for these symbols in place of those for {@code <unk>}, which stay
   * only if that is among them.
   */
  public Fst<Double> toFst(Collection<String> symbols) {
    Alphabet read = inputs.with(symbols);
    Alphabet written = outputs.with(symbols);
    return LazyFstBuilder.of(LOG, fst.start())
        .symbols(read.table(), written.table())
        .names(state -> fst.stateName(state).orElse(state.toString()))
        .build(
            (state, out) -> {
              out.accept(fst.finalWeight(state));
              for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
                int input = fst.arcs.input[arc];
                int output = fst.arcs.output[arc];
                boolean copies = input == inputs.unseen() && output == outputs.unseen();
                for (int a = input;
                    a < (input == inputs.unseen() ? read.unseen() : input + 1);
                    a++) {
                  int from = copies ? written.code(read.symbol(a)) : output;
                  int to = output == outputs.unseen() && !copies ? written.unseen() : from + 1;
                  for (int b = from; b < to; b++) {
                    out.arc(fst.arcs.target[arc], a, b, fst.arcs.weights.get(arc));
                  }
                }
              }
            });
  }

  /** Returns the machine's table, if it is one state with at most one arc for each edit. */
  public Optional<EditTable> table() {
    if (fst.stateCount() > 1) {
      return Optional.empty();
    }
    EditTable table = new EditTable(inputs, outputs);
    table.cells[0] = REAL.fromCost(fst.finals.doubles()[0]);
    for (int arc = 0; arc < fst.arcCount(); arc++) {
      int cell = fst.arcs.input[arc] * table.width + fst.arcs.output[arc];
      // The copy column is last, so the last cell is that of copying an unseen symbol.
      cell += cell == table.cells.length - 2 ? 1 : 0;
      if (cell == 0 || table.cells[cell] > 0) {
        return Optional.empty();
      }
      table.cells[cell] = REAL.fromCost(fst.arcs.weights.doubles()[arc]);
    }
    return Optional.of(table);
  }
}

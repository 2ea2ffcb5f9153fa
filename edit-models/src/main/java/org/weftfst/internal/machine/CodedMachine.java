package org.weftfst.internal.machine;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.primitives.Doubles;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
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
import org.weftfst.internal.align.ArcIndex;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.align.StoredArcs;
import org.weftfst.internal.align.WeightedMachine;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.symbols.Tokenizer;

/**
 * A stored log machine whose labels are the codes of two alphabets. {@code <unk>} has the unseen
 * code, and stands for every symbol that the machine does not name; on both tapes of one arc it
 * copies that symbol.
 *
 * <p>Its parameters are numbered: 0 is spare, then come the arcs, and then stopping at each state.
 */
public final class CodedMachine {
  public final Alphabet inputs;
  public final Alphabet outputs;
  public final FlatFst<Double> fst;

  /** The index for pairs, and that for x alone, in which the outputs are summed out. */
  private final StoredArcs pairIndex;

  private final StoredArcs inputIndex;

  /**
   * By arc, its parameter in the second index. Those come after the machine's own, and arcs that
   * differ only in their output share one.
   */
  private final int[] merged;

  private final int mergedEnd;

  /** The machine with costs for its parameters. It is safe to share among threads. */
  public final class Weighted {
    public final double[] costs;
    private final double[] all;
    private final WeightedMachine overPairs;
    private final WeightedMachine overInputs;

    private Weighted(double[] costs) {
      this.costs = costs;
      all = Arrays.copyOf(costs, mergedEnd);
      Arrays.fill(all, costs.length, mergedEnd, Double.POSITIVE_INFINITY);
      for (int arc = 0; arc < merged.length; arc++) {
        all[merged[arc]] = LOG.plus(all[merged[arc]], costs[arcParameter(arc)]);
      }
      Parameters parameters = Parameters.ofCosts(all);
      overPairs = new WeightedMachine(pairIndex, parameters);
      overInputs = new WeightedMachine(inputIndex, parameters);
    }

    /**
     * Returns the passes over the paths of a pair, or with {@code anyOutput} over all that read x.
     */
    public Kernel kernel(CodedPair pair, boolean anyOutput) {
      return (anyOutput ? overInputs : overPairs).kernel(pair);
    }

    /**
     * Throws if the arcs that read nothing, or only those that also write nothing, have no finite
     * sum.
     */
    public void checkCycles(boolean anyOutput) {
      (anyOutput ? overInputs : overPairs).checkEpsilonCycles();
    }

    /** Returns an array for the kernels to count in. */
    public double[] newCounts() {
      return new double[mergedEnd];
    }

    /** Returns such counts by the machine's own parameters. */
    public double[] byParameter(double[] counts) {
      double[] own = Arrays.copyOf(counts, costs.length);
      for (int arc = 0; arc < merged.length; arc++) {
        if (counts[merged[arc]] > 0) {
          own[arcParameter(arc)] +=
              counts[merged[arc]] * Math.exp(all[merged[arc]] - costs[arcParameter(arc)]);
        }
      }
      return own;
    }
  }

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
    merged = new int[fst.arcCount()];
    int[] outputOnly = outputs.codes(inputs.unseenAmong(outputs.symbols()).toList());
    StoredArcs.Builder pairs =
        new StoredArcs.Builder(inputs.codeCount() + 1, outputs.codeCount() + 1);
    StoredArcs.Builder reading = new StoredArcs.Builder(inputs.codeCount(), 1);
    int next = stopParameter(fst, fst.stateCount());
    for (int state = 0; state < fst.stateCount(); state++) {
      Long2IntOpenHashMap shared = new Long2IntOpenHashMap();
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        long key = (long) fst.arcs.input[arc] << Integer.SIZE | fst.arcs.target[arc];
        if (!shared.containsKey(key)) {
          reading.arc(fst.arcs.input[arc], Fst.EPSILON, fst.arcs.target[arc], next);
          shared.put(key, next++);
        }
        merged[arc] = shared.get(key);
        index(arc, outputOnly, pairs);
      }
      int stop = fst.finals.isZero(state) ? ArcIndex.NOT_FINAL : stopParameter(fst, state);
      pairs.endState(stop);
      reading.endState(stop);
    }
    mergedEnd = next;
    pairIndex = pairs.build(fst.start());
    inputIndex = reading.build(fst.start());
  }

  /** Lists an arc under each pair of codes that a {@link CodedPair} may look it up by. */
  private void index(int arc, int[] outputOnly, StoredArcs.Builder pairs) {
    int input = fst.arcs.input[arc];
    int output = fst.arcs.output[arc];
    int target = fst.arcs.target[arc];
    boolean readsUnknown = input == inputs.unseen();
    boolean writesUnknown = output == outputs.unseen();
    if (!readsUnknown || !writesUnknown) {
      pairs.arc(input, output, target, arcParameter(arc));
    }
    if (writesUnknown) {
      pairs.arc(input, output + 1, target, arcParameter(arc));
    }
    for (int copy : !readsUnknown ? new int[0] : writesUnknown ? outputOnly : new int[] {output}) {
      pairs.arc(input + 1, copy, target, arcParameter(arc));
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

  public static int arcParameter(int arc) {
    return 1 + arc;
  }

  public static int stopParameter(FlatFst<?> fst, int state) {
    return 1 + fst.arcCount() + state;
  }

  /** Returns a machine's costs by parameter. */
  public static double[] costs(FlatFst<Double> fst) {
    return Doubles.concat(new double[1], fst.arcs.weights.doubles(), fst.finals.doubles());
  }

  public Weighted weighted(double[] costs) {
    return new Weighted(costs);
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

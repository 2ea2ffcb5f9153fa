package org.weftfst.build;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/**
 * Builds a stored machine from arcs given in any order.
 *
 * <pre>{@code
 * Fst<Double> fst = FstBuilder.of(TROPICAL).arc(0, 1, "a", "b", 0.5).arc(1, 1, "c", "").accept(1).build();
 * }</pre>
 *
 * <p>Mentioning a state creates it and all below it. State 0 is the start unless {@link #start}
 * says otherwise. Labels are symbols or numbers, with {@code ""} and 0 for epsilon. New symbols get
 * new labels, in one table for both sides unless {@link #symbols} gives tables to start from.
 *
 * <p>The symbols {@code "<phi>"}, {@code "<rho>"} and {@code "<sigma>"} stand for {@link Fst#PHI},
 * {@link Fst#RHO} and {@link Fst#SIGMA}, unless a table given has them as ordinary symbols.
 *
 * @param <W> the type of a weight
 */
public final class FstBuilder<W> {
  private final Semiring<W> semiring;
  private final IntArrayList sources = new IntArrayList();
  private final Arcs<W> arcs;
  private final Int2ObjectOpenHashMap<String> names = new Int2ObjectOpenHashMap<>();
  private Weights<W> finals;
  private Tape inputs = new Tape(null);
  private Tape outputs = inputs;
  private int states;
  private int start;

  private FstBuilder(Semiring<W> semiring) {
    this.semiring = semiring;
    arcs = new Arcs<>(semiring, 8);
    finals = Weights.zeros(semiring, 8);
  }

  /** Returns a builder of a machine with no states yet. */
  public static <W> FstBuilder<W> of(Semiring<W> semiring) {
    return new FstBuilder<>(semiring);
  }

  /**
   * Sets the tables that name the labels. They grow if an arc has a symbol that they lack.
   *
   * @throws IllegalStateException if an arc has been given by symbols already
   */
  public FstBuilder<W> symbols(SymbolTable input, SymbolTable output) {
    inputs.requireNoSymbolsYet();
    outputs.requireNoSymbolsYet();
    inputs = new Tape(input);
    outputs = input.equals(output) ? inputs : new Tape(output);
    for (int arc = 0; arc < arcs.size; arc++) {
      inputs.number(arcs.input[arc]);
      outputs.number(arcs.output[arc]);
    }
    return this;
  }

  /** Returns a new state, numbered after all so far. */
  public int addState() {
    return mention(states);
  }

  /** Makes a state the start. */
  public FstBuilder<W> start(int state) {
    start = mention(state);
    return this;
  }

  /** Makes a state final, with weight one. */
  public FstBuilder<W> accept(int state) {
    return accept(state, semiring.one());
  }

  /** Sets a state's final weight. */
  public FstBuilder<W> accept(int state, W weight) {
    Weights.check(semiring, weight);
    mention(state);
    finals.set(state, weight);
    return this;
  }

  /** Names a state, for drawings and messages. */
  public FstBuilder<W> name(int state, String name) {
    names.put(mention(state), name);
    return this;
  }

  /** Adds an arc of weight one. */
  public FstBuilder<W> arc(int source, int target, String input, String output) {
    return arc(source, target, input, output, semiring.one());
  }

  /** Adds an arc that reads one symbol and writes another. */
  public FstBuilder<W> arc(int source, int target, String input, String output, W weight) {
    return arc(source, target, inputs.symbol(input), outputs.symbol(output), weight);
  }

  /** Adds an arc of weight one. */
  public FstBuilder<W> arc(int source, int target, int input, int output) {
    return arc(source, target, input, output, semiring.one());
  }

  /** Adds an arc that reads one label and writes another. */
  public FstBuilder<W> arc(int source, int target, int input, int output, W weight) {
    Weights.check(semiring, weight);
    SpecialArcs.checkArc(input, output);
    mention(source);
    arcs.add(inputs.number(input), outputs.number(output), mention(target), weight);
    sources.add(source);
    return this;
  }

  /**
   * Returns the machine so far, each state's arcs in the order given. The builder stays usable.
   *
   * @throws IllegalStateException if some labels have symbols and others were given as numbers that
   *     had none
   */
  public StoredFst<W> build() {
    SymbolTable inputTable = inputs.table();
    Signature<W> signature =
        new Signature<>(
            semiring,
            inputTable,
            outputs == inputs ? inputTable : outputs.table(),
            names.isEmpty() ? null : names.clone()::get);
    return FlatFst.fromUnordered(
        signature,
        states == 0 ? Fst.NO_STATE : start,
        sources.elements(),
        arcs,
        finals.resized(states));
  }

  private int mention(int state) {
    checkArgument(state >= 0, "state %s is negative", state);
    finals = finals.withSlot(state);
    states = Math.max(states, state + 1);
    return state;
  }
}

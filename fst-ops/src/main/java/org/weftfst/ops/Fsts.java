package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.graph.StringMap;
import org.weftfst.internal.graph.Trim;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Operations that make machines. None changes its arguments or needs them prepared: arcs are sorted
 * when they must be, and symbol tables are matched by symbol.
 *
 * <p>A function that returns a {@link StoredFst} expands lazy arguments as far as it needs to. One
 * that returns a plain {@link Fst} keeps a lazy argument lazy, and pays its cost state by state.
 *
 * <p>An operation works in any semiring unless it says what it needs. All but {@link #replace} keep
 * the meaning of "any other symbol": where rho and sigma arcs cannot stay, the result has {@link
 * SymbolTable#IDENTITY_WILDCARD} and {@link SymbolTable#UNKNOWN_WILDCARD} instead. Only
 * composition, intersection, {@link #spellOut} and the operations that keep a machine's states and
 * arcs take phi arcs. In the costs, V and E are the states and arcs of the arguments together.
 */
public final class Fsts {
  private Fsts() {}

  /**
   * Returns a machine of the log semiring that accepts just this text's characters, with weight
   * one.
   *
   * <p>Cost: linear in the text.
   */
  public static StoredFst<Double> acceptor(String text) {
    return acceptor(Semirings.LOG, text);
  }

  /**
   * Returns a machine that accepts just this text's characters, with weight one.
   *
   * <p>Cost: linear in the text.
   */
  public static <W> StoredFst<W> acceptor(Semiring<W> semiring, String text) {
    return acceptor(semiring, Tokenizer.CHARS.split(text));
  }

  /**
   * Returns a machine that accepts just this string of symbols, with weight one.
   *
   * <p>Cost: linear in the string.
   */
  public static <W> StoredFst<W> acceptor(Semiring<W> semiring, List<String> symbols) {
    // With the symbols in its table, "<rho>" in the text is an ordinary one.
    SymbolTable table = SymbolTable.of(symbols);
    FstBuilder<W> builder = FstBuilder.of(semiring).symbols(table, table);
    int state = 0;
    for (String symbol : symbols) {
      builder.arc(state, state + 1, symbol, symbol);
      state++;
    }
    return builder.accept(state).build();
  }

  /**
   * Returns the trimmed composition of a cascade: each machine reads what the one before it writes.
   * Each combination of paths counts once, however their epsilons interleave. Labels match by
   * symbol where both machines have a table, and by number otherwise.
   *
   * <p>Machines may have {@link Fst#PHI}, {@link Fst#RHO} and {@link Fst#SIGMA} arcs. One with phi
   * arcs must have all three kinds on the tape that faces a machine with none. The result has none.
   * A symbol that they copy keeps its name, even on a tape that had no table.
   *
   * <p>Needs one semiring, which is {@code COMMUTATIVE} unless at most one machine has weights; a
   * lazy machine counts as having them. Cost, for two machines: sorting their arcs, then O(d log D)
   * for each pair of states reached, whose arc counts are d ≤ D, plus the arcs made. Before
   * trimming there can be O(V₁ V₂) states and O(E₁ E₂) matched arcs. At a state with special arcs,
   * each symbol takes a binary search in each state that it backs off through.
   *
   * <p>Follows Mohri (2009), "Weighted automata algorithms", with the epsilon-sequencing filter of
   * Allauzen, Riley and Schalkwyk (2010), "Filters for efficient composition of weighted
   * finite-state transducers".
   *
   * @throws IllegalArgumentException if the semirings differ, or the order of multiplication would
   *     matter: the semiring is not commutative and two of the machines have weights
   * @throws org.weftfst.fst.LimitExceededException past {@link Fst#DEFAULT_SIZE_LIMIT}; for a
   *     higher limit use {@code composeLazily(a, b).stored(limit)}
   */
  @SafeVarargs
  public static <W> StoredFst<W> compose(Fst<W> first, Fst<W> second, Fst<W>... more) {
    List<Fst<W>> cascade = new ArrayList<>(List.of(first, second));
    for (Fst<W> fst : more) {
      cascade.add(fst);
    }
    return Trim.of(Cascade.compose(cascade).draft(Fst.DEFAULT_SIZE_LIMIT));
  }

  /**
   * As {@link #compose}, but states are expanded on demand, and dead ends stay.
   *
   * <p>Cost: that of {@code compose} for the states visited, which stay cached.
   */
  @SafeVarargs
  public static <W> Fst<W> composeLazily(Fst<W> first, Fst<W> second, Fst<W>... more) {
    List<Fst<W>> cascade = new ArrayList<>(List.of(first, second));
    for (Fst<W> fst : more) {
      cascade.add(fst);
    }
    return Cascade.compose(cascade);
  }

  /**
   * Returns a search for the best paths or strings of what {@link #compose} would give, which does
   * not build it. {@link CascadeSearch} has its needs, cost and source.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static CascadeSearch search(Fst<Double> first, Fst<Double>... more) {
    return CascadeSearch.of(List.copyOf(Lists.asList(first, more)));
  }

  /**
   * Returns a machine without the states and arcs that lie on no successful path.
   *
   * <p>Cost: O(V + E).
   */
  public static <W> StoredFst<W> trim(Fst<W> fst) {
    return Trim.of(OpenAlphabet.stored(fst));
  }

  /**
   * Returns the acceptor of what a machine reads.
   *
   * <p>Needs phi arcs, and a lazy machine's rho and sigma arcs, to keep their meaning. Cost: the
   * result shares the arcs, after an O(E) check for special ones.
   */
  public static <W> Fst<W> projectInput(Fst<W> fst) {
    return ArcMaps.withOpenSides(fst, Side.INPUT, Side.INPUT);
  }

  /**
   * Returns the acceptor of what a machine writes.
   *
   * <p>Needs phi arcs, and a lazy machine's rho and sigma arcs, to keep their meaning. Cost: the
   * result shares the arcs, after an O(E) check for special ones.
   */
  public static <W> Fst<W> projectOutput(Fst<W> fst) {
    return ArcMaps.withOpenSides(fst, Side.OUTPUT, Side.OUTPUT);
  }

  /**
   * Returns a machine that reads what this one writes, and writes what it reads.
   *
   * <p>Needs phi arcs, and a lazy machine's rho and sigma arcs, to keep their meaning. Cost: the
   * result shares the arcs, after an O(E) check for special ones.
   */
  public static <W> Fst<W> invert(Fst<W> fst) {
    return ArcMaps.withOpenSides(fst, Side.OUTPUT, Side.INPUT);
  }

  /**
   * Returns a machine with each state's arcs in order of input label; ties keep their order.
   *
   * <p>Cost: O(V + E log D), where D is the most arcs of any state.
   */
  public static <W> StoredFst<W> sortByInput(Fst<W> fst) {
    return FlatFst.withSpecialArcs(fst).sortedBy(Side.INPUT);
  }

  /**
   * Returns a machine with each state's arcs in order of output label; ties keep their order.
   *
   * <p>Cost: O(V + E log D), where D is the most arcs of any state.
   */
  public static <W> StoredFst<W> sortByOutput(Fst<W> fst) {
    return FlatFst.withSpecialArcs(fst).sortedBy(Side.OUTPUT);
  }

  /**
   * Returns a machine in another semiring of costs or probabilities, each arc's cost unchanged.
   *
   * <p>Cost: O(V + E).
   *
   * @throws IllegalArgumentException if the machine's own semiring is no {@link CostSemiring}, or a
   *     cost is too large or small to stand as a plain probability
   */
  public static Fst<Double> convert(Fst<Double> fst, CostSemiring semiring) {
    checkArgument(
        fst.semiring() instanceof CostSemiring,
        "weights of the %s semiring are not costs; pass a function that converts them",
        fst.semiring().name());
    return ArcMaps.withCosts(Machine.withSpecialArcs(fst), (CostSemiring) fst.semiring(), semiring);
  }

  /**
   * Returns a machine in another semiring. Zero stays zero, and the function maps every other
   * weight.
   *
   * <p>Cost: O(V + E) calls of the function.
   */
  public static <W, V> Fst<V> convert(
      Fst<W> fst, Semiring<V> semiring, Function<? super W, ? extends V> function) {
    return ArcMaps.withWeights(Machine.withSpecialArcs(fst), semiring, function);
  }

  /**
   * Returns a machine with the paths of all those given: a pair of strings weighs their sum.
   *
   * <p>Needs one semiring. Cost: O(V + E), and merging the symbol tables.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <W> StoredFst<W> union(Fst<W>... machines) {
    return Rational.union(List.of(machines));
  }

  /** As {@link #union(Fst[])}, of a list that is not empty. */
  public static <W> StoredFst<W> union(List<? extends Fst<W>> machines) {
    return Rational.union(List.copyOf(machines));
  }

  /**
   * Returns a machine that follows a path of each of those given, in turn.
   *
   * <p>Needs one semiring. Cost: O(V + E), and merging the symbol tables.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <W> StoredFst<W> concat(Fst<W>... machines) {
    return Rational.concat(List.of(machines));
  }

  /** As {@link #concat(Fst[])}, of a list that is not empty. */
  public static <W> StoredFst<W> concat(List<? extends Fst<W>> machines) {
    return Rational.concat(List.copyOf(machines));
  }

  /**
   * Returns a machine that follows any number of this one's paths in turn, or none.
   *
   * <p>Cost: O(V + E).
   */
  public static <W> StoredFst<W> closure(Fst<W> fst) {
    return Rational.closure(OpenAlphabet.stored(fst), false);
  }

  /**
   * Returns a machine that follows one or more of this one's paths in turn.
   *
   * <p>Cost: O(V + E).
   */
  public static <W> StoredFst<W> closurePlus(Fst<W> fst) {
    return Rational.closure(OpenAlphabet.stored(fst), true);
  }

  /**
   * Returns a machine that follows from min to max of this one's paths in turn, both included.
   *
   * <p>Cost: O(max (V + E)).
   */
  public static <W> StoredFst<W> repeat(Fst<W> fst, int min, int max) {
    return repeat(fst, min, max, Fst.DEFAULT_SIZE_LIMIT);
  }

  /** As {@link #repeat(Fst, int, int)}, with a limit on the result's states and arcs together. */
  public static <W> StoredFst<W> repeat(Fst<W> fst, int min, int max, long sizeLimit) {
    return Rational.repeat(OpenAlphabet.stored(fst), min, max, sizeLimit);
  }

  /**
   * Returns a transducer from every string of one acceptor to every string of another, weighing the
   * product of the two.
   *
   * <p>Needs two acceptors of one semiring. Cost: O(V + E).
   */
  public static <W> StoredFst<W> cross(Fst<W> inputs, Fst<W> outputs) {
    return Rational.cross(inputs, outputs);
  }

  /** As {@link #stringMap(Semiring, List, Tokenizer, Tokenizer)}, with characters as symbols. */
  public static <W> StoredFst<W> stringMap(Semiring<W> semiring, List<Mapping<W>> rows) {
    return stringMap(semiring, rows, Tokenizer.CHARS, Tokenizer.CHARS);
  }

  /**
   * Returns a prefix tree that maps each row's input to its output. An input may have several
   * outputs, and rows with the same two strings add their weights.
   *
   * <p>Cost: sorting the rows, and linear in their symbols.
   */
  public static <W> StoredFst<W> stringMap(
      Semiring<W> semiring, List<Mapping<W>> rows, Tokenizer inputs, Tokenizer outputs) {
    return StringMap.of(
        semiring,
        rows,
        row -> inputs.split(row.input()),
        row -> outputs.split(row.output()),
        row -> weight(row, semiring));
  }

  private static <W> W weight(Mapping<W> row, Semiring<W> semiring) {
    W weight = Objects.requireNonNullElse(row.weight(), semiring.one());
    checkArgument(
        semiring.contains(weight),
        "%s, in the row for \"%s\", is not a weight of the %s semiring",
        weight,
        row.input(),
        semiring.name());
    return weight;
  }

  /**
   * Returns a machine that reads and writes this one's strings backwards, with the same weights.
   *
   * <p>Needs a {@code COMMUTATIVE} semiring, or no weights. Cost: O(V + E).
   *
   * @throws IllegalArgumentException if the machine has weights that do not commute
   */
  public static <W> StoredFst<W> reverse(Fst<W> fst) {
    return Reversal.of(OpenAlphabet.stored(fst));
  }

  /**
   * Returns the trimmed acceptor of the strings that two acceptors share, each weighing the product
   * of its two weights. This is {@link #compose} for acceptors, with the same needs and limit.
   *
   * <p>Cost: that of {@code compose}, and O(E) to check that both are acceptors.
   */
  public static <W> StoredFst<W> intersect(Fst<W> first, Fst<W> second) {
    Machine<W> both =
        Machine.of(
            compose(
                Acceptors.require(
                    Machine.withSpecialArcs(first), "the first machine of an intersection"),
                Acceptors.require(
                    Machine.withSpecialArcs(second), "the second machine of an intersection")));
    Side side = both.inputSymbols().isPresent() ? Side.INPUT : Side.OUTPUT;
    return ArcMaps.withSides(both, side, side).stored();
  }

  /**
   * Returns the trimmed acceptor of the first one's strings that the second rejects, with their
   * weights unchanged. The second must be unweighted, and may have epsilons and be ambiguous.
   *
   * <p>Needs two acceptors of one semiring. Cost: determinizing the second, which is exponential at
   * worst, and composing the first with its complement.
   */
  public static <W> StoredFst<W> difference(Fst<W> first, Fst<W> second) {
    return difference(first, second, Fst.DEFAULT_SIZE_LIMIT);
  }

  /**
   * As {@link #difference(Fst, Fst)}, with a limit on the size of the result and of the second
   * machine's deterministic form.
   */
  public static <W> StoredFst<W> difference(Fst<W> first, Fst<W> second, long sizeLimit) {
    return Difference.of(first, second, sizeLimit);
  }

  /**
   * Returns a machine with labels replaced as two maps say. Other labels and the symbol tables
   * stay. Mapping to {@link Fst#PHI}, {@link Fst#RHO} or {@link Fst#SIGMA} makes special arcs of a
   * file's ordinary ones.
   *
   * <p>Cost: O(E).
   */
  public static <W> Fst<W> relabel(
      Fst<W> fst, Map<Integer, Integer> inputs, Map<Integer, Integer> outputs) {
    Machine<W> machine = Machine.withSpecialArcs(fst);
    return Relabelling.byNumber(machine, machine.signature, inputs, outputs);
  }

  /**
   * As {@link #relabel}, by symbol. The tables grow to hold new symbols, and a key that they lack
   * changes nothing. The value {@code ""} is epsilon, and {@code "<phi>"}, {@code "<rho>"} and
   * {@code "<sigma>"} are the special labels, even if a table has such a symbol.
   *
   * <p>Needs a table on each tape whose map is not empty. Cost: O(E), and copying the tables.
   */
  public static <W> Fst<W> relabelSymbols(
      Fst<W> fst, Map<String, String> inputs, Map<String, String> outputs) {
    return Relabelling.bySymbol(Machine.withSpecialArcs(fst), inputs, outputs);
  }

  /**
   * Returns a machine with the same labels, named by other tables, or by none where one is null.
   *
   * <p>Cost: O(E).
   *
   * @throws IllegalArgumentException if a table lacks a label that is on an arc
   */
  public static <W> Fst<W> withSymbols(
      Fst<W> fst, @Nullable SymbolTable inputs, @Nullable SymbolTable outputs) {
    return Relabelling.withSymbols(Machine.withSpecialArcs(fst), inputs, outputs);
  }

  /**
   * Returns a machine with each arc's labels and weight replaced by a function's result. Final
   * weights stay; {@link #convert(Fst, Semiring, Function)} maps those too.
   *
   * <p>Cost: one call of the function for each arc.
   */
  public static <W> Fst<W> mapArcs(Fst<W> fst, UnaryOperator<Arc<W>> function) {
    return Relabelling.byFunction(Machine.withSpecialArcs(fst), function);
  }

  /**
   * Returns the trimmed root with each arc that writes a machine's name replaced by that machine,
   * and so on within those. Such an arc keeps its weight, and its input unless that is the name
   * too. Where labels have no symbols, a name is a label's number in decimal.
   *
   * <p>Needs one semiring. Cost: O(V + E), and linear in the untrimmed result, which can be
   * exponential in the depth of the calls.
   *
   * @throws IllegalArgumentException if the calls form a cycle, which the message names
   * @throws org.weftfst.fst.LimitExceededException past {@link Fst#DEFAULT_SIZE_LIMIT}; for a
   *     higher limit use {@code replaceLazily(root, machines).stored(limit)}
   */
  public static <W> StoredFst<W> replace(Fst<W> root, Map<String, ? extends Fst<W>> machines) {
    Grammar<W> grammar = new Grammar<>(root, machines);
    grammar.requireFinite();
    return Trim.of(new Replacer<>(grammar).expandAll("the replacement", Fst.DEFAULT_SIZE_LIMIT));
  }

  /**
   * As {@link #replace}, but states are expanded on demand, so machines may call themselves and the
   * result may be infinite. If one calls itself before it reads anything, so is its composition
   * with a string.
   *
   * <p>Cost: merging the symbol tables, then linear in the states and arcs visited.
   */
  public static <W> Fst<W> replaceLazily(Fst<W> root, Map<String, ? extends Fst<W>> machines) {
    return new LazyFst<>(new Replacer<>(new Grammar<>(root, machines)));
  }

  /**
   * Returns a machine with ordinary arcs in place of its {@link Fst#PHI}, {@link Fst#RHO} and
   * {@link Fst#SIGMA} arcs, and of its wildcards. "Any symbol" becomes those of the alphabet and
   * those already on the matched tape's arcs. A machine with no tables takes the alphabet's names,
   * unless it has labels that the alphabet lacks. A lazy argument is expanded; the result is lazy,
   * because each state may gain an arc for each symbol.
   *
   * <p>Needs all special arcs to be matched on one tape. Cost: for each state visited and each
   * symbol, a binary search in each state that it backs off through, plus the arcs made.
   */
  public static <W> Fst<W> spellOut(Fst<W> fst, SymbolTable alphabet) {
    return SpellingOut.of(FlatFst.withSpecialArcs(fst), alphabet);
  }
}

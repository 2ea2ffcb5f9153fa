package org.weftfst.rules;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.collect.Lists;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.Widening;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.internal.graph.StringMap;
import org.weftfst.internal.graph.Trim;
import org.weftfst.ops.Fsts;
import org.weftfst.ops.Mapping;
import org.weftfst.optimize.Determinization;
import org.weftfst.optimize.Optimizations;
import org.weftfst.symbols.SymbolTable;

/**
 * The operations behind both {@link Grammars} and {@link Regex}, on stored tropical machines.
 *
 * @param sizeLimit the most states and arcs of any machine that is made
 */
record Calculus(long sizeLimit) {
  static final FlatFst<Double> EMPTY_STRING = string(List.of());
  static final FlatFst<Double> ANY = string(List.of(SymbolTable.IDENTITY_WILDCARD));
  static final FlatFst<Double> ANY_STRING = FlatFst.of(Fsts.closure(ANY));
  static final FlatFst<Double> BOUNDARY = string(List.of(Wildcards.BOUNDARY));

  static FlatFst<Double> string(List<String> symbols) {
    return FlatFst.of(Fsts.acceptor(TROPICAL, symbols));
  }

  /** Returns the code points of a grammar's text, once it is {@link #composed}. */
  static List<String> characters(String text) {
    return composed(text).codePoints().mapToObj(Character::toString).toList();
  }

  /**
   * Composes a grammar's text if it is wholly decomposed, since {@code Applier} reads symbols in
   * both forms. Other text stays: NFC would also reorder marks and replace signs such as the ohm,
   * and the grammar would then not match what its author typed.
   */
  static String composed(String text) {
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    StringBuilder parts = new StringBuilder();
    composed
        .codePoints()
        .forEach(
            one ->
                parts.append(Normalizer.normalize(Character.toString(one), Normalizer.Form.NFD)));
    return text.contentEquals(parts) ? composed : text;
  }

  static FlatFst<Double> stringMap(List<Mapping<Double>> rows) {
    return StringMap.of(
        TROPICAL,
        rows,
        row -> characters(row.input()),
        row -> characters(row.output()),
        row -> Objects.requireNonNullElse(row.weight(), TROPICAL.one()));
  }

  /** Returns a caller's machine of costs or probabilities, as these operations need it. */
  static FlatFst<Double> adopt(Fst<Double> fst) {
    return OpenAlphabet.stored(fst.semiring().equals(TROPICAL) ? fst : Fsts.convert(fst, TROPICAL));
  }

  void requireWithin(long size) {
    if (size > sizeLimit) {
      throw new LimitExceededException(
          String.format(Locale.ROOT, "the machine has more than %,d states and arcs", sizeLimit));
    }
  }

  FlatFst<Double> widen(FlatFst<Double> fst, SymbolTable table) {
    return FlatFst.of(Widening.of(fst, table, sizeLimit));
  }

  /** Returns operands whose wildcards agree, and which are within the limit together. */
  private List<FlatFst<Double>> shared(List<FlatFst<Double>> operands) {
    requireWithin(operands.stream().mapToLong(Calculus::size).sum());
    return List.copyOf(Lists.transform(OpenAlphabet.shared(operands, sizeLimit), FlatFst::of));
  }

  private static long size(FlatFst<Double> fst) {
    return (long) fst.stateCount() + fst.arcCount();
  }

  FlatFst<Double> union(List<FlatFst<Double>> operands) {
    return FlatFst.of(Fsts.union(shared(operands)));
  }

  FlatFst<Double> concat(List<FlatFst<Double>> operands) {
    return FlatFst.of(Fsts.concat(shared(operands)));
  }

  FlatFst<Double> repeat(FlatFst<Double> fst, int min, int max) {
    return FlatFst.of(Fsts.repeat(fst, min, max, sizeLimit));
  }

  FlatFst<Double> compose(FlatFst<Double> first, FlatFst<Double> second) {
    List<FlatFst<Double>> both = shared(List.of(first, second));
    return Trim.of(FlatFst.of(Fsts.composeLazily(both.get(0), both.get(1)).stored(sizeLimit)));
  }

  FlatFst<Double> cross(FlatFst<Double> read, FlatFst<Double> written) {
    SymbolTable table = OpenAlphabet.table(List.of(read, written));
    AlignedCross cross =
        new AlignedCross(
            widen(withoutEpsilons(acceptor(read, "what is read")), table),
            widen(withoutEpsilons(acceptor(written, "what is written")), table),
            this);
    return tidy(Trim.of(cross.expandAll("the cross product", sizeLimit)));
  }

  private FlatFst<Double> withoutEpsilons(FlatFst<Double> fst) {
    return FlatFst.of(Optimizations.removeEpsilons(fst, sizeLimit));
  }

  /** The second operand's weights are ignored. */
  FlatFst<Double> difference(FlatFst<Double> kept, FlatFst<Double> removed) {
    return FlatFst.of(
        Fsts.difference(
            acceptor(kept, "what is subtracted from"),
            minimalSet(acceptor(removed, "what is subtracted")),
            sizeLimit));
  }

  FlatFst<Double> priorityUnion(FlatFst<Double> first, FlatFst<Double> second) {
    return union(List.of(first, compose(difference(ANY_STRING, inputs(first)), second)));
  }

  FlatFst<Double> weighted(FlatFst<Double> fst, double cost) {
    checkArgument(Double.isFinite(cost), "a cost must be finite, not %s", cost);
    return concat(List.of(fst, FlatFst.of(FstBuilder.of(TROPICAL).accept(0, cost).build())));
  }

  /** Returns the transducer of rules that apply in parallel, or are the parts of one. */
  FlatFst<Double> rewrite(List<Rule> rules, boolean parallel) {
    FlatFst<Double> all =
        Trim.of(new RuleCompiler(rules, parallel, this).expandAll("the rule", sizeLimit));
    return finished(optimize(all));
  }

  /** Returns the minimal deterministic acceptor of an acceptor's strings, with no weights. */
  FlatFst<Double> minimalSet(FlatFst<Double> acceptor) {
    return FlatFst.of(
        Optimizations.minimize(
            Fsts.convert(acceptor, TROPICAL, any -> TROPICAL.one()),
            Determinization.standard().sizeLimit(sizeLimit)));
  }

  static FlatFst<Double> inputs(FlatFst<Double> fst) {
    return FlatFst.of(Fsts.projectInput(fst));
  }

  static FlatFst<Double> optimize(Fst<Double> fst) {
    return FlatFst.of(Optimizations.optimize(fst));
  }

  /** Returns a machine that is an acceptor, and refuses any other. */
  static FlatFst<Double> acceptor(FlatFst<Double> fst, String role) {
    checkArgument(
        SharedSymbols.isAcceptor(fst) && !Wildcards.unknownIsOn(fst, Side.INPUT),
        "%s must be a set of strings, not a transducer; project it onto one side first",
        role);
    return fst;
  }

  /** Returns a machine that can be applied to text, which has no symbol for its ends. */
  static FlatFst<Double> finished(FlatFst<Double> fst) {
    checkArgument(
        !hasBoundary(fst), "the end of the string can be matched only in the context of a rule");
    return tidy(fst);
  }

  private static boolean hasBoundary(FlatFst<Double> fst) {
    return Stream.of(Side.values())
        .anyMatch(
            side -> {
              SymbolTable table = side.symbols(fst);
              int label = table == null ? SymbolTable.NO_LABEL : table.find(Wildcards.BOUNDARY);
              return Arrays.stream(side.labels(fst.arcs)).anyMatch(other -> other == label);
            });
  }

  /** Drops from the tables the reserved symbols that no arc needs. */
  private static FlatFst<Double> tidy(FlatFst<Double> fst) {
    boolean open = Wildcards.isOpen(fst);
    boolean bounded = hasBoundary(fst);
    UnaryOperator<SymbolTable> drop =
        table -> {
          SymbolTable.Builder kept = SymbolTable.builder();
          for (int label : table.labels()) {
            String symbol = table.symbol(label).orElseThrow();
            if (Wildcards.isWildcard(symbol)
                ? open
                : bounded || !symbol.equals(Wildcards.BOUNDARY)) {
              kept.put(symbol, label);
            }
          }
          return kept.build();
        };
    return FlatFst.of(
        Fsts.withSymbols(
            fst,
            fst.inputSymbols().map(drop).orElse(null),
            fst.outputSymbols().map(drop).orElse(null)));
  }
}

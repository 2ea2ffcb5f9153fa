package org.weftfst.internal.machine;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.List;
import java.util.Locale;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.ops.Fsts;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** Checks a user's machine, and brings it into the form that models and trainers work on. */
public final class Topologies {
  private Topologies() {}

  /**
   * Returns a machine in the log semiring, if it has symbols and weights that are costs or
   * probabilities.
   */
  public static Fst<Double> inLog(Fst<Double> fst, String role) {
    checkArgument(
        fst.inputSymbols().isPresent() && fst.outputSymbols().isPresent(),
        "%s needs symbol tables, for its labels are matched by symbol",
        role);
    checkArgument(
        fst.semiring() instanceof CostSemiring,
        "%s needs costs or probabilities, not weights of the %s semiring",
        role,
        fst.semiring().name());
    return fst.semiring().equals(LOG) ? fst : Fsts.convert(fst, LOG);
  }

  /**
   * As {@link #inLog}, stored and trim. Special arcs are spelled out over its symbols and {@code
   * <unk>}.
   */
  public static FlatFst<Double> stored(Fst<Double> fst, String role) {
    FlatFst<Double> flat = FlatFst.withSpecialArcs(inLog(fst, role));
    SymbolTable all =
        SymbolTable.of(
            Iterables.concat(
                symbols(flat, Side.INPUT), symbols(flat, Side.OUTPUT), List.of(Alphabet.UNKNOWN)));
    FlatFst<Double> trim = FlatFst.of(Fsts.trim(Fsts.spellOut(flat, all)));
    checkArgument(
        trim.start() != Fst.NO_STATE, "%s needs a path from its start to a final state", role);
    return trim;
  }

  /** Returns the symbols on one tape of the arcs, other than {@code <unk>}. */
  static List<String> symbols(FlatFst<Double> fst, Side side) {
    SymbolTable table = requireNonNull(side.symbols(fst));
    return new IntOpenHashSet(side.labels(fst.arcs))
        .intStream()
        .filter(label -> label > 0)
        .sorted()
        .mapToObj(
            label ->
                table
                    .symbol(label)
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "label "
                                    + label
                                    + " is on an arc but not in the machine's symbol table")))
        .filter(symbol -> !symbol.equals(Alphabet.UNKNOWN))
        .toList();
  }

  /** Returns characters if each symbol on a tape is one, and otherwise tokens between spaces. */
  public static Tokenizer tokenizer(FlatFst<Double> fst, Side side) {
    Tokenizer tokenizer = SymbolTable.of(symbols(fst, side)).tokenizer();
    checkSymbols(Alphabet.of(tokenizer, symbols(fst, side).stream()), side);
    return tokenizer;
  }

  /**
   * Refuses an alphabet with a symbol that its tokenizer never gives, whose arcs no string could
   * take.
   */
  public static void checkSymbols(Alphabet alphabet, Side side) {
    for (String symbol : alphabet.symbols()) {
      checkArgument(
          alphabet.isOneSymbol(symbol),
          "the machine's %s symbol \"%s\" is never found in a string that is split into %s, in"
              + " Unicode's form %s; relabel it",
          side.name().toLowerCase(Locale.ROOT),
          symbol,
          alphabet.tokenizer() == Tokenizer.SPACES ? "tokens between spaces" : "characters",
          alphabet.tokenizer() == Tokenizer.DECOMPOSED ? "NFD" : "NFC");
    }
  }
}

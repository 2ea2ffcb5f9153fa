package org.weftfst.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Side;
import org.weftfst.internal.Weights;
import org.weftfst.internal.Wildcards;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.symbols.SymbolTable;

/** What a drawing says of each state and arc, as plain text. */
final class Captions<W> {
  private static final Map<Integer, String> LETTERS =
      Map.of(Fst.EPSILON, "ε", Fst.PHI, "φ", Fst.RHO, "ρ", Fst.SIGMA, "σ");
  private static final String SPACE = "␣";
  private static final MathContext DIGITS = new MathContext(4);

  private final FlatFst<W> fst;
  private final boolean probabilities;
  private final boolean acceptor;

  /** Whether there are wildcards, which are drawn as in foma: @ copies, and ? does not. */
  private final boolean open;

  Captions(FlatFst<W> fst, boolean probabilities) {
    this.fst = fst;
    this.probabilities = probabilities;
    open = Wildcards.isOpen(fst);
    acceptor =
        !Wildcards.unknownIsOn(fst, Side.INPUT)
            && Arrays.equals(fst.arcs.input, fst.arcs.output)
            && Objects.equals(fst.signature.inputs(), fst.signature.outputs());
  }

  String state(int state) {
    String name = fst.stateName(state).orElse(Integer.toString(state));
    return fst.finals.isZero(state) ? name : name + weight(fst.finals, state);
  }

  String arc(int arc) {
    String input = symbol(fst.arcs.input[arc], fst.signature.inputs());
    String output = symbol(fst.arcs.output[arc], fst.signature.outputs());
    return (acceptor ? input : input + ":" + output) + weight(fst.arcs.weights, arc);
  }

  private String symbol(int label, @Nullable SymbolTable table) {
    String letter = LETTERS.get(label);
    if (letter != null) {
      return letter;
    }
    String symbol = Labels.symbol(label, table);
    if (Wildcards.isWildcard(symbol)) {
      return symbol.equals(SymbolTable.IDENTITY_WILDCARD) ? "@" : "?";
    }
    // Greek text has a real ε, φ, ρ and σ, which must not pass for these.
    return LETTERS.containsValue(symbol)
            || symbol.equals(SPACE)
            || (open && (symbol.equals("@") || symbol.equals("?")))
        ? "'" + symbol + "'"
        : Labels.visible(symbol).replace(" ", SPACE);
  }

  private String weight(Weights<W> weights, int slot) {
    if (weights.isOne(slot)) {
      return "";
    }
    W weight = weights.get(slot);
    if (!(weight instanceof Double value)) {
      return "/" + Labels.visible(String.valueOf(weight));
    }
    return "/"
        + (probabilities && fst.semiring() instanceof CostSemiring costs
            ? probability(costs.toCost(value))
            : number(value));
  }

  /** Returns exp(-cost), which may be beyond the range of a double. */
  private static String probability(double cost) {
    if (Math.abs(cost) < 700 || Double.isInfinite(cost)) {
      return number(Math.exp(-cost));
    }
    return "exp(" + number(-cost) + ")";
  }

  private static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    if (Math.abs(value) >= 1_000 && Math.abs(value) < 1e9) {
      return Long.toString(Math.round(value));
    }
    return Math.abs(value) < 1_000 && Math.abs(value) >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString();
  }
}

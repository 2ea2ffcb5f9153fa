package org.weftfst.build;

import static com.google.common.base.Preconditions.checkState;

import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Labels;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.symbols.SymbolTable;

/**
 * The labels of one side of a machine being built. It refuses a mix of symbols and numbers that
 * have no symbol, since a new symbol could get the same number.
 */
final class Tape {
  private SymbolTable.@Nullable Builder table;
  private boolean symbolsUsed;

  /** A label that was given as a number when it had no symbol, or epsilon if there is none. */
  private int bareLabel = Fst.EPSILON;

  private final @Nullable SymbolTable given;

  Tape(@Nullable SymbolTable given) {
    this.given = given;
    table = given == null ? null : given.toBuilder();
  }

  int symbol(String symbol) {
    int known = Labels.find(symbol, given);
    if (SpecialArcs.isSpecial(known)) {
      symbolsUsed = true;
      return known;
    }
    if (table == null) {
      table = SymbolTable.of().toBuilder();
    }
    symbolsUsed = true;
    return table.add(symbol);
  }

  int number(int label) {
    if (label > Fst.EPSILON && (table == null || !table.contains(label))) {
      bareLabel = label;
    }
    return label;
  }

  void requireNoSymbolsYet() {
    checkState(!symbolsUsed, "symbol tables must come before the first arc given by symbols");
  }

  @Nullable SymbolTable table() {
    checkState(
        table == null || bareLabel == Fst.EPSILON,
        "label %s has no symbol, though others do; give it by symbol, or pass tables that have it"
            + " to symbols()",
        bareLabel);
    return table == null ? null : table.build();
  }
}

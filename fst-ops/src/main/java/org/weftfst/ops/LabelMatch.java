package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.jspecify.annotations.Nullable;
import org.weftfst.symbols.SymbolTable;

/**
 * Which labels of two tapes mean the same: those with the same symbol if both have a table, or else
 * those with the same number. Labels are looked up as they are met, so a big table costs nothing.
 */
final class LabelMatch {
  private final @Nullable Translation rightward;
  private final @Nullable Translation leftward;

  LabelMatch(@Nullable SymbolTable left, @Nullable SymbolTable right) {
    if (left == null || right == null || left.equals(right)) {
      rightward = null;
      leftward = null;
    } else {
      rightward = new Translation(left, right);
      leftward = new Translation(right, left);
    }
  }

  /** Returns the right tape's label for one of the left's, or {@link SymbolTable#NO_LABEL}. */
  int toRight(int label) {
    return rightward == null ? label : rightward.apply(label);
  }

  /** Returns the left tape's label for one of the right's, or {@link SymbolTable#NO_LABEL}. */
  int toLeft(int label) {
    return leftward == null ? label : leftward.apply(label);
  }

  private static final class Translation {
    private static final int UNKNOWN = Integer.MIN_VALUE;

    private final SymbolTable from;
    private final SymbolTable to;
    private final Int2IntOpenHashMap known = new Int2IntOpenHashMap();

    Translation(SymbolTable from, SymbolTable to) {
      this.from = from;
      this.to = to;
    }

    int apply(int label) {
      int other = known.getOrDefault(label, UNKNOWN);
      if (other == UNKNOWN) {
        String symbol = from.symbol(label).orElse("");
        checkArgument(
            !symbol.isEmpty(),
            "label %s is on an arc but not in its machine's symbol table, so it cannot be matched"
                + " by symbol",
            label);
        other = to.find(symbol);
        known.put(label, other);
      }
      return other;
    }
  }
}

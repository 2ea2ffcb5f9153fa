package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;
import org.weftfst.symbols.SymbolTable;

/**
 * The labels that {@link SymbolTable#IDENTITY_WILDCARD} and {@link SymbolTable#UNKNOWN_WILDCARD}
 * have on one tape. They are ordinary labels, so an algorithm that keeps the tables, and each arc's
 * two labels together, need not know of them.
 *
 * @param identity its label, or {@link SymbolTable#NO_LABEL}
 * @param unknown its label, or {@link SymbolTable#NO_LABEL}
 */
public record Wildcards(int identity, int unknown) {
  /** Either end of the string, in a rule's context. No wildcard stands for it. */
  public static final String BOUNDARY = "@_BOUNDARY_SYMBOL_@";

  public static Wildcards of(@Nullable SymbolTable table) {
    return table == null
        ? new Wildcards(SymbolTable.NO_LABEL, SymbolTable.NO_LABEL)
        : new Wildcards(
            table.find(SymbolTable.IDENTITY_WILDCARD), table.find(SymbolTable.UNKNOWN_WILDCARD));
  }

  public static boolean isWildcard(String symbol) {
    return symbol.equals(SymbolTable.IDENTITY_WILDCARD)
        || symbol.equals(SymbolTable.UNKNOWN_WILDCARD);
  }

  public boolean contains(int label) {
    return label == identity || label == unknown;
  }

  /** Returns whether a stored machine has a wildcard on an arc, or a lazy one may have. */
  public static boolean isOpen(Machine<?> fst) {
    return areOn(fst, Side.INPUT) || areOn(fst, Side.OUTPUT);
  }

  /** As {@link #isOpen}, for one tape. It costs nothing unless the table has a wildcard. */
  public static boolean areOn(Machine<?> fst, Side side) {
    Wildcards labels = of(side.symbols(fst));
    return isOn(fst, side, labels.identity) || isOn(fst, side, labels.unknown);
  }

  /** As {@link #areOn}, for {@link SymbolTable#UNKNOWN_WILDCARD} alone. */
  public static boolean unknownIsOn(Machine<?> fst, Side side) {
    return isOn(fst, side, of(side.symbols(fst)).unknown);
  }

  private static boolean isOn(Machine<?> fst, Side side, int label) {
    if (label == SymbolTable.NO_LABEL || !(fst instanceof FlatFst<?> flat)) {
      return label != SymbolTable.NO_LABEL;
    }
    for (int other : side.labels(flat.arcs)) {
      if (other == label) {
        return true;
      }
    }
    return false;
  }

  /** Refuses an operation that would part an arc's two labels, or change the alphabet. */
  public static void requireClosed(Machine<?> fst, String operation) {
    checkArgument(
        !isOpen(fst),
        "%s cannot keep the meaning of arcs for any other symbol; %s",
        operation,
        SpecialArcs.ADVICE);
  }
}

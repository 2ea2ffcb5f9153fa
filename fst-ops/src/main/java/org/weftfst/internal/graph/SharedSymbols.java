package org.weftfst.internal.graph;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.symbols.SymbolTable;

/**
 * Brings machines onto common symbol tables, so that equal labels mean equal symbols. Where a table
 * is missing, labels already match by number.
 */
public final class SharedSymbols {
  private SharedSymbols() {}

  /** Returns the first table with the second's other symbols added; or the only one, or null. */
  public static @Nullable SymbolTable merge(
      @Nullable SymbolTable first, @Nullable SymbolTable second) {
    if (first == null || second == null || first.equals(second)) {
      return first == null ? second : first;
    }
    SymbolTable.Builder merged = first.toBuilder();
    for (int label : second.labels()) {
      if (label != Fst.EPSILON) {
        merged.add(second.symbol(label).orElseThrow());
      }
    }
    return merged.build();
  }

  /**
   * Returns a machine with its labels in tables that hold all its symbols, as {@link #merge} makes
   * them.
   */
  public static <W> FlatFst<W> adopt(
      FlatFst<W> fst, @Nullable SymbolTable inputs, @Nullable SymbolTable outputs) {
    Arcs<W> arcs =
        new Arcs<>(
            translate(fst.arcs.input, fst.signature.inputs(), inputs),
            translate(fst.arcs.output, fst.signature.outputs(), outputs),
            fst.arcs.target,
            fst.arcs.weights);
    return new FlatFst<>(
        fst.signature.withSymbols(inputs, outputs), fst.start(), fst.first, arcs, fst.finals);
  }

  /** Returns whether every arc writes the symbol that it reads. */
  public static boolean isAcceptor(FlatFst<?> fst) {
    SymbolTable inputs = fst.signature.inputs();
    SymbolTable outputs = fst.signature.outputs();
    return Arrays.equals(
        fst.arcs.input, translate(fst.arcs.output, outputs, merge(inputs, outputs)));
  }

  private static int[] translate(
      int[] labels, @Nullable SymbolTable from, @Nullable SymbolTable to) {
    if (from == null || to == null || from.equals(to)) {
      return labels;
    }
    Int2IntOpenHashMap map = new Int2IntOpenHashMap();
    for (int label : from.labels()) {
      map.put(label, to.find(from.symbol(label).orElseThrow()));
    }
    int[] translated = labels.clone();
    for (int arc = 0; arc < labels.length; arc++) {
      if (labels[arc] > Fst.EPSILON) {
        translated[arc] = map.getOrDefault(labels[arc], SymbolTable.NO_LABEL);
        checkArgument(
            translated[arc] != SymbolTable.NO_LABEL,
            "label %s is on an arc but not in its machine's symbol table, so it cannot be matched"
                + " by symbol",
            labels[arc]);
      }
    }
    return translated;
  }
}

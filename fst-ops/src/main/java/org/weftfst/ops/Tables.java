package org.weftfst.ops;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.symbols.SymbolTable;

/** The symbol table of a machine made of many, built in one pass however many they are. */
final class Tables {
  private Tables() {}

  /**
   * Returns the wanted symbols of one side of all the machines, or null if none has a table. Those
   * of the first table keep their labels.
   */
  static @Nullable SymbolTable merged(
      List<? extends Machine<?>> machines, Side side, Predicate<String> wanted) {
    List<SymbolTable> tables =
        machines.stream().map(side::symbols).filter(Objects::nonNull).distinct().toList();
    if (tables.isEmpty()) {
      return null;
    }
    SymbolTable.Builder merged = SymbolTable.builder();
    for (int i = 0; i < tables.size(); i++) {
      for (int label : tables.get(i).labels()) {
        String symbol = tables.get(i).symbol(label).orElseThrow();
        if (i == 0 && (label == Fst.EPSILON || wanted.test(symbol))) {
          merged.put(symbol, label);
        } else if (label != Fst.EPSILON && wanted.test(symbol)) {
          merged.add(symbol);
        }
      }
    }
    return merged.build();
  }
}

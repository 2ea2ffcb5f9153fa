package org.weftfst.io;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.symbols.SymbolTable;

/**
 * How an arc's labels are written in a line of text.
 *
 * @param acceptor whether one column serves both sides
 * @param inputs the symbols of the input column, or null if it holds numbers
 * @param outputs the symbols of the output column, or null if it holds numbers
 * @param separators the characters that part fields, of which the first is written
 */
record TextColumns(
    boolean acceptor,
    @Nullable SymbolTable inputs,
    @Nullable SymbolTable outputs,
    String separators) {

  boolean hasSpacesInSymbols() {
    return hasSpaces(inputs) || hasSpaces(outputs);
  }

  private static boolean hasSpaces(@Nullable SymbolTable table) {
    return table != null
        && Arrays.stream(table.labels())
            .anyMatch(label -> table.symbol(label).orElseThrow().contains(" "));
  }
}

package org.weftfst.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** Converts labels to symbols and printable text. */
public final class Labels {
  private Labels() {}

  /** Returns a label's symbol, or its number if it has none. */
  public static String symbol(int label, @Nullable SymbolTable table) {
    if (SpecialArcs.isSpecial(label)) {
      return SpecialArcs.name(label);
    }
    String number = Integer.toString(label);
    return table == null ? number : table.symbol(label).orElse(number);
  }

  /** Returns a symbol's label in a table, or else its special label, or else NO_LABEL. */
  public static int find(String symbol, @Nullable SymbolTable table) {
    int label = table == null ? SymbolTable.NO_LABEL : table.find(symbol);
    return label == SymbolTable.NO_LABEL ? SpecialArcs.find(symbol) : label;
  }

  /** Returns the symbols of the labels that are not epsilon. */
  public static List<String> symbols(IntStream labels, @Nullable SymbolTable table) {
    return labels
        .filter(label -> label != Fst.EPSILON)
        .mapToObj(label -> symbol(label, table))
        .toList();
  }

  /** Returns symbols as text, joined as suits their table. */
  public static String join(List<String> symbols, @Nullable SymbolTable table) {
    return (table == null ? Tokenizer.SPACES : table.tokenizer()).join(symbols);
  }

  /** Escapes invisible characters, other than a plain space, in the form {@code U+0009}. */
  public static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            next ->
                shown.append(
                    isInvisible(next)
                        ? String.format(Locale.ROOT, "U+%04X", next)
                        : Character.toString(next)));
    return shown.toString();
  }

  private static boolean isInvisible(int character) {
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      case Character.SPACE_SEPARATOR -> character != ' ';
      default -> character == 0xFFFE || character == 0xFFFF; // XML forbids these two.
    };
  }
}

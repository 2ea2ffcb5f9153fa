package org.weftfst.symbols;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable one-to-one map between symbols and labels, the numbers on a machine's arcs. Label 0
 * is epsilon, the empty string, under whatever name. Labels need not be consecutive.
 */
public final class SymbolTable {
  /** The name that new tables give to label 0. */
  public static final String EPSILON = "<eps>";

  /**
   * On both tapes of an arc, copies any symbol that neither of the machine's tables has. The name
   * is that of foma and HFST. A machine with such arcs, or with {@link #UNKNOWN_WILDCARD}, has an
   * open alphabet.
   */
  public static final String IDENTITY_WILDCARD = "@_IDENTITY_SYMBOL_@";

  /**
   * Stands for any symbol that neither of the machine's tables has; on both tapes of an arc, for
   * two such symbols that differ.
   */
  public static final String UNKNOWN_WILDCARD = "@_UNKNOWN_SYMBOL_@";

  /** What {@link #find} returns for a symbol that the table lacks. */
  public static final int NO_LABEL = -1;

  private final Int2ObjectLinkedOpenHashMap<String> symbols;
  private final Object2IntOpenHashMap<String> labels;
  private final Tokenizer tokenizer;

  /** 0 until it is needed. Threads that race compute the same. */
  private int hash;

  /** Takes over the maps. */
  private SymbolTable(
      Int2ObjectLinkedOpenHashMap<String> symbols, Object2IntOpenHashMap<String> labels) {
    this.symbols = symbols;
    this.labels = labels;
    tokenizer = allSpell() ? Tokenizer.CHARS : Tokenizer.SPACES;
  }

  private boolean allSpell() {
    for (String symbol : labels.keySet()) {
      if (find(symbol) != 0 && !spells(symbol)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether a symbol can stand in a word: one character, or a marker such as {@code <unk>}.
   */
  private static boolean spells(String symbol) {
    return symbol.codePointCount(0, symbol.length()) == 1
        || (symbol.startsWith("<") && symbol.endsWith(">"))
        || symbol.equals(IDENTITY_WILDCARD)
        || symbol.equals(UNKNOWN_WILDCARD);
  }

  /** Returns a table of epsilon and then the symbols, numbered from 1. Repeats count once. */
  public static SymbolTable of(Iterable<String> symbols) {
    // A vocabulary is loaded at start-up, where a builder's rehashing and copying would show.
    int expected = symbols instanceof Collection<?> all ? all.size() + 1 : 1;
    Int2ObjectLinkedOpenHashMap<String> byLabel = new Int2ObjectLinkedOpenHashMap<>(expected);
    Object2IntOpenHashMap<String> labels = new Object2IntOpenHashMap<>(expected);
    append(EPSILON, byLabel, labels);
    for (String symbol : symbols) {
      append(symbol, byLabel, labels);
    }
    return new SymbolTable(byLabel, labels);
  }

  private static void append(
      String symbol,
      Int2ObjectLinkedOpenHashMap<String> symbols,
      Object2IntOpenHashMap<String> labels) {
    int label = labels.size();
    if (!symbol.isEmpty()) {
      labels.putIfAbsent(symbol, label);
    }
    if (labels.size() > label) {
      symbols.put(label, symbol);
    }
  }

  /** As {@link #of(Iterable)}. */
  public static SymbolTable of(String... symbols) {
    return of(List.of(symbols));
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts with this table's entries. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    symbols.int2ObjectEntrySet().forEach(entry -> builder.put(entry.getValue(), entry.getIntKey()));
    return builder;
  }

  /** Returns the number of entries, epsilon's included. */
  public int size() {
    return symbols.size();
  }

  /** Returns every label, in the order of entry. */
  public int[] labels() {
    return symbols.keySet().toIntArray();
  }

  /** Returns a symbol's label, or {@link #NO_LABEL}. The empty string has label 0. */
  public int find(String symbol) {
    return symbol.isEmpty() ? 0 : labels.getOrDefault(symbol, NO_LABEL);
  }

  /** Returns a label's symbol, if the table has one. */
  public Optional<String> symbol(int label) {
    return Optional.ofNullable(symbols.get(label));
  }

  /** Returns how strings of these symbols are written: run together if all are characters. */
  public Tokenizer tokenizer() {
    return tokenizer;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof SymbolTable table
            && hashCode() == table.hashCode()
            && symbols.equals(table.symbols));
  }

  @Override
  public int hashCode() {
    int known = hash;
    if (known == 0) {
      known = symbols.hashCode();
      hash = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return size() <= 20 ? symbols.toString() : "table of " + size() + " symbols";
  }

  /** Collects the entries of a table. */
  public static final class Builder {
    private final Int2ObjectLinkedOpenHashMap<String> symbols = new Int2ObjectLinkedOpenHashMap<>();
    private final Object2IntOpenHashMap<String> labels = new Object2IntOpenHashMap<>();
    private int highest;

    private Builder() {}

    /** Returns a symbol's label, after giving it the next free one if it is new. */
    public int add(String symbol) {
      int label = symbol.isEmpty() ? 0 : labels.getOrDefault(symbol, NO_LABEL);
      if (label == NO_LABEL) {
        label = symbol.equals(EPSILON) && !symbols.containsKey(0) ? 0 : Math.addExact(highest, 1);
        put(symbol, label);
      }
      return label;
    }

    /**
     * Gives a symbol a label.
     *
     * @throws IllegalArgumentException if the label is negative, or either is already taken
     */
    public Builder put(String symbol, int label) {
      checkArgument(!symbol.isEmpty(), "the symbol for label %s is empty", label);
      checkArgument(label >= 0, "symbol \"%s\" has the negative label %s", symbol, label);
      int oldLabel = labels.getOrDefault(symbol, label);
      checkArgument(
          oldLabel == label, "symbol \"%s\" has two labels, %s and %s", symbol, oldLabel, label);
      String oldSymbol = symbols.getOrDefault(label, symbol);
      checkArgument(
          oldSymbol.equals(symbol),
          "label %s has two symbols, \"%s\" and \"%s\"",
          label,
          oldSymbol,
          symbol);
      symbols.put(label, symbol);
      labels.put(symbol, label);
      highest = Math.max(highest, label);
      return this;
    }

    /** Returns whether a label has a symbol yet. */
    public boolean contains(int label) {
      return symbols.containsKey(label);
    }

    /** Returns the table of the entries so far. */
    public SymbolTable build() {
      return new SymbolTable(symbols.clone(), labels.clone());
    }
  }
}

package org.weftfst.edit;

import java.io.IOException;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.internal.Labels;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * One side of an edit model. Its codes are 0 for epsilon, the table's labels for the symbols seen
 * in training, and one more, {@link #unseen}, for all others.
 */
record Alphabet(Tokenizer tokenizer, SymbolTable table) {

  /** Returns an alphabet in sorted order, so that it does not depend on the order of the data. */
  static Alphabet of(Tokenizer tokenizer, Stream<String> symbols) {
    return new Alphabet(tokenizer, SymbolTable.of(new TreeSet<>(symbols.distinct().toList())));
  }

  static Alphabet read(ModelInput in) {
    return new Alphabet(Tokenizer.valueOf(in.string()), in.alphabet());
  }

  void write(ModelOutput out) throws IOException {
    out.string(tokenizer.name());
    out.alphabet(table);
  }

  int unseen() {
    return table.size();
  }

  int codeCount() {
    return table.size() + 1;
  }

  int code(String symbol) {
    int label = table.find(symbol);
    return label == SymbolTable.NO_LABEL ? unseen() : label;
  }

  int[] codes(List<String> symbols) {
    int[] codes = new int[symbols.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = code(symbols.get(i));
    }
    return codes;
  }

  /** Returns the symbol of a code that is not {@link #unseen}: empty for epsilon. */
  String symbol(int code) {
    return code == 0 ? "" : Labels.symbol(code, table);
  }

  /** Returns the symbols seen, in order of code. */
  List<String> symbols() {
    return IntStream.range(1, unseen()).mapToObj(this::symbol).toList();
  }

  /** Returns this alphabet with more symbols after its own. */
  Alphabet with(Iterable<String> more) {
    SymbolTable.Builder wider = table.toBuilder();
    more.forEach(wider::add);
    return new Alphabet(tokenizer, wider.build());
  }

  Stream<String> unseenAmong(List<String> symbols) {
    return symbols.stream().filter(symbol -> code(symbol) == unseen());
  }

  boolean isOneSymbol(String text) {
    return tokenizer.split(text).equals(List.of(text));
  }
}

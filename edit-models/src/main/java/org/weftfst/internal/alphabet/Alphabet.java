package org.weftfst.internal.alphabet;

import com.google.common.base.Preconditions;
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
public record Alphabet(Tokenizer tokenizer, SymbolTable table) {
  public static final String UNKNOWN = "<unk>";
  public static final String START = "<s>";
  public static final String END = "</s>";

  /** Returns an alphabet in sorted order, so that it does not depend on the order of the data. */
  public static Alphabet of(Tokenizer tokenizer, Stream<String> symbols) {
    return new Alphabet(tokenizer, SymbolTable.of(new TreeSet<>(symbols.distinct().toList())));
  }

  public static Alphabet read(ModelInput in) {
    Tokenizer tokenizer = in.choice(Tokenizer.values(), "tokenizer");
    SymbolTable.Builder table = SymbolTable.of().toBuilder();
    int label = 0;
    for (String symbol : in.strings()) {
      table.put(symbol, ++label);
    }
    return new Alphabet(tokenizer, table.build());
  }

  public void write(ModelOutput out) throws IOException {
    out.string(tokenizer.name());
    out.strings(symbols());
  }

  public int unseen() {
    return table.size();
  }

  public int codeCount() {
    return table.size() + 1;
  }

  public int code(String symbol) {
    int label = table.find(symbol);
    return label == SymbolTable.NO_LABEL ? unseen() : label;
  }

  public int[] codes(List<String> symbols) {
    int[] codes = new int[symbols.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = code(symbols.get(i));
    }
    return codes;
  }

  /** Returns the symbol of a code that is not {@link #unseen}: empty for epsilon. */
  public String symbol(int code) {
    return code == 0 ? "" : Labels.symbol(code, table);
  }

  /** Returns the symbols seen, in order of code. */
  public List<String> symbols() {
    return IntStream.range(1, unseen()).mapToObj(this::symbol).toList();
  }

  /** Returns this alphabet with more symbols after its own. */
  public Alphabet with(Iterable<String> more) {
    SymbolTable.Builder wider = table.toBuilder();
    more.forEach(wider::add);
    return new Alphabet(tokenizer, wider.build());
  }

  public Stream<String> unseenAmong(List<String> symbols) {
    return symbols.stream().filter(symbol -> code(symbol) == unseen());
  }

  /** Returns a caller's text as a symbol, or {@code ""} for none, and refuses a longer string. */
  public String requireSymbol(String text) {
    if (text.isEmpty() || text.equals(UNKNOWN)) {
      return text;
    }
    List<String> symbols = tokenizer.split(text);
    Preconditions.checkArgument(symbols.size() == 1, "\"%s\" is not one symbol", text);
    return symbols.get(0);
  }

  public boolean isOneSymbol(String text) {
    return tokenizer.split(text).equals(List.of(text));
  }

  /** Returns the symbol of any code. {@link #codeCount} stands for a string's start or end. */
  public String describe(int code, boolean before) {
    return code < unseen() ? symbol(code) : code == unseen() ? UNKNOWN : before ? START : END;
  }

  /** Returns a string's symbols, and throws if there are more than {@link Limits#STRING}. */
  public List<String> split(String text) {
    return Limits.string(tokenizer, text);
  }
}

package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.Trie;
import org.weftfst.ops.Applier.Tokens;
import org.weftfst.symbols.SymbolTable;

/** Splits text into the labels of a machine's input tape. */
final class InputText {
  /** The label of a symbol that only rho and sigma arcs read. */
  private static final int UNREAD = Integer.MAX_VALUE;

  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /** A text's labels, and for each the bytes that it was typed as, for the arcs that copy. */
  static final class Tokenized {
    final IntArrayList labels = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final byte[] bytes;

    private Tokenized(String text) {
      bytes = text.getBytes(UTF_8);
    }

    private int end() {
      return ends.isEmpty() ? 0 : ends.topInt();
    }

    private void add(int label, int length) {
      labels.add(label <= Fst.EPSILON ? UNREAD : label);
      ends.add(end() + length);
    }

    byte[] typed(int position) {
      return Arrays.copyOfRange(
          bytes, position == 0 ? 0 : ends.getInt(position - 1), ends.getInt(position));
    }
  }

  private final Tokens tokens;
  private final boolean numeric;

  /** The label of a symbol that the machine does not name. */
  private final int other;

  /** The symbols that text can spell, and their UTF-8 as a trie, whose nodes have labels or 0. */
  private final Map<String, Integer> symbols = new LinkedHashMap<>();

  private final Trie trie;
  private final int[] labelAt;

  InputText(FlatFst<?> fst, Tokens tokens) {
    this.tokens = tokens;
    SymbolTable table = fst.signature.inputs();
    numeric = table == null || tokens == Tokens.BYTES;
    other = numeric || !Wildcards.areOn(fst, Side.INPUT) ? UNREAD : otherLabel(table);

    IntOpenHashSet read = new IntOpenHashSet();
    Arrays.stream(fst.arcs.input).filter(label -> label > Fst.EPSILON).forEach(read::add);
    if (table != null && !numeric) {
      addSymbols(table, fst.signature.outputs(), read);
    } else if (tokens == Tokens.BYTES) {
      read.intStream()
          .filter(label -> label > OutputText.LAST_BYTE)
          .forEach(label -> symbols.put(OutputText.bracketed(label), label));
    }

    List<int[]> spellings = new ArrayList<>();
    for (String symbol : tokens == Tokens.SPACES ? List.<String>of() : symbols.keySet()) {
      byte[] bytes = symbol.getBytes(UTF_8);
      spellings.add(new int[bytes.length]);
      Arrays.setAll(spellings.get(spellings.size() - 1), at -> bytes[at]);
    }
    trie = new Trie(spellings);
    labelAt = new int[trie.nodeCount()];
    int[] labels = Ints.toArray(symbols.values());
    for (int symbol = 0; symbol < spellings.size(); symbol++) {
      labelAt[trie.end[symbol]] = labels[symbol];
    }
  }

  /** Returns the one label that stands for both of an input table's wildcards. */
  static int otherLabel(@Nullable SymbolTable table) {
    Wildcards labels = Wildcards.of(table);
    return Math.max(labels.identity(), labels.unknown());
  }

  /**
   * Wildcards exclude every symbol of both tables. Without them only the symbols that arcs read
   * count, or else one that is only written, such as "ch", would hide its letters.
   */
  private void addSymbols(SymbolTable inputs, @Nullable SymbolTable outputs, IntOpenHashSet read) {
    boolean open = other != UNREAD;
    for (int label : inputs.labels()) {
      if (read.contains(label) || (open && label != Fst.EPSILON)) {
        symbols.put(inputs.symbol(label).orElseThrow(), label);
      }
    }
    if (open && outputs != null) {
      Arrays.stream(outputs.labels())
          .filter(label -> label != Fst.EPSILON)
          .forEach(label -> symbols.putIfAbsent(outputs.symbol(label).orElseThrow(), UNREAD));
    }
    symbols.keySet().removeIf(Wildcards::isWildcard);

    // Text is not normalized, so that what is copied stays as it was typed. Instead a symbol is
    // also known decomposed, unless the machine reads such marks itself.
    for (String symbol : List.copyOf(symbols.keySet())) {
      String decomposed = Normalizer.normalize(symbol, Normalizer.Form.NFD);
      if (decomposed
          .codePoints()
          .anyMatch(
              part -> symbol.indexOf(part) < 0 && !symbols.containsKey(Character.toString(part)))) {
        symbols.putIfAbsent(decomposed, symbols.get(symbol));
      }
    }
  }

  Tokenized split(String text) {
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      checkArgument(
          Character.getType(text.codePointAt(at)) != Character.SURROGATE,
          "the text has half of a surrogate pair at index %s",
          at);
    }
    return tokens == Tokens.SPACES ? words(text) : longestMatches(text);
  }

  private Tokenized words(String text) {
    List<String> words = WORDS.splitToList(text);
    Tokenized split = new Tokenized(String.join("", words));
    for (String word : words) {
      Integer label = numeric ? Ints.tryParse(word) : symbols.getOrDefault(word, other);
      if (label == null) {
        throw new IllegalArgumentException(
            "the machine has no input symbols, so tokens must be labels, and \""
                + word
                + "\" is no number");
      }
      split.add(label, word.getBytes(UTF_8).length);
    }
    return split;
  }

  private Tokenized longestMatches(String text) {
    Tokenized split = new Tokenized(text);
    byte[] bytes = split.bytes;
    for (int from = 0; from < bytes.length; from = split.end()) {
      int label = 0;
      int length = 0;
      for (int at = from, node = 0; at < bytes.length && node >= 0; at++) {
        node =
            Arrays.binarySearch(
                trie.label, trie.firstChild[node], trie.firstChild[node + 1], bytes[at]);
        if (node >= 0 && labelAt[node] != 0) {
          label = labelAt[node];
          length = at + 1 - from;
        }
      }

      if (length > 0) {
        split.add(label, length);
      } else if (tokens == Tokens.BYTES) {
        split.add(Byte.toUnsignedInt(bytes[from]), 1);
      } else {
        // The first byte of a character begins with a 1 for each of its bytes, unless it is alone.
        length = Math.max(1, Integer.numberOfLeadingZeros(~bytes[from] & 0xff) - 24);
        split.add(numeric ? new String(bytes, from, length, UTF_8).codePointAt(0) : other, length);
      }
    }
    return split;
  }
}

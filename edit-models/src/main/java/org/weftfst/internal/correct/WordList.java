package org.weftfst.internal.correct;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** A lexicon arranged for search from either end of its words. */
public final class WordList {
  public final List<String> words;

  /** By label, the symbol; label 0 is epsilon's. */
  public final List<String> symbols;

  private final Tokenizer tokenizer;
  private final SymbolTable table;
  final int longest;
  final WordTree forwards;
  final WordTree backwards;

  public WordList(Lexicon lexicon, Tokenizer tokenizer, double priorWeight) {
    this.tokenizer = tokenizer;
    words = lexicon.words().stream().filter(entry -> Double.isFinite(lexicon.cost(entry))).toList();
    SymbolTable.Builder labels = SymbolTable.of().toBuilder();
    List<int[]> strings = new ArrayList<>(words.size());
    for (String entry : words) {
      List<String> spelling = Limits.string(tokenizer, entry);
      int[] string = new int[spelling.size() + 1];
      Arrays.setAll(string, i -> i == 0 ? spelling.size() : labels.add(spelling.get(i - 1)));
      strings.add(string);
    }
    table = labels.build();
    symbols =
        IntStream.range(0, table.size())
            .mapToObj(label -> label == 0 ? "" : Labels.symbol(label, table))
            .toList();
    longest = strings.stream().mapToInt(string -> string[0]).max().orElse(0);
    double[] costs = words.stream().mapToDouble(word -> priorWeight * lexicon.cost(word)).toArray();
    forwards = new WordTree(strings, costs);
    strings.forEach(string -> IntArrays.reverse(string, 1, string.length));
    backwards = new WordTree(strings, costs);
  }

  /** Returns a string's labels. */
  int[] labels(List<String> string) {
    return string.stream().mapToInt(table::find).toArray();
  }

  int[] labels(String word) {
    return labels(tokenizer.split(word));
  }

  /** Returns the position of the word that has these symbols, or -1. */
  public int find(List<String> string) {
    return find(labels(string));
  }

  /** Returns the weighted prior cost of the word at a position. */
  public double prior(int word) {
    return forwards.prior(word);
  }

  /** Returns -ln of the sum of the words' weighted priors, which is 0 if the weight is 1. */
  public double totalPrior() {
    return IntStream.range(0, words.size()).mapToDouble(this::prior).reduce(LOG.zero(), LOG::plus);
  }

  /** Returns the position of the word that has these labels, or -1. */
  int find(int[] labels) {
    int node = forwards.trie.find(Ints.concat(new int[] {labels.length}, labels));
    return node < 0 ? -1 : forwards.word[node];
  }
}

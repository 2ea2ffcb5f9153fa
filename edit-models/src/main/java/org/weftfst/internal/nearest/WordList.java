package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** A lexicon arranged for search from either end of its words. */
public final class WordList {
  private static final int ASCII = 128;

  /** From this many words on, the two trees are built at the same time. */
  private static final int PARALLEL = 20_000;

  public final List<String> words;

  /** By label, the symbol; label 0 is epsilon's. */
  public final List<String> symbols;

  private final Tokenizer tokenizer;
  private final SymbolTable table;
  final int longest;
  final WordTree forwards;
  final WordTree backwards;

  /** Arranges a lexicon's possible words, with their costs multiplied by a weight. */
  public static WordList of(Lexicon lexicon, Tokenizer tokenizer, double priorWeight) {
    List<String> words = new ArrayList<>(lexicon.words().size());
    DoubleArrayList priors = new DoubleArrayList(lexicon.words().size());
    for (String word : lexicon.words()) {
      double cost = lexicon.cost(word);
      if (Double.isFinite(cost)) {
        words.add(word);
        priors.add(priorWeight * cost);
      }
    }
    return new WordList(words, priors.toDoubleArray(), tokenizer);
  }

  public WordList(List<String> words, double[] costs, Tokenizer tokenizer) {
    this.words = words;
    this.tokenizer = tokenizer;
    SymbolTable.Builder labels = SymbolTable.of().toBuilder();
    int[] asciiLabels = new int[ASCII];
    List<int[]> strings = words.stream().map(word -> spelled(word, labels, asciiLabels)).toList();
    table = labels.build();
    symbols =
        IntStream.range(0, table.size())
            .mapToObj(label -> label == 0 ? "" : Labels.symbol(label, table))
            .toList();
    longest = strings.stream().mapToInt(string -> string[0]).max().orElse(0);
    Stream<List<int[]>> ways = Stream.of(strings, Lists.transform(strings, WordList::reversed));
    List<WordTree> trees =
        (words.size() < PARALLEL ? ways : ways.parallel())
            .map(way -> new WordTree(way, costs))
            .toList();
    forwards = trees.get(0);
    backwards = trees.get(1);
  }

  /**
   * Returns a word's length and then its labels. ASCII needs no tokenizer, which saves most of the
   * time.
   */
  private int[] spelled(String word, SymbolTable.Builder labels, int[] asciiLabels) {
    if (tokenizer == Tokenizer.CHARS && word.length() <= Limits.STRING) {
      int[] string = new int[word.length() + 1];
      int at = 0;
      for (; at < word.length() && word.charAt(at) < ASCII; at++) {
        char letter = word.charAt(at);
        if (asciiLabels[letter] == 0) {
          asciiLabels[letter] = labels.add(String.valueOf(letter));
        }
        string[at + 1] = asciiLabels[letter];
      }
      string[0] = at;
      if (at == word.length()) {
        return string;
      }
    }
    List<String> spelling = Limits.string(tokenizer, word);
    int[] string = new int[spelling.size() + 1];
    Arrays.setAll(string, i -> i == 0 ? spelling.size() : labels.add(spelling.get(i - 1)));
    return string;
  }

  private static int[] reversed(int[] string) {
    int[] copy = string.clone();
    IntArrays.reverse(copy, 1, copy.length);
    return copy;
  }

  /** Returns a string's labels. */
  public int[] labels(List<String> string) {
    return string.stream().mapToInt(table::find).toArray();
  }

  public int[] labels(String word) {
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

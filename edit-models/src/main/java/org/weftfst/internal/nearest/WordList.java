package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** A lexicon arranged for search from either end of its words. */
public final class WordList {
  private static final int ASCII = 128;

  /** An outlier is longer than this, and twice as long as all but a few words. */
  private static final int SHORT = 64;

  private static final int FEW = 16;

  public final List<String> words;

  /** By label, the symbol; label 0 is epsilon's. */
  public final List<String> symbols;

  private final SymbolTable table;
  private final double[] costs;

  /** The length of the longest word that is no outlier. Each query has a bound for each length. */
  final int longest;

  /** The few words that are far longer than the rest. A search scores them one by one. */
  final int[] outliers;

  /** By word, its length and then its labels. */
  final int[][] strings;

  final SignatureIndex signatures;
  private final Object2IntMap<int[]> positions;
  private @Nullable List<WordTree> trees;

  /** Arranges a lexicon's possible words, with their costs multiplied by a weight. */
  public static WordList of(Lexicon lexicon, Tokenizer tokenizer, double priorWeight) {
    List<String> words = new ArrayList<>(lexicon.words().size());
    double[] costs = new double[lexicon.words().size()];
    for (String word : lexicon.words()) {
      double cost = lexicon.cost(word);
      if (Double.isFinite(cost)) {
        costs[words.size()] = priorWeight * cost;
        words.add(word);
      }
    }
    return new WordList(words, Arrays.copyOf(costs, words.size()), tokenizer);
  }

  /** Keeps the array of costs. Of words with the same symbols, the first gets all the mass. */
  public WordList(List<String> words, double[] costs, Tokenizer tokenizer) {
    this.words = words;
    this.costs = costs;
    SymbolTable.Builder labels = SymbolTable.of().toBuilder();
    int[] asciiLabels = new int[ASCII];
    strings = new int[costs.length][];
    positions = new Object2IntOpenCustomHashMap<>(costs.length, IntArrays.HASH_STRATEGY);
    positions.defaultReturnValue(-1);
    int most = 0;
    for (int word = 0; word < costs.length; word++) {
      add(word, spelled(words.get(word), tokenizer, labels, asciiLabels));
      most = Math.max(most, strings[word][0]);
    }
    longest = most <= SHORT ? most : longestUsual(strings);
    outliers =
        longest == most
            ? new int[0]
            : IntStream.range(0, costs.length).filter(word -> strings[word][0] > longest).toArray();
    table = labels.build();
    String[] names = new String[table.size()];
    for (int label = 0; label < names.length; label++) {
      names[label] = label == 0 ? "" : Labels.symbol(label, table);
    }
    symbols = List.of(names);
    signatures = new SignatureIndex(strings, costs, most);
  }

  private static int longestUsual(int[][] strings) {
    int[] lengths = Arrays.stream(strings).mapToInt(string -> string[0]).sorted().toArray();
    int limit = Math.max(SHORT, lengths.length > FEW ? 2 * lengths[lengths.length - 1 - FEW] : 0);
    return Arrays.stream(lengths).filter(length -> length <= limit).max().orElse(0);
  }

  private void add(int word, int[] string) {
    strings[word] = string;
    int first = positions.put(string, word);
    if (first >= 0) {
      positions.put(string, first);
      costs[first] = LOG.plus(costs[first], costs[word]);
      costs[word] = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Returns the prefix trees of the words and of their reversals, which are built when first
   * needed.
   */
  synchronized List<WordTree> trees() {
    if (trees == null) {
      int[][] reversed = Arrays.stream(strings).map(WordList::reversed).toArray(int[][]::new);
      trees = List.of(new WordTree(strings, costs), new WordTree(reversed, costs));
    }
    return trees;
  }

  /**
   * Returns a word's length and then its labels. ASCII needs no tokenizer, which saves most of the
   * time.
   */
  private static int[] spelled(
      String word, Tokenizer tokenizer, SymbolTable.Builder labels, int[] asciiLabels) {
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
    int[] copy = new int[string.length];
    copy[0] = string[0];
    for (int at = 1; at < copy.length; at++) {
      copy[at] = string[copy.length - at];
    }
    return copy;
  }

  /** Returns a string's labels. */
  public int[] labels(List<String> string) {
    int[] labels = new int[string.size()];
    for (int at = 0; at < labels.length; at++) {
      labels[at] = table.find(string.get(at));
    }
    return labels;
  }

  /** Returns the labels of the word at a position. */
  public int[] labels(int word) {
    int[] string = strings[word];
    return Arrays.copyOfRange(string, 1, string.length);
  }

  /** Returns the position of the word that has these symbols, or -1. */
  public int find(List<String> string) {
    return find(labels(string));
  }

  /** Returns the position of the word that has these labels, or -1. */
  public int find(int[] labels) {
    return positions.getInt(Ints.concat(new int[] {labels.length}, labels));
  }

  /** Returns the weighted prior cost of the word at a position. */
  public double prior(int word) {
    return costs[word];
  }

  /** Returns -ln of the sum of the words' weighted priors, which is 0 if the weight is 1. */
  public double totalPrior() {
    return Arrays.stream(costs).reduce(LOG.zero(), LOG::plus);
  }
}

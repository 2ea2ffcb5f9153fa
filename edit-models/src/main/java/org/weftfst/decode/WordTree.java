package org.weftfst.decode;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.Labels;
import org.weftfst.internal.graph.Trie;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * A lexicon arranged for search: a prefix tree whose first label is a word's length. Every node
 * below the root then knows how many symbols are to come, which makes bounds much tighter.
 */
final class WordTree {
  final List<String> words;
  final Trie trie;

  /** By label, the symbol; label 0 is epsilon's. */
  final List<String> symbols;

  final int longest;

  /** By leaf, the first word that ends there. */
  final int[] word;

  /** By node, the prior of the likeliest word below it. */
  private final double[] bestCost;

  private final double[] bestProbability;

  WordTree(Lexicon lexicon, Tokenizer tokenizer, double priorWeight) {
    words = lexicon.words().stream().filter(entry -> Double.isFinite(lexicon.cost(entry))).toList();
    SymbolTable.Builder labels = SymbolTable.of().toBuilder();
    List<int[]> strings = new ArrayList<>(words.size());
    for (String entry : words) {
      List<String> spelling = tokenizer.split(entry);
      int[] string = new int[spelling.size() + 1];
      Arrays.setAll(string, i -> i == 0 ? spelling.size() : labels.add(spelling.get(i - 1)));
      strings.add(string);
    }
    SymbolTable table = labels.build();
    symbols =
        IntStream.range(0, table.size())
            .mapToObj(label -> label == 0 ? "" : Labels.symbol(label, table))
            .toList();
    longest = strings.stream().mapToInt(string -> string[0]).max().orElse(0);
    trie = new Trie(strings);
    word = new int[trie.nodeCount()];
    bestCost = new double[trie.nodeCount()];
    Arrays.fill(bestCost, Double.POSITIVE_INFINITY);
    for (int index = words.size() - 1; index >= 0; index--) {
      int leaf = trie.end[index];
      word[leaf] = index;
      bestCost[leaf] = LOG.plus(bestCost[leaf], priorWeight * lexicon.cost(words.get(index)));
    }
    for (int node = trie.nodeCount() - 1; node >= 0; node--) {
      for (int child = trie.firstChild[node]; child < trie.firstChild[node + 1]; child++) {
        bestCost[node] = Math.min(bestCost[node], bestCost[child]);
      }
    }
    bestProbability = Arrays.stream(bestCost).map(REAL::fromCost).toArray();
  }

  /** Returns, by node, the prior of the likeliest word below it as a real or log weight. */
  double[] bestPrior(CostSemiring ring) {
    return ring == REAL ? bestProbability : bestCost;
  }

  /**
   * Returns a word's prior cost: infinite if an earlier word has the same symbols, and so has it
   * all.
   */
  double prior(int index) {
    return word[trie.end[index]] == index ? bestCost[trie.end[index]] : Double.POSITIVE_INFINITY;
  }
}

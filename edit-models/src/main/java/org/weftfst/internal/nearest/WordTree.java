package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.graph.Trie;
import org.weftfst.semiring.CostSemiring;

/**
 * A prefix tree of words whose first label is a word's length. Every node below the root then knows
 * how many symbols are to come, which makes bounds much tighter.
 */
final class WordTree {
  final Trie trie;

  /** By leaf, the first word that ends there. */
  final int[] word;

  /** By node, the prior of the likeliest word below it. */
  private final double[] bestCost;

  private final double[] bestProbability;

  WordTree(List<int[]> strings, double[] costs) {
    trie = new Trie(strings);
    word = new int[trie.nodeCount()];
    bestCost = new double[trie.nodeCount()];
    Arrays.fill(bestCost, Double.POSITIVE_INFINITY);
    for (int index = costs.length - 1; index >= 0; index--) {
      int leaf = trie.end[index];
      word[leaf] = index;
      bestCost[leaf] = LOG.plus(bestCost[leaf], costs[index]);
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

  /** Returns a word's prior cost. Of words with the same symbols, the first gets all the mass. */
  double prior(int index) {
    return word[trie.end[index]] == index ? bestCost[trie.end[index]] : Double.POSITIVE_INFINITY;
  }
}

package org.weftfst.internal.nearest;

import java.util.Arrays;
import org.weftfst.internal.graph.Trie;

/**
 * A prefix tree of words whose first label is a word's length. Every node below the root then knows
 * how many symbols are to come, which makes bounds much tighter. A branch ends at a leaf as soon as
 * it has only one word.
 */
final class WordTree {
  /** By word, its length and then its labels in the order read. */
  final int[][] strings;

  /**
   * Four ints a node, side by side because a search waits mostly for memory: its first child, its
   * label, the high half of its best prior, and a leaf's word.
   */
  private final int[] nodes;



  /** Takes each word's prior cost. */
  WordTree(int[][] strings, double[] costs) {
    this.strings = strings;
    Trie trie = new Trie(Arrays.asList(strings), true);
    int count = trie.nodeCount();
    nodes = new int[4 * count + 1];
    double[] best = new double[count];
    for (int word = costs.length - 1; word >= 0; word--) {
      nodes[4 * trie.end[word] + 3] = word;
      best[trie.end[word]] += Math.exp(-costs[word]);
    }
    
    nodes[4 * count] = count;
    for (int node = count - 1; node >= 0; node--) {
      fill(node, trie, best[node]);
    }
  }

  private void fill(int node, Trie trie, double own) {
    int prior = (int) (Double.doubleToRawLongBits(Math.max(Double.MIN_NORMAL, own)) >> Integer.SIZE) + 1;
    for (int child = trie.firstChild[node]; child < trie.firstChild[node + 1]; child++) {
      prior = Math.max(prior, nodes[4 * child + 2]);
    }
    nodes[4 * node] = trie.firstChild[node];
    nodes[4 * node + 1] = trie.label[node];
    nodes[4 * node + 2] = prior;
  }

  /** A node's children are those from its first up to the next node's first. */
  int firstChild(int node) {
    return nodes[4 * node];
  }



  int label(int node) {
    return nodes[4 * node + 1];
  }

  /** Returns the prior of the likeliest word below a node, rounded up. */
  double bestPrior(int node) {
    return Double.longBitsToDouble((long) nodes[4 * node + 2] << Integer.SIZE);
  }

  /** Returns the first word that has a leaf's symbols. */
  int word(int leaf) {
    return nodes[4 * leaf + 3];
  }




}

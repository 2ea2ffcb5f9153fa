package org.weftfst.lm;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.ngram.NgramTree;

/**
 * Makes a tree of n-grams that come in any order. A prefix that was never given gets the cost that
 * backing off gives it, so it changes no probability.
 *
 * <p>Cost: a hash lookup for each token, a sort of the n-grams, and about 45 bytes for each.
 */
final class TreeBuilder {
  /** The hash table has two slots for each. */
  private static final int MAX_NODES = 1_000_000_000;

  /** The most by which the arrays grow at once on a header's word, which may be false. */
  private static final int TRUST = 4;

  /** By node: its parent in the high half, and its last token in the low. */
  private long[] key = new long[16];

  /** NaN until given. */
  private double[] cost = new double[key.length];

  private double[] backoffCost = new double[key.length];

  /** The nodes above the unigrams, by their keys' hashes. The root marks a free slot. */
  private int[] slots = new int[2 * key.length];

  /** By token, its node. */
  private final IntArrayList unigrams = new IntArrayList();

  private int nodes = 1;
  private long expected;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads.
  private long prefetched;

  /** Says how many n-grams there should be, so that the arrays can end at that size. */
  void expect(int ngrams) {
    // The root and the marks that a file may lack.
    expected = ngrams + 4L;
  }

  /**
   * Returns the n-gram that is a node followed by a token, adding it if it is new. Each new unigram
   * has the next token.
   */
  int child(int node, int next) {
    if (nodes == key.length) {
      grow();
    }
    long wanted = (long) node << 32 | next;
    if (node == NgramTree.ROOT) {
      if (next == unigrams.size()) {
        unigrams.add(add(wanted));
      }
      return unigrams.getInt(next);
    }
    int slot = slot(wanted);
    if (slots[slot] == NgramTree.ROOT) {
      slots[slot] = add(wanted);
    }
    return slots[slot];
  }

  private int add(long newKey) {
    key[nodes] = newKey;
    cost[nodes] = Double.NaN;
    return nodes++;
  }

  /** Replaces each of the first so many nodes, all of one order, by its {@link #child}. */
  void descend(int[] from, int[] next, int count) {
    if (from[0] != NgramTree.ROOT) {
      // Java has no prefetch. These loads have no branch between them, so their misses overlap.
      long loaded = 0;
      for (int at = 0; at < count; at++) {
        loaded += slots[home((long) from[at] << 32 | next[at])];
      }
      for (int at = 0; at < count; at++) {
        int slot = home((long) from[at] << 32 | next[at]);
        loaded += key[slots[slot]] + key[slots[Math.min(slot + 1, slots.length - 1)]];
      }
      prefetched = loaded;
    }
    for (int at = 0; at < count; at++) {
      from[at] = child(from[at], next[at]);
    }
  }

  private int home(long wanted) {
    return (int) (((HashCommon.murmurHash3(wanted) >>> 32) * slots.length) >>> 32);
  }

  private int slot(long wanted) {
    int slot = home(wanted);
    while (slots[slot] != NgramTree.ROOT && key[slots[slot]] != wanted) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  private void grow() {
    if (nodes == MAX_NODES) {
      throw new LimitExceededException("a model cannot have over " + MAX_NODES + " n-grams");
    }
    long wanted = expected > nodes ? expected + 1 : nodes + nodes / 2L;
    while (wanted > (long) TRUST * nodes) {
      wanted = wanted / TRUST + 1;
    }
    int capacity = (int) Math.min(MAX_NODES, wanted);
    key = Arrays.copyOf(key, capacity);
    cost = Arrays.copyOf(cost, capacity);
    backoffCost = Arrays.copyOf(backoffCost, capacity);
    slots = new int[2 * capacity];
    for (int node = 1; node < nodes; node++) {
      if (parent(node) != NgramTree.ROOT) {
        slots[slot(key[node])] = node;
      }
    }
  }

  private int parent(int node) {
    return (int) (key[node] >>> 32);
  }

  boolean isGiven(int node) {
    return !Double.isNaN(cost[node]);
  }

  /** Gives an n-gram its costs, and returns false if it had others. */
  boolean give(int node, double own, double backoff) {
    boolean agrees = !isGiven(node) || (cost[node] == own && backoffCost[node] == backoff);
    cost[node] = own;
    backoffCost[node] = backoff;
    return agrees;
  }

  /** Returns the tree. The builder is then spent, as it lets each array go once it is copied. */
  NgramTree build() {
    int[] firstChild = sortBreadthFirst();
    slots = new int[0];
    double[] costs = inNewOrder(cost);
    cost = new double[0];
    double[] backoffCosts = inNewOrder(backoffCost);
    backoffCost = new double[0];
    int[] tokens = new int[nodes];
    BitSet missing = new BitSet();
    for (int node = 1; node < nodes; node++) {
      tokens[node] = (int) (key[node] >>> 32);
      if (Double.isNaN(costs[node])) {
        missing.set(node);
        costs[node] = Double.POSITIVE_INFINITY;
      }
    }
    key = new long[0];
    NgramTree tree = new NgramTree(firstChild, tokens, costs, backoffCosts);
    fillByBackingOff(tree, missing);
    return tree;
  }

  private double[] inNewOrder(double[] values) {
    double[] moved = new double[nodes];
    for (int node = 1; node < nodes; node++) {
      moved[node] = values[(int) key[node]];
    }
    return moved;
  }

  /**
   * Numbers the nodes as the tree does, and returns their first children. A new number's key is
   * then its token in the high half and its old number in the low.
   */
  private int[] sortBreadthFirst() {
    // The hash table is done with, and has room for where each node's children begin.
    int[] bounds = slots;
    Arrays.fill(bounds, 0, nodes + 1, 0);
    for (int node = 1; node < nodes; node++) {
      bounds[parent(node)]++;
    }
    for (int node = 1; node <= nodes; node++) {
      bounds[node] += bounds[node - 1];
    }
    long[] siblings = new long[nodes];
    for (int node = 1; node < nodes; node++) {
      siblings[--bounds[parent(node)]] = key[node] << 32 | node;
    }

    int[] firstChild = new int[nodes + 1];
    firstChild[0] = 1;
    for (int node = 0; node < nodes; node++) {
      int old = (int) key[node];
      int children = bounds[old + 1] - bounds[old];
      firstChild[node + 1] = firstChild[node] + children;
      if (children > 0) {
        System.arraycopy(siblings, bounds[old], key, firstChild[node], children);
        Arrays.sort(key, firstChild[node], firstChild[node + 1]);
      }
    }
    return firstChild;
  }

  private static void fillByBackingOff(NgramTree tree, BitSet missing) {
    int parent = 1;
    for (int node = missing.nextSetBit(tree.firstChild[1]);
        node >= 0;
        node = missing.nextSetBit(node + 1)) {
      while (tree.firstChild[parent + 1] <= node) {
        parent++;
      }
      tree.cost[node] = tree.backoffCost[parent] + tree.cost(tree.suffix[parent], tree.token[node]);
    }
  }
}

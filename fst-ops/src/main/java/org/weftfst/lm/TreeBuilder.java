package org.weftfst.lm;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.weftfst.internal.ngram.NgramTree;

/**
 * Makes a tree of n-grams that come in any order. A prefix that was never given gets the cost that
 * backing off gives it, so it changes no probability.
 *
 * <p>Cost: a hash lookup for each token, and a sort of the n-grams.
 */
final class TreeBuilder {
  private final Long2IntOpenHashMap children = new Long2IntOpenHashMap();
  private final IntArrayList parent = IntArrayList.of(NgramTree.NONE);
  private final IntArrayList token = IntArrayList.of(0);

  /** NaN until given. */
  private final DoubleArrayList cost = DoubleArrayList.of(0);

  private final DoubleArrayList backoffCost = DoubleArrayList.of(0);

  /** Returns the n-gram that is a node followed by a token, adding it if it is new. */
  int child(int node, int next) {
    // An odd factor is one-to-one, and keeps the halves from cancelling in the hash.
    long key = ((long) node << 32 | next) * 0x9E3779B97F4A7C15L;
    int child = children.get(key);
    if (child == NgramTree.ROOT) {
      child = token.size();
      children.put(key, child);
      parent.add(node);
      token.add(next);
      cost.add(Double.NaN);
      backoffCost.add(0);
    }
    return child;
  }

  boolean isGiven(int node) {
    return !Double.isNaN(cost.getDouble(node));
  }

  /** Gives an n-gram its costs, and returns false if it had others. */
  boolean give(int node, double own, double backoff) {
    boolean agrees =
        !isGiven(node) || (cost.getDouble(node) == own && backoffCost.getDouble(node) == backoff);
    cost.set(node, own);
    backoffCost.set(node, backoff);
    return agrees;
  }

  NgramTree build() {
    int nodes = token.size();
    int[] bounds = new int[nodes + 1];
    for (int node = 1; node < nodes; node++) {
      bounds[parent.getInt(node)]++;
    }
    Arrays.parallelPrefix(bounds, Integer::sum);
    long[] siblings = new long[nodes];
    for (int node = 1; node < nodes; node++) {
      siblings[--bounds[parent.getInt(node)]] = (long) token.getInt(node) << 32 | node;
    }
    int[] origin = new int[nodes];
    int[] firstChild = new int[nodes + 1];
    int placed = 1;
    for (int node = 0; node < nodes; node++) {
      firstChild[node] = placed;
      int old = origin[node];
      Arrays.sort(siblings, bounds[old], bounds[old + 1]);
      for (int at = bounds[old]; at < bounds[old + 1]; at++) {
        origin[placed++] = (int) siblings[at];
      }
    }
    firstChild[nodes] = nodes;
    NgramTree tree =
        new NgramTree(
            firstChild,
            Arrays.stream(origin).map(token::getInt).toArray(),
            Arrays.stream(origin)
                .mapToDouble(old -> isGiven(old) ? cost.getDouble(old) : Double.POSITIVE_INFINITY)
                .toArray(),
            Arrays.stream(origin).mapToDouble(backoffCost::getDouble).toArray());
    NgramTree.Step step = tree.new Step();
    for (int node = 1; node < nodes; node++) {
      for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
        if (!isGiven(origin[child])) {
          tree.cost[child] =
              tree.backoffCost[node] + step.take(tree.suffix[node], tree.token[child]);
        }
      }
    }
    return tree;
  }
}

package org.weftfst.internal.ngram;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;

/**
 * A backoff n-gram model as a prefix tree. A node is an n-gram, and the root is the empty one.
 * Nodes are numbered breadth first, each one's children in order of token. Every token has a
 * unigram, so token t is node t + 1.
 *
 * <p>A state is the node of the longest suffix of the history that can affect later costs. Costs
 * are negative natural logs.
 */
public final class NgramTree implements Ngrams {
  public static final int ROOT = 0;
  public static final int NONE = -1;

  /** The tokens that begin and end a sentence. The first is never predicted. */
  public static final int START = 0;

  public static final int END = 1;

  /** Node n's children are [firstChild[n], firstChild[n + 1]). */
  public final int[] firstChild;

  /**
   * By node: its last token, the cost of that after the others, and the cost of backing off from it
   * as a history.
   */
  public final int[] token;

  public final double[] cost;
  public final double[] backoffCost;

  /** By node, its longest proper suffix in the tree, which it backs off to. */
  public final int[] suffix;

  /**
   * By node, the state after it: its longest suffix, itself included, that can affect what follows.
   */
  public final int[] state;

  /**
   * Takes over the arrays.
   *
   * @throws IllegalArgumentException if they are not such a tree
   */
  public NgramTree(int[] firstChild, int[] token, double[] cost, double[] backoffCost) {
    int nodes = token.length;
    checkArgument(
        nodes > END + 1
            && firstChild.length == nodes + 1
            && cost.length == nodes
            && backoffCost.length == nodes
            && firstChild[ROOT] == 1
            && firstChild[1] > END + 1
            && firstChild[nodes] == nodes,
        "its n-grams are not a tree");
    this.firstChild = firstChild;
    this.token = token;
    this.cost = cost;
    this.backoffCost = backoffCost;
    suffix = new int[nodes];
    state = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      link(node);
    }
  }

  /** Checks a node, and sets its state and its children's suffixes. */
  private void link(int node) {
    checkArgument(
        firstChild[node] > node
            && firstChild[node] <= firstChild[node + 1]
            && firstChild[node + 1] <= nodeCount()
            && cost[node] > Double.NEGATIVE_INFINITY
            && backoffCost[node] > Double.NEGATIVE_INFINITY,
        "its n-grams are not a tree");
    for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
      checkArgument(
          token[child] >= 0
              && token[child] < tokenCount()
              && (child == firstChild[node] || token[child - 1] < token[child]),
          "its n-grams are out of order");
      suffix[child] = node == ROOT ? ROOT : longest(suffix[node], token[child]);
    }
    boolean matters = firstChild[node] < firstChild[node + 1] || backoffCost[node] != 0;
    state[node] = matters ? node : state[suffix[node]];
  }

  public int tokenCount() {
    return firstChild[1] - 1;
  }

  public int nodeCount() {
    return token.length;
  }

  /** Returns the length of the longest n-gram. */
  public int order() {
    int order = 0;
    for (int level = firstChild[ROOT]; level < nodeCount(); level = firstChild[level]) {
      order++;
    }
    return order;
  }

  @Override
  public int start() {
    return state[START + 1];
  }

  @Override
  public int size() {
    return nodeCount() - 1;
  }

  @Override
  public double cost(int from, int next) {
    return new Step().take(from, next);
  }

  @Override
  public double take(int from, int next, NgramCursor cursor) {
    Step step = new Step();
    double taken = step.take(from, next);
    cursor.target = step.target;
    return taken;
  }

  @Override
  public NgramTree tree() {
    return this;
  }

  /** Returns the n-gram that is a node followed by a token, or {@link #NONE}. */
  public int child(int node, int next) {
    return node == ROOT
        ? next + 1
        : Math.max(NONE, Arrays.binarySearch(token, firstChild[node], firstChild[node + 1], next));
  }

  private int longest(int history, int next) {
    for (int node = history; ; node = suffix[node]) {
      int child = child(node, next);
      if (child != NONE) {
        return child;
      }
    }
  }

  /** Follows tokens through a tree, without allocating. It belongs to one thread. */
  public final class Step {
    /** After {@link #take}: the state reached. */
    public int target;

    /** Returns the cost of a token in a state. */
    public double take(int from, int next) {
      double backingOff = 0;
      for (int node = from; ; node = suffix[node]) {
        int child = child(node, next);
        if (child != NONE) {
          target = state[child];
          return backingOff + cost[child];
        }
        backingOff += backoffCost[node];
      }
    }
  }
}

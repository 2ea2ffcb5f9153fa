package org.weftfst.internal.editngram;

import org.weftfst.internal.ngram.NgramTree;

/**
 * The edits that read a given input after a history, and cost no more than a budget. Each shorter
 * history is searched once for all of them, until backing off has spent the budget. It belongs to
 * one thread.
 *
 * <p>Needs: no negative cost in the n-gram.
 */
final class NextEdits {
  /** Up to this many children, a linear scan beats binary search. */
  private static final int FEW = 4;

  /** Set by {@link #find}: each edit's n-gram, and its cost including backoff. */
  final int[] ngrams;

  final double[] costs;

  private final NgramTree tree;
  private final Chunks chunks;

  /** By token, the last search that found it, so that a shorter history does not find it again. */
  private final long[] predicted;

  private long search;
  private int found;

  NextEdits(EditNgrams model) {
    tree = model.tree();
    chunks = model.chunks();
    ngrams = new int[chunks.count()];
    costs = new double[chunks.count()];
    predicted = new long[chunks.count()];
  }

  /**
   * Searches among the tokens {@linkplain Chunks#reading of one input}, and returns how many fit.
   */
  int find(int history, int[] tokens, double budget) {
    if (tokens.length == 0) {
      return 0;
    }
    search++;
    found = 0;
    int first = tokens[0];
    int last = tokens[tokens.length - 1];
    int input = Chunks.input(chunks.edit(first));
    // An inverse model's tokens are in order of output, so others lie among these.
    boolean adjacent = last - first == tokens.length - 1;
    double backingOff = 0;
    for (int node = history; backingOff <= budget; node = tree.suffix[node]) {
      if (node == NgramTree.ROOT) {
        for (int token : tokens) {
          offer(token, tree.child(node, token), backingOff, budget);
        }
        break;
      }
      int end = tree.firstChild[node + 1];
      for (int child = near(first, tree.firstChild[node], end);
          child < end && tree.token[child] <= last;
          child++) {
        int token = tree.token[child];
        if (token >= first && (adjacent || Chunks.input(chunks.edit(token)) == input)) {
          offer(token, child, backingOff, budget);
        }
      }
      backingOff += tree.backoffCost[node];
    }
    return found;
  }

  /** Binary search in [from, to) that stops at most {@link #FEW} children before a token. */
  private int near(int token, int from, int to) {
    int child = from;
    for (int left = to - from; left > FEW; left -= left / 2) {
      child = tree.token[child + left / 2] < token ? child + left / 2 : child;
    }
    return child;
  }

  private void offer(int token, int ngram, double backingOff, double budget) {
    if (predicted[token] != search) {
      predicted[token] = search;
      ngrams[found] = ngram;
      costs[found] = backingOff + tree.cost[ngram];
      found += costs[found] <= budget ? 1 : 0;
    }
  }
}

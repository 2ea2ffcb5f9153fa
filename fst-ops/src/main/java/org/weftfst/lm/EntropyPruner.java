package org.weftfst.lm;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.internal.ngram.NgramTree.END;
import static org.weftfst.internal.ngram.NgramTree.ROOT;
import static org.weftfst.internal.ngram.NgramTree.START;

import java.util.Arrays;
import java.util.BitSet;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.ngram.NgramTree;

/**
 * Removes the n-grams whose loss changes a model least (Stolcke 1998, "Entropy-based pruning of
 * backoff language models"). Each is judged alone, by the relative entropy D between the model and
 * the model without it. Unigrams stay, and so does the prefix of an n-gram that stays.
 *
 * <p>The start of a sentence is never predicted, so no sum here counts it, whatever probability a
 * toolkit gave it.
 *
 * <p>Cost: two lookups for each n-gram.
 */
final class EntropyPruner {
  /** A difference of sums of probabilities that is smaller than this is rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  private final NgramTree tree;

  /** By node, the largest D of it and the n-grams that it begins. */
  private final double[] loss;

  EntropyPruner(NgramTree tree) {
    this.tree = tree;
    int nodes = tree.nodeCount();
    loss = new double[nodes];
    // By node: the cost of its words in a row, and the sum of all probabilities after them.
    double[] historyCost = new double[nodes];
    double[] total = new double[nodes];
    double[] lower = new double[tree.tokenCount()];
    total[ROOT] = listed(tree, ROOT);
    System.arraycopy(tree.cost, 1, historyCost, 1, tree.tokenCount());
    // As many sentences start as end.
    historyCost[START + 1] = tree.cost[END + 1];
    for (int history = 1; history < nodes; history++) {
      Interrupts.check();

      double unlisted = Math.max(0, total[tree.suffix[history]] - lower(tree, history, lower));
      double backedOff = Math.exp(-tree.backoffCost[history]) * unlisted;
      total[history] = listed(tree, history) + backedOff;
      for (int node = tree.firstChild[history]; node < tree.firstChild[history + 1]; node++) {
        historyCost[node] = historyCost[history] + tree.cost[node];
        double own = probability(tree, node);
        double shorter = lower[node - tree.firstChild[history]];
        double newBackoffCost = Math.log((unlisted + shorter) / (backedOff + own));
        double change =
            times(own, newBackoffCost - Math.log(shorter) - tree.cost[node])
                + times(backedOff, newBackoffCost - tree.backoffCost[history]);
        double entropy = times(Math.exp(-historyCost[history]), change);
        loss[node] = Double.isNaN(entropy) ? Double.POSITIVE_INFINITY : Math.max(0, entropy);
      }
    }
    for (int node = nodes - 1; node > ROOT; node--) {
      for (int child = tree.firstChild[node]; child < tree.firstChild[node + 1]; child++) {
        loss[node] = Math.max(loss[node], loss[child]);
      }
    }
  }

  /** What cannot happen adds no entropy, even at an infinite cost. */
  private static double times(double probability, double cost) {
    return probability == 0 ? 0 : probability * cost;
  }

  private static double probability(NgramTree tree, int node) {
    return tree.token[node] == START ? 0 : Math.exp(-tree.cost[node]);
  }

  /** Returns the sum of the probabilities that a history lists. */
  private static double listed(NgramTree tree, int history) {
    double sum = 0;
    for (int node = tree.firstChild[history]; node < tree.firstChild[history + 1]; node++) {
      sum += probability(tree, node);
    }
    return sum;
  }

  /** Finds the probability of each listed word after the shorter history, and returns their sum. */
  private static double lower(NgramTree tree, int history, double[] each) {
    double sum = 0;
    int first = tree.firstChild[history];
    for (int node = first; node < tree.firstChild[history + 1]; node++) {
      int token = tree.token[node];
      each[node - first] = token == START ? 0 : Math.exp(-tree.cost(tree.suffix[history], token));
      sum += each[node - first];
    }
    return sum;
  }

  /** Keeps the n-grams without which perplexity would rise by at least this share. */
  NgramTree byThreshold(double threshold) {
    return keep(Math.log1p(threshold), Integer.MAX_VALUE);
  }

  /** Keeps this many n-grams, which must be fewer than there are. */
  NgramTree toCount(long ngrams) {
    int unigrams = tree.tokenCount();
    checkArgument(
        ngrams >= unigrams,
        "the model's %s 1-grams are always kept, so it cannot be pruned to %s n-grams",
        unigrams,
        ngrams);
    double[] sorted = Arrays.copyOfRange(loss, unigrams + 1, loss.length);
    Arrays.sort(sorted);
    int dropped = Math.toIntExact(tree.size() - ngrams);
    double least = sorted[dropped - 1];
    int ties = 0;
    while (dropped + ties < sorted.length && sorted[dropped + ties] == least) {
      ties++;
    }
    return keep(least, ties);
  }

  /** Keeps what is above a loss, and the first so many at it. Those include their prefixes. */
  private NgramTree keep(double least, int ties) {
    BitSet kept = new BitSet();
    kept.set(ROOT, tree.firstChild[1]);
    for (int node = tree.firstChild[1], tied = 0; node < loss.length; node++) {
      if (loss[node] > least || (loss[node] == least && tied++ < ties)) {
        kept.set(node);
      }
    }
    int[] origin = kept.stream().toArray();
    int[] firstChild = new int[origin.length + 1];
    for (int node = 0, child = 0; node < origin.length; node++) {
      while (child < origin.length && origin[child] < tree.firstChild[origin[node]]) {
        child++;
      }
      firstChild[node] = child;
    }
    firstChild[origin.length] = origin.length;
    NgramTree pruned =
        new NgramTree(
            firstChild,
            Arrays.stream(origin).map(old -> tree.token[old]).toArray(),
            Arrays.stream(origin).mapToDouble(old -> tree.cost[old]).toArray(),
            new double[origin.length]);
    normalize(pruned);
    return pruned;
  }

  /**
   * Sets the backoff cost of each history that lists a word, shortest first, so that it sums to 1.
   * No backoff cost can if its listed words take all the probability, at this order or the one
   * below, as rounding in a file can make them. Then the history's whole distribution is scaled.
   */
  private static void normalize(NgramTree tree) {
    double unigrams = listed(tree, ROOT);
    double[] lower = new double[tree.tokenCount()];
    for (int history = 1; history < tree.nodeCount(); history++) {
      Interrupts.check();

      double listed = listed(tree, history);
      if (tree.firstChild[history] == tree.firstChild[history + 1]) {
        continue;
      }
      double below = tree.state[tree.suffix[history]] == ROOT ? unigrams : 1;
      double unlisted = Math.max(0, below - lower(tree, history, lower));
      if (1 - listed > NEGLIGIBLE && unlisted > NEGLIGIBLE) {
        tree.backoffCost[history] = Math.log(unlisted / (1 - listed));
      } else if (listed + unlisted > 0) {
        double excess = Math.log(listed + unlisted);
        tree.backoffCost[history] = excess;
        for (int node = tree.firstChild[history]; node < tree.firstChild[history + 1]; node++) {
          tree.cost[node] += excess;
        }
      }
    }
  }
}

package org.weftfst.decode;

import static org.weftfst.semiring.Semirings.REAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.weftfst.decode.BestWords.Found;
import org.weftfst.internal.kernel.Parameters;
import org.weftfst.semiring.CostSemiring;

/**
 * Branch and bound over a {@link WordTree} for one query: depth first, likeliest child first,
 * leaving a node once no word below it can be among the best k.
 *
 * <p>Until k words are known there is nothing to prune by, so a pass has a limit on cost, and a
 * pass that finds too few words is repeated with a higher one. Memory is a column for each node on
 * one path.
 */
final class LexiconSearch {
  /** The first limit is this many nats above the most hopeful bound, and the margin then grows. */
  private static final double FIRST_MARGIN = 11;

  private static final double MARGIN_GROWTH = 1.4;

  /**
   * A place in a column that adds this many nats less than a child needs is bounded for all
   * children at once.
   */
  private static final double NEGLIGIBLE = 3;

  /**
   * A bound assumes that a word goes on just as the query does, which few do. So each time the
   * search runs out of patience, it adds this many nats to a bound for each symbol to come.
   */
  private static final double PESSIMISM = 0.1;

  private static final double LEAST_TRUSTED_COST = REAL.toCost(Parameters.LEAST_TRUSTED);

  /** The children of one node on the path: their bounds, and which are still to visit. */
  private static final class Level {
    /** The node's own column, and room for that of the child being visited. */
    double[] column = new double[0];

    double[] extended = new double[0];
    double[] bounds = new double[0];

    /** Positions among the children, the likeliest last. */
    int[] waiting = new int[0];

    int size;
    int firstChild;
  }

  private final WordTree tree;
  private final QueryTable table;
  private final CostSemiring ring;
  private final double[] priors;

  /** By the number of symbols to come, what a bound is multiplied by. */
  private final double[] discount;

  private final Level[] levels;
  private final BestWords found;

  private final long patience;
  private final double negligible;

  /** The cells computed since the search last grew more pessimistic. */
  private long work;

  /** The weight below which a node is left. */
  private double threshold;

  /** The best bound that this pass left a node for. */
  private double bestLeft;

  LexiconSearch(WordTree tree, QueryTable table, BestWords found, long patience) {
    this.tree = tree;
    this.table = table;
    this.found = found;
    ring = table.ring;
    priors = tree.bestPrior(ring);
    levels = new Level[tree.longest + 1];
    discount = new double[levels.length];
    Arrays.setAll(levels, left -> new Level());
    Arrays.fill(discount, ring.one());
    this.patience = patience;
    negligible = ring.fromCost(NEGLIGIBLE);
  }

  /** Returns the best words, or nothing if they are too improbable for plain probabilities. */
  Optional<BestWords> run() {
    double[] column = table.firstColumn();
    List<Found> lengths = new ArrayList<>();
    for (int node = tree.trie.firstChild[0]; node < tree.trie.firstChild[1]; node++) {
      lengths.add(new Found(node, ring.toCost(bound(node, column, tree.trie.label[node]))));
    }
    lengths.sort(BestWords.BEST_FIRST);
    double margin = FIRST_MARGIN;
    double limit = lengths.get(0).cost() + margin;
    while (ring != REAL || limit < LEAST_TRUSTED_COST) {
      found.clear();
      threshold = ring.fromCost(limit + BestWords.ROUNDING);
      bestLeft = ring.zero();
      for (Found length : lengths) {
        int left = tree.trie.label[length.word()];
        if (admit(length.word(), bound(length.word(), column, left), left)) {
          search(length.word(), column, left);
        }
      }

      // With plain probabilities, a bound of zero may be an underflow.
      if (found.limit() <= limit || (ring != REAL && bestLeft == ring.zero())) {
        return Optional.of(found);
      }
      double raised = Math.max(limit + margin * (MARGIN_GROWTH - 1), ring.toCost(bestLeft));
      limit = Math.min(raised, found.limit());
      margin *= MARGIN_GROWTH;
    }
    return Optional.empty();
  }

  private double bound(int node, double[] column, int left) {
    return ring.times(ring.times(priors[node], discount[left]), table.bound(column, left));
  }

  /**
   * Takes note of a word, or of a node not worth visiting. Returns whether the node is to be
   * visited.
   */
  private boolean admit(int node, double bound, int left) {
    if (left == 0) {
      offer(tree.word[node], bound);
    }
    return left > 0 && isWithin(bound);
  }

  private boolean isWithin(double bound) {
    if (table.better(bound, threshold)) {
      return true;
    }
    bestLeft = table.better(bound, bestLeft) ? bound : bestLeft;
    return false;
  }

  private void offer(int word, double weight) {
    if (found.offer(word, ring.toCost(weight))) {
      double kth = ring.fromCost(found.limit() + BestWords.ROUNDING);
      threshold = table.better(kth, threshold) ? kth : threshold;
    }
  }

  /** Visits the tree of one word length. {@code levels[n]} holds nodes with n symbols to come. */
  private void search(int root, double[] column, int length) {
    int left = length - 1;
    open(root, column, left);
    while (left < length) {
      Level level = levels[left];
      if (level.size == 0) {
        left++;
        continue;
      }
      int position = level.waiting[--level.size];
      if (isWithin(level.bounds[position])) {
        int child = level.firstChild + position;
        table.extend(level.column, tree.trie.label[child], level.extended);
        if (left == 0) {
          offer(tree.word[child], bound(child, level.extended, 0));
        } else {
          open(child, level.extended, --left);
        }
      }
    }
  }

  private void open(int node, double[] column, int left) {
    Level level = levels[left];
    level.firstChild = tree.trie.firstChild[node];
    int children = tree.trie.firstChild[node + 1] - level.firstChild;
    if (level.bounds.length < children) {
      level.bounds = new double[children];
      level.waiting = new int[children];
      level.extended = new double[table.height];
    }
    work += (long) children * table.height;
    if (work > patience) {
      work = 0;
      Arrays.setAll(discount, more -> ring.times(discount[more], ring.fromCost(PESSIMISM * more)));
    }
    level.size = 0;
    level.column = column;
    table.focus(column, left + 1, ring.divide(ring.times(threshold, negligible), priors[node]));
    for (int position = 0; position < children; position++) {
      int child = level.firstChild + position;
      double bound =
          ring.times(
              ring.times(priors[child], discount[left]),
              table.boundAfter(left + 1, tree.trie.label[child]));
      if (isWithin(bound)) {
        level.bounds[position] = bound;
        int at = level.size++;
        for (; at > 0 && table.better(level.bounds[level.waiting[at - 1]], bound); at--) {
          level.waiting[at] = level.waiting[at - 1];
        }
        level.waiting[at] = position;
      }
    }
  }
}

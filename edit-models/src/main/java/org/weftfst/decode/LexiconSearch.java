package org.weftfst.decode;

import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.weftfst.internal.kernel.Parameters;
import org.weftfst.semiring.CostSemiring;

/**
 * Branch and bound over a {@link WordTree} for one query: depth first, likeliest child first,
 * leaving a node once no word below it can be among the best k.
 *
 * <p>Until k words are known there is nothing to prune by, so a pass has a limit on cost, and a
 * pass that finds too few words is repeated with a higher one. Memory is a column for each child of
 * each node on one path.
 */
final class LexiconSearch {
  /** The first limit is this many nats above the most hopeful bound, and the margin then grows. */
  private static final double FIRST_MARGIN = 11;

  private static final double MARGIN_GROWTH = 1.4;

  /** Keeps rounding from pruning a word that ties with the k-th. */
  private static final double ROUNDING = 1e-9;

  /**
   * A bound assumes that a word goes on just as the query does, which few do. So each time the
   * search runs out of patience, it adds this many nats to a bound for each symbol to come.
   */
  private static final double PESSIMISM = 0.1;

  private static final double LEAST_TRUSTED_COST = REAL.toCost(Parameters.LEAST_TRUSTED);

  private record Found(int word, double cost) {}

  private static final Comparator<Found> BEST_FIRST =
      Comparator.comparingDouble(Found::cost).thenComparingInt(Found::word);

  /**
   * The children of one node on the path: their columns and bounds, and which are still to visit.
   */
  private static final class Level {
    final List<double[]> columns = new ArrayList<>();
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
  private final int wanted;

  /** By the number of symbols to come, what a bound is multiplied by. */
  private final double[] discount;

  private final Level[] levels;
  private final PriorityQueue<Found> found = new PriorityQueue<>(BEST_FIRST.reversed());

  private final long patience;

  /** The cells computed since the search last grew more pessimistic. */
  private long work;

  /** The weight below which a node is left. */
  private double threshold;

  /** The best bound that this pass left a node for. */
  private double bestLeft;

  LexiconSearch(WordTree tree, QueryTable table, int wanted, long patiencePerWord) {
    this.tree = tree;
    this.table = table;
    this.wanted = wanted;
    ring = table.ring;
    priors = tree.bestPrior(ring);
    levels = new Level[tree.longest + 1];
    discount = new double[levels.length];
    Arrays.setAll(levels, left -> new Level());
    Arrays.fill(discount, ring.one());
    patience = LongMath.saturatedMultiply(patiencePerWord, wanted);
  }

  /** Returns the best words, or nothing if they are too improbable for plain probabilities. */
  Optional<List<Candidate>> run() {
    double[] column = table.firstColumn();
    List<Found> lengths = new ArrayList<>();
    for (int node = tree.trie.firstChild[0]; node < tree.trie.firstChild[1]; node++) {
      lengths.add(new Found(node, ring.toCost(bound(node, column, tree.trie.label[node]))));
    }
    lengths.sort(BEST_FIRST);
    double margin = FIRST_MARGIN;
    double limit = lengths.get(0).cost + margin;
    while (ring != REAL || limit < LEAST_TRUSTED_COST) {
      found.clear();
      threshold = ring.fromCost(limit + ROUNDING);
      bestLeft = ring.zero();
      for (Found length : lengths) {
        int left = tree.trie.label[length.word];
        if (admit(length.word, bound(length.word, column, left), left)) {
          search(length.word, column, left);
        }
      }
      boolean full = found.size() == wanted;
      // With plain probabilities, a bound of zero may be an underflow.
      if ((full && found.element().cost <= limit) || (ring != REAL && bestLeft == ring.zero())) {
        return Optional.of(
            found.stream()
                .sorted(BEST_FIRST)
                .map(word -> new Candidate(tree.words.get(word.word), word.cost))
                .toList());
      }
      double raised = Math.max(limit + margin * (MARGIN_GROWTH - 1), ring.toCost(bestLeft));
      limit = full ? Math.min(raised, found.element().cost) : raised;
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
      return false;
    }
    if (table.better(bound, threshold)) {
      return true;
    }
    bestLeft = table.better(bound, bestLeft) ? bound : bestLeft;
    return false;
  }

  private void offer(int word, double weight) {
    double cost = ring.toCost(weight);
    if (Double.isInfinite(cost) || (found.size() == wanted && cost > found.element().cost)) {
      return;
    }
    found.add(new Found(word, cost));
    if (found.size() > wanted) {
      found.remove();
    }
    if (found.size() == wanted) {
      double kth = ring.fromCost(found.element().cost + ROUNDING);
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
      if (admit(level.firstChild + position, level.bounds[position], left)) {
        left--;
        open(level.firstChild + position, level.columns.get(position), left);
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
      while (level.columns.size() < children) {
        level.columns.add(new double[table.height]);
      }
    }
    work += (long) children * table.height;
    if (work > patience) {
      work = 0;
      Arrays.setAll(discount, more -> ring.times(discount[more], ring.fromCost(PESSIMISM * more)));
    }
    level.size = 0;
    for (int position = 0; position < children; position++) {
      int child = level.firstChild + position;
      double[] extended = level.columns.get(position);
      table.extend(column, tree.trie.label[child], extended);
      double bound = bound(child, extended, left);
      if (admit(child, bound, left)) {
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

package org.weftfst.internal.nearest;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.weftfst.semiring.CostSemiring;

/**
 * The pruning thresholds of a lexicon search, which tighten as words are found. A bound is
 * <i>early</i> if it is for the first half of a word. An inexact search inflates early bounds, as
 * weighted A* does, because the half with fewer errors usually has none.
 */
public final class Cutoff {
  /** The cell budget that makes a search exact. */
  public static final long EXACT = Long.MAX_VALUE;

  /**
   * A bound assumes that the rest of a word matches the query, which is rare. So an early bound
   * gains this many nats for each remaining symbol after the first few, up to a cap.
   */
  private static final double INFLATION = 0.8;

  private static final int UNINFLATED_SYMBOLS = 3;
  private static final double MAX_INFLATION = 8;

  /** The nats added for each remaining symbol whenever the cell budget is used up. */
  private static final double EXTRA_INFLATION = 0.1;

  /** How much of a shortlist's margin an early bound may use. */
  private static final double EARLY_MARGIN = 2;

  /** By the number of remaining symbols, the inflation of an early bound, as a weight. */
  final double[] inflation;

  private final QueryTable table;
  private final CostSemiring ring;
  private final BestWords found;
  private final long cellBudget;

  /** The words scored in this pass. Both walks may find the same word. */
  private final IntSet offered = new IntOpenHashSet();

  /** What the k-th word may cost in this pass. */
  private double limit;

  /** A node whose bound is worse than its threshold is pruned. */
  private double threshold;

  private double earlyThreshold;

  /** The best bound among the nodes pruned in this pass. */
  private double bestPruned;

  /** The cells computed since the inflation was last raised. */
  private long cellsSpent;

  Cutoff(QueryTable table, BestWords found, int longest, long cellBudget) {
    this.table = table;
    this.found = found;
    this.cellBudget = cellBudget;
    ring = table.ring;
    inflation = new double[longest + 1];
    double perSymbol = cellBudget == EXACT ? 0 : INFLATION;
    Arrays.setAll(
        inflation,
        more ->
            ring.fromCost(
                Math.min(MAX_INFLATION, perSymbol * Math.max(0, more - UNINFLATED_SYMBOLS))));
  }

  /** Starts a pass that looks for k words up to a cost. */
  void start(double mostCost) {
    found.clear();
    offered.clear();
    limit = mostCost;
    bestPruned = ring.zero();
    tighten();
  }

  private void tighten() {
    double kth = Math.min(limit, found.kth());
    double late = Math.min(found.limit(), kth + found.margin());
    double early = cellBudget == EXACT ? late : Math.min(late, kth + EARLY_MARGIN);
    threshold = ring.fromCost(late + BestWords.ROUNDING);
    earlyThreshold = ring.fromCost(early + BestWords.ROUNDING);
  }

  double threshold(boolean early) {
    return early ? earlyThreshold : threshold;
  }

  boolean admits(double bound, boolean early) {
    if (table.better(bound, threshold(early))) {
      return true;
    }
    bestPruned = table.better(bound, bestPruned) ? bound : bestPruned;
    return false;
  }

  /** Returns the lowest limit at which a pass would visit more: infinite if nothing was pruned. */
  double nextLimit() {
    return ring.toCost(bestPruned) - found.margin();
  }

  /** Returns whether this is the first time in the pass that a word is met. */
  boolean isNew(int word) {
    return offered.add(word);
  }

  void offer(int word, double weight) {
    if (found.offer(word, ring.toCost(weight))) {
      tighten();
    }
  }

  void spend(long cells) {
    cellsSpent += cells;
    if (cellsSpent > cellBudget) {
      cellsSpent = 0;
      Arrays.setAll(
          inflation, more -> ring.times(inflation[more], ring.fromCost(EXTRA_INFLATION * more)));
    }
  }
}

package org.weftfst.internal.correct;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.weftfst.semiring.CostSemiring;

/**
 * What a search of a lexicon leaves unvisited, as words are found and as its cellBudget runs out. A
 * bound is <i>early</i> if it is for the first half of a word. Unless cellBudget is endless, early
 * bounds are held to more than exactness allows, for the half with fewer errors mostly has none.
 */
public final class Cutoff {
  /** The cellBudget of an exact search. */
  public static final long EXACT = Long.MAX_VALUE;

  /**
   * A bound assumes that a word goes on just as the query does, which few do. So this many nats are
   * added to an early one for each symbol to come past the first few, up to a cap.
   */
  private static final double INFLATION = 0.8;

  private static final int UNINFLATED = 3;
  private static final double MAX_INFLATION = 8;

  /**
   * Each time the search runs out of cellBudget, it adds this many nats for each symbol to come.
   */
  private static final double EXTRA_INFLATION = 0.1;

  /** How much of a shortlist's margin an early bound may use. */
  private static final double EARLY_MARGIN = 2;

  /** By the number of symbols to come, what an early bound is multiplied by. */
  final double[] discount;

  private final QueryTable table;
  private final CostSemiring ring;
  private final BestWords found;
  private final long cellBudget;

  /** A word may be found from both ends. */
  private final IntSet offered = new IntOpenHashSet();

  /** What the k-th word may cost in this pass. */
  private double limit;

  /** The weights below which a node is left. */
  private double threshold;

  private double earlyThreshold;

  /** The best bound that this pass left a node for. */
  private double bestLeft;

  /** The cells computed since the search last grew more pessimistic. */
  private long work;

  Cutoff(QueryTable table, BestWords found, int longest, long cellBudget) {
    this.table = table;
    this.found = found;
    this.cellBudget = cellBudget;
    ring = table.ring;
    discount = new double[longest + 1];
    double inflation = cellBudget == EXACT ? 0 : INFLATION;
    Arrays.setAll(
        discount,
        more -> ring.fromCost(Math.min(MAX_INFLATION, inflation * Math.max(0, more - UNINFLATED))));
  }

  /** Starts a pass that looks for k words up to a cost. */
  void start(double mostCost) {
    found.clear();
    offered.clear();
    limit = mostCost;
    bestLeft = ring.zero();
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
    bestLeft = table.better(bound, bestLeft) ? bound : bestLeft;
    return false;
  }

  /** Returns the least cost at which a pass would visit more: infinite if nothing was left. */
  double nextLimit() {
    return ring.toCost(bestLeft) - found.margin();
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
    work += cells;
    if (work > cellBudget) {
      work = 0;
      Arrays.setAll(
          discount, more -> ring.times(discount[more], ring.fromCost(EXTRA_INFLATION * more)));
    }
  }
}

package org.weftfst.internal.correct;

import com.google.common.math.IntMath;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The k cheapest words so far, by their positions in the lexicon. Ties go to the earlier. */
public final class BestWords {
  /** Added to a limit, this keeps rounding from pruning a word that ties with the k-th. */
  static final double ROUNDING = 1e-9;

  /** A word, by its position in the lexicon. */
  public record Found(int word, double cost) {}

  static final Comparator<Found> BEST_FIRST =
      Comparator.comparingDouble(Found::cost).thenComparingInt(Found::word);

  private final int wanted;
  private final PriorityQueue<Found> found = new PriorityQueue<>(BEST_FIRST.reversed());

  /** The few best, if words are kept only within a margin of the last of those. */
  private final @Nullable BestWords leaders;

  private final double margin;

  public BestWords(int wanted) {
    this.wanted = wanted;
    leaders = null;
    margin = 0;
  }

  /**
   * Keeps up to some more words than the k best, as far as they cost at most a margin more than the
   * k-th.
   */
  public BestWords(int k, int more, double margin) {
    wanted = IntMath.saturatedAdd(k, more);
    leaders = new BestWords(k);
    this.margin = margin;
  }

  public int capacity() {
    return wanted;
  }

  double margin() {
    return margin;
  }

  /** Returns the cost of the k-th word: infinite until there are k. */
  double kth() {
    return leaders == null ? limit() : leaders.limit();
  }

  /** Returns the cost that a word must not exceed to be kept: infinite until there are k. */
  public double limit() {
    double last = found.size() == wanted ? found.element().cost : Double.POSITIVE_INFINITY;
    return leaders == null ? last : Math.min(last, leaders.limit() + margin);
  }

  /** Returns whether the word is possible and within the limit. */
  boolean offer(int word, double cost) {
    if (Double.isInfinite(cost) || cost > limit()) {
      return false;
    }
    if (leaders != null) {
      leaders.offer(word, cost);
    }
    found.add(new Found(word, cost));
    if (found.size() > wanted) {
      found.remove();
    }
    return true;
  }

  void clear() {
    found.clear();
    if (leaders != null) {
      leaders.clear();
    }
  }

  public List<Found> inOrder() {
    return found.stream().filter(each -> each.cost <= limit()).sorted(BEST_FIRST).toList();
  }
}

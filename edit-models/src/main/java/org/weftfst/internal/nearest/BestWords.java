package org.weftfst.internal.nearest;

import com.google.common.math.IntMath;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The k cheapest words so far, by their positions in the lexicon. Ties go to the earlier. */
public final class BestWords {
  /** Added to a limit, this keeps rounding from pruning a word that ties with the k-th. */
  public static final double ROUNDING = 1e-9;

  /** A word, by its position in the lexicon. */
  public record Found(int word, double cost) {}

  private static final Comparator<Found> BEST_FIRST =
      Comparator.comparingDouble(Found::cost).thenComparingInt(Found::word);

  private final int capacity;
  private final PriorityQueue<Found> found = new PriorityQueue<>(BEST_FIRST.reversed());

  /** The k best words, if others are kept only within a margin of the best. */
  private final @Nullable BestWords topK;

  private final double margin;
  private double best = Double.POSITIVE_INFINITY;

  public BestWords(int capacity) {
    this.capacity = capacity;
    topK = null;
    margin = 0;
  }

  /**
   * Keeps the k best words, and up to {@code more} others within a margin of the best one's cost.
   */
  public BestWords(int k, int more, double margin) {
    capacity = IntMath.saturatedAdd(k, more);
    topK = new BestWords(k);
    this.margin = margin;
  }

  /** Returns k. */
  int wanted() {
    return topK == null ? capacity : topK.capacity;
  }

  /** Returns the cost of the best word: infinite until there is one. */
  double best() {
    return best;
  }

  public int capacity() {
    return capacity;
  }

  /** Returns the cost of the k-th word: infinite until there are k. */
  double kth() {
    return topK == null ? limit() : topK.limit();
  }

  /** Returns the cost that a word must not exceed to be kept: infinite until there are k. */
  public double limit() {
    double last = found.size() == capacity ? found.element().cost : Double.POSITIVE_INFINITY;
    return topK == null ? last : Math.min(last, Math.max(topK.limit(), best + margin));
  }

  /** Returns whether the word is possible and within the limit. */
  public boolean offer(int word, double cost) {
    if (Double.isInfinite(cost) || cost > limit()) {
      return false;
    }
    best = Math.min(best, cost);
    if (topK != null) {
      topK.offer(word, cost);
    }
    found.add(new Found(word, cost));
    if (found.size() > capacity) {
      found.remove();
    }
    return true;
  }

  void clear() {
    found.clear();
    best = Double.POSITIVE_INFINITY;
    if (topK != null) {
      topK.clear();
    }
  }

  public List<Found> inOrder() {
    return found.stream().filter(each -> each.cost <= limit()).sorted(BEST_FIRST).toList();
  }
}

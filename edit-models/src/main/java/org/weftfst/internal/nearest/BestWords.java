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

  static final Comparator<Found> BEST_FIRST =
      Comparator.comparingDouble(Found::cost).thenComparingInt(Found::word);

  private final int wanted;
  private final PriorityQueue<Found> found = new PriorityQueue<>(BEST_FIRST.reversed());

  /** The k best words, if others are kept only within a margin of the k-th. */
  private final @Nullable BestWords topK;

  private final double margin;

  public BestWords(int wanted) {
    this.wanted = wanted;
    topK = null;
    margin = 0;
  }

  /** Keeps the k best words, and up to {@code more} others within a margin of the k-th's cost. */
  public BestWords(int k, int more, double margin) {
    wanted = IntMath.saturatedAdd(k, more);
    topK = new BestWords(k);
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
    return topK == null ? limit() : topK.limit();
  }

  /** Returns the cost that a word must not exceed to be kept: infinite until there are k. */
  public double limit() {
    double last = found.size() == wanted ? found.element().cost : Double.POSITIVE_INFINITY;
    return topK == null ? last : Math.min(last, topK.limit() + margin);
  }

  /** Returns whether the word is possible and within the limit. */
  public boolean offer(int word, double cost) {
    if (Double.isInfinite(cost) || cost > limit()) {
      return false;
    }
    if (topK != null) {
      topK.offer(word, cost);
    }
    found.add(new Found(word, cost));
    if (found.size() > wanted) {
      found.remove();
    }
    return true;
  }

  void clear() {
    found.clear();
    if (topK != null) {
      topK.clear();
    }
  }

  public List<Found> inOrder() {
    return found.stream().filter(each -> each.cost <= limit()).sorted(BEST_FIRST).toList();
  }
}

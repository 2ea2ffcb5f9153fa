package org.weftfst.decode;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The k cheapest words so far, by their positions in the lexicon. Ties go to the earlier. */
final class BestWords {
  /** Added to a limit, this keeps rounding from pruning a word that ties with the k-th. */
  static final double ROUNDING = 1e-9;

  record Found(int word, double cost) {}

  static final Comparator<Found> BEST_FIRST =
      Comparator.comparingDouble(Found::cost).thenComparingInt(Found::word);

  private final int wanted;
  private final PriorityQueue<Found> found = new PriorityQueue<>(BEST_FIRST.reversed());

  BestWords(int wanted) {
    this.wanted = wanted;
  }

  /** Returns the cost that a word must not exceed to be kept: infinite until there are k. */
  double limit() {
    return found.size() == wanted ? found.element().cost : Double.POSITIVE_INFINITY;
  }

  /** Returns whether the word is possible and within the limit. */
  boolean offer(int word, double cost) {
    if (Double.isInfinite(cost) || cost > limit()) {
      return false;
    }
    found.add(new Found(word, cost));
    if (found.size() > wanted) {
      found.remove();
    }
    return true;
  }

  void clear() {
    found.clear();
  }

  List<Found> inOrder() {
    return found.stream().sorted(BEST_FIRST).toList();
  }
}

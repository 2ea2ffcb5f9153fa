package org.weftfst.internal.correct;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The best words for a query, with the sum that makes probabilities of their costs.
 *
 * @param bestFirst the words summed
 * @param asked how many words were asked for
 * @param unlisted the cost of "not listed"
 * @param total the cost of all those together
 */
public record Posteriors(List<Scored> bestFirst, int asked, double unlisted, double total) {
  /** How many words are first summed, unless more are wanted. */
  public static final int FIRST_SUMMED = 16;

  private static final int MOST_SUMMED = 1024;

  /**
   * The sum ends when as many words again, each as likely as the last, would add less than this.
   */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  /**
   * Sums ever more of the best of a lexicon's words, from some number up, until they add little.
   */
  public static Posteriors sum(
      IntFunction<List<Scored>> best, int first, long words, double unlisted) {
    for (int count = first; ; count = more(count)) {
      List<Scored> found = best.apply(count);
      double total = found.stream().mapToDouble(Scored::cost).reduce(unlisted, LOG::plus);
      Posteriors sum = new Posteriors(found, count, unlisted, total);
      if (found.size() < count
          || isLast(count, words)
          || count * sum.of(found.get(count - 1).cost()) < NEGLIGIBLE_SHARE) {
        return sum;
      }
    }
  }

  /** Returns how many words are summed next. */
  public static int more(int count) {
    return Math.min(MOST_SUMMED, 4 * count);
  }

  /** Returns whether no more words than these are ever summed. */
  public static boolean isLast(int count, long words) {
    return count >= Math.min(MOST_SUMMED, words);
  }

  /** Returns the words in order, or none if an unlisted word is likelier than the best. */
  public static Stream<Scored> accepted(List<Scored> bestFirst, double unlisted) {
    return bestFirst.isEmpty() || unlisted < bestFirst.get(0).cost()
        ? Stream.empty()
        : bestFirst.stream();
  }

  /** Returns the posterior of what has a cost. */
  public double of(double cost) {
    return Math.min(1, Math.exp(total - cost));
  }

  /** Returns the posterior of "not listed", which is certain if allowed and nothing is possible. */
  public double ofUnlisted(boolean allowed) {
    return Double.isFinite(total) ? of(unlisted) : allowed ? 1 : 0;
  }
}

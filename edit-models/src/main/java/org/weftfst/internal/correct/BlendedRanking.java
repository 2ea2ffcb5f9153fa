package org.weftfst.internal.correct;

import org.weftfst.edit.MemorylessModel;
import org.weftfst.edit.Ranking;

/**
 * A model's ranking averaged with the distance of its memoryless form, for words that compete with
 * {@link UnlistedWords}. A ranking is built to order words, and is too sure of them to be set
 * against a memoryless model's probability as it is.
 */
public record BlendedRanking(Ranking own, MemorylessModel memoryless) implements Ranking {
  /**
   * What all costs are multiplied by beside such a ranking, which changes posteriors and no answer.
   * This and the share below were chosen on held-out training pairs of surnames, typos and Hebrew
   * transliterations together.
   */
  public static final double SCALE = 0.75;

  /** Anything from a quarter to a half does about as well. */
  private static final double MEMORYLESS_SHARE = 1.0 / 3;

  /**
   * How many nats the mean may exceed the memoryless distance by. An n-gram of edits all but rules
   * out an edit that its training pairs lack.
   */
  private static final double MOST_EXCESS = 5;

  @Override
  public double cost(String x, String y, double limit) {
    double plain = memoryless.distance(x, y);
    if (Double.isInfinite(plain)) {
      return plain;
    }
    double most = plain + MOST_EXCESS;
    double part = MEMORYLESS_SHARE * plain;
    double share = 1 - MEMORYLESS_SHARE;
    return Math.min(most, part + share * own.cost(x, y, (Math.min(limit, most) - part) / share));
  }
}

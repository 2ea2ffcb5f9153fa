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

  @Override
  public double cost(String x, String y, double limit) {
    double plain = MEMORYLESS_SHARE * memoryless.distance(x, y);
    double share = 1 - MEMORYLESS_SHARE;
    return Double.isInfinite(plain)
        ? plain
        : plain + share * own.cost(x, y, (limit - plain) / share);
  }
}

package org.weftfst.internal.neural;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;

/**
 * Fits the share of a second cost in a weighted mean of two, by the likelihood of the right outputs
 * among their rivals. The mean has a free scale, since only its order matters.
 */
public final class MixingShare {
  /** The share where there is nothing to fit it on, and the mean of its prior. */
  public static final double USUAL = 0.2;

  /** The standard deviation of the prior, which matters with a few dozen lists. */
  private static final double SPREAD = 0.1;

  private static final int STEPS = 50;
  private static final double[] SCALES = {0.4, 0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.4, 1.7, 2};

  /** An output's two costs, and whether it is right. */
  public record Rival(double first, double second, boolean right) {}

  private MixingShare() {}

  /** Returns the likeliest share, given the rivals for each input. */
  public static double fit(List<List<Rival>> lists) {
    List<List<Rival>> decisive =
        lists.stream().filter(list -> list.stream().anyMatch(Rival::right)).toList();
    double best = USUAL;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      double share = (double) step / STEPS;
      for (double scale : SCALES) {
        double cost = (share - USUAL) * (share - USUAL) / (2 * SPREAD * SPREAD);
        for (List<Rival> list : decisive) {
          cost += cost(list, scale * (1 - share), scale * share);
        }
        if (cost < least) {
          least = cost;
          best = share;
        }
      }
    }
    return best;
  }

  private static double cost(List<Rival> list, double firstWeight, double secondWeight) {
    double all = Double.POSITIVE_INFINITY;
    double right = Double.POSITIVE_INFINITY;
    for (Rival rival : list) {
      double cost = firstWeight * rival.first + secondWeight * rival.second;
      all = LOG.plus(all, cost);
      right = rival.right ? LOG.plus(right, cost) : right;
    }
    return right - all;
  }
}

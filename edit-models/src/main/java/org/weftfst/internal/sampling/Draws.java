package org.weftfst.internal.sampling;

import java.util.List;
import java.util.random.RandomGenerator;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;

/** The steps of sampling a string. */
public final class Draws {
  private static final int MAX_LENGTH = 10_000_000;

  private Draws() {}

  /** Draws an index in proportion to the weights, of which one must be above 0. */
  public static int index(double[] weights, RandomGenerator random) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double left = random.nextDouble() * total;
    int chosen = 0;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      if (weights[i] > 0) {
        chosen = i;
        left -= weights[i];
      }
    }
    return chosen;
  }

  /** Appends a symbol unless it is empty. */
  public static void append(List<String> string, String symbol) {
    Interrupts.check();

    if (string.size() == MAX_LENGTH) {
      throw new LimitExceededException(
          "a sample passed " + MAX_LENGTH + " symbols: the model hardly ever halts");
    }
    if (!symbol.isEmpty()) {
      string.add(symbol);
    }
  }
}

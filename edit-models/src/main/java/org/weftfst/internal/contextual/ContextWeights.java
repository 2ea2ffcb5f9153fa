package org.weftfst.internal.contextual;

import java.util.function.LongFunction;

/**
 * Computes the weights of a context's outcomes. Threads may share it.
 *
 * <p>There are too many contexts to keep. But most templates see only the input, so their weights
 * are cached for each input part. A context multiplies those by exp θ of the few features that see
 * what was written, and so takes no exponential.
 */
final class ContextWeights {
  /** About how many doubles the cache may hold. */
  private static final int BUDGET = 1 << 20;

  /** The ratio of two exponentials of scores up to this size is far from overflow. */
  private static final double SAFE_SCORE = 300;

  private final Scorer scorer;
  private final LongFunction<double[]> byInput;

  /** exp θ; or nothing if there are users' features, or if products of it might overflow. */
  private final double[] factors;

  ContextWeights(Scorer scorer) {
    this.scorer = scorer;
    Features features = scorer.features;
    double[] theta = scorer.theta;
    int terms = features.templates.templates.size() + Features.SHARED.size();
    factors = features.users.isEmpty() ? exponentials(theta, SAFE_SCORE / terms) : new double[0];
    byInput =
        new LongCache<>(
            BUDGET / features.outcomes.count,
            part -> features.weights(features.inputSite(part), theta, !scorer.global));
  }

  /** Returns nothing if a value's size is above the limit. */
  private static double[] exponentials(double[] values, double limit) {
    double[] powers = new double[values.length];
    for (int i = 0; i < powers.length; i++) {
      if (values[i] > limit || values[i] < -limit) {
        return new double[0];
      }
      powers[i] = Math.exp(values[i]);
    }
    return powers;
  }

  /** Returns an array that begins with each outcome's weight: the slots given, or a cache's own. */
  double[] of(long context, double[] slots) {
    if (factors.length == 0) {
      return scorer.weights.apply(context);
    }
    double[] ofInput = byInput.apply(context & ~scorer.contexts.writtenMask);
    scorer.features.weigh(context, ofInput, factors, !scorer.global, slots);
    return slots;
  }
}

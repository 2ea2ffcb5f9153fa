package org.weftfst.optimize;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalLong;

/**
 * The settings of determinizing and minimizing: an immutable value whose options each return a new
 * one.
 */
public final class Determinization {
  final boolean bestOutput;
  final boolean literalEpsilons;
  final double tolerance;
  final OptionalLong sizeLimit;

  private Determinization(
      boolean bestOutput, boolean literalEpsilons, double tolerance, OptionalLong sizeLimit) {
    this.bestOutput = bestOutput;
    this.literalEpsilons = literalEpsilons;
    this.tolerance = tolerance;
    this.sizeLimit = sizeLimit;
  }

  /** Returns the settings for an acceptor, or a transducer that gives each input one output. */
  public static Determinization standard() {
    return new Determinization(false, false, Optimizations.DEFAULT_TOLERANCE, OptionalLong.empty());
  }

  /** Keeps only the best output of an input that has several. The semiring must be {@code PATH}. */
  public Determinization keepBestOutput() {
    return new Determinization(true, literalEpsilons, tolerance, sizeLimit);
  }

  /** Treats an epsilon on the input as one more symbol, as OpenFst does, instead of removing it. */
  public Determinization epsilonsAsSymbols() {
    return new Determinization(bestOutput, true, tolerance, sizeLimit);
  }

  /**
   * Sets how far apart two costs may be and still count as one. A path's cost can be off by that
   * for each arc.
   */
  public Determinization tolerance(double cost) {
    checkArgument(cost > 0 && Double.isFinite(cost), "the tolerance must be above 0, not %s", cost);
    return new Determinization(bestOutput, literalEpsilons, cost, sizeLimit);
  }

  /**
   * Goes on until the result and its working state have about this many states and arcs, however
   * endless the construction looks. Without it the limit is {@link
   * org.weftfst.fst.Fst#DEFAULT_SIZE_LIMIT}, and the construction stops early if it keeps going
   * round a cycle.
   */
  public Determinization sizeLimit(long limit) {
    checkArgument(limit >= 0, "the size limit, %s, is negative", limit);
    return new Determinization(bestOutput, literalEpsilons, tolerance, OptionalLong.of(limit));
  }
}

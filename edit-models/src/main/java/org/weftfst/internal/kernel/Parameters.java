package org.weftfst.internal.kernel;

import java.util.Arrays;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/** A model's probabilities by parameter, and the same as costs. */
public final class Parameters {
  /**
   * Work on plain probabilities is trusted if its result is at least this. A term that underflowed
   * was below 1e-307, and factors of at most 1 cannot have made it matter.
   */
  public static final double LEAST_TRUSTED = 1e-250;

  public final double[] probabilities;
  public final double[] costs;

  /** Takes over an array of probabilities. */
  public Parameters(double[] probabilities) {
    this.probabilities = probabilities;
    costs = new double[probabilities.length];
    Arrays.setAll(costs, i -> Semirings.REAL.toCost(probabilities[i]));
  }

  /** Returns the parameters as weights of the real, log or tropical semiring. */
  public double[] in(CostSemiring ring) {
    return ring == Semirings.REAL ? probabilities : costs;
  }
}

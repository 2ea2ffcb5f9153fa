package org.weftfst.internal.kernel;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/** A model's probabilities by parameter, and the same as costs once those are needed. */
public final class Parameters implements ParameterSource {
  /**
   * Work on plain probabilities is trusted if its result is at least this. A term that underflowed
   * was below 1e-307, and factors of about 1 or less cannot have made it matter.
   */
  public static final double LEAST_TRUSTED = 1e-250;

  private final double[] probabilities;
  private final Supplier<double[]> costs;

  /** Takes over an array of probabilities. */
  public Parameters(double[] probabilities) {
    this.probabilities = probabilities;
    costs =
        Suppliers.memoize(() -> Arrays.stream(probabilities).map(Semirings.REAL::toCost).toArray());
  }

  public int count() {
    return probabilities.length;
  }

  @Override
  public double[] in(CostSemiring ring) {
    return ring == Semirings.REAL ? probabilities : costs.get();
  }
}

package org.weftfst.internal.align;

import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.weftfst.semiring.CostSemiring;

/** A model's weights by parameter: as probabilities and as costs, each made when first needed. */
public final class Parameters implements ParameterSource {
  /**
   * Work on plain probabilities is trusted if its result is at least this. A term that underflowed
   * was below 1e-307, and factors of about 1 or less cannot have made it matter.
   */
  public static final double LEAST_TRUSTED = 1e-250;

  private final int count;
  private final Supplier<double[]> probabilities;
  private final Supplier<double[]> costs;

  /** Takes over an array of probabilities. */
  public Parameters(double[] probabilities) {
    this(probabilities.length, () -> probabilities, mapped(probabilities, REAL::toCost));
  }

  private Parameters(int count, Supplier<double[]> probabilities, Supplier<double[]> costs) {
    this.count = count;
    this.probabilities = probabilities;
    this.costs = costs;
  }

  /** Takes over an array of costs. */
  public static Parameters ofCosts(double[] costs) {
    return new Parameters(costs.length, mapped(costs, REAL::fromCost), () -> costs);
  }

  private static Supplier<double[]> mapped(double[] values, DoubleUnaryOperator function) {
    return Suppliers.memoize(() -> Arrays.stream(values).map(function).toArray());
  }

  /** Returns whether a sum of plain probabilities is far enough from underflow and overflow. */
  public static boolean isTrusted(double total) {
    return total >= LEAST_TRUSTED && total <= 1 / LEAST_TRUSTED;
  }

  public int count() {
    return count;
  }

  @Override
  public double[] in(CostSemiring ring) {
    return (ring == REAL ? probabilities : costs).get();
  }
}

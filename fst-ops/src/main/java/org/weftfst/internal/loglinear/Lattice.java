package org.weftfst.internal.loglinear;

import static org.weftfst.semiring.Semirings.LOG;

import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.align.Counts;
import org.weftfst.paths.ArcPosteriors;
import org.weftfst.paths.DivergenceException;
import org.weftfst.paths.FstPaths;

/**
 * A trim composition, perhaps cyclic, in which each arc reads the number of the choice that it came
 * from and weighs what the fixed machines gave it. Its sums throw an {@link ArithmeticException}
 * where they diverge, or come too near that to be proved right.
 */
public final class Lattice {
  private static final Signature<Double> SIGNATURE = new Signature<>(LOG, null, null);

  private final int start;
  private final int[] first;
  private final int[] choice;
  private final int[] target;
  private final double[] fixed;
  private final Weights<Double> finals;

  Lattice(Fst<Double> composition) {
    FlatFst<Double> fst = FlatFst.of(composition);
    start = fst.start();
    first = fst.first;
    choice = fst.arcs.input;
    target = fst.arcs.target;
    fixed = fst.arcs.weights.doubles();
    finals = fst.finals;
  }

  public boolean isEmpty() {
    return start == Fst.NO_STATE;
  }

  /** Returns the cost of all paths, given the cost of each choice. */
  public double cost(double[] costs) {
    return FstPaths.totalWeight(weighted(costs));
  }

  /** As {@link #cost}, and adds each choice's expected uses, so many times, to {@code uses}. */
  public double count(double[] costs, double times, Counts uses) {
    ArcPosteriors posteriors = FstPaths.posteriors(weighted(costs));
    for (int state = 0; state < first.length - 1; state++) {
      for (int arc = first[state]; arc < first[state + 1]; arc++) {
        uses.add(choice[arc], times * posteriors.arc(state, arc - first[state]));
      }
    }
    return posteriors.totalCost();
  }

  boolean converges(double[] costs) {
    try {
      return Double.isFinite(cost(costs));
    } catch (ArithmeticException e) {
      return false;
    }
  }

  /**
   * Returns the cycles through a state to blame for a divergence, or this lattice if none is known.
   */
  Lattice divergentCycles(double[] costs) {
    try {
      cost(costs);
      return this;
    } catch (ArithmeticException e) {
      return e instanceof DivergenceException divergence ? cyclesThrough(divergence.state()) : this;
    }
  }

  private Lattice cyclesThrough(int state) {
    Weights<Double> only = Weights.zeros(LOG, finals.length());
    only.setOne(state);
    return new Lattice(
        new FlatFst<>(
            SIGNATURE,
            state,
            first,
            new Arcs<>(choice, choice, target, Weights.wrap(LOG, fixed)),
            only));
  }

  private FlatFst<Double> weighted(double[] costs) {
    double[] weights = new double[choice.length];
    for (int arc = 0; arc < weights.length; arc++) {
      weights[arc] = fixed[arc] + costs[choice[arc]];
      if (!Double.isFinite(weights[arc])) {
        throw new ArithmeticException("the score of an arc overflows");
      }
    }
    return new FlatFst<>(
        SIGNATURE,
        start,
        first,
        new Arcs<>(choice, choice, target, Weights.wrap(LOG, weights)),
        finals);
  }
}

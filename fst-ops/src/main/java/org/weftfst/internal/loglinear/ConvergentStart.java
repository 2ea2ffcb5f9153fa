package org.weftfst.internal.loglinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Counts;

/**
 * Finds weights under which the sums of some lattices converge, with no local normalization.
 *
 * <p>The least cost δ that must be added to every arc for a lattice to converge is convex in θ, and
 * just above it the mean features of an arc on the worst cycles are its gradient. So Polyak's
 * subgradient steps bring it below 0, whatever the signs of the features and whichever arcs of a
 * cycle have them.
 */
public final class ConvergentStart {
  private static final int MAX_STEPS = 200;
  private static final int BISECTIONS = 14;
  private static final double MAX_DAMPING = 1e12;
  private static final double OVERSHOOT = 0.1;

  /** How far θ is to be from divergence, so that a seed can disturb it. */
  private static final double MARGIN = 0.25;

  private ConvergentStart() {}

  /** Returns the weights given if they will do, or else others if any are found. */
  public static Optional<double[]> find(
      NormalizationGroups groups,
      Function<double[], Optional<Lattice>> firstDivergent,
      double[] given) {
    if (firstDivergent.apply(groups.costs(given)).isEmpty()) {
      return Optional.of(given);
    }
    double[] theta = given.clone();
    Optional<double[]> withoutMargin = Optional.empty();
    for (int step = 0; step < MAX_STEPS; step++) {
      Interrupts.check();

      double[] costs = groups.costs(theta);
      if (withoutMargin.isEmpty() && firstDivergent.apply(costs).isEmpty()) {
        withoutMargin = Optional.of(theta.clone());
      }
      Arrays.setAll(costs, choice -> costs[choice] - MARGIN * groups.shape.norm(choice));
      Optional<Lattice> divergent = firstDivergent.apply(costs);
      if (divergent.isEmpty()) {
        return Optional.of(theta);
      }
      if (!descend(groups.shape, divergent.get(), costs, theta)) {
        break;
      }
    }
    return withoutMargin;
  }

  /** Takes one step, and returns whether there was one to take. */
  private static boolean descend(Shape shape, Lattice lattice, double[] costs, double[] theta) {
    double low = 0;
    double high = 1;
    while (!lattice.converges(damped(costs, high))) {
      low = high;
      high *= 2;
      if (high > MAX_DAMPING) {
        return false;
      }
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (lattice.converges(damped(costs, middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    Counts counts = new Counts(costs.length);
    // Whole paths would not do: nearly all of them may keep clear of the cycles that diverge.
    lattice.divergentCycles(damped(costs, low)).count(damped(costs, 2 * high - low), 1, counts);
    double[] uses = counts.toArray();
    double[] features = shape.featureSums(uses, false);
    double length =
        (high + OVERSHOOT)
            * Arrays.stream(uses).sum()
            / Arrays.stream(features).map(each -> each * each).sum();
    Arrays.setAll(theta, i -> theta[i] - length * features[i]);
    return Double.isFinite(length);
  }

  private static double[] damped(double[] costs, double damping) {
    return Arrays.stream(costs).map(cost -> cost + damping).toArray();
  }
}

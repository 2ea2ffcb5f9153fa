package org.weftfst.paths;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.semiring.CostSemiring;

/**
 * Paths drawn in proportion to their probability. Each choice is taken with its share of all the
 * probability that lies ahead of its state, so none leads to a dead end.
 *
 * <p>Needs a {@link CostSemiring}. Costs one {@link PathSums}, and a binary search for each arc
 * drawn.
 */
final class WeightedSampler {
  private final FlatFst<Double> fst;
  private final CostSemiring semiring;

  /** By state, the cost of all paths from it. */
  private final double[] ahead;

  /** By arc, its share and those of its state's earlier arcs. Set when the state is first met. */
  private final double[] cumulative;

  /** By state, the sum of all shares, stopping last: 1 but for rounding, or 0 until it is met. */
  private final double[] total;

  private WeightedSampler(FlatFst<Double> fst) {
    this.fst = fst;
    semiring = (CostSemiring) fst.semiring();
    ahead =
        new PathSums<>(fst, Components.accessible(fst), DivergenceException::new)
            .asCosts()
            .toFinal()
            .doubles();
    cumulative = new double[fst.arcCount()];
    total = new double[fst.stateCount()];
  }

  static List<FstPath<Double>> of(FlatFst<Double> fst, int n, RandomGenerator random, int maxArcs) {
    checkArgument(
        fst.semiring() instanceof CostSemiring,
        "weights of the %s semiring stand for no probabilities; randomWalks needs none",
        fst.semiring().name());
    WeightedSampler draws = new WeightedSampler(fst);
    if (fst.start() == Fst.NO_STATE || Double.isInfinite(draws.ahead[fst.start()])) {
      return List.of();
    }
    return PathList.of(Stream.generate(() -> draws.draw(random, maxArcs)), n);
  }

  private FstPath<Double> draw(RandomGenerator random, int maxArcs) {
    Walker<Double> walk = new Walker<>(fst);
    while (true) {
      Interrupts.check();

      int state = walk.state();
      int arc = choose(state, random);
      if (arc == fst.first[state + 1]) {
        return walk.finish();
      }
      if (walk.length() == maxArcs) {
        throw new LimitExceededException(
            "a random path has more than "
                + maxArcs
                + " arcs, and is now at "
                + fst.describe(state)
                + "; pass a higher limit to randomPaths");
      }
      walk.follow(arc - fst.first[state]);
    }
  }

  /** Returns an arc's slot, or for stopping the slot after the state's last. */
  private int choose(int state, RandomGenerator random) {
    int low = fst.first[state];
    int high = fst.first[state + 1];
    if (total[state] == 0) {
      for (int arc = low; arc < high; arc++) {
        double cost =
            semiring.toCost(fst.arcs.weights.doubles()[arc]) + ahead[fst.arcs.target[arc]];
        total[state] += Math.exp(ahead[state] - cost);
        cumulative[arc] = total[state];
      }
      total[state] += Math.exp(ahead[state] - semiring.toCost(fst.finals.doubles()[state]));
    }
    double point = random.nextDouble(total[state]);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (point < cumulative[middle]) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}

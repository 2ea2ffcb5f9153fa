package org.weftfst.internal.contextual;

import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.kernel.Expectation.Counter;
import org.weftfst.internal.kernel.GridKernel;

/**
 * The locally normalized likelihood of Cotterell, Peng and Eisner (2014), section 6.
 *
 * <p>Most moves of a grid, and with them most contexts, lie on no likely alignment. Once pruned,
 * the E step sums the others alone, which makes this the sparse EM of Neal and Hinton (1998).
 */
final class LocalLikelihood extends EventLikelihood {
  /** The range of the posterior below which a move is pruned. */
  private static final double LEAST_THRESHOLD = 1e-9;

  private static final double MOST_THRESHOLD = 1e-3;

  /**
   * The first counts are those of the memoryless model's probabilities raised to this power, as in
   * deterministic annealing. Its own sharp alignments are a poor local optimum: rare contexts would
   * learn them by heart before the common ones had found better.
   */
  private static final double INVERSE_TEMPERATURE = 0.3;

  /** Pruning takes as long as an iteration or two, so it waits this many times longer each time. */
  private static final int WAIT_GROWTH = 3;

  /** Pruning a grid takes 60 bytes a cell, so none is pruned if one has more cells than this. */
  private static final int MOST_CELLS = 1 << 22;

  private static final int MOST_STEPS = 40;

  private final Features.Site[] sites;
  private final double[] curvature;

  private final Sums whole;
  private final boolean prunable;
  private final double threshold;

  /** What the E step sums over, and {@link #counts} are numbered by. */
  private Sums counted;

  /** The example counts last pruned for; the requests to prune so far, and the next to grant. */
  private double[] prunedFor = {};

  private long requests = 1;
  private long due;

  /** Contexts and their events, as in {@link Events}, and what counts those in a pair. */
  private static final class Sums {
    final SiteGroups groups;
    final int[] first;
    final int[] outcome;
    final Function<Parameters, Counter> counter;

    Sums(SiteGroups groups, int[] first, int[] outcome, Function<Parameters, Counter> counter) {
      this.groups = groups;
      this.first = first;
      this.outcome = outcome;
      this.counter = counter;
    }
  }

  LocalLikelihood(Corpus corpus, double tolerance) {
    super(corpus);
    // A pair loses a few times the threshold in nats.
    threshold = Doubles.constrainToRange(tolerance / 4, LEAST_THRESHOLD, MOST_THRESHOLD);
    sites = Arrays.stream(events.contexts).mapToObj(corpus::site).toArray(Features.Site[]::new);
    curvature = baselineCurvature(context -> sites[context]);
    whole =
        new Sums(
            new SiteGroups(features, sites),
            events.first,
            events.outcome,
            parameters ->
                (pair, weight, into) ->
                    new GridKernel(events.grids.get(pair), parameters).count(weight, into));
    counted = whole;
    prunable = events.grids.stream().allMatch(grid -> cells(grid) <= MOST_CELLS);
  }

  @Override
  public double[] curvature() {
    return curvature;
  }

  /** The diagonal of the M step's Hessian, but for the covariances of a feature's outcomes. */
  @Override
  public double[] curvature(double[] theta) {
    Sums sums = counted;
    double[] variances = new double[theta.length];
    sum(
        sums,
        theta,
        (context, slots) -> {
          double visits = 0;
          for (int event = sums.first[context]; event < sums.first[context + 1]; event++) {
            visits += counts[event];
          }
          features.normalize(slots);
          for (int outcome = 0; outcome < features.outcomes.count; outcome++) {
            slots[outcome] *= visits * (1 - slots[outcome]);
          }
          return 0;
        },
        variances);
    Arrays.setAll(variances, i -> 1 + Math.abs(variances[i]));
    return variances;
  }

  private double sum(Sums sums, double[] theta, SiteGroups.Visitor term, double[] gradient) {
    return sum(
        sums.groups.batches(),
        (batch, slots, part) -> sums.groups.sum(batch, theta, term, slots, part),
        gradient);
  }

  private double[] probabilities(Sums sums, double[] theta) {
    double[] probabilities = new double[sums.outcome.length];
    sum(
        sums,
        theta,
        (context, slots) -> {
          features.normalize(slots);
          for (int event = sums.first[context]; event < sums.first[context + 1]; event++) {
            probabilities[event] = slots[sums.outcome[event]];
          }
          return 0;
        },
        new double[0]);
    return probabilities;
  }

  private Expectation expectation(Sums sums, double[] probabilities, double[] exampleCounts) {
    Parameters parameters = new Parameters(probabilities);
    return Expectation.of(
        exampleCounts, probabilities.length, () -> sums.counter.apply(parameters), corpus.workers);
  }

  @Override
  public double cost(double[] theta, double[] exampleCounts) {
    return expectation(whole, probabilities(whole, theta), exampleCounts).cost();
  }

  @Override
  public double expect(double[] theta, double[] exampleCounts) {
    Expectation expected = expectation(counted, probabilities(counted, theta), exampleCounts);
    counts = expected.counts;
    return expected.cost();
  }

  @Override
  public boolean expectBaseline(double[] exampleCounts) {
    if (!prunable) {
      return super.expectBaseline(exampleCounts);
    }
    double[] flat =
        Arrays.stream(corpus.baseline.in(REAL))
            .map(p -> Math.pow(p, INVERSE_TEMPERATURE))
            .toArray();
    int[] kept = keepLikely(flat, exampleCounts).events;
    double[] weights = Arrays.stream(kept).mapToDouble(event -> flat[event]).toArray();
    counts = expectation(counted, weights, exampleCounts).counts;
    return true;
  }

  @Override
  public boolean prune(double[] theta, double[] exampleCounts) {
    if (!prunable || (++requests < due && Arrays.equals(exampleCounts, prunedFor))) {
      return false;
    }
    keepLikely(probabilities(whole, theta), exampleCounts);
    return true;
  }

  private PrunedEvents keepLikely(double[] weights, double[] exampleCounts) {
    due = WAIT_GROWTH * requests;
    prunedFor = exampleCounts.clone();
    // The old lattices need not take memory beside the new.
    counted = whole;
    PrunedEvents pruned =
        new PrunedEvents(
            events,
            corpus.workers.map(
                IntStream.range(0, events.grids.size()).boxed().toList(),
                pair ->
                    exampleCounts[pair] > 0
                        ? events.grids.get(pair).pruned(weights, threshold)
                        : Lattice.EMPTY));
    counted =
        new Sums(
            new SiteGroups(
                features,
                Arrays.stream(pruned.contexts)
                    .mapToObj(c -> sites[c])
                    .toArray(Features.Site[]::new)),
            pruned.first,
            pruned.outcome,
            parameters -> new Lattice.Passes(pruned.lattices, parameters));
    return pruned;
  }

  /** The M step's objective. Its gradient is expected minus observed features in each context. */
  @Override
  public double completeCost(double[] theta, double[] gradient) {
    Sums sums = counted;
    return sum(
        sums,
        theta,
        (context, slots) -> {
          int from = sums.first[context];
          int to = sums.first[context + 1];
          double visits = 0;
          double cost = 0;
          for (int event = from; event < to; event++) {
            visits += counts[event];
            cost -= counts[event] * slots[sums.outcome[event]];
          }
          cost += visits * features.normalize(slots);
          for (int outcome = 0; outcome < features.outcomes.count; outcome++) {
            slots[outcome] *= visits;
          }
          for (int event = from; event < to; event++) {
            slots[sums.outcome[event]] -= counts[event];
          }
          return cost;
        },
        gradient);
  }

  /** Few are needed, as the true curvature makes each go far. */
  @Override
  public int iterationsPerLambda() {
    return USUAL_ITERATIONS / 2;
  }

  @Override
  public int stepsPerMStep() {
    double cells = events.grids.stream().mapToDouble(LocalLikelihood::cells).sum();
    return (int)
        Math.max(
            USUAL_STEPS,
            Math.min(MOST_STEPS, 2 * cells / events.contexts.length / features.outcomes.count));
  }

  private static double cells(Events.Grid grid) {
    return (grid.inputLength() + 1.0) * (grid.outputLength() + 1);
  }
}

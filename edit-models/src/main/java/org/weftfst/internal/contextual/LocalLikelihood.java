package org.weftfst.internal.contextual;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.kernel.Expectation;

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

  /** The part last pruned for; the requests to prune so far, and the next to grant. */
  private @Nullable Part prunedFor;

  private long requests = 1;
  private long due;

  /** Alignments, and the features of their contexts. */
  private static final class Sums {
    final Alignments alignments;
    final SiteGroups groups;
    final int[] first;
    final int[] outcome;

    Sums(Alignments alignments, SiteGroups groups) {
      this.alignments = alignments;
      this.groups = groups;
      first = alignments.events.first;
      outcome = alignments.events.outcome;
    }
  }

  LocalLikelihood(Corpus corpus, double tolerance) {
    super(corpus);
    // A pair loses a few times the threshold in nats.
    threshold = Doubles.constrainToRange(tolerance / 4, LEAST_THRESHOLD, MOST_THRESHOLD);
    sites = Arrays.stream(events.contexts).mapToObj(corpus::site).toArray(Features.Site[]::new);
    curvature = baselineCurvature(context -> sites[context]);
    whole = new Sums(corpus.alignments, new SiteGroups(features, sites));
    counted = whole;
    prunable = corpus.alignments.mostCells() <= MOST_CELLS;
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
        (batch, slots, own) -> sums.groups.sum(batch, theta, term, slots, own),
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

  @Override
  public double cost(double[] theta, Part part) {
    return whole.alignments.cost(probabilities(whole, theta), part);
  }

  @Override
  public double expect(double[] theta, Part part) {
    Expectation expected = counted.alignments.expect(probabilities(counted, theta), part);
    counts = expected.counts();
    return expected.cost();
  }

  @Override
  public boolean expectBaseline(Part part) {
    if (!prunable) {
      return super.expectBaseline(part);
    }
    double[] flat =
        Arrays.stream(corpus.baseline).map(p -> Math.pow(p, INVERSE_TEMPERATURE)).toArray();
    keepLikely(flat, part);
    Alignments kept = counted.alignments;
    counts = kept.expect(kept.events.select(events, flat), part).counts();
    return true;
  }

  @Override
  public boolean prune(double[] theta, Part part) {
    if (!prunable || (++requests < due && part == prunedFor)) {
      return false;
    }
    keepLikely(probabilities(whole, theta), part);
    return true;
  }

  private void keepLikely(double[] weights, Part part) {
    due = WAIT_GROWTH * requests;
    // The old lattices need not take memory beside the new.
    if (prunedFor != null) {
      counted.alignments.release();
      counted = whole;
    }
    prunedFor = part;
    Alignments pruned = whole.alignments.pruned(weights, threshold, part);
    Features.Site[] kept =
        Arrays.stream(pruned.events.contexts)
            .mapToObj(key -> sites[Arrays.binarySearch(events.contexts, key)])
            .toArray(Features.Site[]::new);
    counted = new Sums(pruned, new SiteGroups(features, kept));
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
    double cells = (double) corpus.alignments.cells();
    return (int)
        Math.max(
            USUAL_STEPS,
            Math.min(MOST_STEPS, 2 * cells / events.contexts.length / features.outcomes.count));
  }
}

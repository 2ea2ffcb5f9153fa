package org.weftfst.internal.contextual;

import java.util.Arrays;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.kernel.Expectation;

/** The locally normalized likelihood of Cotterell, Peng and Eisner (2014), section 6. */
final class LocalLikelihood extends EventLikelihood {
  /** The M step skips contexts whose count is below this fraction of an average pair's. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int MOST_STEPS = 40;

  private final Features.Site[] sites;
  private final double[] curvature;

  LocalLikelihood(Corpus corpus) {
    super(corpus);
    sites = Arrays.stream(events.contexts).mapToObj(corpus::site).toArray(Features.Site[]::new);
    curvature = baselineCurvature(context -> sites[context]);
  }

  @Override
  public double[] curvature() {
    return curvature;
  }

  private Expectation expectation(double[] theta, double[] exampleCounts) {
    double[] probabilities = new double[events.outcome.length];
    sum(
        sites.length,
        (context, slots, none) -> {
          features.score(sites[context], theta, slots);
          features.normalize(slots);
          for (int event = events.first[context]; event < events.first[context + 1]; event++) {
            probabilities[event] = slots[events.outcome[event]];
          }
          return 0;
        },
        new double[0]);
    return Expectation.of(
        events.grids, exampleCounts, new Parameters(probabilities), corpus.workers);
  }

  @Override
  public double cost(double[] theta, double[] exampleCounts) {
    return expectation(theta, exampleCounts).cost();
  }

  @Override
  public double expect(double[] theta, double[] exampleCounts) {
    Expectation expected = expectation(theta, exampleCounts);
    counts = expected.counts;
    return expected.cost();
  }

  /** The M step's objective. Its gradient is expected minus observed features in each context. */
  @Override
  public double completeCost(double[] theta, double[] gradient) {
    double least = NEGLIGIBLE * Math.min(1, Arrays.stream(counts).sum() / events.grids.size());
    return sum(
        sites.length,
        (context, slots, part) -> {
          int from = events.first[context];
          int to = events.first[context + 1];
          double visits = 0;
          for (int event = from; event < to; event++) {
            visits += counts[event];
          }
          if (visits <= least) {
            return 0;
          }
          features.score(sites[context], theta, slots);
          double cost = 0;
          for (int event = from; event < to; event++) {
            cost -= counts[event] * slots[events.outcome[event]];
          }
          cost += visits * features.normalize(slots);
          for (int outcome = 0; outcome < features.outcomes.count; outcome++) {
            slots[outcome] *= visits;
          }
          for (int event = from; event < to; event++) {
            slots[events.outcome[event]] -= counts[event];
          }
          features.addFeatures(sites[context], slots, part);
          return cost;
        },
        gradient);
  }

  @Override
  public int stepsPerMStep() {
    double cells =
        events.grids.stream()
            .mapToDouble(grid -> (grid.inputLength() + 1.0) * (grid.outputLength() + 1))
            .sum();

    return (int)
        Math.max(
            USUAL_STEPS,
            Math.min(MOST_STEPS, 2 * cells / events.contexts.length / features.outcomes.count));
  }
}

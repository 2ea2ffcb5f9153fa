package org.weftfst.internal.contextual;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.kernel.Expectation;

/** The base of the local and global likelihoods: event counts, and parallel sums over contexts. */
abstract class EventLikelihood implements Likelihood {
  /** The parts of a sum: few, as each has its own gradient, and fixed, for reproducibility. */
  private static final int PARTS = 8;

  final Corpus corpus;
  final Features features;
  final Events events;

  /** By event, from the last E step. */
  double[] counts;

  /** One term of a sum. */
  interface Term {
    /** Returns the term for an item, and adds its gradient. The slots are scratch space. */
    double add(int item, double[] slots, double[] gradient);
  }

  private static final class Part {
    final double[] gradient;
    double sum;

    Part(int dimension) {
      gradient = new double[dimension];
    }
  }

  EventLikelihood(Corpus corpus) {
    this.corpus = corpus;
    features = corpus.features;
    events = corpus.events;
    counts = corpus.baselineCounts;
  }

  /** Sums a term over the items, and sets the gradient of that sum unless the array is empty. */
  final double sum(int items, Term term, double[] gradient) {
    Arrays.fill(gradient, 0);
    double[] total = new double[1];
    corpus.workers.forEach(
        IntStream.range(0, PARTS).boxed().toList(),
        index -> {
          Part part = new Part(gradient.length);
          double[] slots = features.newSlots();
          for (int item = (int) ((long) items * index / PARTS);
              item < (long) items * (index + 1) / PARTS;
              item++) {
            Interrupts.check();

            part.sum += term.add(item, slots, part.gradient);
          }
          return part;
        },
        part -> {
          total[0] += part.sum;
          for (int i = 0; i < gradient.length; i++) {
            gradient[i] += part.gradient[i];
          }
        });
    return total[0];
  }

  /** Returns each feature's count under the memoryless model, plus 1 as alignments will change. */
  final double[] baselineCurvature(IntFunction<Features.Site> sites) {
    double[] featureCounts = new double[features.dimension()];
    sum(
        events.contexts.length,
        (context, slots, gradient) -> {
          Arrays.fill(slots, 0);
          for (int event = events.first[context]; event < events.first[context + 1]; event++) {
            slots[events.outcome[event]] = corpus.baselineCounts[event];
          }
          features.addFeatures(sites.apply(context), slots, gradient);
          return 0;
        },
        featureCounts);
    Arrays.setAll(featureCounts, i -> 1 + Math.abs(featureCounts[i]));
    return featureCounts;
  }

  @Override
  public final double[] initialWeights() {
    return corpus.initial.clone();
  }

  @Override
  public boolean expectBaseline(double[] exampleCounts) {
    counts = Expectation.of(events.grids, exampleCounts, corpus.baseline, corpus.workers).counts;
    return true;
  }
}

package org.weftfst.internal.contextual;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;

/** The base of the local and global likelihoods: event counts, and parallel sums over contexts. */
abstract class EventLikelihood implements Likelihood {
  /** The parts of a sum: few, as each has its own gradient, and fixed, for reproducibility. */
  private static final int PARTS = 8;

  final Corpus corpus;
  final Features features;
  final Events events;

  /** By event, from the last E step. */
  double[] counts;

  /** By part, its gradient. All are 0 between sums. */
  private final double[][] gradients;

  /** One term of a sum. */
  interface Term {
    /** Returns the term for an item, and adds its gradient. The slots are scratch space. */
    double add(int item, double[] slots, double[] gradient);
  }

  EventLikelihood(Corpus corpus) {
    this.corpus = corpus;
    features = corpus.features;
    events = corpus.events;
    counts = corpus.baselineCounts;
    gradients = new double[PARTS][features.dimension()];
  }

  /** Sums a term over the items, and sets the gradient of that sum unless the array is empty. */
  final double sum(int items, Term term, double[] gradient) {
    double[] total = new double[1];
    List<Integer> parts = IntStream.range(0, PARTS).boxed().toList();
    corpus.workers.forEach(
        parts,
        part ->
            sum(
                bound(items, part),
                bound(items, part + 1),
                term,
                gradient.length == 0 ? gradient : gradients[part]),
        sum -> total[0] += sum);
    if (gradient.length > 0) {
      corpus.workers.forEach(
          parts,
          part -> gather(bound(gradient.length, part), bound(gradient.length, part + 1), gradient),
          unused -> {});
    }
    return total[0];
  }

  private static int bound(int items, int part) {
    return (int) ((long) items * part / PARTS);
  }

  private double sum(int from, int to, Term term, double[] gradient) {
    double[] slots = features.newSlots();
    double sum = 0;
    for (int item = from; item < to; item++) {
      Interrupts.check();

      sum += term.add(item, slots, gradient);
    }
    return sum;
  }

  /** Moves a range of the parts' gradients into their sum. */
  private double[] gather(int from, int to, double[] gradient) {
    Arrays.fill(gradient, from, to, 0);
    for (double[] part : gradients) {
      for (int i = from; i < to; i++) {
        gradient[i] += part[i];
      }
      Arrays.fill(part, from, to, 0);
    }
    return gradient;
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
  public final Split examples() {
    return corpus.examples;
  }

  @Override
  public final double[] initialWeights() {
    return corpus.initial.clone();
  }

  @Override
  public boolean expectBaseline(Part part) {
    counts = corpus.alignments.expect(corpus.baseline, part).counts();
    return true;
  }
}

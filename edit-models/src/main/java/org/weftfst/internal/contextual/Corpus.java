package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.context.EditFeatures;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.parallel.Workers;

/** Training data for a contextual model: the pairs' {@link Events}, and the features selected. */
public final class Corpus {
  final Features features;
  final Events events;
  final Split examples;
  final boolean backwards;
  final Alignments alignments;
  final Workers workers;

  /** By event, its probability under the memoryless model. */
  final double[] baseline;

  /** By event, its count in the training pairs under that model. */
  final double[] baselineCounts;

  /** The weights to start from. */
  final double[] initial;

  private final List<Long2ObjectOpenHashMap<UserRows.Row>> userRows = new ArrayList<>();

  /**
   * Prepares examples, of which the training pairs give rise to features.
   *
   * @param backwards whether their symbols are read from last to first
   * @param memoryless the probability of an edit under a conditional memoryless model
   * @param start a model to continue from, with the same window and no symbols beyond these
   */
  public Corpus(
      Contexts contexts,
      boolean backoff,
      List<EditFeatures> extra,
      Split examples,
      boolean backwards,
      ToDoubleBiFunction<String, String> memoryless,
      @Nullable Scorer start,
      Workers workers) {
    this.workers = workers;
    Outcomes outcomes = new Outcomes(contexts, true);
    this.examples = examples;
    this.backwards = backwards;
    alignments = Alignments.of(contexts, examples, backwards, workers);
    events = alignments.events;
    baseline = baselineProbabilities(contexts, outcomes, events, memoryless);
    baselineCounts = alignments.expect(baseline, Part.TRAINING).counts();
    // Counts that average below 1 are scaled up, so that small counts still select features.
    double unit = Math.min(1, examples.total(Part.TRAINING) / examples.size(Part.TRAINING));
    TemplateRows templates =
        FeatureSelection.select(
            contexts,
            outcomes,
            backoff,
            events,
            Arrays.stream(baselineCounts).map(count -> count / unit).toArray(),
            workers);
    WarmStart warm = start == null ? null : new WarmStart(start, contexts, outcomes, templates);
    List<UserRows> users =
        extra.stream()
            .map(
                each ->
                    new UserRows(
                        each,
                        warm == null ? List.of() : warm.names(each.name()),
                        contexts,
                        outcomes))
            .toList();
    for (UserRows user : users) {
      Long2ObjectOpenHashMap<UserRows.Row> rows = new Long2ObjectOpenHashMap<>();
      Arrays.stream(events.contexts)
          .forEach(key -> rows.computeIfAbsent(key & user.mask, masked -> user.row(key, true)));
      userRows.add(rows);
    }
    features = new Features(contexts, outcomes, warm == null ? templates : warm.rows, users);
    initial = warm == null ? features.firstWeights() : warm.weights(features);
  }

  private static double[] baselineProbabilities(
      Contexts contexts,
      Outcomes outcomes,
      Events events,
      ToDoubleBiFunction<String, String> memoryless) {
    double[][] byRead = new double[contexts.inputBoundary() + 1][];
    double[] probabilities = new double[events.outcome.length];
    for (int context = 0; context < events.contexts.length; context++) {
      int code = contexts.input(events.contexts[context], 0);
      if (byRead[code] == null) {
        String read = code == contexts.inputBoundary() ? "" : contexts.inputs.describe(code, false);
        byRead[code] =
            IntStream.range(0, outcomes.count)
                .mapToDouble(
                    outcome ->
                        memoryless.applyAsDouble(
                            outcomes.inserts(outcome) ? "" : read,
                            outcome == outcomes.width
                                ? read
                                : contexts.outputs.describe(outcomes.written(outcome), false)))
                .toArray();
      }
      for (int event = events.first[context]; event < events.first[context + 1]; event++) {
        probabilities[event] = byRead[code][events.outcome[event]];
      }
    }
    return probabilities;
  }

  /**
   * Returns a context's features, sharing users' rows with other contexts. One thread at a time may
   * call it.
   */
  Features.Site site(long key) {
    List<UserRows.Row> rows =
        IntStream.range(0, userRows.size())
            .mapToObj(
                user -> {
                  UserRows source = features.users.get(user);
                  return userRows
                      .get(user)
                      .computeIfAbsent(key & source.mask, masked -> source.row(key, false));
                })
            .toList();
    return new Features.Site(
        key, features.templates.rowsOf(key), rows.isEmpty() ? List.of() : rows);
  }

  /**
   * Returns the likelihood of the pairs under a model normalized in each context, or over all
   * outputs. Pruning will cost a pair about the tolerance, in nats.
   */
  public Likelihood likelihood(boolean global, double tolerance) {
    return global ? new GlobalLikelihood(this) : new LocalLikelihood(this, tolerance);
  }

  /** Returns the model of some weights, which it copies. */
  public Scorer scorer(double[] theta, boolean global) {
    return new Scorer(features, theta.clone(), global);
  }
}

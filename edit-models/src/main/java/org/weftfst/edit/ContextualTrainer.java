package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.context.EditFeatures;
import org.weftfst.context.Window;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.contextual.Contexts;
import org.weftfst.internal.contextual.Corpus;
import org.weftfst.internal.contextual.Scorer;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.fit.LocalShard;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;

/**
 * Trains a {@link ContextualModel} as in Cotterell, Peng and Eisner (2014), section 6. A memoryless
 * model, trained first, selects the features and gives the first counts. Memory is O(|x| |y|) for
 * each pair, and the pairs may have 300 million such cells in all, unless they are {@linkplain
 * #trainSharded sharded}.
 */
public final class ContextualTrainer extends LogLinearTrainer<ContextualModel, ContextualTrainer> {
  private static final long MAX_CELLS = 300_000_000;

  private Window window = new Window(1, 2, 1);
  private boolean backoff = true;
  private boolean global;
  private List<EditFeatures> extra = List.of();
  @Nullable ContextualModel initial;

  /** A memoryless model of the pairs, if one has been trained already. */
  @Nullable ConditionalModel baseline;

  /** Whether the model is of the pairs' symbols from last to first, as an ensemble has one. */
  boolean backwards;

  ContextualTrainer() {}

  /** Sets how much context an edit sees. The default is 1,2,1. */
  public ContextualTrainer window(int left, int right, int written) {
    window = new Window(left, right, written);
    return this;
  }

  /**
   * Sets whether an edit has all 14 feature templates, as by default, or the indicator of its whole
   * context alone.
   */
  public ContextualTrainer backoff(boolean backoff) {
    this.backoff = backoff;
    return this;
  }

  /**
   * Sets whether weights are normalized over all outputs of x, as a WFST, rather than in each
   * context, as by default.
   */
  public ContextualTrainer global(boolean global) {
    this.global = global;
    return this;
  }

  /** Sets features of the user's own, beside the templates. Their names must differ. */
  public ContextualTrainer features(EditFeatures... features) {
    checkArgument(
        Stream.of(features).map(EditFeatures::name).distinct().count() == features.length,
        "two sets of features have one name");
    extra = List.of(features);
    return this;
  }

  /**
   * Starts from a model's weights, and takes its tokenizers, window, normalization, templates and
   * features, which must then stay as they are. Its λ, if that had been chosen, is kept unless
   * {@link #l2} sets another. The pairs may be other ones, with more symbols.
   */
  public ContextualTrainer startFrom(ContextualModel model) {
    initial = model;
    window = model.window();
    global = model.isGlobal();
    backoff = !model.scorer.lacksBackoff();
    extra = model.scorer.userFeatures();
    return tokenizers(model.inputTokenizer(), model.outputTokenizer());
  }

  /** Sets the weights to start from, or none, and leaves the other settings to be checked. */
  ContextualTrainer weightsOf(@Nullable ContextualModel model) {
    initial = model;
    return this;
  }

  private void checkShape(ContextualModel model) {
    checkStart(model, false);
    checkArgument(
        window.equals(model.window()),
        "the model to start from has the window %s, not %s",
        model.window(),
        window);
    checkArgument(
        global == model.isGlobal(),
        "the model to start from is %s",
        global ? "not global" : "global");
    checkArgument(
        !model.scorer.hasTemplates() || backoff != model.scorer.lacksBackoff(),
        "the model to start from has %s",
        backoff ? "no backoff" : "backoff");
  }

  ContextualTrainer copy() {
    return new ContextualTrainer()
        .withSettingsOf(this)
        .withMethodOf(this)
        .window(window.left(), window.right(), window.written())
        .weightsOf(initial)
        .backoff(backoff)
        .global(global)
        .features(extra.toArray(EditFeatures[]::new));
  }

  @Override
  ContextualTrainer self() {
    return this;
  }

  @Override
  Optional<String> needsOneMachine() {
    return global ? Optional.of("a global contextual model") : Optional.empty();
  }

  @Override
  Run<ContextualModel> start(Shards<List<Pair>> pairs, Workers workers) {
    if (pairs instanceof LocalShard) {
      check(local(pairs));
    } else if (initial != null) {
      checkShape(initial);
    }
    TableTrainer<ConditionalModel> first =
        ConditionalModel.trainer()
            .tokenizers(inputTokenizer, outputTokenizer)
            .threads(workers.threads())
            .tolerance(1e-3);
    first.sums = TableModel.Counting.ORDER_FREE;
    ConditionalModel memoryless =
        baseline != null
            ? baseline
            : (initial == null ? first : first.startFrom(initial.memoryless())).trainCounted(pairs);
    Contexts contexts = contexts(memoryless.inputs, memoryless.outputs);
    Corpus corpus =
        new Corpus(
            contexts,
            backoff,
            extra,
            split(pairs),
            backwards,
            memoryless::probability,
            initial == null ? null : initial.scorer,
            workers);
    boolean globally = global;
    return run(
        corpus.likelihood(globally, tolerance),
        initial == null || Double.isNaN(initial.l2())
            ? OptionalDouble.empty()
            : OptionalDouble.of(initial.l2()),
        (theta, lambda) -> new ContextualModel(corpus.scorer(theta, globally), memoryless, lambda));
  }

  /** Checks sizes and settings before any time is spent on the memoryless model. */
  void check(List<Pair> pairs) {
    if (initial != null) {
      checkShape(initial);
    }
    checkCells(
        Stream.concat(pairs.stream(), dev.stream()).toList(), MAX_CELLS, "a contextual model");
    Alphabet inputs =
        Alphabet.of(
            inputTokenizer,
            pairs.stream().flatMap(pair -> inputTokenizer.split(pair.input()).stream()));
    Alphabet outputs =
        Alphabet.of(
            outputTokenizer,
            pairs.stream().flatMap(pair -> outputTokenizer.split(pair.output()).stream()));
    EditTable.cellCount(inputs, outputs);
    Scorer.checkSize(contexts(inputs, outputs), global);
  }

  private Contexts contexts(Alphabet inputs, Alphabet outputs) {
    return new Contexts(inputs, outputs, window.left(), window.right(), window.written());
  }
}

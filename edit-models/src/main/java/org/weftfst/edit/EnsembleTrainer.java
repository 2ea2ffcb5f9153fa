package org.weftfst.edit;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.editngram.InputNgrams;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * Trains an {@link EnsembleModel}'s four models in turn. Its progress is that of the two contextual
 * ones, which take the time.
 */
public final class EnsembleTrainer extends Trainer<EnsembleModel, EnsembleTrainer> {
  private static final int ORDER = 3;

  /** Multiplies the tolerance of the models that only help to rank. */
  private static final double TOLERANCE_FACTOR = 10;

  private final ContextualTrainer contextual;
  private @Nullable EnsembleRanking initial;

  EnsembleTrainer(ContextualTrainer contextual) {
    super(contextual.tolerance);
    this.contextual = contextual.copy();
    withSettingsOf(contextual);
  }

  /**
   * Starts from an ensemble, whose contextual models go on as by {@link
   * ContextualTrainer#startFrom}. Its n-grams are counted anew, on the pairs given.
   */
  public EnsembleTrainer startFrom(EnsembleModel model) {
    initial = model.ranking;
    // A trainer that already starts there keeps the settings that it was given since.
    if (!model.contextual().equals(contextual.initial)) {
      contextual.startFrom(model.contextual());
    }
    return tokenizers(model.inputTokenizer(), model.outputTokenizer());
  }

  @Override
  EnsembleTrainer self() {
    return this;
  }

  @Override
  EnsembleModel trainCounted(List<Pair> pairs) {
    ContextualTrainer ahead =
        contextual.copy().withSettingsOf(this).listener(progress -> report(progress, 0));
    ahead.check(pairs);
    NgramTrainer counting =
        NgramModel.trainer()
            .tokenizers(inputTokenizer, outputTokenizer)
            .threads(threads)
            .order(ORDER);
    counting.check(pairs);
    // The quick models come first, so that every checkpoint is a whole ensemble.
    TableTrainer<TransposingModel> swapping =
        TransposingModel.trainer()
            .tokenizers(inputTokenizer, outputTokenizer)
            .threads(threads)
            .tolerance(TOLERANCE_FACTOR * tolerance);
    TransposingModel swaps =
        (initial == null ? swapping : swapping.startFrom(initial.swaps())).train(pairs);
    NgramModel substrings = counting.train(pairs);
    InputNgrams spellings = InputNgrams.estimate(substrings.inputs, pairs, ORDER);
    BiFunction<ContextualModel, ContextualModel, EnsembleModel> ensemble =
        (one, other) ->
            new EnsembleModel(
                new EnsembleRanking(
                    one, other, swaps, substrings, spellings, EnsembleRanking.Shares.USUAL));

    ContextualModel earlier =
        initial != null && initial.backwards().scorer.hasTemplates() ? initial.backwards() : null;
    ContextualModel forwards =
        ahead
            .checkpoints(
                model ->
                    checkpoint(
                        () -> ensemble.apply(model, earlier == null ? standIn(model) : earlier)))
            .train(pairs);
    ContextualTrainer mirror =
        contextual
            .copy()
            .withSettingsOf(this)
            .weightsOf(earlier)
            .l2(forwards.l2())
            .tolerance(TOLERANCE_FACTOR * tolerance)
            .listener(progress -> report(progress, 1))
            .checkpoints(model -> checkpoint(() -> ensemble.apply(forwards, model)));
    mirror.dev = reversed(dev);
    return ensemble.apply(forwards, mirror.train(reversed(pairs)));
  }

  /** Returns what a checkpoint holds for the backward model before that one's training begins. */
  private static ContextualModel standIn(ContextualModel forwards) {
    return new ContextualModel(forwards.scorer.untrained(), forwards.memoryless(), forwards.l2());
  }

  private void report(Progress progress, int half) {
    listener.accept(
        new Progress(
            progress.iteration(),
            (half + progress.done()) / 2,
            progress.trainCost(),
            progress.devCost()));
  }

  private List<Pair> reversed(List<Pair> pairs) {
    return pairs.stream()
        .map(
            pair ->
                new Pair(
                    reversed(pair.input(), inputTokenizer),
                    reversed(pair.output(), outputTokenizer),
                    pair.count()))
        .toList();
  }

  private static String reversed(String text, Tokenizer tokenizer) {
    return tokenizer.join(Lists.reverse(tokenizer.split(text)));
  }
}

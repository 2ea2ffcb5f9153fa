package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.EnsembleRanking.Shares;
import org.weftfst.internal.editngram.InputNgrams;
import org.weftfst.internal.fit.Slice;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;

/**
 * Trains an {@link EnsembleModel}'s four models in turn, and then fits their weights in its
 * ranking. Its progress is that of the two contextual ones, which take the time. The models stop at
 * 20 times this trainer's tolerance, or the backward one at 40 times.
 *
 * <p>The weights are fitted on the {@linkplain #dev dev pairs}, or else on a tenth of the training
 * words, which the models see only afterwards. They keep fixed values if that gives under 200
 * pairs, or if the number of iterations is fixed and there are no dev pairs.
 */
public final class EnsembleTrainer extends Trainer<EnsembleModel, EnsembleTrainer> {
  private static final int ORDER = 3;

  /** Multiplies the tolerance, as a ranking gains nothing from the last iterations. */
  private static final double TOLERANCE_FACTOR = 20;

  /** The same for the backward model, which serves only to rank. */
  private static final double BACKWARD_FACTOR = 40;

  /** The tolerance of the n-gram model's alignments, likewise looser than its own. */
  private static final double ALIGNING_TOLERANCE = 0.1;

  private final ContextualTrainer contextual;
  private @Nullable EnsembleRanking initial;
  private @Nullable Lexicon lexicon;

  EnsembleTrainer(ContextualTrainer contextual) {
    super(contextual.tolerance);
    this.contextual = contextual.copy();
    withSettingsOf(contextual);
  }

  /**
   * Starts from an ensemble, whose contextual models go on as by {@link
   * ContextualTrainer#startFrom}. Its n-grams are counted anew, on the pairs given. It may have
   * seen any of those, so its ranking keeps its weights unless there are dev pairs.
   */
  public EnsembleTrainer startFrom(EnsembleModel model) {
    initial = model.ranking;
    // A trainer that already starts there keeps the settings that it was given since.
    if (!model.contextual().equals(contextual.initial)) {
      contextual.startFrom(model.contextual());
    }
    return tokenizers(model.inputTokenizer(), model.outputTokenizer());
  }

  /**
   * Sets the words that the ensemble will correct to. They are the rivals of each held-out x, and
   * their counts let the weight of the prior be fitted too. By default the rivals are the pairs'
   * own x, and that weight is 0.7, or as in the model started from. The model does not keep the
   * lexicon, and works with any other.
   *
   * <p>Training throws {@link IllegalArgumentException} if the lexicon could have no effect: if
   * under 200 of the held-out pairs have their x in it.
   */
  public EnsembleTrainer lexicon(Lexicon words) {
    lexicon = words;
    return this;
  }

  @Override
  EnsembleTrainer self() {
    return this;
  }

  @Override
  Optional<String> needsOneMachine() {
    return Optional.of("an ensemble");
  }

  @Override
  EnsembleModel trainCounted(Shards<List<Pair>> shard) {
    List<Pair> pairs = local(shard);
    ContextualTrainer ahead = half(0);
    ahead.check(pairs);
    NgramTrainer counting =
        NgramModel.trainer()
            .tokenizers(inputTokenizer, outputTokenizer)
            .threads(threads)
            .tolerance(ALIGNING_TOLERANCE)
            .order(ORDER);
    counting.check(pairs);
    Predicate<Pair> slice = Slice.of(shard).filter(unused -> canHoldOut()).orElse(pair -> false);
    List<Pair> heldOut = listed(dev.isEmpty() ? pairs.stream().filter(slice).toList() : dev);
    boolean fits = heldOut.size() >= ShareFitter.LEAST_PAIRS;

    // These are the models that have not seen the slice.
    List<ContextualModel> earlyContextual = new ArrayList<>();
    List<NgramModel> earlyNgram = new ArrayList<>();
    HoldOut<ContextualModel> without =
        fits && dev.isEmpty() ? new HoldOut<>(slice, earlyContextual::add) : null;
    List<Pair> rest = without == null ? pairs : without.rest(pairs, pairs);
    ahead.holdOut = without;
    counting.holdOut = without == null ? null : new HoldOut<>(slice, earlyNgram::add);

    // The quick models come first, so that every checkpoint is a whole ensemble.
    TransposingModel earlySwaps = swapping(initial == null ? null : initial.swaps()).train(rest);
    TransposingModel swaps =
        without == null ? earlySwaps : swapping(earlySwaps).iterations(1).train(pairs);
    NgramModel substrings = counting.train(pairs);
    InputNgrams spellings = InputNgrams.estimate(substrings.inputs, pairs, ORDER);
    Shares first = initial == null ? Shares.USUAL : initial.shares();
    EnsembleRanking whole =
        bothWays(
            ahead,
            pairs,
            (one, other) -> new EnsembleRanking(one, other, swaps, substrings, spellings, first));
    if (!fits) {
      return new EnsembleModel(whole);
    }
    EnsembleRanking blind =
        without == null
            ? whole
            : new EnsembleRanking(
                earlyContextual.get(0),
                earlyContextual.get(1),
                earlySwaps,
                earlyNgram.get(0),
                InputNgrams.estimate(substrings.inputs, rest, ORDER),
                first);
    Shares shares =
        ShareFitter.fit(blind, heldOut, lexicon == null ? inputsOf(pairs) : lexicon, threads);
    // Only a lexicon's counts say anything of the prior's weight.
    shares = lexicon == null ? withPrior(shares, first.prior()) : shares;
    EnsembleModel model =
        new EnsembleModel(
            new EnsembleRanking(
                whole.forwards(), whole.backwards(), swaps, substrings, spellings, shares));
    checkpoint(() -> model);
    return model;
  }

  private static Shares withPrior(Shares shares, double prior) {
    return new Shares(
        shares.forwards(), shares.backwards(), shares.swaps(), shares.substrings(), prior);
  }

  private boolean canHoldOut() {
    return dev.isEmpty() && !exactCount && contextual.initial == null;
  }

  /** Returns the held-out pairs whose x is in the lexicon, if there is one. */
  private List<Pair> listed(List<Pair> heldOut) {
    Lexicon words = lexicon;
    if (words == null) {
      return heldOut;
    }
    checkArgument(
        canHoldOut() || !dev.isEmpty(),
        "a lexicon serves to fit the ranking on held-out pairs, and none are held out with a fixed"
            + " number of iterations or a model to start from; give dev pairs, or no lexicon");
    List<Pair> listed =
        heldOut.stream().filter(pair -> Double.isFinite(words.cost(pair.input()))).toList();
    checkArgument(
        listed.size() >= ShareFitter.LEAST_PAIRS,
        "fitting the ranking to a lexicon needs %s held-out pairs whose x it lists, and it lists"
            + " that of %s among %s; give more pairs, dev pairs or words, or no lexicon",
        ShareFitter.LEAST_PAIRS,
        listed.size(),
        heldOut.size());
    return listed;
  }

  /** Returns every x, all equally likely: how often a word is in the pairs is not its frequency. */
  private Lexicon inputsOf(List<Pair> pairs) {
    return Lexicon.of(
        Stream.concat(pairs.stream(), dev.stream()).map(Pair::input).distinct().toList());
  }

  private TableTrainer<TransposingModel> swapping(@Nullable TransposingModel start) {
    TableTrainer<TransposingModel> trainer =
        TransposingModel.trainer()
            .tokenizers(inputTokenizer, outputTokenizer)
            .threads(threads)
            .tolerance(TOLERANCE_FACTOR * tolerance);
    return start == null ? trainer : trainer.startFrom(start);
  }

  /** Returns a trainer for the first or the second contextual model. */
  private ContextualTrainer half(int number) {
    return contextual
        .copy()
        .withSettingsOf(this)
        .tolerance(TOLERANCE_FACTOR * tolerance)
        .listener(progress -> report(progress, number));
  }

  /** Trains the forward model, and then with its λ and held-out pairs the backward one. */
  private EnsembleRanking bothWays(
      ContextualTrainer ahead,
      List<Pair> pairs,
      BiFunction<ContextualModel, ContextualModel, EnsembleRanking> ranking) {
    BiConsumer<ContextualModel, ContextualModel> keep =
        (one, other) -> checkpoint(() -> new EnsembleModel(ranking.apply(one, other)));
    ContextualModel earlier =
        initial != null && initial.backwards().scorer.hasTemplates() ? initial.backwards() : null;
    if (checkpoints != null) {
      ahead.checkpoints(model -> keep.accept(model, earlier == null ? standIn(model) : earlier));
    }
    ContextualModel forwards = ahead.train(pairs);
    ContextualTrainer mirror = half(1).weightsOf(earlier).l2(forwards.l2());
    if (checkpoints != null) {
      mirror.checkpoints(model -> keep.accept(forwards, model));
    }
    mirror.tolerance(BACKWARD_FACTOR * tolerance);
    // A memoryless model is the same in both directions.
    mirror.baseline = forwards.memoryless();
    mirror.backwards = true;
    mirror.holdOut = ahead.holdOut;
    return ranking.apply(forwards, mirror.train(pairs));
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
}

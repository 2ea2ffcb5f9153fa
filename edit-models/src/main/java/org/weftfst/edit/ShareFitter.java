package org.weftfst.edit;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weftfst.edit.EnsembleRanking.Shares;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.fit.MixingWeights;
import org.weftfst.internal.fit.MixingWeights.Choice;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.nearest.BestWords;
import org.weftfst.internal.nearest.EditWeights;
import org.weftfst.internal.nearest.LexiconSearch;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.paths.DivergenceException;

/**
 * Fits an ensemble's {@link Shares} on pairs that its models have not seen, so that each x is as
 * likely as can be among the words that a corrector would weigh for its y.
 */
final class ShareFitter {
  /** With fewer held-out pairs than this, nothing is fitted. */
  static final int LEAST_PAIRS = 200;

  /** More would take time, and move five numbers little. */
  private static final int MOST_PAIRS = 2000;

  /** A longer y is no word, and is slow to search for. */
  private static final int LONGEST = 100;

  /** How many words beside the nearest are rivals, and how many nats behind it they may be. */
  private static final int RIVALS = 9;

  private static final double MARGIN = 7;
  private static final long CELL_BUDGET = 200_000;

  private final EnsembleRanking models;
  private final Lexicon lexicon;
  private final Function<List<String>, List<String>> nearest;

  private ShareFitter(EnsembleRanking models, Lexicon lexicon) {
    this.models = models;
    this.lexicon = lexicon;
    nearest = search(models.forwards().memoryless(), lexicon);
  }

  /** Returns the fitted shares, or the models' own if no pair's x has a rival in the lexicon. */
  static Shares fit(EnsembleRanking models, List<Pair> heldOut, Lexicon lexicon, int threads) {
    int count = Math.min(heldOut.size(), MOST_PAIRS);
    List<Pair> sample =
        IntStream.range(0, count)
            .mapToObj(k -> heldOut.get((int) ((long) k * heldOut.size() / count)))
            .toList();
    List<Choice> choices;
    try (Workers workers = new Workers(threads)) {
      choices =
          workers.map(sample, new ShareFitter(models, lexicon)::choice).stream()
              .flatMap(Optional::stream)
              .toList();
    }
    if (choices.isEmpty()) {
      return models.shares();
    }
    Shares usual = Shares.USUAL;
    double[] fitted =
        MixingWeights.fit(
            choices,
            new double[] {
              usual.forwards(), usual.backwards(), usual.swaps(), usual.substrings(), usual.prior()
            });
    // A model file holds no weight above 1.
    return new Shares(fitted[0], fitted[1], fitted[2], fitted[3], Math.min(1, fitted[4]));
  }

  /** Returns what lists the likeliest words for a y under a memoryless model. */
  private static Function<List<String>, List<String>> search(
      ConditionalModel model, Lexicon lexicon) {
    WordList words = WordList.of(lexicon, model.inputTokenizer(), Shares.USUAL.prior());
    EditWeights edits = new EditWeights(model::probability, words.symbols);
    LexiconSearch search = new LexiconSearch(words, edits, CELL_BUDGET, false);
    return y ->
        search.find(y, new BestWords(1, RIVALS, MARGIN)).inOrder().stream()
            .map(found -> words.words.get(found.word()))
            .toList();
  }

  /** Returns a pair's candidates, if x is among them and is not alone. */
  private Optional<Choice> choice(Pair pair) {
    Alphabet inputs = models.forwards().inputs;
    List<String> y = models.forwards().outputs.split(pair.output());
    List<String> words = new ArrayList<>(y.size() > LONGEST ? List.of() : nearest.apply(y));
    // Whether y has an error at all is another question, which Corrector.errorFree settles.
    words.removeIf(word -> word.equals(pair.output()) && !word.equals(pair.input()));
    int right = Lists.transform(words, inputs::split).indexOf(inputs.split(pair.input()));
    if (right < 0 || words.size() == 1) {
      return Optional.empty();
    }
    try {
      List<double[]> costs = words.stream().map(word -> costs(word, y)).toList();
      return Optional.of(new Choice(costs, right, pair.count()))
          .filter(
              unused -> costs.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    } catch (DivergenceException e) {
      // A global model may give some word no distribution, and so this y no ranking to learn from.
      return Optional.empty();
    }
  }

  /** Returns the terms of {@link EnsembleRanking#cost}, and then the word's prior cost. */
  private double[] costs(String word, List<String> y) {
    List<String> x = models.forwards().inputs.split(word);
    Band band = Band.near(x, y);
    double any = Double.POSITIVE_INFINITY;
    return new double[] {
      models.forwards().distance(x, y, band, any),
      models.backwards().distance(Lists.reverse(x), Lists.reverse(y), band.reversed(), any),
      GridModel.distance(models.swaps().problem(x, y), any),
      Math.max(0, models.substrings().distance(x, y, band) - models.spellings().cost(x)),
      lexicon.cost(word)
    };
  }
}

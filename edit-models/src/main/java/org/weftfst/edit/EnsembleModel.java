package org.weftfst.edit;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.symbols.Tokenizer;

/**
 * The model that corrects spelling best. As a distribution and a machine it is a {@link
 * ContextualModel}; but it {@linkplain #ranking ranks} a decoder's last few answers by a weighted
 * mean of four models' costs, which err in different places.
 */
public final class EnsembleModel extends EditModel {
  static final String KIND = "ensemble";

  /** The weights were chosen on two corpora of misspellings, and matter little within a tenth. */
  private static final double EACH_WAY = 0.3;

  private static final double SWAPS = 0.2;
  private static final double SUBSTRINGS = 0.2;

  /** Common words are misspelled less often than their frequency suggests. */
  private static final double PRIOR_WEIGHT = 0.7;

  private final ContextualModel forwards;

  /** A model of the strings reversed, which sees the output that follows an edit. */
  private final EditModel backwards;

  private final EditModel swaps;
  private final EditModel substrings;

  EnsembleModel(
      ContextualModel forwards, EditModel backwards, EditModel swaps, EditModel substrings) {
    super(forwards.inputs, forwards.outputs);
    this.forwards = forwards;
    this.backwards = backwards;
    this.swaps = swaps;
    this.substrings = substrings;
  }

  /** Returns a trainer whose contextual models have the default settings. */
  public static EnsembleTrainer trainer() {
    return trainer(ContextualModel.trainer());
  }

  /** Returns a trainer whose contextual models have another's window, features, method and λ. */
  public static EnsembleTrainer trainer(ContextualTrainer contextual) {
    return new EnsembleTrainer(contextual);
  }

  static EnsembleModel read(Supplier<EditModel> nextModel) {
    if (nextModel.get() instanceof ContextualModel first) {
      return new EnsembleModel(first, nextModel.get(), nextModel.get(), nextModel.get());
    }
    throw new IllegalArgumentException("its first model is not contextual");
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    for (EditModel model : List.of(forwards, backwards, swaps, substrings)) {
      model.write(out);
    }
  }

  static String reversed(String text, Tokenizer tokenizer) {
    return tokenizer.join(Lists.reverse(tokenizer.split(text)));
  }

  @Override
  public Optional<Ranking> ranking() {
    return Optional.of(
        new Ranking() {
          @Override
          public double cost(String x, String y, double limit) {
            // No cost is negative, so each model may use only what the others have left of the
            // limit.
            double cost = SWAPS * swaps.distance(x, y, limit / SWAPS);
            cost +=
                cost > limit ? 0 : EACH_WAY * forwards.distance(x, y, (limit - cost) / EACH_WAY);
            cost +=
                cost > limit
                    ? 0
                    : EACH_WAY
                        * backwards.distance(
                            reversed(x, inputTokenizer()),
                            reversed(y, outputTokenizer()),
                            (limit - cost) / EACH_WAY);
            return cost > limit
                ? Double.POSITIVE_INFINITY
                : cost + SUBSTRINGS * Math.max(0, substrings.conditional().distance(x, y));
          }

          @Override
          public double priorWeight() {
            return PRIOR_WEIGHT;
          }
        });
  }

  /** Returns the contextual model that gives this one's distances and machine. */
  public ContextualModel contextual() {
    return forwards;
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public double distance(String x, String y, double limit) {
    return forwards.distance(x, y, limit);
  }

  @Override
  public double viterbiDistance(String x, String y) {
    return forwards.viterbiDistance(x, y);
  }

  @Override
  public Alignment align(String x, String y) {
    return forwards.align(x, y);
  }

  @Override
  public StoredFst<Double> alignments(String x, String y) {
    return forwards.alignments(x, y);
  }

  @Override
  public String sample(String x, RandomGenerator random) {
    return forwards.sample(x, random);
  }

  @Override
  public EditModel conditional() {
    return this;
  }

  @Override
  public ConditionalModel memoryless() {
    return forwards.memoryless();
  }

  @Override
  public Fst<Double> outputs(String x) {
    return forwards.outputs(x);
  }

  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    return forwards.toFst(moreSymbols);
  }

  @Override
  public Dot drawing() {
    return forwards.drawing();
  }

  @Override
  public Dot drawing(String x, String y) {
    return forwards.drawing(x, y);
  }

  @Override
  public String toString() {
    return "ensemble around a " + forwards;
  }
}

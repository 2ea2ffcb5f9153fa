package org.weftfst.edit;

import java.io.IOException;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.store.ModelOutput;

/**
 * The model that corrects spelling best. As a distribution and a machine it is a {@link
 * ContextualModel}; but it {@linkplain #ranking ranks} a decoder's last few answers by a weighted
 * mean of four models' costs, which make different errors.
 */
public final class EnsembleModel extends EditModel {
  static final String KIND = "ensemble";

  private final ContextualModel forwards;
  final EnsembleRanking ranking;

  EnsembleModel(EnsembleRanking ranking) {
    super(ranking.forwards().inputs, ranking.forwards().outputs);
    this.ranking = ranking;
    forwards = ranking.forwards();
  }

  /** Returns a trainer whose contextual models have the default settings. */
  public static EnsembleTrainer trainer() {
    return trainer(ContextualModel.trainer());
  }

  /**
   * Returns a trainer that begins with another's settings, and gives its contextual models that
   * one's window, features, method and λ.
   */
  public static EnsembleTrainer trainer(ContextualTrainer contextual) {
    return new EnsembleTrainer(contextual);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    ranking.write(out);
  }

  @Override
  public Optional<Ranking> ranking() {
    return Optional.of(ranking);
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
  Set<Property> properties() {
    return forwards.properties();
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
  public OptionalDouble estimatedArcs() {
    return forwards.estimatedArcs();
  }

  @Override
  double outputArcs(int length, int symbols) {
    return forwards.outputArcs(length, symbols);
  }

  @Override
  String details(int rows) {
    EnsembleRanking.Shares shares = ranking.shares();
    return forwards.details(rows)
        + String.format(
            Locale.ROOT,
            """

            The weights of the costs by which it ranks words%s:
              %.2f  the contextual model
              %.2f  a contextual model of the strings reversed
              %.2f  a transposing model
              %.2f  an n-gram of edits
              %.2f  the word's prior
            """,
            shares.equals(EnsembleRanking.Shares.USUAL) ? ", which were not fitted" : "",
            shares.forwards(),
            shares.backwards(),
            shares.swaps(),
            shares.substrings(),
            shares.prior());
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

package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.weftfst.internal.editngram.InputNgrams;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.rewrite.RewriteHints;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * A weighted mean of four models' costs for y given x. The slow ones sum only the alignments that
 * have few edits.
 *
 * @param forwards a model of the strings as they are
 * @param backwards a model of the strings reversed, which sees the output that follows an edit
 * @param swaps a model with transpositions
 * @param substrings a model of p(x, y) that edits short substrings
 * @param spellings the p(x) that the last is divided by
 * @param shares what each cost is multiplied by
 */
record EnsembleRanking(
    ContextualModel forwards,
    ContextualModel backwards,
    TransposingModel swaps,
    NgramModel substrings,
    InputNgrams spellings,
    Shares shares)
    implements Ranking, RewriteHints {
  /** The weights of the mean. They are saved, so that new defaults do not change an old model. */
  record Shares(double forwards, double backwards, double swaps, double substrings, double prior) {
    /**
     * Tuned on two corpora of misspellings; a change of 0.1 matters little. The prior's weight is
     * below 1 because common words are misspelled less often than their frequency suggests.
     */
    static final Shares USUAL = new Shares(0.3, 0.3, 0.25, 0.15, 0.7);

    static Shares read(ModelInput in) {
      double[] all = EditTable.requireProbabilities(in.doubles());
      checkArgument(
          all.length == 5 && Arrays.stream(all).allMatch(share -> share > 0),
          "its models' shares are damaged");
      return new Shares(all[0], all[1], all[2], all[3], all[4]);
    }

    void write(ModelOutput out) throws IOException {
      out.doubles(new double[] {forwards, backwards, swaps, substrings, prior});
    }
  }

  static EnsembleRanking read(ModelInput in, Supplier<EditModel> nextModel) {
    ContextualModel forwards = as(ContextualModel.class, nextModel.get());
    ContextualModel backwards = as(ContextualModel.class, nextModel.get());
    TransposingModel swaps = as(TransposingModel.class, nextModel.get());
    NgramModel substrings = as(NgramModel.class, nextModel.get());
    return new EnsembleRanking(
        forwards,
        backwards,
        swaps,
        substrings,
        InputNgrams.read(in, substrings.inputs),
        Shares.read(in));
  }

  private static <M> M as(Class<M> type, EditModel stored) {
    checkArgument(type.isInstance(stored), "its models are not of the kinds that an ensemble has");
    return type.cast(stored);
  }

  void write(ModelOutput out) throws IOException {
    for (EditModel model : List.of(forwards, backwards, swaps, substrings)) {
      model.write(out);
    }
    spellings.write(out);
    shares.write(out);
  }

  @Override
  public double cost(String input, String output, double limit) {
    return cost(input, output, limit, true);
  }

  /** Returns the weighted sum of all four costs, or of those of {@link #screening}. */
  private double cost(String input, String output, double limit, boolean all) {
    List<String> x = forwards.inputs.split(input);
    List<String> y = forwards.outputs.split(output);
    // No cost is negative, so each model may use only what the others have left of the limit.
    double cost = shares.swaps * GridModel.distance(swaps.problem(x, y), limit / shares.swaps);
    if (cost > limit) {
      return Double.POSITIVE_INFINITY;
    }
    Band band = Band.near(x, y);
    cost += shares.forwards * forwards.distance(x, y, band, (limit - cost) / shares.forwards);
    if (!all) {
      return cost;
    }
    if (cost <= limit) {
      cost +=
          shares.backwards
              * backwards.distance(
                  Lists.reverse(x),
                  Lists.reverse(y),
                  band.reversed(),
                  (limit - cost) / shares.backwards);
    }
    return cost > limit
        ? Double.POSITIVE_INFINITY
        : cost
            + shares.substrings * Math.max(0, substrings.distance(x, y, band) - spellings.cost(x));
  }

  /** Screens by the mean of the model with transpositions and the forward one. */
  @Override
  public Optional<Ranking> screening() {
    double share = shares.swaps + shares.forwards;
    return Optional.of((x, y, limit) -> cost(x, y, share * limit, false) / share);
  }

  @Override
  public double priorWeight() {
    return shares.prior;
  }

  @Override
  public double outputMargin(int k) {
    return 0;
  }
}

package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import java.util.Comparator;
import java.util.List;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.LengthModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;

/**
 * Runs a model forwards, with no lexicon: from an input x to its outputs y. A rewriter is immutable
 * and safe to share among threads.
 */
public final class Rewriter {
  /** How many more outputs than are wanted get a second ranking. */
  private static final int SECOND_OPINIONS = 7;

  private final EditModel model;

  private Rewriter(EditModel model) {
    this.model = model;
  }

  /**
   * Returns a rewriter. Outputs differ in length, so a model conditioned on lengths is used with
   * its p(T, V).
   */
  public static Rewriter of(EditModel model) {
    return new Rewriter(model instanceof LengthModel given ? given.withLengths(true) : model);
  }

  /**
   * Returns the k most probable outputs of x, summed over alignments, best first. Each cost is the
   * model's distance. The search has a beam, so on a very flat distribution it can miss an output.
   */
  public List<Candidate> rewrite(String x, int k) {
    checkArgument(k >= 1, "the number of answers must be at least 1, not %s", k);
    FlatFst<Double> outputs = FlatFst.of(model.outputs(x));
    return new StringSearch(outputs)
        .best(model instanceof NgramModel ? IntMath.saturatedAdd(k, SECOND_OPINIONS) : k).stream()
            .map(
                labels ->
                    model
                        .outputTokenizer()
                        .join(Labels.symbols(labels.intStream(), outputs.signature.outputs())))
            .distinct()
            .map(
                y ->
                    new Candidate(
                        y,
                        model instanceof NgramModel ngrams
                            ? ngrams.twoWayCost(x, y)
                            : model.distance(x, y)))
            .sorted(Comparator.comparingDouble(Candidate::cost))
            .limit(k)
            .toList();
  }
}

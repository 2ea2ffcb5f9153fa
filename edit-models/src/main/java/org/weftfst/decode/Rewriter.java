package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Comparator;
import java.util.List;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;
import org.weftfst.ops.Fsts;
import org.weftfst.semiring.Semirings;

/**
 * Runs a model forwards, with no lexicon: from an input x to its outputs y. A rewriter is immutable
 * and safe to share among threads.
 */
public final class Rewriter {
  private final EditModel model;

  private Rewriter(EditModel model) {
    this.model = model;
  }

  /** Returns a rewriter. */
  public static Rewriter of(EditModel model) {
    return new Rewriter(model);
  }

  /**
   * Returns all outputs of x as an acceptor of the log semiring, in which the paths of each y sum
   * to the model's distance. Its symbols are the model's output symbols, and those of x.
   */
  public Fst<Double> outputs(String x) {
    List<String> symbols = model.inputTokenizer().split(x);
    List<String> foreign =
        symbols.stream()
            .filter(
                symbol ->
                    model.inputSymbols().find(symbol) < 0 || model.outputSymbols().find(symbol) < 0)
            .toList();
    return Fsts.projectOutput(
        Fsts.compose(Fsts.acceptor(Semirings.LOG, symbols), model.toFst(foreign)));
  }

  /**
   * Returns the k most probable outputs of x, summed over alignments, best first. Each cost is the
   * model's distance. The search has a beam, so on a very flat distribution it can miss an output.
   */
  public List<Candidate> rewrite(String x, int k) {
    checkArgument(k >= 1, "the number of answers must be at least 1, not %s", k);
    FlatFst<Double> outputs = FlatFst.of(outputs(x));
    return new StringSearch(outputs)
        .best(k).stream()
            .map(
                labels ->
                    model
                        .outputTokenizer()
                        .join(Labels.symbols(labels.intStream(), outputs.signature.outputs())))
            .distinct()
            .map(y -> new Candidate(y, model.distance(x, y)))
            .sorted(Comparator.comparingDouble(Candidate::cost))
            .toList();
  }
}

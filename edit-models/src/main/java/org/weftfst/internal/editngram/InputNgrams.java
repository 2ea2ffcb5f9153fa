package org.weftfst.internal.editngram;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.ngram.KneserNey;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.pairs.Pair;

/**
 * An n-gram model of the inputs of some pairs. It stands in for the p(x) of an n-gram of edits,
 * which takes a hundred times as long to sum.
 *
 * @param inputs the symbols
 * @param tree the n-grams, whose token for a symbol is one more than its code
 */
public record InputNgrams(Alphabet inputs, NgramTree tree) {
  public static InputNgrams estimate(Alphabet inputs, List<Pair> pairs, int order) {
    return new InputNgrams(
        inputs,
        KneserNey.estimate(
            pairs.stream()
                .map(pair -> inputs.codes(inputs.tokenizer().split(pair.input())))
                .map(codes -> Arrays.stream(codes).map(code -> code + 1).toArray())
                .toList(),
            pairs.stream().mapToDouble(Pair::count).toArray(),
            inputs.codeCount() + 1,
            order,
            0));
  }

  public static InputNgrams read(ModelInput in, Alphabet inputs) {
    NgramTree tree = in.ngrams();
    checkArgument(
        tree.tokenCount() == inputs.codeCount() + 1, "its n-grams do not fit its symbols");
    return new InputNgrams(inputs, tree);
  }

  public void write(ModelOutput out) throws IOException {
    out.ngrams(tree);
  }

  /** Returns -ln p(x). */
  public double cost(List<String> x) {
    NgramTree.Step step = tree.new Step();
    step.target = tree.start();
    double cost = 0;
    for (int code : inputs.codes(x)) {
      cost += step.take(step.target, code + 1);
    }
    return cost + step.take(step.target, NgramTree.END);
  }
}

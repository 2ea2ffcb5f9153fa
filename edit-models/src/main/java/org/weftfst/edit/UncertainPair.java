package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import org.weftfst.fst.Fst;

/**
 * An example whose x is not known for sure. Its probability is the sum over all x of the weight of
 * x times the probability that the model gives the pair.
 *
 * @param input an acceptor of the strings that x may be, with symbols, whose weights are costs or
 *     probabilities
 * @param output y
 * @param count how many times the example counts: any finite number from 0 up
 */
public record UncertainPair(Fst<Double> input, String output, double count) {

  /** Checks the count. */
  public UncertainPair {
    checkArgument(
        count >= 0 && Double.isFinite(count),
        "the uncertain pair with the output %s has the count %s",
        output,
        count);
  }

  /** Creates a pair that counts once. */
  public UncertainPair(Fst<Double> input, String output) {
    this(input, output, 1);
  }
}

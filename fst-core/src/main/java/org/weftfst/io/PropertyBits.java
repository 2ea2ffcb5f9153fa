package org.weftfst.io;

import java.util.Arrays;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.Weights;

/**
 * The facts about a machine that a header records. OpenFst trusts them unchecked. Each has one bit
 * for true and the next for false; those that take a search are left unset, which means unknown.
 */
final class PropertyBits {
  static final long ERROR = 1L << 2;

  private static final long EXPANDED_AND_MUTABLE = 3;
  private static final long ACCEPTOR = 1L << 16;
  private static final long EPSILONS = 1L << 22;
  private static final long INPUT_EPSILONS = 1L << 24;
  private static final long OUTPUT_EPSILONS = 1L << 26;
  private static final long INPUT_SORTED = 1L << 28;
  private static final long OUTPUT_SORTED = 1L << 30;
  private static final long WEIGHTED = 1L << 32;

  private PropertyBits() {}

  /** Returns the bits of a vector machine, as it will be once its weights are rounded. */
  static long of(FlatFst<Double> fst, ArcType type) {
    Arcs<Double> arcs = fst.arcs;
    boolean epsilons = false;
    boolean inputEpsilons = false;
    boolean outputEpsilons = false;
    for (int arc = 0; arc < arcs.size; arc++) {
      inputEpsilons |= arcs.input[arc] == 0;
      outputEpsilons |= arcs.output[arc] == 0;
      epsilons |= (arcs.input[arc] | arcs.output[arc]) == 0;
    }
    return EXPANDED_AND_MUTABLE
        | fact(ACCEPTOR, Arrays.equals(arcs.input, arcs.output))
        | fact(EPSILONS, epsilons)
        | fact(INPUT_EPSILONS, inputEpsilons)
        | fact(OUTPUT_EPSILONS, outputEpsilons)
        | fact(INPUT_SORTED, fst.isSortedBy(Side.INPUT))
        | fact(OUTPUT_SORTED, fst.isSortedBy(Side.OUTPUT))
        | fact(WEIGHTED, isWeighted(arcs.weights, type) || isWeighted(fst.finals, type));
  }

  private static boolean isWeighted(Weights<Double> weights, ArcType type) {
    for (double weight : weights.doubles()) {
      if (type.round(weight) != 0 && weight != Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  private static long fact(long bit, boolean holds) {
    return holds ? bit : bit << 1;
  }
}

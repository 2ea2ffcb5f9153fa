package org.weftfst.optimize;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.graph.Reachability;
import org.weftfst.semiring.Semirings;

/**
 * The pairs of states that lie on two successful paths with one input, at the same position: the
 * useful states of the machine's product with itself. On that product it also checks that no input
 * has two outputs, as in Béal, Carton, Prieur and Sakarovitch (2003), "Squaring transducers".
 *
 * <p>Needs a {@link RealTime} machine sorted by input. Cost: the product, O(E²) at worst.
 */
final class CommonFutures {
  private final LongOpenHashSet related = new LongOpenHashSet();

  CommonFutures(FlatFst<?> fst, LabelStrings strings, long sizeLimit) {
    // An arc of the product has the outputs of its two arcs for labels.
    Tuples pairs = new Tuples();
    pairs.intern(fst.start(), fst.start());
    FstWriter<Double> out = new FstWriter<>(Semirings.TROPICAL);
    Arcs<?> arcs = fst.arcs;
    for (int pair = 0; pair < pairs.count(); pair++) {
      int p = pairs.get(pair, 0);
      int q = pairs.get(pair, 1);
      int from = fst.first[q];
      int end = fst.first[q + 1];
      for (int a = fst.first[p]; a < fst.first[p + 1]; a++) {
        while (from < end && arcs.input[from] < arcs.input[a]) {
          from++;
        }
        for (int b = from; b < end && arcs.input[b] == arcs.input[a]; b++) {
          out.arcs.add(
              arcs.output[a], arcs.output[b], pairs.intern(arcs.target[a], arcs.target[b]), 0.0);
        }
        SizeLimits.check("disambiguation", (long) pairs.count() + out.arcCount(), sizeLimit);
      }
      out.endState(fst.finals.isZero(p) ? Double.POSITIVE_INFINITY : 0.0);
    }

    FlatFst<Double> square = out.finish(new Signature<>(Semirings.TROPICAL, null, null), 0);
    boolean[] useful = Reachability.coaccessible(square);
    requireFunctional(square, useful, strings);
    for (int pair = 0; pair < useful.length; pair++) {
      if (useful[pair]) {
        related.add(key(pairs.get(pair, 0), pairs.get(pair, 1)));
      }
    }
  }

  boolean shared(int p, int q) {
    return related.contains(key(p, q));
  }

  private static long key(int p, int q) {
    return (long) p << Integer.SIZE | q;
  }

  /**
   * Outputs agree if one path's lead over the other depends on the pair alone, and is nothing at
   * the end. Each pair was numbered after one that leads to it, so its lead is known in time.
   */
  private static void requireFunctional(FlatFst<?> square, boolean[] useful, LabelStrings strings) {
    int[] left = new int[useful.length];
    int[] right = new int[useful.length];
    Arrays.fill(left, 1, left.length, -1);
    for (int pair = 0; pair < useful.length; pair++) {
      for (int arc = square.first[pair]; arc < square.first[pair + 1]; arc++) {
        int target = square.arcs.target[arc];
        if (!useful[target]) {
          continue;
        }
        int x = strings.concat(left[pair], square.arcs.input[arc]);
        int y = strings.concat(right[pair], square.arcs.output[arc]);
        while (x != LabelStrings.EMPTY && strings.first(x) == strings.first(y)) {
          x = strings.rest(x);
          y = strings.rest(y);
        }

        checkArgument(
            (square.finals.isZero(target)
                    ? x == LabelStrings.EMPTY || y == LabelStrings.EMPTY
                    : x == y)
                && (left[target] < 0 || (left[target] == x && right[target] == y)),
            "disambiguation needs one output for each input, but an input has two; encode the"
                + " labels to keep a path for each, or determinize to keep the best");
        left[target] = x;
        right[target] = y;
      }
    }
  }
}

package org.weftfst.compare;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Costs;
import org.weftfst.optimize.Optimizations;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/**
 * Compares two trim deterministic acceptors on the same labels by walking both at once. With their
 * weights pushed, they are equivalent exactly if every pair of states met has the same arcs.
 *
 * <p>Needs: DIVISIBLE. Cost: the distances, and the arcs of the pairs met.
 */
final class Lockstep {
  private Lockstep() {}

  static <W> boolean equal(Fst<W> a, Fst<W> b, double tolerance) {
    // One path a string makes sums needless, and the best path exists even where they diverge.
    return a.semiring() instanceof CostSemiring
        ? equalOncePushed(
            Costs.of(FlatFst.of(a), Semirings.TROPICAL),
            Costs.of(FlatFst.of(b), Semirings.TROPICAL),
            tolerance)
        : equalOncePushed(a, b, tolerance);
  }

  private static <W> boolean equalOncePushed(Fst<W> first, Fst<W> second, double tolerance) {
    if (first.start() == Fst.NO_STATE || second.start() == Fst.NO_STATE) {
      return first.start() == second.start();
    }
    if (!first
        .semiring()
        .approxEqual(FstPaths.totalWeight(first), FstPaths.totalWeight(second), tolerance)) {
      return false;
    }
    FlatFst<W> a = FlatFst.of(Optimizations.normalize(first)).sortedBy(Side.INPUT);
    FlatFst<W> b = FlatFst.of(Optimizations.normalize(second)).sortedBy(Side.INPUT);
    LongArrayList pending = LongArrayList.of(pair(a.start(), b.start()));
    LongOpenHashSet met = new LongOpenHashSet(pending);
    while (!pending.isEmpty()) {
      long pair = pending.popLong();
      int s = (int) (pair >> 32);
      int t = (int) pair;
      if (a.first[s + 1] - a.first[s] != b.first[t + 1] - b.first[t]
          || !close(a.finals, s, b.finals, t, tolerance)) {
        return false;
      }
      for (int i = a.first[s], j = b.first[t]; i < a.first[s + 1]; i++, j++) {
        if (a.arcs.input[i] != b.arcs.input[j]
            || !close(a.arcs.weights, i, b.arcs.weights, j, tolerance)) {
          return false;
        }
        if (met.add(pair(a.arcs.target[i], b.arcs.target[j]))) {
          pending.add(pair(a.arcs.target[i], b.arcs.target[j]));
        }
      }
    }
    return true;
  }

  private static long pair(int s, int t) {
    return (long) s << 32 | t;
  }

  private static <W> boolean close(Weights<W> a, int i, Weights<W> b, int j, double tolerance) {
    return a.same(i, b, j) || a.semiring().approxEqual(a.get(i), b.get(j), tolerance);
  }
}

package org.weftfst.compare;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Side;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Costs;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/**
 * Compares two trim deterministic acceptors on the same labels by walking both at once. Each pair
 * of states met stores residuals: the two path weights, divided by their sum. The machines are
 * equivalent exactly if every path to a pair gives the same residuals, and the final weights cancel
 * their difference.
 *
 * <p>Needs: DIVISIBLE. Cost: the arcs of the pairs met.
 */
final class Lockstep<W> {
  private final FlatFst<W> a;
  private final FlatFst<W> b;
  private final double tolerance;
  private final LongArrayList pairs = new LongArrayList();
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();

  /** At 2n and 2n + 1, each machine's weight on the way to pair n, over the sum of the two. */
  private Weights<W> residuals;

  /** Slots 0 and 1 hold the two current weights, and slot 2 their sum. */
  private final Weights<W> step;

  private Lockstep(FlatFst<W> a, FlatFst<W> b, double tolerance) {
    this.a = a.sortedBy(Side.INPUT);
    this.b = b.sortedBy(Side.INPUT);
    this.tolerance = tolerance;
    residuals = Weights.zeros(a.semiring(), 2);
    step = Weights.zeros(a.semiring(), 3);
  }

  static <W> boolean equal(FlatFst<W> a, FlatFst<W> b, double tolerance) {
    if (a.start() == Fst.NO_STATE || b.start() == Fst.NO_STATE) {
      return a.start() == b.start();
    }
    // Costs cannot underflow, and with one path a string it does not matter how they add.
    return a.semiring() instanceof CostSemiring
        ? new Lockstep<>(
                Costs.of(a, Semirings.TROPICAL), Costs.of(b, Semirings.TROPICAL), tolerance)
            .walk()
        : new Lockstep<>(a, b, tolerance).walk();
  }

  private boolean walk() {
    step.setOne(0);
    step.setOne(1);
    boolean alike = meet(a.start(), b.start());
    for (int pair = 0; alike && pair < pairs.size(); pair++) {
      Interrupts.check();

      int s = (int) (pairs.getLong(pair) >> 32);
      int t = (int) pairs.getLong(pair);
      advance(pair, a.finals, s, b.finals, t);
      alike = a.first[s + 1] - a.first[s] == b.first[t + 1] - b.first[t] && close(0, step, 1);
      for (int i = a.first[s], j = b.first[t]; alike && i < a.first[s + 1]; i++, j++) {
        advance(pair, a.arcs.weights, i, b.arcs.weights, j);
        alike = a.arcs.input[i] == b.arcs.input[j] && meet(a.arcs.target[i], b.arcs.target[j]);
      }
    }
    return alike;
  }

  private void advance(int pair, Weights<W> first, int i, Weights<W> second, int j) {
    step.setProduct(0, residuals, 2 * pair, first, i);
    step.setProduct(1, residuals, 2 * pair + 1, second, j);
  }

  /** Returns whether the current weights agree with those of earlier paths to a pair of states. */
  private boolean meet(int s, int t) {
    step.set(2, step, 0);
    step.add(2, step, 1);
    step.setQuotient(0, step, 0, step, 2);
    step.setQuotient(1, step, 1, step, 2);
    long key = (long) s << 32 | t;
    int pair = numbers.getOrDefault(key, pairs.size());
    if (pair == pairs.size()) {
      numbers.put(key, pair);
      pairs.add(key);
      residuals = residuals.withSlot(2 * pair + 1);
      residuals.set(2 * pair, step, 0);
      residuals.set(2 * pair + 1, step, 1);
    }
    return close(0, residuals, 2 * pair) && close(1, residuals, 2 * pair + 1);
  }

  private boolean close(int slot, Weights<W> other, int i) {
    return step.same(slot, other, i)
        || step.semiring().approxEqual(step.get(slot), other.get(i), tolerance);
  }
}

package org.weftfst.optimize;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;

/**
 * Numbers weights so that those within a tolerance get the same number, and the semiring's one gets
 * 0. Costs are bucketed by the tolerance, and the neighbouring buckets are searched too, because
 * plain rounding can separate costs that differ only in their last bit.
 */
final class WeightClasses<W> {
  private static final int NONE = -1;

  private final Semiring<W> semiring;
  private final double tolerance;

  /** By cell of the grid, the class whose first cost lies in it; and by class, that cost. */
  private final Long2IntOpenHashMap cells = new Long2IntOpenHashMap();

  private final DoubleArrayList costs = new DoubleArrayList();
  private final Object2IntOpenHashMap<W> others = new Object2IntOpenHashMap<>();

  WeightClasses(Semiring<W> semiring, double tolerance) {
    this.semiring = semiring;
    this.tolerance = tolerance;
    cells.defaultReturnValue(NONE);
    ofCost(0);
    others.put(semiring.quantize(semiring.one(), tolerance), 0);
  }

  int of(Weights<W> weights, int slot) {
    if (weights.isOne(slot)) {
      return 0;
    }
    if (semiring instanceof CostSemiring ring) {
      return ofCost(ring.toCost(weights.doubles()[slot]));
    }
    W key = semiring.quantize(weights.get(slot), tolerance);
    others.putIfAbsent(key, others.size());
    return others.getInt(key);
  }

  private int ofCost(double cost) {
    double cell = Math.floor(cost / tolerance);
    // A cost too large for the grid is a cell of its own.
    cell = Math.abs(cell) < 0x1p52 ? cell : Math.copySign(0x1p52, cost) + Math.scalb(cost, 200);
    for (int step = 0; step < 3; step++) {
      int known = cells.get(key(cell + (step == 2 ? -1 : step)));
      if (known != NONE
          && (costs.getDouble(known) == cost
              || Math.abs(costs.getDouble(known) - cost) <= tolerance)) {
        return known;
      }
    }
    cells.put(key(cell), costs.size());
    costs.add(cost);
    return costs.size() - 1;
  }

  private static long key(double cell) {
    return HashCommon.murmurHash3(Double.doubleToLongBits(cell + 0.0));
  }
}

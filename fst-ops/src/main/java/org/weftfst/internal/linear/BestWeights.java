package org.weftfst.internal.linear;

import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapIndirectPriorityQueue;
import java.util.Arrays;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;

/**
 * Solves x = b ⊕ A x in a PATH semiring: by Dijkstra's algorithm, in O(entries log size), unless an
 * entry is better than one, and then by {@link BellmanFord}.
 */
public final class BestWeights {
  /** Returned in place of an origin for a row whose x is its b. */
  public static final int NONE = -1;

  private BestWeights() {}

  /**
   * Replaces b by x.
   *
   * @param transpose the transpose of A: row j has the entries that multiply x[j]
   * @return by row, the origin of the entry that gave its x; following these never leads in a
   *     circle
   */
  public static <W> int[] solve(Matrix<W> transpose, Direction direction, Weights<W> x)
      throws NoSolutionException {
    Weights<W> one = Weights.zeros(x.semiring(), 1);
    one.setOne(0);
    for (int entry = 0; entry < transpose.entries(); entry++) {
      if (transpose.weights.improves(entry, one, 0)) {
        return BellmanFord.solve(transpose, direction, x);
      }
    }
    return dijkstra(transpose, direction, x);
  }

  /** Returns the order of a column's slots, best first. */
  public static <W> IntComparator order(Weights<W> weights) {
    return (a, b) -> compare(weights, a, b);
  }

  /** Compares two slots of a column, the better being the lesser. */
  public static <W> int compare(Weights<W> weights, int a, int b) {
    if (weights.same(a, weights, b)) {
      return 0;
    }
    return weights.improves(a, weights, b) ? -1 : 1;
  }

  private static <W> int[] dijkstra(Matrix<W> transpose, Direction direction, Weights<W> x) {
    int[] via = new int[transpose.size()];
    Arrays.fill(via, NONE);
    int[] rows = new int[transpose.size()];
    Arrays.setAll(rows, row -> row);
    IntHeapIndirectPriorityQueue queue = new IntHeapIndirectPriorityQueue(rows, order(x));
    for (int row : rows) {
      if (!x.isZero(row)) {
        queue.enqueue(row);
      }
    }
    Weights<W> candidate = Weights.zeros(x.semiring(), 1);
    while (!queue.isEmpty()) {
      Interrupts.check();

      int from = queue.dequeue();
      for (int entry = transpose.first[from]; entry < transpose.first[from + 1]; entry++) {
        int to = transpose.column[entry];
        direction.setExtended(candidate, 0, transpose.weights, entry, x, from);
        if (candidate.improves(0, x, to)) {
          x.set(to, candidate, 0);
          via[to] = transpose.origin[entry];
          if (queue.contains(to)) {
            queue.changed(to);
          } else {
            queue.enqueue(to);
          }
        }
      }
    }
    return via;
  }
}

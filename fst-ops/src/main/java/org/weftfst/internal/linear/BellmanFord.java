package org.weftfst.internal.linear;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.DoubleSemiring;
import org.weftfst.semiring.Semiring;

/**
 * Solves x = b ⊕ A x in a PATH semiring whose entries may be better than one. This is Bellman and
 * Ford's algorithm with Tarjan's subtree disassembly, which sees a negative cycle the moment it
 * closes. O(size × entries) at worst, and usually near linear.
 */
final class BellmanFord<W> {
  /** A relative difference of this size is taken for rounding. */
  private static final double ROUNDING = 1e-15;

  private static final int OFF_TREE = -1;

  private final Matrix<W> transpose;
  private final Direction direction;
  private final Weights<W> x;
  private final Weights<W> candidate;

  /** By row, its parent in the tree of best paths, and the entry that leads from there. */
  private final int[] parent;

  private final int[] parentEntry;

  /** The tree in preorder, as a circular list through an extra root, with each row's depth. */
  private final int[] next;

  private final int[] previous;
  private final int[] depth;

  private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
  private final boolean[] queued;

  private BellmanFord(Matrix<W> transpose, Direction direction, Weights<W> x) {
    this.transpose = transpose;
    this.direction = direction;
    this.x = x;
    int root = transpose.size();
    candidate = Weights.zeros(x.semiring(), 1);
    parent = new int[root];
    parentEntry = new int[root];
    queued = new boolean[root];
    next = new int[root + 1];
    previous = new int[root + 1];
    depth = new int[root + 1];
    Arrays.fill(depth, 0, root, OFF_TREE);
    next[root] = root;
    previous[root] = root;
    for (int row = 0; row < root; row++) {
      if (!x.isZero(row)) {
        attach(row, root, BestWeights.NONE);
      }
    }
  }

  /** As {@link BestWeights#solve}. */
  static <W> int[] solve(Matrix<W> transpose, Direction direction, Weights<W> x)
      throws NoSolutionException {
    // A huge b could round a cycle's gain away, so look for cycles from weights of one first.
    Weights<W> ones = Weights.zeros(x.semiring(), transpose.size());
    for (int row = 0; row < transpose.size(); row++) {
      ones.setOne(row);
    }
    new BellmanFord<>(transpose, direction, ones).run();
    int[] via = new BellmanFord<>(transpose, direction, x).run();
    Arrays.setAll(via, row -> via[row] == BestWeights.NONE ? via[row] : transpose.origin[via[row]]);
    return via;
  }

  private int[] run() throws NoSolutionException {
    while (!queue.isEmpty()) {
      Interrupts.check();

      int from = queue.dequeueInt();
      queued[from] = false;
      if (depth[from] != OFF_TREE) {
        for (int entry = transpose.first[from]; entry < transpose.first[from + 1]; entry++) {
          relax(from, entry, transpose.column[entry]);
        }
      }
    }
    return parentEntry;
  }

  private void relax(int from, int entry, int to) throws NoSolutionException {
    direction.setExtended(candidate, 0, transpose.weights, entry, x, from);
    if (depth[to] == OFF_TREE) {
      // Accept a tie: rounding may hide the improvement that detached this row from the tree.
      if (candidate.isZero(0) || x.improves(to, candidate, 0)) {
        return;
      }
    } else {
      if (!candidate.improves(0, x, to) || isRounding(to)) {
        return;
      }
      if (!detach(to, from)) {
        requireNotNegative(from, entry, to);
        return;
      }
    }
    x.set(to, candidate, 0);
    attach(to, from, entry);
  }

  private boolean isRounding(int row) {
    return x.semiring() instanceof DoubleSemiring numbers
        && numbers.approxEqual(candidate.doubles()[0], x.doubles()[row], ROUNDING);
  }

  private void attach(int row, int under, int entry) {
    parent[row] = under;
    parentEntry[row] = entry;
    depth[row] = depth[under] + 1;
    link(row, next[under]);
    link(under, row);
    if (!queued[row]) {
      queued[row] = true;
      queue.enqueue(row);
    }
  }

  /** Removes a subtree, or returns false if it contains {@code spared}, which means a cycle. */
  private boolean detach(int top, int spared) {
    int after = top;
    do {
      if (after == spared) {
        return false;
      }
      after = next[after];
    } while (depth[after] > depth[top]);
    for (int row = top; row != after; row = next[row]) {
      depth[row] = OFF_TREE;
    }
    link(previous[top], after);
    return true;
  }

  private void link(int before, int after) {
    next[before] = after;
    previous[after] = before;
  }

  /**
   * Throws if the cycle that an entry closes is negative. It multiplies the cycle's own entries, to
   * avoid the rounding error in x.
   */
  private void requireNotNegative(int from, int entry, int to) throws NoSolutionException {
    Semiring<W> semiring = x.semiring();
    Weights<W> cycle = Weights.zeros(semiring, 2);
    cycle.set(0, transpose.weights, entry);
    cycle.setOne(1);
    // A weight that was a probability is off by a rounding error even if its cost is near 0.
    double magnitude = 1 + magnitude(cycle, 0);
    for (int row = from; row != to; row = parent[row]) {
      direction.setExtended(cycle, 0, cycle, 0, transpose.weights, parentEntry[row]);
      magnitude += 1 + magnitude(transpose.weights, parentEntry[row]) + magnitude(cycle, 0);
    }
    if (cycle.improves(0, cycle, 1)
        && !semiring.approxEqual(cycle.get(0), semiring.one(), ROUNDING * magnitude)) {
      throw new NoSolutionException(to);
    }
  }

  /** Returns the size that a weight's rounding error is relative to, or a guess at it. */
  private static double magnitude(Weights<?> weights, int slot) {
    return weights.semiring() instanceof CostSemiring costs
        ? Math.abs(costs.toCost(weights.doubles()[slot]))
        : 100;
  }
}

package org.weftfst.internal.nearest;

import java.util.Arrays;
import org.weftfst.internal.Growth;

/**
 * The memory of a {@link WordWalk} or a {@link SignatureScan}, which one query leaves to the next.
 * A <i>slot</i> holds what a walk knows of a prefix that it has visited.
 */
final class Frontier {
  /** What is still to visit. In a walk, those are nodes, each with its parent's slot. */
  final BucketQueue queue = new BucketQueue();

  int slots;

  /** The slots' columns, end to end. */
  double[] columns = new double[4096];

  /** By slot: its branch of the trees, its length, and whether only one word has it. */
  int[] branch = new int[512];

  int[] depth = new int[512];
  boolean[] tail = new boolean[512];

  /** Room for some of one node's children, and for their bounds. */
  int[] wanted = new int[64];

  private double[] bounds = new double[64];
  private long[][] counts = new long[3][0];

  void clear() {
    queue.clear();
    slots = 0;
  }

  int newSlot(int height, int inBranch, int length) {
    if (slots == branch.length) {
      branch = Arrays.copyOf(branch, 2 * slots);
      depth = Arrays.copyOf(depth, 2 * slots);
      tail = Arrays.copyOf(tail, 2 * slots);
    }
    if ((slots + 1L) * height > columns.length) {
      columns = Arrays.copyOf(columns, Growth.capacityFor((slots + 1L) * height));
    }
    branch[slots] = inBranch;
    depth[slots] = length;
    return slots++;
  }

  double[] bounds(int children) {
    if (children > bounds.length) {
      bounds = new double[children];
      wanted = new int[children];
    }
    return bounds;
  }

  /** Returns three cleared arrays for a {@link SignatureScan}. */
  long[][] counts(int blocks) {
    if (counts[0].length != blocks) {
      counts = new long[3][blocks];
    }
    for (long[] bits : counts) {
      Arrays.fill(bits, 0);
    }
    return counts;
  }
}

package org.weftfst.internal.search;

import java.util.Arrays;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.graph.Trie;

/**
 * Branch and bound on a trie: depth first, best child first. A subclass keeps whatever it computes
 * for each depth, and says which children are worth a visit. A walk belongs to one thread.
 */
public abstract class TrieWalk {
  /** The children still to visit at one depth, the best last. */
  private static final class Level {
    int[] nodes = {};
    double[] bounds = {};
    int size;
  }

  protected final Trie trie;

  /** The labels from the walk's root to the node being visited. */
  protected final int[] path;

  private final Level[] levels;
  private final boolean higherIsBetter;

  protected TrieWalk(Trie trie, int maxDepth, boolean higherIsBetter) {
    this.trie = trie;
    this.higherIsBetter = higherIsBetter;
    path = new int[maxDepth];
    levels = new Level[maxDepth + 1];
    Arrays.setAll(levels, depth -> new Level());
  }

  /** Handles a node, and {@linkplain #offer offers} those of its children that may matter. */
  protected abstract void visit(int node, int depth);

  /** Returns whether a child of a node at a depth is still worth a visit, when its turn comes. */
  protected abstract boolean admits(double bound, int depth);

  /** Queues a child of the node being visited, with a bound on all that lies below it. */
  protected final void offer(int child, double bound, int depth) {
    Level level = levels[depth];
    if (level.size == level.nodes.length) {
      level.nodes = Arrays.copyOf(level.nodes, 2 * level.size + 8);
      level.bounds = Arrays.copyOf(level.bounds, level.nodes.length);
    }
    int at = level.size++;
    for (;
        at > 0 && (higherIsBetter ? level.bounds[at - 1] > bound : level.bounds[at - 1] < bound);
        at--) {
      level.nodes[at] = level.nodes[at - 1];
      level.bounds[at] = level.bounds[at - 1];
    }
    level.nodes[at] = child;
    level.bounds[at] = bound;
  }

  /** Visits a node, at depth 0, and all that it leads to. */
  protected final void walk(int root) {
    visit(root, 0);
    for (int depth = 0; depth >= 0; ) {
      Level level = levels[depth];
      if (level.size == 0) {
        depth--;
      } else if (admits(level.bounds[--level.size], depth)) {
        Interrupts.check();
        int child = level.nodes[level.size];
        path[depth] = trie.label[child];
        visit(child, ++depth);
      }
    }
  }
}

package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.REAL;

import org.weftfst.internal.search.TrieWalk;
import org.weftfst.semiring.CostSemiring;

/**
 * Branch and bound over the words of one length in a {@link WordTree}. Memory is a column for each
 * node on one path.
 */
final class WordWalk extends TrieWalk {
  /** A position this many nats below the threshold gets one bound for all of a node's children. */
  private static final double NEGLIGIBLE = 5;

  /** Takes a word that may be among the best, and its labels in the order read. */
  interface Visitor {
    void visit(int word, int[] labels, int length);
  }

  final QueryTable table;

  /** By the number of remaining symbols, the suffix bound to the end of a word. */
  final double[][] toEnd;

  private final WordTree tree;
  private final CostSemiring ring;
  private final double[] priors;
  private final Cutoff cutoff;
  private final Visitor visitor;
  private final double negligible;

  /** By depth, the column of the node on the path; made when first needed. */
  private final double[][] columns;

  /** The length of the words being walked, and the suffix bounds to their middle. */
  private int length;

  private double[][] toMiddle = {};

  WordWalk(WordTree tree, QueryTable table, int longest, Cutoff cutoff, Visitor visitor) {
    super(tree.trie, longest, table.ring == REAL);
    this.tree = tree;
    this.table = table;
    this.cutoff = cutoff;
    this.visitor = visitor;
    ring = table.ring;
    priors = tree.bestPrior(ring);
    toEnd = table.suffixBoundsToEnd(longest);
    negligible = ring.fromCost(NEGLIGIBLE);
    columns = new double[longest + 1][0];
    columns[0] = table.firstColumn();
  }

  /** Returns a bound on the words under a child of the root. */
  double bound(int root) {
    int length = tree.trie.label[root];
    return ring.times(priors[root], toEnd[length][0]);
  }

  /**
   * Visits the words under a child of the root.
   *
   * @param toMiddle the suffix bounds to the middle of those words, whose squares bound a node in
   *     their first half
   */
  void search(int root, double[][] toMiddle) {
    length = trie.label[root];
    this.toMiddle = toMiddle;
    walk(root);
  }

  /** Returns whether the children of a node at a depth lie in the first half of their words. */
  private boolean isEarly(int depth) {
    return depth + 1 < toMiddle.length;
  }

  @Override
  protected boolean admits(double bound, int depth) {
    return cutoff.admits(bound, isEarly(depth));
  }

  @Override
  protected void visit(int node, int depth) {
    if (depth == length) {
      visitor.visit(tree.word[node], path, length);
      return;
    }
    if (depth > 0) {
      if (columns[depth].length == 0) {
        columns[depth] = new double[table.height];
      }
      table.extend(columns[depth - 1], path[depth - 1], columns[depth]);
    }
    int end = trie.firstChild[node + 1];
    cutoff.spend((long) (end - trie.firstChild[node]) * table.height);
    boolean early = isEarly(depth);
    int left = length - depth - 1;
    double needed = ring.divide(cutoff.threshold(early), priors[node]);
    table.prepareBounds(
        columns[depth],
        early ? toMiddle[toMiddle.length - depth - 2] : toEnd[left],
        ring.times(early ? table.squareRoot(needed) : needed, negligible));
    double inflation = early ? cutoff.inflation[left] : ring.one();
    for (int child = trie.firstChild[node]; child < end; child++) {
      double edits = table.boundAfter(trie.label[child]);
      double bound =
          ring.times(
              ring.times(priors[child], inflation), early ? ring.times(edits, edits) : edits);
      if (cutoff.admits(bound, early)) {
        offer(child, bound, depth);
      }
    }
  }
}

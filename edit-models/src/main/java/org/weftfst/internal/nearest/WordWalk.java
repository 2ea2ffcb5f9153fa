package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.REAL;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.weftfst.internal.Interrupts;
import org.weftfst.semiring.CostSemiring;

/**
 * Best-first branch and bound over the prefix trees of a lexicon, for one query, from both ends of
 * the words.
 *
 * <p>A prefix tree branches most at the top, where bounds are weakest. But one half of a word holds
 * at most half the errors, so a walk from each end may allow only half as many up to the middle.
 * Exactly: cut x in two, and let F(j) and G(j) be the weights of editing the halves into y before
 * and after j. Then p(y | x) ≤ Σ F(j) G(j) ≤ A B, where A = Σ F(j) w(j) and B = Σ G(j) / w(j) for
 * any positive w. So p(y | x) is at most A² or at most B². The w taken is √(G / F) for the best
 * possible halves, which makes A and B alike. A node in a word's first half is <i>early</i>, and
 * has that square for its bound. The others are <i>late</i>.
 *
 * <p>Early nodes are most of the work, and their number doubles with every few nats. So only the
 * best word has to be proved. For the others, early bounds get a share of the way from the best
 * word's cost to the limit: such a word is found if one of its halves is good.
 */
final class WordWalk {
  /** The queue's keys count <i>steps</i>: a probability's exponent and two bits of its mantissa. */
  private static final int DROPPED_BITS = 50;

  private static final double STEPS_PER_NAT = 4 / Math.log(2);

  /** An early node's steps count this many times, so that words, and a limit, are found soon. */
  private static final int EARLY_DELAY = 3;

  /** How far an early bound may be from the best cost towards the limit, unless all is proved. */
  private static final double EARLY_SHARE = 0.5;

  /** The parent of a node that stands for all words of one length. */
  private static final int NO_PARENT = -1;

  /**
   * The words of one length, read in one direction.
   *
   * @param toMiddle by the number of symbols up to the middle, the suffix bound to there
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Branch(WordTree tree, QueryTable table, int length, double[][] toMiddle) {}

  private final WordList words;
  private final WordTree fromStart;
  private final WordTree fromEnd;
  private final QueryTable forwards;
  private final QueryTable backwards;
  private final CostSemiring ring;
  private final int height;
  private final BestWords found;
  private final double mostCost;
  private final Frontier frontier;
  private final BucketQueue queue;

  /** The nodes from 1 up to this one each stand for the words of one length, outliers aside. */
  private final int rootsEnd;

  /** Two for each of those nodes, made when first needed. */
  private final Branch[] branches;

  /** How many cells the branches' bounds have. */
  private long branchCells;

  /** Both directions may find the same word. */
  private final IntSet scored = new IntOpenHashSet();

  /** The steps of the best bound of all, from which keys count. */
  private final long origin;

  private boolean provesAll;

  /** A node is pruned unless its bound is better than its threshold, and so its key no greater. */
  private double earlyThreshold;

  private double lateThreshold;
  private int earlyKey;
  private int lateKey;

  /** Prepares to offer words that cost at most some limit. */
  WordWalk(WordList words, QueryTable table, BestWords found, double mostCost, Frontier frontier) {
    this.words = words;
    this.found = found;
    this.mostCost = mostCost;
    this.frontier = frontier;
    fromStart = words.trees().get(0);
    fromEnd = words.trees().get(1);
    forwards = table;
    backwards = table.reversed();
    ring = table.ring;
    height = table.height;
    queue = frontier.queue;
    int end = fromStart.firstChild(1);
    while (end > 1 && fromStart.label(end - 1) > words.longest) {
      end--;
    }
    rootsEnd = end;
    branches = new Branch[2 * rootsEnd];
    long best = steps(table.zero);
    for (int root = 1; root < rootsEnd; root++) {
      best = Math.min(best, steps(rootBound(root)));
    }
    origin = best;
  }

  private double rootBound(int root) {
    return ring.times(prior(fromStart, root), forwards.toEnd[fromStart.label(root)][0]);
  }

  private double prior(WordTree tree, int node) {
    return ring == REAL ? tree.bestPrior(node) : REAL.toCost(tree.bestPrior(node));
  }

  private long steps(double weight) {
    return ring == REAL
        ? -(Double.doubleToRawLongBits(weight) >> DROPPED_BITS)
        : (int) Math.floor(weight * STEPS_PER_NAT);
  }

  private int key(double bound, boolean early) {
    long steps = Math.max(0, steps(bound) - origin);
    return (int) Math.min(BucketQueue.MAX_KEY, early ? EARLY_DELAY * steps : steps);
  }

  private void tighten() {
    double late = Math.min(mostCost, found.limit());
    double best = found.best();
    double early =
        provesAll || Double.isInfinite(found.kth()) ? late : best + EARLY_SHARE * (late - best);
    lateThreshold = ring.fromCost(late + BestWords.ROUNDING);
    earlyThreshold = ring.fromCost(early + BestWords.ROUNDING);
    lateKey = key(lateThreshold, false);
    earlyKey = key(earlyThreshold, true);
  }

  /**
   * Searches, and returns whether it came to an end within its limits.
   *
   * @param proveAll whether the words after the first must be the best too
   * @param mostCells how many cells it may compute
   * @param mostKept how many it may keep
   */
  boolean run(boolean proveAll, long mostCells, long mostKept) {
    provesAll = proveAll;
    frontier.clear();
    tighten();
    for (int root = 1; root < rootsEnd; root++) {
      offer(root, NO_PARENT, rootBound(root), true);
    }
    for (long cells = 0;
        branchCells + cells <= mostCells
            && branchCells + (long) frontier.slots * height <= mostKept;
        cells += height) {
      Interrupts.check();
      if (!step()) {
        for (int word : words.outliers) {
          score(word);
        }
        return true;
      }
    }
    return false;
  }

  /** Takes the next node that is still wanted, and returns whether there was one. */
  private boolean step() {
    while (true) {
      int entry = queue.remove(Math.max(earlyKey, lateKey));
      if (entry == 0) {
        return false;
      }
      int node = queue.first(entry);
      int parent = queue.second(entry);
      if (queue.key() <= (node < 0 ? earlyKey : lateKey)) {
        if (parent == NO_PARENT) {
          open(~node);
        } else {
          visit(node < 0 ? ~node : node, parent);
        }
        return true;
      }
    }
  }

  /** Queues a node if it is wanted. An early one's number is complemented. */
  private void offer(int node, int parent, double bound, boolean early) {
    if (forwards.better(bound, early ? earlyThreshold : lateThreshold)) {
      queue.add(key(bound, early), early ? ~node : node, parent);
    }
  }

  /** Starts on the words of one length. Their root has the same number in both trees. */
  private void open(int root) {
    int length = fromStart.label(root);
    if (length == 0) {
      score(fromStart.word(root));
      return;
    }
    int first = length / 2;
    int second = length - first;
    branchCells += (length + 2L) * height;
    branches[2 * root] =
        new Branch(fromStart, forwards, length, forwards.toMiddle(first, second, backwards));
    branches[2 * root + 1] =
        new Branch(fromEnd, backwards, length, backwards.toMiddle(second, first, forwards));
    for (int branch = 2 * root; branch < 2 * root + 2; branch++) {
      int slot = frontier.newSlot(height, branch, 0);
      branches[branch].table.start(frontier.columns, slot * height);
      offerChildren(branches[branch], root, slot);
    }
  }

  /**
   * Reads one more symbol after the prefix in a slot. A leaf is its own child until its word ends.
   */
  private void visit(int node, int parent) {
    Branch branch = branches[frontier.branch[parent]];
    WordTree tree = branch.tree;
    int depth = frontier.depth[parent] + 1;
    if (depth == branch.length) {
      score(tree.word(node));
      return;
    }
    int slot = parent;
    int label;
    if (frontier.tail[parent]) {
      label = tree.strings[tree.word(node)][depth];
      frontier.depth[slot] = depth;
    } else {
      label = tree.label(node);
      slot = frontier.newSlot(height, frontier.branch[parent], depth);
    }
    branch.table.extend(frontier.columns, parent * height, label, slot * height);
    offerChildren(branch, node, slot);
  }

  private void offerChildren(Branch branch, int node, int slot) {
    WordTree tree = branch.tree;
    QueryTable table = branch.table;
    int depth = frontier.depth[slot] + 1;
    int left = branch.length - depth;
    boolean early = depth < branch.toMiddle.length;
    table.prepareBounds(
        frontier.columns,
        slot * height,
        early ? branch.toMiddle[branch.toMiddle.length - depth - 1] : table.toEnd[left]);
    int first = tree.firstChild(node);
    int end = tree.firstChild(node + 1);
    frontier.tail[slot] = first == end;
    if (first == end) {
      offer(
          node,
          slot,
          bound(table, tree.strings[tree.word(node)][depth], prior(tree, node), early),
          early);
      return;
    }
    // No branch depends on a bound in this loop, since the processor could not predict it.
    double[] bounds = frontier.bounds(end - first);
    int[] wanted = frontier.wanted;
    long threshold = steps(early ? earlyThreshold : lateThreshold);
    int count = 0;
    for (int child = first; child < end; child++) {
      double bound = bound(table, tree.label(child), prior(tree, child), early);
      bounds[count] = bound;
      wanted[count] = child;
      count += (int) ((steps(bound) - threshold - 1) >>> (Long.SIZE - 1));
    }
    for (int at = 0; at < count; at++) {
      offer(wanted[at], slot, bounds[at], early);
    }
  }

  private double bound(QueryTable table, int label, double prior, boolean early) {
    double edits = table.boundAfter(label);
    return ring.times(prior, early ? ring.times(edits, edits) : edits);
  }

  /** Scores left to right whichever direction found the word, so that both round alike. */
  void score(int word) {
    if (scored.add(word)) {
      double prior = words.prior(word);
      double limit = Math.min(mostCost, found.limit());
      double cost =
          prior + forwards.distance(fromStart.strings[word], limit - prior + BestWords.ROUNDING);
      if (cost <= mostCost && found.offer(word, cost)) {
        tighten();
      }
    }
  }
}

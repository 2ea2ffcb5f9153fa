package org.weftfst.internal.editngram;

import static org.weftfst.semiring.Semirings.LOG;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.ngram.NgramTree;

/**
 * The sum of {@link PairSearch} within a band, on plain probabilities and with the n-grams hashed.
 * That takes about 60 bytes an n-gram, so it suits a small model that scores many pairs. Threads
 * may share it.
 */
public final class BandedSum {
  private static final int ROWS = Chunks.LONGEST + 1;

  /** The end of a list. No entry has this number. */
  private static final int NONE = 0;

  private final EditNgrams model;
  private final NgramTree tree;

  /** What an escape is, by its probability: a deletion, an insertion, a substitution or a copy. */
  private final double deletion;

  private final double insertion;
  private final double substitution;
  private final double copy;

  /** By node: the tree's two costs as probabilities. */
  private final double[] probability;

  private final double[] backoff;

  /** By node, the probability of the escape token after it. */
  private final double[] escape;

  /** By node, a bit for each child's token modulo 64, which answers most lookups that miss. */
  private final long[] tokenBits;

  /** By node and token, the child, or 0. */
  private final Long2IntOpenHashMap children;

  public BandedSum(EditNgrams model) {
    this.model = model;
    tree = model.tree();
    Escapes escapes = new Escapes(model.inputs(), model.outputs());
    deletion = escapes.probability(true, false, false);
    insertion = escapes.probability(false, true, false);
    substitution = escapes.probability(true, true, false);
    copy = escapes.probability(true, true, true);
    probability = new double[tree.nodeCount()];
    backoff = new double[tree.nodeCount()];
    escape = new double[tree.nodeCount()];
    escape[NgramTree.ROOT] = Math.exp(-tree.cost(NgramTree.ROOT, Chunks.ESCAPE));
    tokenBits = new long[tree.nodeCount()];
    children = new Long2IntOpenHashMap(tree.nodeCount());
    for (int node = 1; node < tree.nodeCount(); node++) {
      index(node);
    }
  }

  private void index(int node) {
    probability[node] = Math.exp(-tree.cost[node]);
    backoff[node] = Math.exp(-tree.backoffCost[node]);
    escape[node] = backoff[node] * escape[tree.suffix[node]];
    for (int child = tree.firstChild[node]; child < tree.firstChild[node + 1]; child++) {
      tokenBits[node] |= 1L << tree.token[child];
      children.put(key(node, tree.token[child]), child);
      if (tree.token[child] == Chunks.ESCAPE) {
        escape[node] = Math.exp(-tree.cost[child]);
      }
    }
  }

  private static long key(int node, int token) {
    return (long) node << Integer.SIZE | token;
  }

  /** Returns the pair's cost over the alignments within a band. */
  public double cost(List<String> x, List<String> y, Band band) {
    double total = new Pass(x, y, band).run();
    return Parameters.isTrusted(total)
        ? -Math.log(total)
        : new PairSearch(model, x, y, LOG, Double.POSITIVE_INFINITY, band).cost();
  }

  /** The forward pass over one pair. A cell has a list of entries, one for each history. */
  private final class Pass {
    private final List<String> x;
    private final List<String> y;
    private final int[] read;
    private final int[] written;
    private final Band band;
    private final int width;

    /** The first entry of cell (i, j) is at {@code i % ROWS * width + j}. */
    private final int[] heads;

    /** By entry: its state, the probability of its paths, and the next in its list. */
    private int[] states = new int[32];

    private double[] masses = new double[32];
    private int[] next = new int[32];
    private int used;

    /** The list of entries whose cells have been left. */
    private int free = NONE;

    /** After {@link #take}: the state reached. */
    private int target;

    Pass(List<String> x, List<String> y, Band band) {
      this.x = x;
      this.y = y;
      this.band = band;
      read = model.inputs().codes(x);
      written = model.outputs().codes(y);
      width = written.length + 1;
      heads = new int[ROWS * width];
    }

    double run() {
      arrive(0, tree.start(), 1);
      for (int i = 0; i <= read.length; i++) {
        Interrupts.check();
        int last = i < read.length ? band.last(i, written.length) : written.length - 1;
        for (int j = band.first(i); j <= last; j++) {
          leave(i, j);
        }
      }
      double total = 0;
      for (int entry = heads[cell(read.length, written.length)];
          entry != NONE;
          entry = next[entry]) {
        total += masses[entry] * take(states[entry], NgramTree.END);
      }
      return total;
    }

    private int cell(int i, int j) {
      return i % ROWS * width + j;
    }

    private void leave(int i, int j) {
      int head = heads[cell(i, j)];
      double escaping = 0;
      for (int entry = head; entry != NONE; entry = next[entry]) {
        escaping += masses[entry] * escape[states[entry]];
      }
      for (int reads = 0; reads <= Math.min(Chunks.LONGEST, read.length - i); reads++) {
        int input = Chunks.side(read, i, reads);
        int from = Math.max(reads == 0 ? j + 1 : j, band.first(i + reads));
        int to = Math.min(j + Chunks.LONGEST, band.last(i + reads, written.length));
        for (int writes = from - j; writes <= to - j; writes++) {
          int cell = cell(i + reads, j + writes);
          int token = model.chunks().token(Chunks.edit(input, Chunks.side(written, j, writes)));
          for (int entry = head; token >= 0 && entry != NONE; entry = next[entry]) {
            double mass = masses[entry] * take(states[entry], token);
            arrive(cell, target, mass);
          }
          if (reads <= 1 && writes <= 1) {
            arrive(cell, NgramTree.ROOT, escaping * escaped(i, j, reads, writes));
          }
        }
      }
      heads[cell(i, j)] = NONE;
      while (head != NONE) {
        int rest = next[head];
        next[head] = free;
        free = head;
        head = rest;
      }
    }

    private double escaped(int i, int j, int reads, int writes) {
      if (reads != writes) {
        return reads == 0 ? insertion : deletion;
      }
      return x.get(i).equals(y.get(j)) ? copy : substitution;
    }

    private double take(int state, int token) {
      double backingOff = 1;
      int child = tree.child(NgramTree.ROOT, token);
      for (int node = state; node != NgramTree.ROOT; node = tree.suffix[node]) {
        int own = (tokenBits[node] >>> token & 1) == 0 ? 0 : children.get(key(node, token));
        if (own != 0) {
          child = own;
          break;
        }
        backingOff *= backoff[node];
      }
      target = tree.state[child];
      return backingOff * probability[child];
    }

    private void arrive(int cell, int state, double mass) {
      for (int entry = heads[cell]; entry != NONE; entry = next[entry]) {
        if (states[entry] == state) {
          masses[entry] += mass;
          return;
        }
      }
      int entry = newEntry();
      states[entry] = state;
      masses[entry] = mass;
      next[entry] = heads[cell];
      heads[cell] = entry;
    }

    private int newEntry() {
      int entry = free;
      if (entry != NONE) {
        free = next[entry];
        return entry;
      }
      if (++used == states.length) {
        states = Arrays.copyOf(states, 2 * used);
        masses = Arrays.copyOf(masses, 2 * used);
        next = Arrays.copyOf(next, 2 * used);
      }
      return used;
    }
  }
}

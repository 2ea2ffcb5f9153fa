package org.weftfst.internal.editngram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;

/**
 * The forward pass over a pair under an n-gram of edits. Each cell holds a state for every history
 * that reaches it. It keeps three rows, and is exact without a beam or band.
 */
public final class PairSearch {
  private static final int ROWS = Chunks.LONGEST + 1;

  /** The last edit of a best path, and the path before it. */
  private record BackPointer(@Nullable BackPointer before, int reads, int writes) {}

  /** The paths that reach a cell with one history. A cell's entries form a linked list. */
  private static final class Entry {
    final int state;
    final @Nullable Entry next;
    double cost;
    @Nullable BackPointer trail;

    Entry(int state, @Nullable Entry next, double cost, @Nullable BackPointer trail) {
      this.state = state;
      this.next = next;
      this.cost = cost;
      this.trail = trail;
    }
  }

  private final EditNgrams model;
  private final CostSemiring ring;
  private final boolean keepsBest;

  private final NgramTree.Step step;
  private final @Nullable Entry[][] cells;
  private double total = Double.POSITIVE_INFINITY;
  private @Nullable BackPointer best;

  /**
   * Runs the pass.
   *
   * @param ring log to sum the alignments, or tropical for the best
   * @param beam how much worse than the best of its row a path may be; infinite for the exact
   *     result
   * @param band the cells that paths may leave
   */
  public PairSearch(
      EditNgrams model, List<String> x, List<String> y, CostSemiring ring, double beam, Band band) {
    this.model = model;
    this.ring = ring;

    keepsBest = ring.has(Semiring.Property.PATH);
    step = model.tree().new Step();
    cells = new Entry[ROWS][y.size() + 1];
    cells[0][0] = new Entry(model.tree().start(), null, 0, null);
    int[] read = model.inputs().codes(x);
    int[] written = model.outputs().codes(y);
    for (int i = 0; i <= x.size(); i++) {
      Interrupts.check();

      double limit =
          Double.isInfinite(beam) || i == x.size() ? Double.POSITIVE_INFINITY : least(i) + beam;
      for (int j = 0; j <= y.size(); j++) {
        Entry cell = cells[i % ROWS][j];
        if (cell != null && band.contains(i, j) && least(cell) <= limit) {
          leave(cell, limit, i, j, read, written);
          escape(cell, i, j, x, y);
        }
      }
      if (i < x.size()) {
        Arrays.fill(cells[i % ROWS], null);
      }
    }
    for (Entry entry = cells[x.size() % ROWS][y.size()]; entry != null; entry = entry.next) {
      double cost = entry.cost + step.take(entry.state, NgramTree.END);
      best = cost < total ? entry.trail : best;
      total = ring.plus(total, cost);
    }
  }

  private double least(int i) {
    double least = Double.POSITIVE_INFINITY;
    for (Entry cell : cells[i % ROWS]) {
      least = Math.min(least, least(cell));
    }
    return least;
  }

  private static double least(@Nullable Entry cell) {
    double least = Double.POSITIVE_INFINITY;
    for (Entry entry = cell; entry != null; entry = entry.next) {
      least = Math.min(least, entry.cost);
    }
    return least;
  }

  private void leave(Entry cell, double limit, int i, int j, int[] read, int[] written) {
    for (int reads = 0; reads <= Chunks.LONGEST && i + reads <= read.length; reads++) {
      for (int writes = 0; writes <= Chunks.LONGEST && j + writes <= written.length; writes++) {
        int token =
            model
                .chunks()
                .token(Chunks.edit(Chunks.side(read, i, reads), Chunks.side(written, j, writes)));
        for (Entry entry = cell; token >= 0 && entry != null; entry = entry.next) {
          if (entry.cost <= limit) {
            double cost = entry.cost + step.take(entry.state, token);
            arrive(i, j, reads, writes, step.target, cost, entry.trail);
          }
        }
      }
    }
  }

  /** No n-gram extends the escape token, so all histories merge after it. */
  private void escape(Entry cell, int i, int j, List<String> x, List<String> y) {
    double cost = Double.POSITIVE_INFINITY;
    BackPointer trail = null;
    for (Entry entry = cell; entry != null; entry = entry.next) {
      double own = entry.cost + step.take(entry.state, Chunks.ESCAPE);
      trail = own < cost ? entry.trail : trail;
      cost = ring.plus(cost, own);
    }
    Escapes escapes = new Escapes(model.inputs(), model.outputs());
    for (int reads = 0; reads <= 1 && i + reads <= x.size(); reads++) {
      for (int writes = 1 - reads; writes <= 1 && j + writes <= y.size(); writes++) {
        arrive(
            i,
            j,
            reads,
            writes,
            NgramTree.ROOT,
            cost + escapes.cost(reads == 0 ? "" : x.get(i), writes == 0 ? "" : y.get(j)),
            trail);
      }
    }
  }

  private void arrive(
      int i, int j, int reads, int writes, int state, double cost, @Nullable BackPointer before) {
    @Nullable Entry[] row = cells[(i + reads) % ROWS];
    Entry entry = row[j + writes];
    while (entry != null && entry.state != state) {
      entry = entry.next;
    }
    if (entry == null) {
      entry = new Entry(state, row[j + writes], Double.POSITIVE_INFINITY, null);
      row[j + writes] = entry;
    }
    if (keepsBest && cost < entry.cost) {
      entry.trail = new BackPointer(before, reads, writes);
    }
    entry.cost = ring.plus(entry.cost, cost);
  }

  public double cost() {
    return total;
  }

  /** Returns the moves of the best alignment, after a tropical pass. */
  public List<Move> moves() {
    List<Move> moves = new ArrayList<>();
    for (BackPointer trail = best; trail != null; trail = trail.before) {
      moves.add(new Move(0, 0, trail.reads, trail.writes));
    }
    Collections.reverse(moves);
    return moves;
  }
}

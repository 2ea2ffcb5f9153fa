package org.weftfst.internal.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;

/**
 * Sparse Gaussian elimination of x = b ⊕ A x, with the pivot that can cause least fill-in first
 * (Markowitz order). If a budget ends this early, a smaller system, the core, is left for another
 * solver.
 *
 * <p>Needs a CLOSED semiring, commutative or not. Linear time on chains and rings, cubic at worst.
 */
public final class Elimination<W> {
  private static final int END = -1;

  private final Direction direction;

  /** By entry, its place and weight, and the next entries in its row and in its column. */
  private int[] rowOf = {};

  private int[] columnOf = {};
  private int[] nextInRow = {};
  private int[] nextInColumn = {};
  private Weights<W> weights;
  private int entries;

  /** The entries off the diagonal whose row and column are both left, by {@link #key}. */
  private final Long2IntOpenHashMap live;

  /** By unknown, the lists of its entries. Once it is eliminated they hold its factors only. */
  private final int[] rowHead;

  private final int[] columnHead;
  private final int[] rowSize;
  private final int[] columnSize;

  /** By unknown, its entry on the diagonal; once it is eliminated, that entry's star. */
  private final Weights<W> diagonal;

  private final boolean[] eliminated;
  private final IntArrayList pivots = new IntArrayList();

  /** The unknowns of the core, in its order. */
  private final int[] kept;

  /** Eliminates every unknown. */
  public static <W> Elimination<W> complete(Matrix<W> matrix, Direction direction)
      throws NoSolutionException {
    return new Elimination<>(matrix, direction, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /**
   * Eliminates within a budget of work and fill-in. A {@code budgetFactor} of 1 suffices for any
   * matrix of up to 200 rows, and keeps the work linear in a larger one. The semiring must be
   * commutative.
   */
  static <W> Elimination<W> partial(Matrix<W> matrix, int budgetFactor) throws NoSolutionException {
    long size = matrix.entries();
    return new Elimination<>(
        matrix,
        Direction.BACKWARD,
        size + budgetFactor * (size / 8 + 40_000),
        budgetFactor * (8 * size + 3_000_000));
  }

  private Elimination(Matrix<W> matrix, Direction direction, long maxEntries, long maxWork)
      throws NoSolutionException {
    this.direction = direction;
    int size = matrix.size();
    weights = Weights.zeros(matrix.weights.semiring(), 0);
    diagonal = weights.resized(size);
    live = new Long2IntOpenHashMap(matrix.entries());
    live.defaultReturnValue(END);
    rowHead = new int[size];
    Arrays.fill(rowHead, END);
    columnHead = rowHead.clone();
    rowSize = new int[size];
    columnSize = new int[size];
    eliminated = new boolean[size];
    for (int row = 0; row < size; row++) {
      for (int entry = matrix.first[row]; entry < matrix.first[row + 1]; entry++) {
        if (matrix.column[entry] == row) {
          diagonal.add(row, matrix.weights, entry);
        } else {
          int slot = entryAt(row, matrix.column[entry]);
          weights.add(slot, matrix.weights, entry);
        }
      }
    }
    eliminateWithin(maxEntries, maxWork);
    kept = new int[size - pivots.size()];
    for (int unknown = 0, count = 0; unknown < size; unknown++) {
      if (!eliminated[unknown]) {
        kept[count++] = unknown;
      }
    }
  }

  private void eliminateWithin(long maxEntries, long maxWork) throws NoSolutionException {
    LongHeapPriorityQueue queue = new LongHeapPriorityQueue(eliminated.length);
    for (int unknown = 0; unknown < eliminated.length; unknown++) {
      queue.enqueue(priority(unknown));
    }
    long work = 0;
    while (pivots.size() < eliminated.length && live.size() <= maxEntries) {
      Interrupts.check();

      long priority = queue.dequeueLong();
      int pivot = (int) priority;
      if (eliminated[pivot] || priority != priority(pivot)) {
        continue;
      }
      work += priority >> 32;
      if (work > maxWork) {
        return;
      }
      eliminate(pivot);
      for (int entry = rowHead[pivot]; entry != END; entry = nextInRow[entry]) {
        queue.enqueue(priority(columnOf[entry]));
      }
      for (int entry = columnHead[pivot]; entry != END; entry = nextInColumn[entry]) {
        queue.enqueue(priority(rowOf[entry]));
      }
    }
  }

  /**
   * Returns a heap key: the number of products that eliminating the unknown takes in the high 32
   * bits, and the unknown in the low.
   */
  private long priority(int unknown) {
    return Math.min((long) rowSize[unknown] * columnSize[unknown], Integer.MAX_VALUE) << 32
        | unknown;
  }

  private void eliminate(int pivot) throws NoSolutionException {
    if (!diagonal.setStar(pivot, diagonal, pivot)) {
      throw new NoSolutionException(pivot);
    }
    eliminated[pivot] = true;
    pivots.add(pivot);
    rowHead[pivot] = retire(rowHead[pivot], nextInRow, columnOf, columnSize);
    columnHead[pivot] = retire(columnHead[pivot], nextInColumn, rowOf, rowSize);
    for (int out = rowHead[pivot]; out != END; out = nextInRow[out]) {
      direction.setExtended(weights, out, diagonal, pivot, weights, out);
    }
    for (int in = columnHead[pivot]; in != END; in = nextInColumn[in]) {
      int row = rowOf[in];
      for (int out = rowHead[pivot]; out != END; out = nextInRow[out]) {
        if (columnOf[out] == row) {
          direction.addExtended(diagonal, row, weights, in, weights, out);
        } else {
          int slot = entryAt(row, columnOf[out]);
          direction.addExtended(weights, slot, weights, in, weights, out);
        }
      }
    }
  }

  /** Takes a list's live entries out of the matrix, and returns a list of just those. */
  private int retire(int head, int[] next, int[] otherEnd, int[] otherSize) {
    int factors = END;
    for (int entry = head; entry != END; ) {
      int following = next[entry];
      if (!eliminated[otherEnd[entry]]) {
        live.remove(key(rowOf[entry], columnOf[entry]));
        otherSize[otherEnd[entry]]--;
        next[entry] = factors;
        factors = entry;
      }
      entry = following;
    }
    return factors;
  }

  private long key(int row, int column) {
    return (long) row * eliminated.length + column;
  }

  /** Returns an entry, made with weight zero if it is new. This may replace the entries' arrays. */
  private int entryAt(int row, int column) {
    int found = live.putIfAbsent(key(row, column), entries);
    if (found != END) {
      return found;
    }
    if (entries == rowOf.length) {
      weights = weights.withSlot(entries);
      rowOf = Arrays.copyOf(rowOf, weights.length());
      columnOf = Arrays.copyOf(columnOf, weights.length());
      nextInRow = Arrays.copyOf(nextInRow, weights.length());
      nextInColumn = Arrays.copyOf(nextInColumn, weights.length());
    }
    rowOf[entries] = row;
    columnOf[entries] = column;
    nextInRow[entries] = rowHead[row];
    nextInColumn[entries] = columnHead[column];
    rowHead[row] = entries;
    columnHead[column] = entries;
    rowSize[row]++;
    columnSize[column]++;
    return entries++;
  }

  boolean isComplete() {
    return kept.length == 0;
  }

  /** Returns the unknown that a row of the core stands for. */
  int unknownOf(int coreRow) {
    return kept[coreRow];
  }

  /** Returns the matrix of the unknowns that are left. */
  Matrix<W> core() {
    int[] renumbered = new int[eliminated.length];
    for (int row = 0; row < kept.length; row++) {
      renumbered[kept[row]] = row;
    }
    int room = live.size() + kept.length;
    Matrix<W> core =
        new Matrix<>(
            new int[kept.length + 1], new int[room], Weights.zeros(weights.semiring(), room));
    int slot = 0;
    for (int row = 0; row < kept.length; row++) {
      if (!diagonal.isZero(kept[row])) {
        core.column[slot] = row;
        core.weights.set(slot++, diagonal, kept[row]);
      }
      for (int entry = rowHead[kept[row]]; entry != END; entry = nextInRow[entry]) {
        if (!eliminated[columnOf[entry]]) {
          core.column[slot] = renumbered[columnOf[entry]];
          core.weights.set(slot++, weights, entry);
        }
      }
      core.first[row + 1] = slot;
    }
    return core;
  }

  /** Forward substitution: works on b in place, and returns the core's b. */
  public Weights<W> reduce(Weights<W> b) {
    for (int step = 0; step < pivots.size(); step++) {
      int pivot = pivots.getInt(step);
      direction.setExtended(b, pivot, diagonal, pivot, b, pivot);
      for (int entry = columnHead[pivot]; entry != END; entry = nextInColumn[entry]) {
        direction.addExtended(b, rowOf[entry], weights, entry, b, pivot);
      }
    }
    Weights<W> rest = Weights.zeros(b.semiring(), kept.length);
    for (int row = 0; row < kept.length; row++) {
      rest.set(row, b, kept[row]);
    }
    return rest;
  }

  /** Back substitution: given the core's x, turns what {@link #reduce} left of b into x. */
  public void substitute(Weights<W> coreSolution, Weights<W> x) {
    for (int row = 0; row < kept.length; row++) {
      x.set(kept[row], coreSolution, row);
    }
    for (int step = pivots.size() - 1; step >= 0; step--) {
      int pivot = pivots.getInt(step);
      for (int entry = rowHead[pivot]; entry != END; entry = nextInRow[entry]) {
        direction.addExtended(x, pivot, weights, entry, x, columnOf[entry]);
      }
    }
  }
}

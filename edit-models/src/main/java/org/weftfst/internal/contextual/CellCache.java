package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.locks.StampedLock;

/**
 * The weights of the three edits that leave a cell of a grid, by its context and the symbol to be
 * written. They are kept in one flat table of 16 MiB at most, where a hit reads two cache lines and
 * a miss allocates nothing. Threads share it, each through its own {@link Cursor}.
 */
final class CellCache {
  /** A set has this many cells, the newest first: their contexts, and then their weights. */
  private static final int WAYS = 4;

  private static final int EDITS = 3;
  private static final int SET_SIZE = WAYS * (1 + EDITS);

  /** The table starts small and grows by a factor, so that a short job allocates little. */
  private static final int FIRST_SETS = 1 << 9;

  private static final int GROWTH = 16;
  private static final int MOST_SETS = 1 << 17;
  private static final int LOCKS = 64;

  private final Features features;
  private final ContextWeights source;
  private final int width;

  /** Set s is guarded by lock s modulo their number. */
  private final StampedLock[] locks = new StampedLock[LOCKS];

  /** Holds a context's complement, so that 0 is an empty cell, and the bits of weights. */
  private volatile long[] table;

  /** Threads may lose one another's counts, which only delays growth. */
  private int misses;

  CellCache(Scorer scorer) {
    features = scorer.features;
    source = new ContextWeights(scorer);
    width = scorer.outcomes.width;
    table = new long[SET_SIZE * Math.max(FIRST_SETS, 4 * Integer.highestOneBit(width))];
    for (int lock = 0; lock < LOCKS; lock++) {
      locks[lock] = new StampedLock();
    }
  }

  /** There are more sets than codes, so a context and its set tell the code, which is not kept. */
  private static int set(long[] table, long context, int code) {
    return ((int) HashCommon.mix(context) + code) & (table.length / SET_SIZE - 1);
  }

  /** Returns the table that a new cell goes in. */
  private long[] grown() {
    long[] current = table;
    int sets = current.length / SET_SIZE;
    if (sets < MOST_SETS && ++misses > WAYS * sets) {
      misses = 0;
      current = new long[SET_SIZE * Math.min(GROWTH * sets, MOST_SETS)];
      table = current;
    }
    return current;
  }

  /** The weights of one cell. It belongs to one thread. */
  final class Cursor {
    /** Of deleting, or of halting at the end. */
    double deletion;

    double substitution;
    double insertion;

    private double[] slots = {};

    /**
     * Moves to a cell.
     *
     * @param code of the symbol to be written, plus {@link Outcomes#width} if that is the symbol to
     *     be read, and one alphabet lacks it
     */
    void moveTo(long context, int code) {
      long[] cells = table;
      int set = set(cells, context, code);
      StampedLock lock = locks[set % LOCKS];
      long stamp = lock.tryOptimisticRead();
      for (int way = 0; way < WAYS; way++) {
        if (cells[set * SET_SIZE + way] == ~context) {
          int at = set * SET_SIZE + WAYS + way * EDITS;
          deletion = Double.longBitsToDouble(cells[at]);
          substitution = Double.longBitsToDouble(cells[at + 1]);
          insertion = Double.longBitsToDouble(cells[at + 2]);
          if (lock.validate(stamp)) {
            return;
          }
        }
      }
      compute(context, code);
      keep(context, code);
    }

    private void compute(long context, int code) {
      if (slots.length == 0) {
        slots = features.newSlots();
      }
      double[] weights = source.of(context, slots);
      int written = code % width;
      deletion = weights[Outcomes.NO_OUTPUT];
      substitution = weights[written] + (code > width ? weights[width] : 0);
      insertion = weights[width + written];
    }

    /** Caches the cell, unless another thread is in the way. */
    private void keep(long context, int code) {
      long[] cells = grown();
      int set = set(cells, context, code);
      StampedLock lock = locks[set % LOCKS];
      long stamp = lock.tryWriteLock();
      if (stamp != 0) {
        int at = set * SET_SIZE;
        System.arraycopy(cells, at, cells, at + 1, WAYS - 1);
        cells[at] = ~context;
        at += WAYS;
        System.arraycopy(cells, at, cells, at + EDITS, (WAYS - 1) * EDITS);
        cells[at] = Double.doubleToRawLongBits(deletion);
        cells[at + 1] = Double.doubleToRawLongBits(substitution);
        cells[at + 2] = Double.doubleToRawLongBits(insertion);
        lock.unlockWrite(stamp);
      }
    }
  }
}

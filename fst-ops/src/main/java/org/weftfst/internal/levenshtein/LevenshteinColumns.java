package org.weftfst.internal.levenshtein;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.weftfst.internal.Interrupts;

/**
 * A deterministic automaton that knows the Levenshtein distance from what it has read to one
 * reference. A state is the last column of the table, less the number of symbols read. No entry of
 * that can grow, so the only cycles are loops, and states are numbered so that no move goes back.
 *
 * <p>A column is held as its steps from one entry to the next: a bit set of rises in the high half
 * of a long, and one of falls in the low half. A reference of m symbols has at most 3^m columns.
 */
public final class LevenshteinColumns {
  /** The most symbols in a reference. */
  public static final int MAX_LENGTH = 31;

  /** The reference's distinct symbols. Symbol k has class k + 1, and all others have class 0. */
  private final List<String> symbols;

  /** By class, the positions of the reference that it matches. */
  private final int[] matches;

  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final LongArrayList columns = new LongArrayList();

  final int length;

  private LevenshteinColumns(List<String> reference) {
    length = reference.size();
    symbols = reference.stream().distinct().toList();
    matches = new int[symbols.size() + 1];
    for (int i = 0; i < length; i++) {
      matches[classOf(reference.get(i))] |= 1 << i;
    }
  }

  /** Returns the automaton, whose start is 0, unless it has more states than a limit. */
  public static Optional<LevenshteinColumns> of(List<String> reference, long limit) {
    return reference.size() > MAX_LENGTH
        ? Optional.empty()
        : Optional.of(new LevenshteinColumns(reference)).filter(all -> all.explore(limit));
  }

  private boolean explore(long limit) {
    add(first(length));
    for (int state = 0; state < size() && size() <= limit; state++) {
      Interrupts.check();

      for (int match : matches) {
        add(after(columns.getLong(state), match, length));
      }
    }
    if (size() > limit) {
      return false;
    }
    // Entries only fall, so a move lowers the first step that it changes.
    columns.unstableSort((a, b) -> compareFirstDifference(b, a));
    IntStream.range(0, size()).forEach(state -> numbers.put(columns.getLong(state), state));
    return true;
  }

  private void add(long column) {
    if (!numbers.containsKey(column)) {
      numbers.put(column, size());
      columns.add(column);
    }
  }

  private static int compareFirstDifference(long a, long b) {
    long first = Integer.lowestOneBit(rises(a ^ b) | falls(a ^ b));
    long both = first << Integer.SIZE | first;
    return Integer.compare(sumOfSteps(a & both), sumOfSteps(b & both));
  }

  /** Returns the column of a reference of some length, before any symbol is read. */
  public static long first(int length) {
    return ((1L << length) - 1) << Integer.SIZE;
  }

  /**
   * Returns the next column, by Myers's bit-parallel form of the recurrence.
   *
   * @param match the positions of the reference that have the symbol read
   */
  public static long after(long column, int match, int length) {
    int rises = rises(column);
    int falls = falls(column);
    int sameAsDiagonal = (((match & rises) + rises) ^ rises) | match | falls;
    int grown = (falls | ~(sameAsDiagonal | rises)) << 1 | 1;
    int shrunk = (rises & sameAsDiagonal) << 1;
    long mask = (1L << length) - 1;
    return ((shrunk | ~(sameAsDiagonal | grown)) & mask) << Integer.SIZE
        | (grown & sameAsDiagonal & mask);
  }

  /** Returns the least of a column's entries {@code from} to {@code to}, both included. */
  public static int least(long column, int from, int to) {
    int least = entry(column, from);
    int falls = falls(column) & ((1 << to) - 1) & (-1 << from);
    // Any lower entry ends a run of falls.
    for (int ends = falls & ~(falls >>> 1); ends != 0; ends &= ends - 1) {
      least = Math.min(least, entry(column, Integer.numberOfTrailingZeros(ends) + 1));
    }
    return least;
  }

  private static int entry(long column, int index) {
    int before = (1 << index) - 1;
    return Integer.bitCount(rises(column) & before) - Integer.bitCount(falls(column) & before);
  }

  private static int rises(long column) {
    return (int) (column >>> Integer.SIZE);
  }

  private static int falls(long column) {
    return (int) column;
  }

  private static int sumOfSteps(long column) {
    return Integer.bitCount(rises(column)) - Integer.bitCount(falls(column));
  }

  int size() {
    return columns.size();
  }

  public int classOf(String symbol) {
    return symbols.indexOf(symbol) + 1;
  }

  /** Returns, by class, the state that a state moves to. */
  public int[] moves(int state) {
    return Arrays.stream(matches)
        .map(match -> numbers.get(after(columns.getLong(state), match, length)))
        .toArray();
  }

  /** Returns the distance less the number of symbols read: from -m to m. */
  public int excess(int state) {
    return sumOfSteps(columns.getLong(state));
  }
}

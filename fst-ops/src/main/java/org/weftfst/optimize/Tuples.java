package org.weftfst.optimize;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.weftfst.internal.Growth;

/**
 * Interns sequences of ints as numbers from 0, and stores them all in one array. Add the values of
 * one, then intern it.
 */
final class Tuples {
  private int[] values;
  private int size;

  /** Tuple t is values [first[t], first[t + 1]); those from first[count] on are pending. */
  private int[] first = new int[16];

  private int count;

  /** Open addressing: a tuple's hash in the high half and its number plus 1 in the low, or 0. */
  private long[] table = new long[32];

  Tuples() {
    this(16);
  }

  /** Creates a table with room for some values in all. */
  Tuples(int capacity) {
    values = new int[capacity];
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Growth.capacityFor(size + 1L));
    }
    values[size++] = value;
  }

  /**
   * Returns the number of the tuple added since the last call. It is new if it is {@code count() -
   * 1} and the count rose.
   */
  int intern() {
    int from = first[count];
    int hash = 1;
    for (int i = from; i < size; i++) {
      hash = HashCommon.mix(hash) + values[i];
    }
    hash = HashCommon.murmurHash3(hash);
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int known = (int) table[slot] - 1;
      if ((int) (table[slot] >> 32) == hash
          && Arrays.equals(values, first[known], first[known + 1], values, from, size)) {
        size = from;
        return known;
      }
    }
    table[slot] = (long) hash << 32 | ++count;
    if (count == first.length) {
      first = Arrays.copyOf(first, Growth.capacityFor(count + 1L));
    }
    first[count] = size;
    if (count > table.length / 2) {
      grow();
    }
    return count - 1;
  }

  int intern(int a, int b) {
    add(a);
    add(b);
    return intern();
  }

  private void grow() {
    long[] old = table;
    table = new long[Growth.exactly(2L * old.length)];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & (table.length - 1);
        while (table[slot] != 0) {
          slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = entry;
      }
    }
  }

  int count() {
    return count;
  }

  /** Returns where a tuple's values begin, which is where those of the one before end. */
  int begin(int tuple) {
    return first[tuple];
  }

  int valueAt(int position) {
    return values[position];
  }

  int get(int tuple, int index) {
    return values[first[tuple] + index];
  }
}

package org.weftfst.internal.nearest;

import java.util.Arrays;
import org.weftfst.internal.Growth;

/**
 * A priority queue of pairs of ints whose keys are small whole numbers: a list for each key, as in
 * Dial's algorithm. Entries are numbered as they are added, and of equal keys the newer comes
 * first.
 */
final class BucketQueue {
  /** The greatest key that may be added. */
  static final int MAX_KEY = 1 << 20;

  /** By key, its newest entry, or 0. */
  private int[] heads = new int[512];

  /** From each entry's number on: its two ints, and the next entry of its key. */
  private int[] entries = new int[3 * 1024];

  private int end = 3;
  private int lowest;
  private int highest;

  void clear() {
    Arrays.fill(heads, 0, highest + 1, 0);
    end = 3;
    lowest = 0;
    highest = 0;
  }

  void add(int key, int first, int second) {
    if (key > highest) {
      highest = key;
      if (key >= heads.length) {
        heads = Arrays.copyOf(heads, 2 * key);
      }
    }
    int entry = end;
    if (entry + 3 > entries.length) {
      entries = Arrays.copyOf(entries, Growth.capacityFor(entry + 3L));
    }
    entries[entry] = first;
    entries[entry + 1] = second;
    entries[entry + 2] = heads[key];
    heads[key] = entry;
    end = entry + 3;
    lowest = Math.min(lowest, key);
  }

  /** Removes an entry of the least key and returns it, or 0 if none has a key up to a limit. */
  int remove(int limit) {
    for (int last = Math.min(limit, highest); lowest <= last; lowest++) {
      int entry = heads[lowest];
      if (entry != 0) {
        heads[lowest] = entries[entry + 2];
        return entry;
      }
    }
    return 0;
  }

  /** Returns the key of the entry just removed. */
  int key() {
    return lowest;
  }

  int first(int entry) {
    return entries[entry];
  }

  int second(int entry) {
    return entries[entry + 1];
  }
}

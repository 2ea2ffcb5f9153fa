package org.weftfst.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.weftfst.fst.Fst;

/**
 * Interns strings of labels as ints, for residual output that is not yet written. Such a string is
 * a queue, and can be millions long, so adding at its end and taking from its front both take at
 * most logarithmic time: a string is the last few nodes of a path in a tree.
 */
final class LabelStrings {
  static final int EMPTY = 0;

  private static final long PRIME = (1L << 61) - 1;
  private static final long BASE = 0x1E3779B97F4A7C15L;

  /**
   * Strings of one length and hash are compared this far. Beyond that the hash decides, which two
   * strings of n labels share with a chance of n in 2⁶¹; comparing on would make repetitive strings
   * quadratic.
   */
  private static final int COMPARED = 32;

  /** By node, from the root 0. A jump is an ancestor, spaced as in a skew-binary list. */
  private final IntArrayList parent = IntArrayList.of(0);

  private final IntArrayList jump = IntArrayList.of(0);
  private final IntArrayList depth = IntArrayList.of(0);
  private final IntArrayList label = IntArrayList.of(Fst.EPSILON);

  /**
   * By string: its last node, its length, and its labels as a polynomial in {@link #BASE}, modulo
   * {@link #PRIME}.
   */
  private final IntArrayList last = IntArrayList.of(0);

  private final IntArrayList length = IntArrayList.of(0);
  private final LongArrayList hash = LongArrayList.of(0);

  private final LongArrayList powers = LongArrayList.of(1);

  /** Strings by hash. One whose hash is taken has the next free key. */
  private final Long2IntOpenHashMap byHash = new Long2IntOpenHashMap();

  int count() {
    return last.size();
  }

  int length(int string) {
    return length.getInt(string);
  }

  /** Returns a string with a label after it; epsilon adds nothing. */
  int append(int string, int next) {
    if (next == Fst.EPSILON) {
      return string;
    }
    int up = last.getInt(string);
    int far = jump.getInt(up);
    boolean even =
        depth.getInt(up) - depth.getInt(far) == depth.getInt(far) - depth.getInt(jump.getInt(far));
    int node = parent.size();
    parent.add(up);
    jump.add(even ? jump.getInt(far) : up);
    depth.add(depth.getInt(up) + 1);
    label.add(next);
    int result =
        intern(node, length(string) + 1, (multiply(hash.getLong(string), BASE) + next) % PRIME);
    if (last.getInt(result) != node) {
      parent.size(node);
      jump.size(node);
      depth.size(node);
      label.size(node);
    }
    return result;
  }

  int concat(int front, int back) {
    if (front == EMPTY || back == EMPTY) {
      return front == EMPTY ? back : front;
    }
    int result = front;
    for (int next : labels(back)) {
      result = append(result, next);
    }
    return result;
  }

  /** Returns a string's first label, or epsilon if it is empty. */
  int first(int string) {
    int node = last.getInt(string);
    int wanted = depth.getInt(node) - length(string) + 1;
    while (depth.getInt(node) > wanted) {
      node = depth.getInt(jump.getInt(node)) >= wanted ? jump.getInt(node) : parent.getInt(node);
    }
    return label.getInt(node);
  }

  /** Returns a string without its first label. */
  int rest(int string) {
    int left = length(string) - 1;
    if (left <= 0) {
      return EMPTY;
    }
    while (powers.size() <= left) {
      powers.add(multiply(powers.getLong(powers.size() - 1), BASE));
    }
    return intern(
        last.getInt(string),
        left,
        (hash.getLong(string) + PRIME - multiply(first(string), powers.getLong(left))) % PRIME);
  }

  int[] labels(int string) {
    int[] labels = new int[length(string)];
    int node = last.getInt(string);
    for (int i = labels.length - 1; i >= 0; i--) {
      labels[i] = label.getInt(node);
      node = parent.getInt(node);
    }
    return labels;
  }

  private int intern(int node, int size, long code) {
    long key = code * BASE;
    for (int known = byHash.get(key); known != EMPTY; known = byHash.get(++key)) {
      if (hash.getLong(known) == code
          && length(known) == size
          && endAlike(last.getInt(known), node, size)) {
        return known;
      }
    }
    byHash.put(key, count());
    last.add(node);
    length.add(size);
    hash.add(code);
    return count() - 1;
  }

  private boolean endAlike(int one, int other, int size) {
    int a = one;
    int b = other;
    for (int left = Math.min(size, COMPARED); left > 0 && a != b; left--) {
      if (label.getInt(a) != label.getInt(b)) {
        return false;
      }
      a = parent.getInt(a);
      b = parent.getInt(b);
    }
    return true;
  }

  private static long multiply(long a, long b) {
    long low = a * b;
    return ((Math.multiplyHigh(a, b) << 3 | low >>> 61) + (low & PRIME)) % PRIME;
  }
}

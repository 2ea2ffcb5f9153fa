package org.weftfst.ops;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.weftfst.fst.Fst;

/**
 * Interns pairs of ints as numbers from 0, in order of first use, such as the states of a
 * composition.
 */
final class Numbering {
  private final LongArrayList pairs = new LongArrayList();
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();

  /** Arcs in a row often lead to one state, so the last answer is tried first. */
  private long lastPair;

  private int lastNumber = Fst.NO_STATE;

  Numbering() {
    numbers.defaultReturnValue(Fst.NO_STATE);
  }

  int number(int first, int second) {
    long pair = (long) first << 32 | Integer.toUnsignedLong(second);
    if (pair != lastPair || lastNumber == Fst.NO_STATE) {
      lastPair = pair;
      lastNumber = numbers.putIfAbsent(pair, pairs.size());
      if (lastNumber == Fst.NO_STATE) {
        lastNumber = pairs.size();
        pairs.add(pair);
      }
    }
    return lastNumber;
  }

  int first(int number) {
    return (int) (pairs.getLong(number) >> 32);
  }

  int second(int number) {
    return (int) pairs.getLong(number);
  }

  int size() {
    return pairs.size();
  }
}

package org.weftfst.ops;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.weftfst.fst.Fst;

/** Numbers pairs of ints from 0, in the order met: the states of a machine made from others. */
final class Numbering {
  private final LongArrayList pairs = new LongArrayList();
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();

  Numbering() {
    numbers.defaultReturnValue(Fst.NO_STATE);
  }

  int number(int first, int second) {
    long pair = (long) first << 32 | Integer.toUnsignedLong(second);
    int number = numbers.putIfAbsent(pair, pairs.size());
    if (number != Fst.NO_STATE) {
      return number;
    }
    pairs.add(pair);
    return pairs.size() - 1;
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

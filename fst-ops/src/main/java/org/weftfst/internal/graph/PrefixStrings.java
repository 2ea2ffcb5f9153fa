package org.weftfst.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;

/**
 * The strings that the prefixes of a search read and write, and the states that each pair of
 * strings has reached. Prefixes are numbered in the order of their making, from 0, the empty one.
 */
final class PrefixStrings {
  /** Numbers a string, by that of the string one label shorter and that label. Empty is 0. */
  private final Long2IntOpenHashMap strings = new Long2IntOpenHashMap();

  /** Numbers the pairs of unequal strings. */
  private final Long2IntOpenHashMap pairs = new Long2IntOpenHashMap();

  /** Each state with each pair that has reached it. Finished paths have reached NO_STATE. */
  private final LongOpenHashSet visits = new LongOpenHashSet();

  /** By prefix, its strings. */
  private final IntArrayList read = IntArrayList.of(0);

  private final IntArrayList written = IntArrayList.of(0);

  PrefixStrings(int start) {
    visit(start, 0, 0);
  }

  /**
   * Adds the prefix one arc longer, or returns false if another has reached the arc's target with
   * the same strings.
   */
  boolean extend(int prefix, Arcs<?> arcs, int arc) {
    int input = append(read.getInt(prefix), arcs.input[arc]);
    int output = append(written.getInt(prefix), arcs.output[arc]);
    if (!visit(arcs.target[arc], input, output)) {
      return false;
    }
    read.add(input);
    written.add(output);
    return true;
  }

  /** Ends a path after a prefix, and returns whether it is the first with its strings. */
  boolean finish(int prefix) {
    return visit(Fst.NO_STATE, read.getInt(prefix), written.getInt(prefix));
  }

  private int append(int string, int label) {
    return label == Fst.EPSILON ? string : number(strings, string, label);
  }

  private boolean visit(int state, int input, int output) {
    return visits.add(key(state, input == output ? input : -number(pairs, input, output)));
  }

  /** Returns a number from 1 that stands for two ints. */
  private static int number(Long2IntOpenHashMap numbers, int a, int b) {
    int known = numbers.putIfAbsent(key(a, b), numbers.size() + 1);
    return known == 0 ? numbers.size() : known;
  }

  private static long key(int a, int b) {
    return (long) a << 32 | Integer.toUnsignedLong(b);
  }
}

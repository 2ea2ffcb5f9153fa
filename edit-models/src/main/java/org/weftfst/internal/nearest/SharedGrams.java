package org.weftfst.internal.nearest;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;

/** Orders words by Dice's coefficient of the q-grams that they share with a query. */
final class SharedGrams {
  /** A gram is long enough that a random one is in the query at most once in so many. */
  private static final double RARITY = 16;

  private SharedGrams() {}

  /** Returns the positions of all words, the most alike first. */
  static int[] order(WordList words, int[] query) {
    int symbols = Math.max(2, words.symbols.size() - 1);
    int q = (int) Math.ceil(Math.log(RARITY * (query.length + 1)) / Math.log(symbols));
    LongSet grams = new LongOpenHashSet();
    for (int at = 0; at + q <= query.length; at++) {
      grams.add(hash(query, at, q));
    }
    double[] alike = new double[words.strings.length];
    for (int word = 0; word < alike.length; word++) {
      int[] string = words.strings[word];
      for (int at = 1; at + q <= string.length; at++) {
        alike[word] += grams.contains(hash(string, at, q)) ? 1 : 0;
      }
      alike[word] /= string.length + query.length;
    }
    int[] order = new int[alike.length];
    Arrays.setAll(order, word -> word);
    IntArrays.stableSort(order, (a, b) -> Double.compare(alike[b], alike[a]));
    return order;
  }

  private static long hash(int[] labels, int from, int length) {
    long hash = 0;
    for (int at = from; at < from + length; at++) {
      hash = hash * 1_000_003 + labels[at];
    }
    return hash;
  }
}

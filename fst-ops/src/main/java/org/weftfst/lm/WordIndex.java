package org.weftfst.lm;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.chars.CharArrayList;
import org.weftfst.internal.ngram.NgramTree;

/**
 * Finds a word's token from a range of chars. A map of strings would need the range copied, and
 * would miss the cache at each string and its array.
 */
final class WordIndex {
  /** A slot's ints: where its word starts in the pool, or 0 if it is free; its hash; its token. */
  private static final int SLOT = 3;

  /** The words, with a space before and after each. */
  private final CharArrayList pool = CharArrayList.of(' ');

  private int mask = 15;
  private int[] slots = new int[(mask + 1) * SLOT];
  private int size;

  /** Returns a word's token, or {@link NgramTree#NONE}. */
  int find(char[] chars, int from, int to) {
    int hash = hash(chars, from, to);
    for (int probe = hash; slots[slot(probe)] != 0; probe++) {
      int slot = slot(probe);
      if (slots[slot + 1] == hash && isAt(slots[slot], chars, from, to)) {
        return slots[slot + 2];
      }
    }
    return NgramTree.NONE;
  }

  /** Adds a word that is new and has no space. */
  void put(String word, int token) {
    if (++size > mask - mask / 4) {
      int[] old = slots;
      slots = new int[Math.multiplyExact(2, old.length)];
      mask = 2 * mask + 1;
      for (int slot = 0; slot < old.length; slot += SLOT) {
        if (old[slot] != 0) {
          place(old[slot], old[slot + 1], old[slot + 2]);
        }
      }
    }
    char[] chars = word.toCharArray();
    place(pool.size(), hash(chars, 0, chars.length), token);
    pool.addElements(pool.size(), chars);
    pool.add(' ');
  }

  private void place(int start, int hash, int token) {
    int probe = hash;
    while (slots[slot(probe)] != 0) {
      probe++;
    }
    int slot = slot(probe);
    slots[slot] = start;
    slots[slot + 1] = hash;
    slots[slot + 2] = token;
  }

  private int slot(int probe) {
    return (probe & mask) * SLOT;
  }

  private static int hash(char[] chars, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = 65599 * hash + chars[at];
    }
    return HashCommon.mix(hash);
  }

  private boolean isAt(int start, char[] chars, int from, int to) {
    char[] words = pool.elements();
    int at = 0;
    while (from + at < to && chars[from + at] == words[start + at]) {
      at++;
    }
    return from + at == to && words[start + at] == ' ';
  }
}

package org.weftfst.lm;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.chars.CharArrayList;
import org.weftfst.internal.ngram.NgramTree;

/**
 * Finds a word's token from a range of chars. A map of strings would need the range copied, and
 * would miss the cache at each string and its array.
 */
final class WordIndex {
  /** A slot's ints: where its word starts in the pool, or 0 if it is free; its length; its token. */
  private static final int SLOT = 3;

  private final CharArrayList pool = CharArrayList.of(' ');
  private int[] slots = new int[16 * SLOT];
  private int size;

  /** Returns a word's token, or {@link NgramTree#NONE}. */
  int find(char[] chars, int from, int to) {
    int slot = slot(chars, from, to);
    return slots[slot] == 0 ? NgramTree.NONE : slots[slot + 2];
  }

  /** Adds a word that is new. */
  void put(String word, int token) {
    if (2 * ++size > slots.length / SLOT) {
      int[] old = slots;
      slots = new int[Math.multiplyExact(2, old.length)];
      for (int slot = 0; slot < old.length; slot += SLOT) {
        if (old[slot] != 0) {
          place(old[slot], old[slot + 1], old[slot + 2]);
        }
      }
    }
    pool.addElements(pool.size(), word.toCharArray());
    place(pool.size() - word.length(), word.length(), token);
  }

  private void place(int start, int length, int token) {
    int slot = slot(pool.elements(), start, start + length);
    slots[slot] = start;
    slots[slot + 1] = length;
    slots[slot + 2] = token;
  }

  /** Returns a word's slot, or the free one where it belongs. */
  private int slot(char[] chars, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = HashCommon.mix(hash + chars[at]);
    }
    int mask = slots.length / SLOT - 1;
    for (; ; hash++) {
      int slot = (hash & mask) * SLOT;
      if (slots[slot] == 0 || (slots[slot + 1] == to - from && holds(slot, chars, from, to))) {
        return slot;
      }
    }
  }

  private boolean holds(int slot, char[] chars, int from, int to) {
    char[] words = pool.elements();
    int shift = slots[slot] - from;
    int at = from;
    while (at < to && chars[at] == words[at + shift]) {
      at++;
    }
    return at == to;
  }
}

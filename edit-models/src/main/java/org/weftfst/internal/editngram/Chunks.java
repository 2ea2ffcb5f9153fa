package org.weftfst.internal.editngram;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.alphabet.Alphabet;

/**
 * The edits of up to two symbols into up to two, numbered as an n-gram's tokens. An edit is packed
 * in a long: its input in the high half and its output in the low, each as two 16-bit codes, the
 * first symbol's the higher, with 0 for none.
 */
final class Chunks {
  /**
   * The token for any edit of one symbol, seen or not, drawn from a table. It follows those that
   * begin and end a sentence.
   */
  static final int ESCAPE = 2;

  static final int FIRST = 3;
  static final int LONGEST = 2;

  private static final int MAX_SYMBOLS = 32_000;
  private static final int[] NO_TOKENS = {};

  /** The edit of token t is at t - {@link #FIRST}. */
  final long[] edits;

  /** By edit, its token. The load factor is low because most lookups miss. */
  private final Long2IntOpenHashMap tokens = new Long2IntOpenHashMap(16, 0.25f);

  private final Long2ObjectOpenHashMap<int[]> byInput = new Long2ObjectOpenHashMap<>();

  Chunks(long[] edits, Alphabet inputs, Alphabet outputs) {
    this.edits = edits;
    tokens.defaultReturnValue(-1);
    for (int index = 0; index < edits.length; index++) {
      long edit = edits[index];
      checkArgument(
          edit != 0
              && fits(input(edit), inputs)
              && fits(output(edit), outputs)
              && tokens.put(edit, FIRST + index) < 0,
          "an edit does not fit its alphabets");
      int[] known = reading(input(edit));
      int[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = FIRST + index;
      byInput.put(input(edit), more);
    }
  }

  private static boolean fits(int side, Alphabet alphabet) {
    return symbol(side, 0) < alphabet.unseen()
        && symbol(side, 1) < alphabet.unseen()
        && (side == 0 || symbol(side, 0) != 0);
  }

  static void requireSmall(Alphabet alphabet) {
    if (alphabet.unseen() - 1 > MAX_SYMBOLS) {
      throw new LimitExceededException(
          "an n-gram edit model can have at most "
              + MAX_SYMBOLS
              + " symbols on a side, not "
              + (alphabet.unseen() - 1));
    }
  }

  /** Packs the codes [at, at + length) of a string. */
  static int side(int[] codes, int at, int length) {
    return length == 0 ? 0 : codes[at] << 16 | (length == 1 ? 0 : codes[at + 1]);
  }

  static long edit(int input, int output) {
    return (long) input << 32 | output;
  }

  static int input(long edit) {
    return (int) (edit >>> 32);
  }

  static int output(long edit) {
    return (int) edit;
  }

  /** Returns the first or second code of a side, or 0. */
  static int symbol(int side, int index) {
    return index == 0 ? side >>> 16 : side & 0xFFFF;
  }

  static int length(int side) {
    return side == 0 ? 0 : symbol(side, 1) == 0 ? 1 : 2;
  }

  int count() {
    return FIRST + edits.length;
  }

  long edit(int token) {
    return edits[token - FIRST];
  }

  /** Returns an edit's token, or -1. */
  int token(long edit) {
    return tokens.get(edit);
  }

  /** Returns the tokens whose packed input is exactly this one. */
  int[] reading(int input) {
    return byInput.getOrDefault(input, NO_TOKENS);
  }
}

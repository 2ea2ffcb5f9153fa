package org.weftfst.internal.ngram;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A column of ints that never fall, in blocks of 32. A block keeps its first value, and each value
 * less that one in as few bits as the block needs. At w bits a value it fills w words of 32 bits,
 * so the blocks' starts give their widths too.
 */
final class PackedOffsets {
  private static final int BLOCK = Integer.SIZE;

  private final PackedInts bases;
  private final PackedInts starts;
  private final PackedInts words;

  /** Takes the column at the buffer's position, and moves past it. */
  PackedOffsets(ByteBuffer bytes) {
    bases = new PackedInts(bytes);
    starts = new PackedInts(bytes);
    words = new PackedInts(bytes);
  }

  int get(int index) {
    int block = index / BLOCK;
    int start = starts.get(block);
    int width = starts.get(block + 1) - start;
    return bases.get(block)
        + words.bits((long) start * BLOCK + (long) (index % BLOCK) * width, width);
  }

  static void write(int[] values, DataOutput out) throws IOException {
    int blocks = (values.length - 1) / BLOCK + 1;
    int[] bases = new int[blocks];
    int[] starts = new int[blocks + 1];
    for (int block = 0; block < blocks; block++) {
      bases[block] = values[block * BLOCK];
      int last = values[Math.min(values.length - 1, block * BLOCK + BLOCK - 1)];
      starts[block + 1] = starts[block] + PackedInts.width(last - bases[block]);
    }
    int[] words = new int[starts[blocks]];
    for (int at = 0; at < values.length; at++) {
      int block = at / BLOCK;
      long width = (long) starts[block + 1] - starts[block];
      PackedInts.setBits(
          words, (long) starts[block] * BLOCK + (at % BLOCK) * width, values[at] - bases[block]);
    }
    PackedInts.write(bases, out);
    PackedInts.write(starts, out);
    PackedInts.write(words, Integer.SIZE, out);
  }
}

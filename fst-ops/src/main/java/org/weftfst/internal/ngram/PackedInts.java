package org.weftfst.internal.ngram;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * A column of unsigned ints in a little-endian buffer, each as wide as the largest. Its layout is
 * the count and the width in bits as two ints, the values from the lowest bit up, and 8 bytes of
 * padding, so that one long can be read at any value.
 */
final class PackedInts {
  final int size;
  private final int width;
  private final ByteBuffer bytes;
  private final int offset;

  /** Takes the column at the buffer's position, and moves past it. */
  PackedInts(ByteBuffer bytes) {
    this.bytes = bytes;
    size = bytes.getInt();
    width = bytes.getInt();
    offset = bytes.position();
    long length = ((long) size * width + 7) / 8 + Long.BYTES;
    checkArgument(
        size >= 0 && width >= 1 && width <= Integer.SIZE && length <= bytes.remaining(),
        "a column of %s values of %s bits does not fit in it",
        size,
        width);
    bytes.position(offset + (int) length);
  }

  int get(int index) {
    return bits((long) Objects.checkIndex(index, size) * width, width);
  }

  /** Returns up to 32 bits from anywhere in the column. */
  int bits(long from, int count) {
    return (int)
        ((bytes.getLong(offset + (int) (from >>> 3)) >>> (from & 7)) & ((1L << count) - 1));
  }

  /** Returns the index of a value in a sorted range, or {@link NgramTree#NONE}. */
  int find(int from, int to, int value) {
    Objects.checkFromToIndex(from, to, size);
    if (from == to) {
      return NgramTree.NONE;
    }
    // The one choice in the loop can compile to a conditional move, which is never mispredicted.
    int low = from;
    for (int left = to - from; left > 1; left -= left >>> 1) {
      int middle = low + (left >>> 1);
      low = bits((long) middle * width, width) <= value ? middle : low;
    }
    return bits((long) low * width, width) == value ? low : NgramTree.NONE;
  }

  static int width(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }

  /** Sets bits that are still 0 in an array of 32-bit words. */
  static void setBits(int[] words, long from, int value) {
    long shifted = Integer.toUnsignedLong(value) << (from & 31);
    if ((int) shifted != 0) {
      words[(int) (from >>> 5)] |= (int) shifted;
    }
    if (shifted >>> 32 != 0) {
      words[(int) (from >>> 5) + 1] |= (int) (shifted >>> 32);
    }
  }

  static void write(int[] values, DataOutput out) throws IOException {
    int all = 1;
    for (int value : values) {
      all |= value;
    }
    write(values, width(all), out);
  }

  static void write(int[] values, int width, DataOutput out) throws IOException {
    out.writeInt(values.length);
    out.writeInt(width);
    byte[] block = new byte[1 << 12];
    int filled = 0;
    long pending = 0;
    int pendingBits = 0;
    for (int value : values) {
      pending |= Integer.toUnsignedLong(value) << pendingBits;
      for (pendingBits += width; pendingBits >= 8; pendingBits -= 8, pending >>>= 8) {
        block[filled++] = (byte) pending;
        if (filled == block.length) {
          out.write(block);
          filled = 0;
        }
      }
    }
    out.write(block, 0, filled);
    if (pendingBits > 0) {
      out.write((int) pending);
    }
    out.writeLong(0);
  }
}

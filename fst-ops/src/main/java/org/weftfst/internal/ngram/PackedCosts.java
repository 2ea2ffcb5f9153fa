package org.weftfst.internal.ngram;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A column of costs, rounded to multiples of 1/256. Its layout is a codebook of the distinct
 * multiples, as a count and doubles, and then each cost's index in it. A fixed grid bounds the
 * error for any model, which a fitted codebook does not, and an outlier takes only one more entry.
 */
final class PackedCosts {
  private static final int STEPS = 256;

  private final double[] codebook;
  private final PackedInts codes;

  /** Takes the column at the buffer's position, and moves past it. */
  PackedCosts(ByteBuffer bytes) {
    int count = bytes.getInt();
    checkArgument(
        count >= 0 && count <= bytes.remaining() / Double.BYTES,
        "a codebook of %s costs does not fit in it",
        count);
    codebook = new double[count];
    bytes.asDoubleBuffer().get(codebook);
    bytes.position(bytes.position() + count * Double.BYTES);
    for (double cost : codebook) {
      checkArgument(cost > Double.NEGATIVE_INFINITY, "it has a cost that is not a number");
    }
    codes = new PackedInts(bytes);
  }

  int size() {
    return codes.size;
  }

  double get(int index) {
    return codebook[codes.get(index)];
  }

  static double round(double cost) {
    // Larger doubles are whole already, and scaling might overflow. Adding 0 turns -0 into 0.
    return Math.abs(cost) < 0x1p52 ? Math.rint(cost * STEPS) / STEPS + 0.0 : cost;
  }

  static void write(double[] costs, DataOutput out) throws IOException {
    DoubleArrayList codebook = new DoubleArrayList();
    Double2IntOpenHashMap known = new Double2IntOpenHashMap();
    int[] codes = new int[costs.length];
    for (int at = 0; at < costs.length; at++) {
      double cost = round(costs[at]);
      codes[at] = known.getOrDefault(cost, codebook.size());
      if (codes[at] == codebook.size()) {
        known.put(cost, codes[at]);
        codebook.add(cost);
      }
    }
    out.writeInt(codebook.size());
    for (int code = 0; code < codebook.size(); code++) {
      out.writeDouble(codebook.getDouble(code));
    }
    PackedInts.write(codes, out);
  }
}

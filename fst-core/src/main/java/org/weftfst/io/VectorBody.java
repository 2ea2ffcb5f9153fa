package org.weftfst.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Growth;
import org.weftfst.internal.Weights;

/**
 * The body of a vector machine. Each state is its final weight, a 64-bit count, and that many arcs:
 * input, output, weight and target.
 */
final class VectorBody {
  static final String TYPE = "vector";
  static final int VERSION = 2;

  /** How many ints are written at a time, and the most that a state or an arc has. */
  private static final int CHUNK = 16_000;

  private static final int MOST_INTS = 5;

  private VectorBody() {}

  static FlatFst<Double> read(Header header, BinaryInput in) throws IOException {
    header.requireVersion(VERSION, VERSION, in);
    ArcType type = header.arcType();
    FstWriter<Double> out = sizedFor(header, in);
    Arcs<Double> arcs = out.arcs;
    Weights<Double> finalWeight = Weights.zeros(type.semiring(), 1);
    while (header.states() == Header.UNCOUNTED ? in.has(1) : out.stateCount() < header.states()) {
      finalWeight.doubles()[0] = in.readWeight(type);
      long count = in.readLong();
      if (count < 0 || count > Integer.MAX_VALUE) {
        throw in.error("is damaged: state " + out.stateCount() + " claims " + count + " arcs");
      }
      readArcs((int) count, type, 0, in, arcs);
      out.endState(finalWeight, 0);
    }
    return out.finish(header.signature(), header.start());
  }

  /** Reads arcs that are each followed by some bytes of padding. */
  static void readArcs(int count, ArcType type, int padding, BinaryInput in, Arcs<Double> arcs)
      throws IOException {
    boolean narrow = type.weightBytes == Float.BYTES;
    int targetAt = 2 * Integer.BYTES + type.weightBytes;
    int size = targetAt + Integer.BYTES + padding;
    for (int left = count; left > 0; ) {
      // Decodes all buffered arcs at once; reading field by field is much slower.
      ByteBuffer bytes = in.next(size);
      int some = Math.min(left, bytes.remaining() / size);
      int at = bytes.position();
      int first = arcs.addBlank(some);
      double[] weights = arcs.weights.doubles();
      for (int slot = first; slot < first + some; slot++, at += size) {
        arcs.input[slot] = bytes.getInt(at);
        arcs.output[slot] = bytes.getInt(at + Integer.BYTES);
        int weightAt = at + 2 * Integer.BYTES;
        weights[slot] = narrow ? bytes.getFloat(weightAt) : bytes.getDouble(weightAt);
        arcs.target[slot] = bytes.getInt(at + targetAt);
      }
      bytes.position(at);
      left -= some;
    }
  }

  /** A file's length fixes the number of arcs. Without it, arrays grow only as data arrives. */
  private static FstWriter<Double> sizedFor(Header header, BinaryInput in) throws IOException {
    ArcType type = header.arcType();
    if (header.states() == Header.UNCOUNTED || in.remaining() == BinaryInput.UNKNOWN_LENGTH) {
      return new FstWriter<>(type.semiring());
    }
    long arcBytes = in.remaining() - (long) header.states() * (type.weightBytes + Long.BYTES);
    if (arcBytes < 0) {
      throw in.error(
          "is cut short or damaged: the header claims "
              + header.states()
              + " states, but only "
              + in.remaining()
              + " bytes follow");
    }
    long arcs = arcBytes / (type.weightBytes + 3L * Integer.BYTES);
    return new FstWriter<>(type.semiring(), header.states(), Growth.exactly(arcs));
  }

  /**
   * Gathers the fields as ints, which the JVM copies in bulk long before it compiles a put well.
   */
  static void write(FlatFst<Double> fst, ArcType type, BinaryOutput out) throws IOException {
    boolean narrow = type.weightBytes == Float.BYTES;
    int[] input = fst.arcs.input;
    int[] output = fst.arcs.output;
    int[] target = fst.arcs.target;
    double[] weights = fst.arcs.weights.doubles();
    double[] finals = fst.finals.doubles();
    int[] ints = new int[CHUNK + MOST_INTS];
    int size = 0;
    for (int state = 0; state < fst.stateCount(); state++) {
      int end = fst.first[state + 1];
      size = put(finals[state], narrow, ints, size < CHUNK ? size : drain(ints, size, out));
      ints[size++] = end - fst.first[state];
      ints[size++] = 0;
      for (int arc = fst.first[state]; arc < end; arc++) {
        size = size < CHUNK ? size : drain(ints, size, out);
        ints[size++] = input[arc];
        ints[size++] = output[arc];
        size = put(weights[arc], narrow, ints, size);
        ints[size++] = target[arc];
      }
    }
    drain(ints, size, out);
  }

  /** Writes some ints, and returns 0 as the number left. */
  private static int drain(int[] ints, int size, BinaryOutput out) throws IOException {
    out.writeInts(ints, size);
    return 0;
  }

  /** Puts a weight at a position, low half first, and returns the next position. */
  private static int put(double weight, boolean narrow, int[] ints, int at) {
    if (narrow) {
      ints[at] = Float.floatToRawIntBits((float) weight);
      return at + 1;
    }
    long bits = Double.doubleToRawLongBits(weight);
    ints[at] = (int) bits;
    ints[at + 1] = (int) (bits >>> Integer.SIZE);
    return at + 2;
  }
}

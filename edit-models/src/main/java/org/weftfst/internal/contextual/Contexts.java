package org.weftfst.internal.contextual;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.store.Parcel;

/**
 * Packs a context into a long, as one bit field, or <i>digit</i>, for each symbol. From the high
 * end: C1, the N1 input symbols last read; C2, the N2 to come; and C3, the N3 last written. A digit
 * is a symbol's code, {@code codeCount()} for BOS and EOS, or 0 if masked out. With N2 = 0, C2
 * still has one digit, which says only whether the input has ended.
 */
public final class Contexts {
  public final Alphabet inputs;
  public final Alphabet outputs;
  public final int left;
  public final int right;
  public final int written;

  /** The digits of C1, of the symbol to be read, of the rest of C2, and of C3. */
  final long leftMask;

  final long readMask;
  final long restMask;
  final long writtenMask;

  private final int inputBits;
  private final int outputBits;
  private final int readShift;

  public Contexts(Alphabet inputs, Alphabet outputs, int left, int right, int written) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.left = left;
    this.right = right;
    this.written = written;

    inputBits = Integer.SIZE - Integer.numberOfLeadingZeros(inputs.codeCount());
    outputBits = Integer.SIZE - Integer.numberOfLeadingZeros(outputs.codeCount());
    checkArgument(
        left >= 0
            && right >= 0
            && written >= 0
            && ((long) left + lookahead()) * inputBits + (long) written * outputBits < Long.SIZE,
        "the window %s,%s,%s is too wide for these alphabets: at %s bits an input symbol and %s an"
            + " output symbol, it must fit in 63",
        left,
        right,
        written,
        inputBits,
        outputBits);
    writtenMask = ones(written * outputBits);
    readShift = written * outputBits + (lookahead() - 1) * inputBits;
    restMask = ones(readShift) & ~writtenMask;
    readMask = ones(inputBits) << readShift;
    leftMask = ones(left * inputBits) << (readShift + inputBits);
  }

  /** Returns this in the form that a task takes along. */
  Parcel<Contexts> parcel() {
    return new Parcel<>(
        this,
        out -> {
          inputs.write(out);
          outputs.write(out);
          out.ints(new int[] {left, right, written});
        },
        in -> {
          Alphabet read = Alphabet.read(in);
          Alphabet writes = Alphabet.read(in);
          int[] window = in.ints();
          return new Contexts(read, writes, window[0], window[1], window[2]);
        });
  }

  private static long ones(int bits) {
    return (1L << bits) - 1;
  }

  /** Returns how many digits C2 has. */
  int lookahead() {
    return Math.max(right, 1);
  }

  int inputBoundary() {
    return inputs.codeCount();
  }

  int outputBoundary() {
    return outputs.codeCount();
  }

  /** Returns the C1 and C2 of position i in a string of input codes. */
  long inputPart(int[] x, int i) {
    long key = 0;
    for (int at = i - left; at < i + lookahead(); at++) {
      key =
          key << inputBits
              | (at < 0 || at >= x.length
                  ? inputBoundary()
                  : at < i + right ? x[at] : inputs.unseen());
    }
    return key << (written * outputBits);
  }

  /** Returns the C3 of each position in a string of output codes, its end included. */
  long[] outputParts(int[] y) {
    long[] parts = new long[y.length + 1];
    parts[0] = nothingWritten();
    for (int j = 0; j < y.length; j++) {
      parts[j + 1] = afterWriting(parts[j], y[j]);
    }
    return parts;
  }

  long nothingWritten() {
    long key = 0;
    for (int k = 0; k < written; k++) {
      key = afterWriting(key, outputBoundary());
    }
    return key;
  }

  long afterWriting(long key, int code) {
    return code == 0 ? key : (key & ~writtenMask) | (((key << outputBits) | code) & writtenMask);
  }

  /** Returns a context moved one symbol to the right, with the last digit of C2 blank. */
  long afterReading(long key) {
    return (((key & ~writtenMask) << inputBits) & (leftMask | readMask | restMask))
        | (key & writtenMask);
  }

  private int inputShift(int offset) {
    return readShift - offset * inputBits;
  }

  /** Returns an input digit: at offset 0 the symbol to be read, and at -1 the one last read. */
  int input(long key, int offset) {
    return (int) (key >>> inputShift(offset) & ones(inputBits));
  }

  /** Returns a context with one of its blank input digits filled in. */
  long withInput(long key, int offset, int digit) {
    return key | (long) digit << inputShift(offset);
  }

  /** Returns a context with one of its blank output digits filled in. */
  long withOutput(long key, int offset, int digit) {
    return key | (long) digit << ((-offset - 1) * outputBits);
  }

  /** Returns an output digit: at offset -1 the symbol last written. */
  int output(long key, int offset) {
    return (int) (key >>> ((-offset - 1) * outputBits) & ones(outputBits));
  }

  boolean atEnd(long key) {
    return input(key, 0) == inputBoundary();
  }

  /** Returns the digits that a smaller window sees. */
  long mask(int someLeft, int someRight, int someWritten) {
    long mask = ones(someWritten * outputBits);
    for (int offset = -someLeft; offset < Math.max(someRight, 1); offset++) {
      mask |= ones(inputBits) << inputShift(offset);
    }
    return mask;
  }

  /** Returns the symbols at offsets [from, to) of the input. A blank digit is left out. */
  List<String> inputSymbols(long key, int from, int to) {
    return IntStream.range(from, to)
        .filter(offset -> input(key, offset) != 0)
        .mapToObj(offset -> inputs.describe(input(key, offset), offset < 0))
        .toList();
  }

  /** Returns the last few symbols written. A blank digit is left out. */
  List<String> outputSymbols(long key, int count) {
    return IntStream.range(-count, 0)
        .filter(offset -> output(key, offset) != 0)
        .mapToObj(offset -> outputs.describe(output(key, offset), true))
        .toList();
  }
}

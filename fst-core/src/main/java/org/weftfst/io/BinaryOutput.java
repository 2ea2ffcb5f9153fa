package org.weftfst.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes little-endian values to a stream, a block at a time. */
final class BinaryOutput {
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final OutputStream out;
  private long drained;

  BinaryOutput(OutputStream out) {
    this.out = out;
  }

  private ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      drain();
    }
    return buffer;
  }

  private void drain() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    drained += buffer.position();
    buffer.clear();
  }

  /** Returns how many bytes have been written. */
  long position() {
    return drained + buffer.position();
  }

  void writeInt(int value) throws IOException {
    room(Integer.BYTES).putInt(value);
  }

  void writeLong(long value) throws IOException {
    room(Long.BYTES).putLong(value);
  }

  /** Writes the first values of an array, which must fit the buffer. */
  void writeInts(int[] values, int count) throws IOException {
    room(count * Integer.BYTES).asIntBuffer().put(values, 0, count);
    buffer.position(buffer.position() + count * Integer.BYTES);
  }

  void writeString(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    writeInt(bytes.length);
    for (byte next : bytes) {
      room(1).put(next);
    }
  }

  void flush() throws IOException {
    drain();
    out.flush();
  }
}

package org.weftfst.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.InputFiles;

/** Reads little-endian values from a stream, a block at a time. */
final class BinaryInput {
  static final long UNKNOWN_LENGTH = -1;

  private final ByteBuffer buffer =
      ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final InputStream in;
  private final String name;
  private final long length;
  private long fetched;
  private String part = "";

  BinaryInput(InputStream in, String name, long length) {
    this.in = in;
    this.name = name;
    this.length = length;
  }

  /** Returns whether a stream that can rewind starts with a value, and leaves it unread. */
  static boolean startsWith(InputStream in, int value) throws IOException {
    return InputFiles.startsWith(
        in, value & 0xff, (value >> 8) & 0xff, (value >> 16) & 0xff, value >>> 24);
  }

  /** Returns how many bytes are left, or {@link #UNKNOWN_LENGTH} for a pipe or a zipped file. */
  long remaining() {
    return length == UNKNOWN_LENGTH ? UNKNOWN_LENGTH : length - fetched + buffer.remaining();
  }

  /** Returns whether this many more bytes follow. They must fit the buffer. */
  boolean has(int bytes) throws IOException {
    return buffer.remaining() >= bytes || fetch(bytes);
  }

  private boolean fetch(int bytes) throws IOException {
    buffer.compact();
    while (buffer.position() < bytes) {
      int count = in.read(buffer.array(), buffer.position(), buffer.remaining());
      if (count < 0) {
        break;
      }
      buffer.position(buffer.position() + count);
      fetched += count;
    }
    return buffer.flip().remaining() >= bytes;
  }

  /** Returns the buffer with at least this many bytes unread. Its position is the stream's. */
  ByteBuffer next(int bytes) throws IOException {
    if (!has(bytes)) {
      throw error("is cut short or damaged: it ends too soon, after " + fetched + " bytes");
    }
    return buffer;
  }

  /** Returns how many bytes have been read. */
  long position() {
    return fetched - buffer.remaining();
  }

  /** Passes over a few bytes. */
  void skip(int bytes) throws IOException {
    next(bytes).position(buffer.position() + bytes);
  }

  int readInt() throws IOException {
    return next(Integer.BYTES).getInt();
  }

  long readLong() throws IOException {
    return next(Long.BYTES).getLong();
  }

  double readWeight(ArcType type) throws IOException {
    return type.weightBytes == Float.BYTES
        ? next(Float.BYTES).getFloat()
        : next(Double.BYTES).getDouble();
  }

  /**
   * Reads a string's length and bytes. Memory grows with the bytes read, not with the stated
   * length, which may be corrupt.
   */
  byte[] readBytes() throws IOException {
    int size = readInt();
    if (size < 0) {
      throw error("is damaged: a string has the length " + size);
    }
    byte[] bytes = new byte[0];
    for (int done = 0; done < size; ) {
      int count = Math.min(size - done, next(1).remaining());
      if (done + count > bytes.length) {
        bytes = Arrays.copyOf(bytes, (int) Math.min(size, 2L * (done + count)));
      }
      buffer.get(bytes, done, count);
      done += count;
    }
    return bytes;
  }

  /** Reads a string; {@code what} names it in error messages. */
  String readString(String what) throws IOException {
    byte[] bytes = readBytes();
    try {
      return utf8.decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw error(what + " is not valid UTF-8: " + Fields.quote(new String(bytes, UTF_8)));
    }
  }

  void requireEnd() throws IOException {
    if (has(1)) {
      throw error("is damaged, or several files in one: more data follows byte " + position());
    }
  }

  /** Sets what errors say before their cause, to name the part of the file being read. */
  void enter(String part) {
    this.part = part;
  }

  FormatException error(String cause) {
    return new FormatException(name, part + cause);
  }
}

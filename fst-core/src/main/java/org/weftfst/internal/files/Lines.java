package org.weftfst.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.text.ReadOptions;

/**
 * The lines of a user's text file, in any encoding, with any line ends, gzipped or not. Bytes that
 * are not text are an error that names the line. The stream stays open.
 */
public final class Lines {
  /** The most bytes in a line, or in UTF-16 and UTF-32 the most {@code char}s. */
  public static final int LONGEST = 1_000_000;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final Decoding decoding;
  private final String name;
  private final ReadOptions options;
  private final int maxLength;
  private long number;

  /** Unread text is [start, end), and [start, scanned) has no line end. */
  private char[] buffer = new char[1 << 15];

  /** What {@link #nextChars} returns for a line that needs no decoding. */
  private CharBuffer view = CharBuffer.wrap(buffer);

  private int start;
  private int scanned;
  private int end;
  private boolean afterReturn;
  private boolean ended;
  private boolean ascii;

  /** The bitwise OR of the characters in [start, scanned), under 0x80 if all are ASCII. */
  private int charBits;

  /** Reads a stream, which errors call by the name given. */
  public Lines(InputStream stream, String name, ReadOptions options) throws IOException {
    this(stream, name, options, LONGEST);
  }

  /** Reads a stream with another limit on the length of a line. */
  public Lines(InputStream stream, String name, ReadOptions options, int maxLength)
      throws IOException {
    this.name = name;
    this.options = options;
    this.maxLength = maxLength;
    decoding = new Decoding(InputFiles.content(stream, name), name, options);
  }

  /** Returns the next line without its line end, or null after the last. */
  public @Nullable String next() throws IOException {
    while (!scan()) {
      fill();
    }
    if (start == end) {
      return null;
    }
    number++;
    String line = new String(buffer, start, scanned - start);
    if (line.indexOf(0) >= 0) {
      throw error(
          Setting.advice(
              options,
              "has a NUL byte: this is a binary file, or UTF-16 with no byte-order mark, which"
                  + " needs {}",
              Setting.UTF_16));
    }
    if (line.length() > maxLength) {
      throw error(String.format(Locale.ROOT, "the line is over the limit of %,d bytes", maxLength));
    }
    ascii = charBits < 0x80;
    passLine();
    if (!ascii) {
      line = decoding.decodeLine(line, number, this::bufferedLines);
      // Files joined end to end have a byte-order mark at each seam, not only on the first line.
      int text = 0;
      while (line.startsWith(BYTE_ORDER_MARK, text)) {
        text++;
      }
      return line.substring(text);
    }
    return line;
  }

  /** Returns whether the line that {@link #next} last returned is all ASCII. */
  public boolean isAscii() {
    return ascii;
  }

  /**
   * As {@link #next}, but allocates nothing for a line of ASCII. The line is the buffer's array
   * from its position to its limit, until the next call.
   */
  public @Nullable CharBuffer nextChars() throws IOException {
    while (!scan()) {
      fill();
    }
    boolean plain = start < end && charBits < 0x80 && scanned - start <= maxLength;
    for (int at = start; plain && at < scanned; at++) {
      plain = buffer[at] != 0;
    }
    if (!plain) {
      String line = next();
      return line == null ? null : CharBuffer.wrap(line.toCharArray());
    }
    number++;
    view.limit(scanned).position(start);
    passLine();
    return view;
  }

  private void passLine() {
    charBits = 0;
    if (scanned < end) {
      afterReturn = buffer[scanned++] == '\r';
    }
    start = scanned;
  }

  /** Looks for the end of the line, and returns whether there is no need to read more. */
  private boolean scan() {
    if (afterReturn && start < end) {
      afterReturn = false;
      if (buffer[start] == '\n') {
        scanned = ++start;
      }
    }
    int at = scanned;
    int seen = charBits;
    for (; at < end && buffer[at] != '\n' && buffer[at] != '\r'; at++) {
      seen |= buffer[at];
    }
    scanned = at;
    charBits = seen;
    return at < end || ended || at - start > maxLength;
  }

  private void fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      scanned -= start;
      start = 0;
    }
    if (end > buffer.length / 2) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      view = CharBuffer.wrap(buffer);
    }
    int read = decoding.reader.read(buffer, end, buffer.length - end);
    ended = read < 0;
    end += Math.max(0, read);
  }

  private String bufferedLines() {
    String waiting = new String(buffer, start, end - start);
    return waiting.substring(0, Math.max(waiting.lastIndexOf('\n'), waiting.lastIndexOf('\r')) + 1);
  }

  /** Returns whether {@link #next} would return without waiting. */
  public boolean ready() throws IOException {
    while (!scan()) {
      if (!decoding.reader.ready()) {
        return false;
      }
      fill();
    }
    return true;
  }

  public String name() {
    return name;
  }

  /** Returns the number of the line last read, from 1. */
  public long number() {
    return number;
  }

  /** Returns an error about the line last read. */
  public FormatException error(String cause) {
    return new FormatException(name, number, cause);
  }
}

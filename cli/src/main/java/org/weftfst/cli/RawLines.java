package org.weftfst.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.decode.Correction;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.InputFiles;

/**
 * The lines of a text with their own bytes, so that one can be written back with only some words
 * changed. With no encoding named and no byte-order mark, a line is UTF-8 if it can be, and else
 * Windows-1252.
 */
final class RawLines {
  /**
   * A line with this many bytes is cut at the next space, and one with twice as many at any digit
   * or mark.
   */
  private static final int LONGEST = 1 << 20;

  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final List<String> MARKED =
      List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8");
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final String name;
  private final @Nullable Charset given;

  /** The bytes in a code unit, and which of them holds an ASCII character. */
  private final int width;

  private final int low;

  /** What the text starts with, which is not part of its first line. */
  byte[] byteOrderMark = {};

  private byte[] bytes = {};
  private Charset charset = UTF_8;
  private String text = "";

  /** The number of the line, from 1, and of the characters in it before this part. */
  long number = 1;

  private long columns;

  RawLines(InputStream stream, String name, Optional<Charset> encoding) throws IOException {
    in = InputFiles.content(stream, name);
    this.name = name;
    Charset found = encoding.orElse(null);
    for (String each : MARKED) {
      byte[] mark = BYTE_ORDER_MARK.getBytes(each);
      if (InputFiles.startsWith(
          in, IntStream.range(0, mark.length).map(at -> mark[at] & 0xff).toArray())) {
        found = Charset.forName(each);
        byteOrderMark = in.readNBytes(mark.length);
        break;
      }
    }
    // These two would write a byte-order mark before each word.
    given =
        found != null && found.name().matches("UTF-(16|32)")
            ? Charset.forName(found.name() + "BE")
            : found;
    byte[] space = " ".getBytes(given == null ? UTF_8 : given);
    width = space.length;
    low = Bytes.indexOf(space, (byte) ' ');
    checkArgument(
        low >= 0 && width <= 4,
        "%s: convert it to UTF-8, since %s cannot be edited in place",
        name,
        given);
  }

  /** Returns whether the next line may have to be waited for. */
  boolean mayBlock() throws IOException {
    return in.available() == 0;
  }

  /** Returns the next line with its line end, or null after the last. CR LF comes in two parts. */
  @Nullable String next() throws IOException {
    boolean afterReturn = text.endsWith("\r");
    boolean ended = afterReturn || text.endsWith("\n");
    columns = ended ? 0 : column(text.length()) - 1;
    bytes = read();
    number += ended ? 1 : 0;
    text = decode();
    number -= afterReturn && text.equals("\n") ? 1 : 0;
    return bytes.length == 0 ? null : text;
  }

  private byte[] read() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int unit = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      unit |= line.size() % width == low ? next : next << 8;
      line.write(next);
      if (line.size() % width == 0) {
        if (unit == '\n'
            || unit == '\r'
            || (unit == ' ' && line.size() >= LONGEST)
            || (unit < 0x40 && line.size() >= 2 * LONGEST)) {
          break;
        }
        unit = 0;
      }
    }
    return line.toByteArray();
  }

  private String decode() throws FormatException {
    charset = given == null ? UTF_8 : given;
    String line = new String(bytes, charset);
    if (!Arrays.equals(line.getBytes(charset), bytes)) {
      if (given != null) {
        throw new FormatException(name, number, "is not valid " + given.name());
      }
      charset = WINDOWS;
      line = new String(bytes, charset);
    }
    if (line.indexOf(0) >= 0) {
      throw new FormatException(
          name,
          number,
          "has a NUL byte: this is a binary file, or UTF-16 with no byte-order mark, which needs"
              + " --encoding UTF-16LE");
    }
    return line;
  }

  /** Returns the column of an offset in the text last read, in characters from 1. */
  long column(int offset) {
    return columns + text.codePointCount(0, offset) + 1;
  }

  /** Writes the line last read, with those corrections that its encoding has the letters for. */
  void write(List<Correction> corrections, OutputStream out) throws IOException {
    int copied = 0;
    int copiedBytes = 0;
    for (Correction each : corrections) {
      if (charset.newEncoder().canEncode(each.replacement())) {
        int kept = text.substring(copied, each.start()).getBytes(charset).length;
        out.write(bytes, copiedBytes, kept);
        out.write(each.replacement().getBytes(charset));
        copied = each.end();
        copiedBytes += kept + each.original().getBytes(charset).length;
      }
    }
    out.write(bytes, copiedBytes, bytes.length - copiedBytes);
  }
}

package org.weftfst.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.weftfst.internal.files.InputFiles.startsWith;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;

/**
 * The lines of a user's text file: UTF-8, or UTF-16 or UTF-32 after a byte-order mark; any line
 * ends; gzipped or not. Bytes that are not text are an error that names the line.
 */
public final class Lines implements Closeable {
  /** Stands in for undecodable bytes. It is a noncharacter, so no text holds it. */
  private static final String UNDECODABLE = "\uFFFF";

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final BufferedReader reader;
  private final String name;
  private final Charset charset;
  private long number;

  /** Reads a stream, which errors call by the name given. */
  public Lines(InputStream stream, String name) throws IOException {
    InputStream in = InputFiles.content(stream, name);
    this.name = name;
    charset = charsetOf(in);
    reader =
        new BufferedReader(
            new InputStreamReader(
                in,
                charset
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .replaceWith(UNDECODABLE)));
  }

  public static Lines open(Path file) throws IOException {
    InputStream in = InputFiles.open(file);
    try {
      return new Lines(in, file.toString());
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static Charset charsetOf(InputStream in) throws IOException {
    if (startsWith(in, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(in, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(in, 0xff, 0xfe)) {
      return UTF_16LE;
    }
    return startsWith(in, 0xfe, 0xff) ? UTF_16BE : UTF_8;
  }

  /** Returns the next line without its line end, or null after the last. */
  public @Nullable String next() throws IOException {
    String line = reader.readLine();
    if (line == null) {
      return null;
    }
    number++;
    if (line.indexOf(0) >= 0) {
      throw error(
          "has a NUL byte: this is a binary file, or UTF-16 with no byte-order mark; save it as"
              + " UTF-8 text");
    }
    if (line.contains(UNDECODABLE)) {
      throw error("is not valid " + charset.name() + "; save the file as UTF-8");
    }
    // Files joined end to end have a mark at each seam, not only on the first line.
    while (line.startsWith(BYTE_ORDER_MARK)) {
      line = line.substring(1);
    }
    return line;
  }

  /** Returns whether more can be read without waiting. */
  public boolean ready() throws IOException {
    return reader.ready();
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

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

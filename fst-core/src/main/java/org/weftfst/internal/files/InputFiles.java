package org.weftfst.internal.files;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.weftfst.fst.FormatException;

/** Opens files and streams, gzipped or not. */
public final class InputFiles {
  private static final int BUFFER = 1 << 16;

  private InputFiles() {}

  /** Opens a file as it is. Unlike the JDK, this names the file if it is a directory. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FormatException(file.toString(), "is a directory, not a file");
    }
    return Files.newInputStream(file);
  }

  /**
   * Returns a stream's content, unzipped if need be, as a stream that {@link #startsWith} accepts.
   */
  public static InputStream content(InputStream in, String name) throws IOException {
    InputStream buffered = new BufferedInputStream(new PipeSafe(in), BUFFER);
    if (!startsWith(buffered, 0x1f, 0x8b)) {
      Compressions.refuse(buffered, name);
      return buffered;
    }
    return new BufferedInputStream(new Unzipped(buffered, name), BUFFER);
  }

  /** Returns a stream whose {@code available} does not fail. */
  public static InputStream pipeSafe(InputStream in) {
    return new PipeSafe(in);
  }

  /**
   * Returns whether the next bytes are these, reading no further than the first that differs, and
   * then rewinds.
   */
  public static boolean startsWith(InputStream in, int... bytes) throws IOException {
    in.mark(bytes.length);
    int matched = 0;
    while (matched < bytes.length && in.read() == bytes[matched]) {
      matched++;
    }
    in.reset();
    return matched == bytes.length;
  }

  /** The JDK's file streams fail in {@code available} when the file is a pipe. */
  private static final class PipeSafe extends FilterInputStream {
    PipeSafe(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      try {
        return in.available();
      } catch (IOException e) {
        return 0;
      }
    }
  }

  /**
   * Always claims to have bytes available. {@link GZIPInputStream} reads a further gzip member only
   * if some are, which in a pipe depends on timing.
   */
  private static final class AlwaysAvailable extends FilterInputStream {
    AlwaysAvailable(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** Unzips, and names the file if it is damaged. */
  private static final class Unzipped extends InputStream {
    private final InputStream unzipped;
    private final String name;

    Unzipped(InputStream zipped, String name) throws IOException {
      this.name = name;
      try {
        unzipped = new GZIPInputStream(new AlwaysAvailable(zipped), BUFFER);
      } catch (IOException e) {
        throw damaged(name, e);
      }
    }

    private static FormatException damaged(String name, IOException cause) {
      FormatException error = new FormatException(name, "the gzip data is damaged or cut short");
      error.initCause(cause);
      return error;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        return unzipped.read(into, offset, length);
      } catch (IOException e) {
        throw damaged(name, e);
      }
    }

    @Override
    public void close() throws IOException {
      unzipped.close();
    }
  }
}

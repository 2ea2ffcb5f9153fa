package org.weftfst.cli.command;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.OutputFiles;

/** A command's standard streams. Text is UTF-8 whatever the locale. */
public final class Console {
  /** The file name that means standard input or output. */
  public static final String STANDARD = "-";

  public final Writer text;
  public final PrintWriter err;
  public final StatusLine status;
  private final InputStream in;
  private final OutputStream out;
  private boolean inputTaken;

  /** Makes something of a stream, which errors call by the name given. */
  public interface Reader<T> {
    T read(InputStream in, String name) throws IOException;
  }

  /** Thrown when nobody reads standard output any more. */
  public static final class OutputClosed extends IOException {
    private static final long serialVersionUID = 1;
  }

  public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out =
        new FilterOutputStream(out) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
              out.write(bytes, offset, length);
            } catch (IOException e) {
              throw String.valueOf(e.getMessage()).contains("pipe")
                  ? new OutputClosed()
                  : new IOException("standard output: " + e.getMessage(), e);
            }
          }
        };
    text = new BufferedWriter(new OutputStreamWriter(this.out, UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    status = new StatusLine(this.err, terminal);
  }

  /** Reads a file, or standard input. */
  public <T> T read(String file, Reader<T> reader) throws IOException {
    if (file.equals(STANDARD)) {
      checkArgument(!inputTaken, "only one file can come from standard input");
      inputTaken = true;
      return reader.read(in, "standard input");
    }
    try (InputStream stream = InputFiles.open(Path.of(file))) {
      return reader.read(stream, file);
    }
  }

  /** Writes a file, or standard output. */
  public void write(String file, OutputFiles.Content content) throws IOException {
    if (file.equals(STANDARD)) {
      content.writeTo(out);
    } else {
      OutputFiles.write(Path.of(file), content);
    }
  }

  /** Returns a row of output. A double prints with the digits that read back exactly. */
  public static String row(Object... fields) {
    StringBuilder row = new StringBuilder();
    for (Object field : fields) {
      row.append(field).append('\t');
    }
    row.setCharAt(row.length() - 1, '\n');
    return row.toString();
  }

  public void note(String message) {
    status.clear();
    err.println(message);
  }

  public void error(String message) {
    note("weft: " + message.replaceAll("\\s*\\R\\s*", " "));
  }

  public void finish() throws IOException {
    status.clear();
    err.flush();
    text.flush();
  }
}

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
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.Labels;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.MachineFormat;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.internal.store.ModelInput;

/** A command's standard streams. Text is UTF-8 whatever the locale. */
public final class Console {
  /** The file name that means standard input or output. */
  public static final String STANDARD = "-";

  private static final int MAX_ERROR_LENGTH = 1_000;

  /** The command line's wording of the library's errors about a model file of the wrong kind. */
  private static final Map<String, String> REWORDED =
      Map.of(
          ModelInput.NOT_A_CLASSIFIER,
          "is an edit model, not a classifier; make one with 'weft classifier train'",
          ModelInput.NOT_A_MODEL,
          "is a classifier, not an edit model; use it with 'weft classifier' or Classifier.load",
          MachineFormat.NOT_ONE_MACHINE,
          "is a FAR archive, not one machine; take its machines out with 'weft far extract'");

  public final Writer text;
  public final PrintWriter err;
  public final StatusLine status;
  private final InputStream in;
  private final OutputStream out;
  private boolean inputTaken;

  /** Parses a stream, which messages call {@code name}. */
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
              throw isBrokenPipe(e)
                  ? new OutputClosed()
                  : new IOException("standard output: " + e.getMessage(), e);
            }
          }
        };
    text = new BufferedWriter(new OutputStreamWriter(this.out, UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    status = new StatusLine(this.err, terminal);
  }

  /** Java reports EPIPE only as a localized message, so this breaks a pipe and compares. */
  private static boolean isBrokenPipe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException broken) {
      if (message.equals(broken.getMessage())) {
        return true;
      }
    }
    return message.contains("pipe");
  }

  /** Reads a file, or standard input. */
  public <T> T read(String file, Reader<T> reader) throws IOException {
    boolean standard = file.equals(STANDARD);
    checkArgument(!(standard && inputTaken), "only one file can come from standard input");
    // Another thread may be reading a file, and must not write this.
    if (standard) {
      inputTaken = true;
    }
    String name = standard ? "standard input" : file;
    try (InputStream opened = standard ? null : InputFiles.open(Path.of(file))) {
      return reader.read(opened == null ? in : opened, name);
    } catch (FormatException e) {
      // Only a whole message matches, so one that quotes the user's text never does.
      String reworded = REWORDED.get(String.valueOf(e.getMessage()).replace(name + ": ", ""));
      throw reworded == null ? e : new FormatException(name, reworded);
    }
  }

  /** Throws if an output file cannot be written, or is the same file as one of these inputs. */
  public static void checkOutput(String file, @Nullable String... inputs) throws IOException {
    if (file.equals(STANDARD)) {
      return;
    }
    Path path = Path.of(file);
    OutputFiles.checkWritable(path);
    for (String input : inputs) {
      checkArgument(
          input == null
              || input.equals(STANDARD)
              || !Files.isRegularFile(path)
              || !Files.exists(Path.of(input))
              || !Files.isSameFile(path, Path.of(input)),
          "%s: is also an input, which would be lost; write to another file",
          file);
    }
  }

  /** Writes a file, or standard output. */
  public void write(String file, OutputFiles.Content content) throws IOException {
    if (file.equals(STANDARD)) {
      content.writeTo(out);
    } else {
      try {
        OutputFiles.write(Path.of(file), content);
      } catch (IOException e) {
        throw e.getCause() instanceof IOException cause && isBrokenPipe(cause)
            ? new OutputClosed()
            : e;
      }
    }
  }

  /**
   * Returns a row of output. A double prints with the digits that read back exactly. A tab or line
   * break within a field prints as its Unicode picture, so that all other text, backslashes too,
   * stays as it is.
   */
  public static String row(Object... fields) {
    StringBuilder row = new StringBuilder();
    for (Object field : fields) {
      row.append(field instanceof Number ? field : field(field.toString())).append('\t');
    }
    row.setCharAt(row.length() - 1, '\n');
    return row.toString();
  }

  /** Returns text as {@link #row} prints it. */
  public static String field(String text) {
    return text.replace('\t', '␉').replace('\n', '␊').replace('\r', '␍');
  }

  public void note(String message) {
    status.clear();
    err.println(message);
  }

  /** Prints an error as one line, without its middle if it quotes a huge string. */
  public void error(String message) {
    String kept =
        message.length() <= MAX_ERROR_LENGTH
            ? message
            : message.substring(0, MAX_ERROR_LENGTH / 2)
                + " … "
                + message.substring(message.length() - MAX_ERROR_LENGTH / 2);
    note("weft: " + Labels.visible(kept.replaceAll("\\s*\\R\\s*", " ")));
  }

  public void finish() throws IOException {
    status.clear();
    err.flush();
    text.flush();
  }
}

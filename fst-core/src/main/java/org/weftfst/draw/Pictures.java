package org.weftfst.draw;

import static java.util.concurrent.TimeUnit.MINUTES;

import guru.nidi.graphviz.engine.GraphvizCmdLineEngine;
import guru.nidi.graphviz.service.CommandBuilder;
import guru.nidi.graphviz.service.CommandLineExecutor;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.files.TemporaryFiles;

/**
 * Turns DOT text into a picture, through graphviz-java's command runner and the installed {@code
 * dot}. Its engine only looks for {@code dot}: to draw, it would use a folder that belongs to the
 * machine's first user, and put that folder's path unquoted in a shell command.
 */
final class Pictures {
  private static final int TIMEOUT_MINUTES = 2;
  private static final String SOURCE = "source.dot";
  private static final String PICTURE = "picture";

  private Pictures() {}

  /** Returns the picture in a format that {@code dot -T} knows. */
  static byte[] render(String source, String format) throws IOException {
    AtomicBoolean installed = new AtomicBoolean();
    new GraphvizCmdLineEngine().init(ready -> installed.set(true), failed -> installed.set(false));
    if (!installed.get()) {
      throw new IOException(
          "SVG and PNG need Graphviz's dot on the PATH; install it (apt install graphviz, brew"
              + " install graphviz, or graphviz.org), or draw to a .dot file, which works without"
              + " it");
    }
    Path folder = privateFolder();
    TemporaryFiles files = TemporaryFiles.removedBy(() -> remove(folder.toFile()));
    try (files) {
      Files.writeString(folder.resolve(SOURCE), source);
      runDot(folder, format);
      return Files.readAllBytes(folder.resolve(PICTURE));
    }
  }

  private static Path privateFolder() throws IOException {
    try {
      return Files.createTempDirectory("weft-");
    } catch (IOException e) {
      throw new IOException(
          "a picture needs a temporary directory, and "
              + System.getProperty("java.io.tmpdir")
              + " cannot be written to; set java.io.tmpdir to another, or draw to a .dot file",
          e);
    }
  }

  private static void runDot(Path folder, String format) throws IOException {
    int timeout = (int) MINUTES.toMillis(TIMEOUT_MINUTES);
    try {
      new CommandBuilder()
          .withShellWrapper(false)
          .withCommandExecutor(new CommandLineExecutor())
          .build()
          .exec("dot", folder.toFile(), timeout, "-T" + format, "-o" + PICTURE, SOURCE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Interrupts.check();
      throw new InterruptedIOException("interrupted");
    } catch (IOException e) {
      Interrupts.check();
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IOException(
          cause.contains("took too long")
              ? "Graphviz did not finish in "
                  + TIMEOUT_MINUTES
                  + " minutes; draw fewer arcs, or draw to a .dot file"
              : "Graphviz failed (" + cause + "); a .dot file can be drawn without it",
          e);
    }
  }

  private static void remove(File folder) {
    new File(folder, SOURCE).delete();
    new File(folder, PICTURE).delete();
    folder.delete();
  }
}

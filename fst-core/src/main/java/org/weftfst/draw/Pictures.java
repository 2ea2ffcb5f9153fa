package org.weftfst.draw;

import static java.util.concurrent.TimeUnit.MINUTES;

import guru.nidi.graphviz.engine.GraphvizCmdLineEngine;
import guru.nidi.graphviz.engine.GraphvizException;
import guru.nidi.graphviz.engine.Options;
import guru.nidi.graphviz.engine.Rasterizer;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns DOT text into a picture, through graphviz-java and the installed {@code dot}. It keeps an
 * engine to itself, for the library's default one is global and an application may have chosen it.
 */
final class Pictures {
  private static final int TIMEOUT_MINUTES = 2;

  private Pictures() {}

  /** Returns the picture in a format that {@code dot -T} knows. */
  static byte[] render(String source, String format) throws IOException {
    GraphvizCmdLineEngine engine = new GraphvizCmdLineEngine().timeout(TIMEOUT_MINUTES, MINUTES);
    AtomicBoolean installed = new AtomicBoolean();
    engine.init(ready -> installed.set(true), failed -> installed.set(false));
    if (!installed.get()) {
      throw new IOException(
          "SVG and PNG need Graphviz's dot on the PATH; install it (apt install graphviz, brew"
              + " install graphviz, or graphviz.org), or draw to a .dot file, which works without"
              + " it");
    }
    try {
      return engine
          .execute(source, Options.create(), Rasterizer.builtIn(format))
          .map(
              Pictures::take,
              text -> {
                throw new IllegalStateException("dot wrote no file");
              });
    } catch (UncheckedIOException e) {
      throw new IOException("could not read the picture that Graphviz drew", e);
    } catch (GraphvizException e) {
      if (e.getCause() instanceof InterruptedException) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while Graphviz was drawing");
      }
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IOException(
          (cause.contains("took too long")
                  ? "Graphviz did not finish in " + TIMEOUT_MINUTES + " minutes"
                  : "Graphviz failed (" + cause + ")")
              + "; draw fewer arcs, or draw to a .dot file",
          e);
    }
  }

  /** Returns a picture, and removes the temporary folder that graphviz-java would leave behind. */
  private static byte[] take(File picture) {
    Path file = picture.toPath();
    try {
      byte[] content = Files.readAllBytes(file);
      Files.delete(file);
      Files.deleteIfExists(file.resolveSibling("dotfile.dot"));
      picture.getParentFile().delete();
      return content;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

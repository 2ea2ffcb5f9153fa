package org.weftfst.draw;

import static java.util.concurrent.TimeUnit.MINUTES;

import guru.nidi.graphviz.engine.GraphvizCmdLineEngine;
import guru.nidi.graphviz.engine.GraphvizException;
import guru.nidi.graphviz.engine.Options;
import guru.nidi.graphviz.engine.Rasterizer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.files.TemporaryFiles;

/**
 * Turns DOT text into a picture, through graphviz-java and the installed {@code dot}. It uses its
 * own engine, because the library's default one is global and an application may have chosen it.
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
    String name = "weft-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    engine.setDotOutputFile(null, name);
    TemporaryFiles folder = TemporaryFiles.removedBy(() -> removeFolderOf(name + ".dot"));
    try (folder) {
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
      }
      Interrupts.check();
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IOException(
          (cause.contains("took too long")
                  ? "Graphviz did not finish in " + TIMEOUT_MINUTES + " minutes"
                  : "Graphviz failed (" + cause + ")")
              + "; draw fewer arcs, or draw to a .dot file",
          e);
    }
  }

  /**
   * Deletes the temporary folder that graphviz-java leaves behind. The library does not report its
   * path, so it is found by a file in it.
   */
  private static void removeFolderOf(String file) {
    for (File folder : within(new File(System.getProperty("java.io.tmpdir"), "GraphvizJava"))) {
      if (new File(folder, file).exists()) {
        within(folder).forEach(File::delete);
        folder.delete();
      }
    }
  }

  private static List<File> within(File folder) {
    File[] files = folder.listFiles();
    return files == null ? List.of() : List.of(files);
  }

  private static byte[] take(File picture) {
    try {
      return Files.readAllBytes(picture.toPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

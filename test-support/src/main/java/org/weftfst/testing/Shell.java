package org.weftfst.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs other programs, such as OpenFst's tools, for tests to compare with. */
public final class Shell {
  private Shell() {}

  /**
   * Runs a bash pipeline in a folder and returns its standard output. The test fails if any part
   * does.
   */
  public static String run(Path folder, String pipeline) {
    try {
      Path errors = Files.createTempFile("weft", ".err");
      try {
        Process process =
            new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", pipeline)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int status = process.waitFor();
        assertEquals(0, status, pipeline + "\n" + new String(Files.readAllBytes(errors), UTF_8));
        return output;
      } finally {
        Files.delete(errors);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }
}

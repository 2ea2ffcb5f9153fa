package org.weftfst.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * What tests need from outside the repository. A test that lacks it is skipped, or fails if the
 * environment has {@code WEFT_STRICT=true}.
 */
public final class Available {
  /** Not {@code CI}, which services set for anyone's build, where the corpora are missing. */
  public static final boolean STRICT = "true".equals(System.getenv("WEFT_STRICT"));

  private Available() {}

  /** Returns the repository's root. */
  public static Path root() {
    return Path.of(System.getProperty("weft.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns a file or folder of the reference corpora, which lie beside the repository. */
  public static Path data(String name) {
    Path path = root().resolveSibling("shared").resolve("data").resolve(name);
    require(Files.exists(path), path + " is missing");
    return path;
  }

  /** Returns a file that a system package installs. */
  public static Path file(String name) {
    require(Files.exists(Path.of(name)), name + " is not installed");
    return Path.of(name);
  }

  /** Requires a program on the PATH. */
  public static void program(String name) {
    require(
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        name + " is not installed");
  }

  private static void require(boolean present, String message) {
    if (STRICT) {
      assertTrue(present, message);
    }
    assumeTrue(present, message);
  }
}

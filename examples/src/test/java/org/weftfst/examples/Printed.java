package org.weftfst.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.function.Executable;

/** Captures what an example prints. */
final class Printed {
  private Printed() {}

  static List<String> by(Executable example) {
    PrintStream original = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try {
      Assertions.assertDoesNotThrow(example);
    } finally {
      System.setOut(original);
    }
    return bytes.toString(UTF_8).lines().toList();
  }
}

package org.weftfst.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.weftfst.cli.command.Console;

/** One run of the command, in this JVM. */
record Run(int status, String out, String err) {
  static Run weft(String input, Object... args) {
    return on(false, input, args);
  }

  static Run on(boolean terminal, String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, terminal);
    int status = Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Run succeeds() {
    assertEquals(0, status, err);
    return this;
  }

  List<List<String>> rows() {
    return succeeds().out.lines().map(line -> List.of(line.split("\t", -1))).toList();
  }

  double number(int row, int column) {
    return Double.parseDouble(rows().get(row).get(column));
  }

  void fails(int expectedStatus, String cause) {
    assertEquals(expectedStatus, status, err);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.startsWith("weft: ") && err.contains(cause), err);
  }
}

package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.weftfst.cli.Run.weft;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
  @Test
  void flagsChooseBetweenSummingAndSampling(@TempDir Path folder) {
    String pairs = "cat\tkat\nact\tcat\n";
    Path model = folder.resolve("model.weft");
    weft(pairs, "train", "-", "-o", model).succeeds();
    Run summed = weft(pairs, "eval", model);
    assertEquals(0, summed.number(4, 1));
    Run few = weft(pairs, "eval", model, "--exact-size", 0);
    Run many = weft(pairs, "eval", model, "--exact-size", 0, "--samples", 20_000);
    assertEquals(summed.number(3, 1), many.number(3, 1), 4 * many.number(4, 1));
    assertEquals(10, few.number(4, 1) / many.number(4, 1), 2);
    assertNotEquals(
        few.out(), weft(pairs, "eval", model, "--exact-size", 0, "--seed", 1).succeeds().out());
    weft(pairs, "eval", model, "--samples", 1).fails(2, "at least 2");
  }
}

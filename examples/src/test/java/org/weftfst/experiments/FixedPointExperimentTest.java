package org.weftfst.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class FixedPointExperimentTest {
  // The paper's rows times 3/4; then -log2 of 1/64, 1/128 and 1/144, and of 4/27, 2/27 and 16/243.
  private static final String FIRST = "0.000\t0.500\t0.250\t0.000\t0.000\t0.250\t6.000\t2.755";
  private static final String SECOND = "0.250\t0.250\t0.000\t0.250\t0.000\t0.250\t7.000\t3.755";
  private static final String THIRD = "0.167\t0.333\t0.083\t0.167\t0.000\t0.250\t7.170\t3.925";

  @Test
  void seededStartsReachTwoMaximaAndTheThirdPointIsASaddleBetweenThem() {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    FixedPointExperiment.run(40, new PrintStream(printed, true, UTF_8));
    assertEquals(
        List.of(
            "seeded\t" + FIRST,
            "seeded\t" + SECOND,
            "even\t" + THIRD,
            "even, a:c lower\t" + FIRST,
            "even, a:c higher\t" + SECOND),
        printed
            .toString(UTF_8)
            .lines()
            .skip(1)
            .map(row -> row.replaceFirst("\t\\d+\t", "\t"))
            .toList());
  }
}

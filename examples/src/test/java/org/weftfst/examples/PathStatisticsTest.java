package org.weftfst.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.examples.PathStatistics.entropy;
import static org.weftfst.examples.PathStatistics.expectedLength;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;

class PathStatisticsTest {
  @Test
  void anUnnormalizedCycleHasTheStatisticsOfAGeometricDistribution() {
    for (double p : new double[] {0.1, 0.5, 0.999}) {
      Fst<Double> fst =
          FstBuilder.of(LOG)
              .arc(0, 1, 1, 1, 3 - Math.log(p))
              .arc(1, 0, 1, 1, -3.0)
              .accept(0, 40.0)
              .build();
      assertEquals(-Math.log(1 - p) - p * Math.log(p) / (1 - p), entropy(fst), 1e-8);
      assertEquals(2 * p / (1 - p), expectedLength(fst), 1e-8);
    }
  }

  @Test
  void aFewPathsHaveTheStatisticsOfTheirList() {
    Fst<Double> fst =
        FstBuilder.of(LOG)
            .arc(0, 1, 1, 1, Math.log(2))
            .arc(1, 2, 1, 1)
            .accept(0)
            .accept(1)
            .accept(2)
            .build();
    // The paths of 0, 1 and 2 arcs have shares of 1/2, 1/4 and 1/4.
    assertEquals(1.5 * Math.log(2), entropy(fst), 1e-12);
    assertEquals(0.75, expectedLength(fst), 1e-12);
  }

  @Test
  void theProgramPrintsThoseOfACoin() {
    assertEquals(
        List.of("2.000 bits, 2.000 tosses"), Printed.by(() -> PathStatistics.main(new String[0])));
  }
}

package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.ops.Fsts;

class StringSearchTest {
  private static Fst<Double> loopThen(String last, double cost) {
    return FstBuilder.of(LOG)
        .arc(0, 0, "a", "a", 0.1)
        .arc(0, 1, last, last, cost)
        .accept(1)
        .build();
  }

  @Test
  void aCycleThatAlwaysLooksBestIsLeft() {
    // After any number of a's, one more keeps both endings in reach.
    Fst<Double> either = Fsts.union(loopThen("b", 2.4), loopThen("c", 2.5));
    assertEquals(List.of(List.of("b")), Hypotheses.strings(either, 1));
  }
}

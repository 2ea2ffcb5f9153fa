package org.weftfst.internal.align;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.testing.Seeded;

class CountsTest {
  @Seeded
  void aSumInAnyGroupingIsTheExactOneRounded(@ForAll long seed) {
    Random random = new Random(seed);
    Counts[] parts = {new Counts(1), new Counts(1), new Counts(1)};
    BigDecimal exact = BigDecimal.ZERO;
    for (int k = 0; k < 300; k++) {
      double term = Math.exp(-40 * random.nextDouble());
      parts[random.nextInt(3)].add(0, term);
      exact = exact.add(new BigDecimal(term));
    }
    assertEquals(
        exact.add(exact.multiply(new BigDecimal(Counts.NUDGE))).doubleValue(),
        parts[0].addAll(parts[1].addAll(parts[2])).get(0));
  }

  @Seeded
  void aTinyTermBesideAFewLargeOnesGivesOneSumInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    for (int trial = 0; trial < 200; trial++) {
      List<Double> terms = new ArrayList<>(random.doubles(5, 0.5, 1).boxed().toList());
      terms.add(Math.scalb(random.nextDouble(), -random.nextInt(100, 110)));
      Counts sums = new Counts(2);
      terms.forEach(term -> sums.add(0, term));
      Collections.shuffle(terms, random);
      terms.forEach(term -> sums.add(1, term));
      assertEquals(sums.get(0), sums.get(1));
    }
  }

  @Test
  void aSumThatOverflowsIsInfinite() {
    Counts counts = new Counts(1);
    counts.add(0, Double.MAX_VALUE);
    counts.add(0, Double.MAX_VALUE);
    assertEquals(Double.POSITIVE_INFINITY, counts.get(0));
  }
}

package org.weftfst.internal.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LbfgsTest {
  private static double[] ones(int count) {
    return IntStream.range(0, count).mapToDouble(i -> 1).toArray();
  }

  @Test
  void itFollowsRosenbrocksValleyDownhillAllTheWay() {
    Lbfgs optimizer =
        new Lbfgs(
            (p, gradient) -> {
              double bend = p[1] - p[0] * p[0];
              gradient[0] = -400 * bend * p[0] - 2 * (1 - p[0]);
              gradient[1] = 200 * bend;
              return 100 * bend * bend + (1 - p[0]) * (1 - p[0]);
            },
            new double[] {-1.2, 1},
            ones(2));
    for (int step = 0; step < 100; step++) {
      double before = optimizer.value();
      optimizer.minimize(1);
      assertTrue(optimizer.value() <= before);
    }
    assertArrayEquals(ones(2), optimizer.point(), 1e-6);
  }

  @Test
  void aGoodScaleMakesAnIllConditionedBowlEasy() {
    double[] steepness = IntStream.range(0, 50).mapToDouble(i -> Math.pow(1.4, i)).toArray();
    Lbfgs optimizer =
        new Lbfgs(
            (p, gradient) -> {
              Arrays.setAll(gradient, i -> steepness[i] * (p[i] - 1));
              return IntStream.range(0, p.length)
                  .mapToDouble(i -> steepness[i] * (p[i] - 1) * (p[i] - 1) / 2)
                  .sum();
            },
            new double[50],
            IntStream.range(0, 50).mapToDouble(i -> (1 + i % 2) / steepness[i]).toArray());
    optimizer.minimize(25);
    assertArrayEquals(ones(50), optimizer.point(), 1e-6);
  }

  @Test
  void itBacksOffFromWhereTheFunctionIsInfinite() {
    // The cost of 1,000 turns round a loop of weight exp(p), less the log of its sum.
    Lbfgs optimizer =
        new Lbfgs(
            (p, gradient) -> {
              gradient[0] = -1000 + 1 / Math.expm1(-p[0]);
              return p[0] >= 0
                  ? Double.POSITIVE_INFINITY
                  : -1000 * p[0] - Math.log(-Math.expm1(p[0]));
            },
            new double[] {-3},
            ones(1));
    optimizer.minimize(60);
    assertEquals(Math.log(1000 / 1001.0), optimizer.point()[0], 1e-9);
  }
}

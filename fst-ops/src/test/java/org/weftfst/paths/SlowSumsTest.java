package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.paths.FstPaths.distancesFromStart;
import static org.weftfst.paths.FstPaths.distancesToFinal;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.testing.Seeded;

class SlowSumsTest {
  /** The states of a large machine. Set {@code -Dweft.states=100000} for a longer trial. */
  private static final int STATES = Integer.getInteger("weft.states", 10_000);

  /** Strongly connected graphs in which four arcs leave each state and four enter it. */
  enum Shape {
    RING,
    GRID,
    RANDOM,
    CLUSTERS;

    /** Returns four permutations of the states: the targets of each state's arcs. */
    int[][] targets(int side) {
      int states = side * side;
      int[][] targets = new int[4][states];
      for (int state = 0; state < states; state++) {
        int row = state - state % side;
        int across = this == RING ? 2 : side;
        targets[0][state] = this == GRID ? row + (state + 1) % side : (state + 1) % states;
        targets[1][state] =
            this == GRID ? row + (state + side - 1) % side : (state + states - 1) % states;
        targets[2][state] = (state + across) % states;
        targets[3][state] = (state + states - across) % states;
      }
      if (this == RANDOM || this == CLUSTERS) {
        Random random = new Random(1);
        int cluster = this == RANDOM ? states : states / 4;
        for (int[] permutation : List.of(targets[1], targets[2], targets[3])) {
          for (int state = 0; state < states; state++) {
            int other = state - random.nextInt(state % cluster + 1);
            permutation[state] = permutation[other];
            permutation[other] = state;
          }
        }
      }
      return targets;
    }
  }

  /**
   * Returns a log machine whose arcs cost the same but for a height of each state, which cancels.
   */
  private static FstBuilder<Double> machine(Shape shape, double cost, int[] height) {
    FstBuilder<Double> builder = FstBuilder.of(LOG);
    for (int[] targets : shape.targets((int) Math.sqrt(height.length))) {
      for (int state = 0; state < height.length; state++) {
        builder.arc(state, targets[state], 1, 1, cost + (height[targets[state]] - height[state]));
      }
    }
    return builder;
  }

  private static int[] heights(int states, int bound) {
    int side = (int) Math.sqrt(states) / 2 * 2;
    return IntStream.concat(IntStream.of(0), new Random(2).ints(side * side - 1, 0, bound))
        .toArray();
  }

  /** Returns 1 - arcs × exp(-cost), from 60 digits of the series. */
  private static double leak(int arcs, double cost) {
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal term = BigDecimal.valueOf(arcs);
    for (int n = 1; n < 80; n++) {
      sum = sum.add(term);
      term =
          term.multiply(new BigDecimal(-cost)).divide(BigDecimal.valueOf(n), new MathContext(60));
    }
    return BigDecimal.ONE.subtract(sum).doubleValue();
  }

  @Test
  void aLoopOfProbabilityNearlyOneIsSummedInClosedForm() {
    Fst<Double> fst = FstBuilder.of(LOG).arc(0, 0, 0, 0, 0.00001).arc(0, 1, 1, 1).accept(1).build();
    assertEquals(Math.log(leak(1, 0.00001)), totalWeight(fst), 1e-12);
    assertEquals(-11.51293, totalWeight(fst), 1e-5);
  }

  @Seeded
  void smallComponentsAreRightForTheWeightsAsGivenHoweverSlowlyTheyConverge(@ForAll long seed) {
    Random random = new Random(seed);
    int states = 1 + random.nextInt(8);
    double stop = Math.pow(10, -13 * random.nextDouble());
    double cost = Math.log(3) + stop;
    double probability = Math.exp(-cost);
    FstBuilder<Double> log = FstBuilder.of(LOG);
    FstBuilder<Double> real = FstBuilder.of(REAL);
    for (int state = 0; state < states; state++) {
      for (int target :
          new int[] {(state + 1) % states, random.nextInt(states), random.nextInt(states)}) {
        log.arc(state, target, 1, 1, cost).accept(state);
        real.arc(state, target, 1, 1, probability).accept(state);
      }
    }
    assertEquals(Math.log(leak(3, cost)), totalWeight(log.build()), 1e-10);
    assertEquals(1, totalWeight(real.build()) * Math.fma(-3, probability, 1), 1e-10);
  }

  @ParameterizedTest
  @EnumSource
  void largeComponentsKeepAllTheirProbabilityInBothDirections(Shape shape) {
    // With few enough digits that adding a height is exact.
    double cost = Math.scalb(Math.rint(Math.scalb(Math.log(4) + 1e-9, 40)), -40);
    double leak = leak(4, cost);
    int[] height = heights(STATES, 4000);
    // Every state is entered and left alike, so paths to or from any one state add up to 1 / leak.
    Fst<Double> fst = machine(shape, cost, height).accept(0).build();
    List<Double> forward = distancesFromStart(fst);
    List<Double> backward = distancesToFinal(fst);
    double to =
        IntStream.range(0, height.length)
            .mapToDouble(s -> Math.exp(height[s] - forward.get(s)))
            .sum();
    double from =
        IntStream.range(0, height.length)
            .mapToDouble(s -> Math.exp(-height[s] - backward.get(s)))
            .sum();
    assertEquals(1, to * leak, 1e-10);
    assertEquals(1, from * leak, 1e-10);
    assertEquals(forward.get(0), backward.get(0), 1e-10);
  }

  @ParameterizedTest
  @EnumSource
  void everyStateOfAStochasticMachineStopsInTheEnd(Shape shape) {
    double cost = Math.log(4) + 1e-6;
    double stopCost = -Math.log(leak(4, cost));
    int[] height = heights(STATES, 1);
    FstBuilder<Double> builder = machine(shape, cost, height);
    for (int state = 0; state < height.length; state++) {
      builder.accept(state, stopCost);
    }
    distancesToFinal(builder.build()).forEach(distance -> assertEquals(0, distance, 1e-10));
  }

  @ParameterizedTest
  @EnumSource
  void largeComponentsOfProbabilityOneOrMoreDiverge(Shape shape) {
    for (double excess : new double[] {0, 1e-9, 0.1}) {
      Fst<Double> fst =
          machine(shape, Math.log(4) - excess, heights(STATES / 3, 1)).accept(0).build();
      assertThrows(DivergenceException.class, () -> totalWeight(fst));
    }
  }

  @Test
  void aDivergenceInALargeComponentIsBlamedOnItsOwnCycles() {
    FstBuilder<Double> builder = machine(Shape.RANDOM, 2, heights(STATES, 1)).accept(0);
    for (int source = 50; source < 70; source++) {
      for (int target = 50; target < 70; target++) {
        builder.arc(source, target, 1, 1, Math.log(19));
      }
    }
    assertEquals(
        59.5,
        assertThrows(DivergenceException.class, () -> totalWeight(builder.build())).state(),
        9.5);
  }

  @Test
  void costsTooFarApartToScaleAreRefusedRatherThanGuessedAt() {
    FstBuilder<Double> builder = FstBuilder.of(LOG).accept(2);
    // The nearest double to the sum of the first two costs is too large by about 1e13.
    builder.arc(0, 1, 1, 1, 1e30).arc(1, 2, 1, 1, 0x1p47 * 0.9).arc(2, 0, 1, 1, 1.0);
    String message =
        assertThrows(ArithmeticException.class, () -> totalWeight(builder.build())).getMessage();
    assertTrue(
        message.startsWith("cannot vouch for the sum over the cycles through state"), message);
  }
}

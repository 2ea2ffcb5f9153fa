package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.paths.FstPaths.distancesFromStart;
import static org.weftfst.paths.FstPaths.distancesToFinal;
import static org.weftfst.paths.FstPaths.posteriors;
import static org.weftfst.paths.FstPaths.shortestPath;
import static org.weftfst.paths.FstPaths.shortestPaths;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.CheapestWord;
import org.weftfst.fixtures.Polynomials;
import org.weftfst.fst.Fst;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.testing.Seeded;

class DivergenceTest {
  private static int blamed(String cause, Executable call) {
    DivergenceException thrown = assertThrows(DivergenceException.class, call);
    assertTrue(thrown.getMessage().contains(cause), thrown.getMessage());
    assertTrue(thrown.getMessage().contains("state " + thrown.state()), thrown.getMessage());
    return thrown.state();
  }

  private static void assertAllSumsBlame(Fst<?> fst, String cause, Integer... states) {
    assertTrue(List.of(states).contains(blamed(cause, () -> totalWeight(fst))));
    assertTrue(List.of(states).contains(blamed(cause, () -> distancesFromStart(fst))));
    assertTrue(List.of(states).contains(blamed(cause, () -> distancesToFinal(fst))));
  }

  private static Fst<Double> ring(CostSemiring semiring, double... weights) {
    FstBuilder<Double> builder = FstBuilder.of(semiring).accept(0);
    for (int state = 0; state < weights.length; state++) {
      builder.arc(state, (state + 1) % weights.length, 1, 1, weights[state]);
    }
    return builder.build();
  }

  @Test
  void aLoopOfProbabilityOneDivergesAndIsNamed() {
    Fst<Double> fst = FstBuilder.of(LOG).arc(0, 0, 0, 0).accept(0).name(0, "idle").build();
    assertAllSumsBlame(fst, "state 0 (idle) diverges", 0);
    assertEquals(0, blamed("diverges", () -> posteriors(fst)));
  }

  @Test
  void aNegativeCycleIsNamedHoweverSmallBesideTheCostsAroundIt() {
    for (double outside : new double[] {0, 1e18}) {
      FstBuilder<Double> builder = FstBuilder.of(TROPICAL).arc(0, 1, 1, 1, outside);
      Fst<Double> fst = builder.arc(1, 2, 1, 1, -1.0).arc(2, 1, 1, 1).accept(2, outside).build();
      assertAllSumsBlame(fst, "negative cycle", 1, 2);
      blamed("negative cycle", () -> shortestPath(fst));
    }
    assertAllSumsBlame(ring(TROPICAL, 1, -1 - 1e-12), "negative cycle", 0, 1);
    assertAllSumsBlame(ring(TROPICAL, -1e-13), "negative cycle", 0);
    blamed("negative cycle", () -> shortestPath(ring(REAL, 2, 0.6)));
  }

  @Test
  void aLoopThatIsNegativeOnlyByRoundingIsFree() {
    assertEquals(0, totalWeight(ring(TROPICAL, 0.3 - 0.1 - 0.2)));
  }

  @Test
  void semiringsOfObjectsReportTheirCyclesToo() {
    CheapestWord.Value gain = new CheapestWord.Value(-1, "p");
    assertAllSumsBlame(
        FstBuilder.of(new CheapestWord()).arc(0, 1, 1, 1).arc(1, 1, 1, 1, gain).accept(1).build(),
        "negative cycle",
        1);
    assertAllSumsBlame(
        FstBuilder.of(new Polynomials()).arc(0, 1, 1, 1).arc(1, 0, 1, 1).accept(1).build(),
        "diverges",
        0,
        1);
  }

  @Seeded
  void costsThatCancelButForRoundingAreNotNegativeButDoDiverge(@ForAll long seed) {
    Random random = new Random(seed);
    double[] costs = new double[2 + random.nextInt(20)];
    double scale = Math.pow(10, random.nextInt(7));
    for (int i = 1; i < costs.length; i++) {
      costs[i] = scale * random.nextGaussian();
      costs[0] -= costs[i];
    }
    assertEquals(0, totalWeight(ring(TROPICAL, costs)));
    assertEquals(3, shortestPaths(ring(TROPICAL, costs), 3).size());
    assertAllSumsBlame(
        ring(LOG, costs),
        "diverges",
        IntStream.range(0, costs.length).boxed().toArray(Integer[]::new));
  }

  @Seeded
  void probabilitiesThatAddToOneButForRoundingDiverge(@ForAll long seed) {
    Random random = new Random(seed);
    int states = 1 + random.nextInt(12);
    for (CostSemiring semiring : List.of(LOG, REAL)) {
      FstBuilder<Double> builder = FstBuilder.of(semiring).accept(random.nextInt(states));
      for (int state = 0; state < states; state++) {
        double[] shares = random.doubles(3).toArray();
        for (int i = 0; i < 3; i++) {
          double share = shares[i] / (shares[0] + shares[1] + shares[2]);
          int target = i == 0 ? (state + 1) % states : random.nextInt(states);
          builder.arc(state, target, 1, 1, semiring.fromCost(-Math.log(share)));
        }
      }
      assertAllSumsBlame(
          builder.build(), "diverges", IntStream.range(0, states).boxed().toArray(Integer[]::new));
    }
  }

  @Test
  void aBadCycleOffEverySuccessfulPathHarmsOnlyTheDistancesThatCrossIt() {
    for (CostSemiring semiring : List.of(TROPICAL, LOG, REAL)) {
      double bad = semiring.fromCost(-1);
      FstBuilder<Double> deadEnd = FstBuilder.of(semiring).arc(0, 1, 1, 1).accept(1);
      deadEnd.arc(0, 2, 1, 1).arc(2, 2, 1, 1, bad).arc(2, 1, 1, 1, semiring.zero());
      FstBuilder<Double> unreached = FstBuilder.of(semiring).arc(0, 1, 1, 1).accept(1);
      unreached.arc(0, 2, 1, 1, semiring.zero()).arc(2, 2, 1, 1, bad).arc(2, 1, 1, 1);
      for (Fst<Double> fst : List.of(deadEnd.build(), unreached.build())) {
        assertEquals(semiring.one(), totalWeight(fst));
        assertEquals(1, shortestPaths(fst, 5).size());
        if (!semiring.equals(TROPICAL)) {
          ArcPosteriors counts = posteriors(fst);
          assertEquals(
              List.of(1.0, 0.0, 0.0),
              List.of(counts.arc(0, 0), counts.arc(0, 1), counts.arc(2, 0)));
        }
      }
      List<Double> distances = List.of(semiring.one(), semiring.one(), semiring.zero());
      assertEquals(distances, distancesToFinal(deadEnd.build()));
      assertEquals(distances, distancesFromStart(unreached.build()));
      assertEquals(2, blamed("cycle", () -> distancesFromStart(deadEnd.build())));
      assertEquals(2, blamed("cycle", () -> distancesToFinal(unreached.build())));
    }
  }

  @Test
  void realOverflowIsAnErrorThatPosteriorsEscape() {
    FstBuilder<Double> builder =
        FstBuilder.of(REAL).arc(0, 1, 1, 1, 1e200).arc(1, 2, 1, 1, 1e200).accept(2);
    Fst<Double> acyclic = builder.build();
    assertAllSumsBlame(acyclic, "overflows", 0, 2);
    assertAllSumsBlame(builder.arc(1, 1, 1, 1, 0.5).build(), "overflows", 0, 2);
    blamed("overflows", () -> shortestPath(acyclic));
    assertEquals(-400 * Math.log(10), posteriors(acyclic).totalCost(), 1e-9);
  }

  @Test
  void realUnderflowDoesNotHideADivergence() {
    FstBuilder<Double> builder =
        FstBuilder.of(REAL).arc(0, 1, 1, 1, 1e-200).arc(1, 2, 1, 1, 1e-200);
    builder.arc(2, 2, 1, 1).arc(2, 3, 1, 1, 1e-200).accept(3, 1e-200);
    assertAllSumsBlame(builder.build(), "diverges", 2);
  }

  @Test
  void aLongRingOfNegativeArcsIsSolvedOrRefused() {
    double[] costs = new double[100_000];
    Arrays.fill(costs, -1);
    costs[500] = costs.length - 1;
    assertEquals(-500, distancesFromStart(ring(TROPICAL, costs)).get(500));
    assertEquals(500, distancesToFinal(ring(TROPICAL, costs)).get(500));
    costs[500] -= 0.5;
    blamed("negative cycle", () -> totalWeight(ring(TROPICAL, costs)));
  }

  @Test
  void anUnderflowDoesNotHideAGrowingCycleOfMaxTimes() {
    var fst =
        FstBuilder.of(Semirings.MAX_TIMES)
            .arc(0, 0, 1, 1, 2.0)
            .arc(0, 1, 1, 1, 1e-200)
            .accept(1, 1e-200)
            .build();
    assertEquals(
        0, assertThrows(DivergenceException.class, () -> FstPaths.totalWeight(fst)).state());
  }

  @Test
  void aRingOfRatiosThatCancelIsNoNegativeCycle() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      double[] heights = random.doubles(200, 1, 1.001).toArray();
      var ring = FstBuilder.of(Semirings.MAX_TIMES).accept(0);
      for (int state = 0; state < heights.length; state++) {
        ring.arc(
            state,
            (state + 1) % heights.length,
            1,
            1,
            heights[(state + 1) % heights.length] / heights[state]);
      }
      assertEquals(1, FstPaths.totalWeight(ring.build()), 1e-12);
    }
  }
}

package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.paths.FstPaths.posteriors;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Walk;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.fst.StoredFst;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.testing.Seeded;

class PosteriorsTest {
  private static final List<Ring<Double>> RINGS = List.of(Ring.LOG, Ring.REAL);

  @Seeded
  void countsAreAveragesOverThePathsListed(@ForAll long seed) {
    for (Ring<Double> ring : RINGS) {
      CostSemiring costs = (CostSemiring) ring.semiring();
      StoredFst<Double> fst = RandomMachines.acyclic(ring, new Random(seed));
      double total = 0;
      double[][] uses = new double[fst.stateCount()][3];
      double[] stops = new double[fst.stateCount()];
      for (Walk<Double> path : Enumeration.paths(fst)) {
        double probability = Math.exp(-costs.toCost(path.weight()));
        int state = fst.start();
        for (Step step : path.steps()) {
          uses[state][step.index()] += probability;
          state = step.target();
        }
        stops[state] += probability;
        total += probability;
      }
      if (total == 0) {
        String message =
            assertThrows(IllegalArgumentException.class, () -> posteriors(fst)).getMessage();
        assertTrue(message.contains("no successful path"), message);
        continue;
      }
      ArcPosteriors counts = posteriors(fst);
      assertEquals(-Math.log(total), counts.totalCost(), 1e-9);
      for (int state = 0; state < fst.stateCount(); state++) {
        assertEquals(stops[state] / total, counts.stop(state), 1e-9);
        for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
          assertEquals(uses[state][arc.index()] / total, counts.arc(state, arc.index()), 1e-9);
        }
      }
    }
  }

  @Seeded
  void countsOnCyclesAreTheDerivativesOfTheTotalCost(@ForAll long seed) {
    for (Ring<Double> ring : RINGS) {
      CostSemiring costs = (CostSemiring) ring.semiring();
      StoredFst<Double> fst = RandomMachines.cyclic(ring, new Random(seed));
      if (totalWeight(fst).equals(costs.zero())) {
        continue;
      }
      ArcPosteriors counts = posteriors(fst);
      for (int s = 0; s < fst.stateCount(); s++) {
        int state = s;
        DoubleFunction<FstBuilder<Double>> stopping =
            by ->
                Machines.copy(fst)
                    .accept(state, costs.times(fst.finalWeight(state).doubleValue(), by));
        assertEquals(derivative(costs, stopping), counts.stop(state), 1e-7);
        for (ArcCursor<Double> cursor = fst.arcs(state); cursor.next(); ) {
          int index = cursor.index();
          DoubleFunction<FstBuilder<Double>> taking =
              by ->
                  Machines.copy(
                      fst,
                      (source, arc) ->
                          source == state && arc.index() == index
                              ? costs.times(arc.weight().doubleValue(), by)
                              : arc.weight());
          assertEquals(derivative(costs, taking), counts.arc(state, index), 1e-7);
        }
      }
    }
  }

  private static double derivative(CostSemiring costs, DoubleFunction<FstBuilder<Double>> scaled) {
    double step = 1e-4;
    double above = costs.toCost(totalWeight(scaled.apply(costs.fromCost(step)).build()));
    double below = costs.toCost(totalWeight(scaled.apply(costs.fromCost(-step)).build()));
    return (above - below) / (2 * step);
  }

  @Test
  void aLongRealMachineDoesNotUnderflow() {
    int length = 5000;
    FstBuilder<Double> builder = FstBuilder.of(REAL).accept(length);
    for (int state = 0; state < length; state++) {
      builder.arc(state, state + 1, 1, 1, 0.01).arc(state, state + 1, 2, 2, 0.03);
      builder.arc(state, state, 3, 3, 0.75);
    }
    ArcPosteriors counts = posteriors(builder.build());
    assertEquals(-length * Math.log(0.16), counts.totalCost(), 1e-8);
    assertEquals(0.25, counts.arc(length / 2, 0), 1e-9);
    assertEquals(3, counts.arc(length / 2, 2), 1e-8);
    assertEquals(1, counts.stop(length), 1e-9);
  }

  @Test
  void otherSemiringsAndArcsThatDoNotExistAreRefused() {
    Fst<Double> tropical = FstBuilder.of(TROPICAL).accept(0).build();
    String message =
        assertThrows(IllegalArgumentException.class, () -> posteriors(tropical)).getMessage();
    assertTrue(message.contains("not the tropical semiring"), message);
    ArcPosteriors counts =
        posteriors(FstBuilder.of(LOG).arc(0, 1, 1, 1).arc(1, 2, 1, 1).accept(2).build());
    assertThrows(IndexOutOfBoundsException.class, () -> counts.arc(0, 1));
    assertThrows(IndexOutOfBoundsException.class, () -> counts.stop(3));
  }
}

package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.fixtures.Enumeration.assertSameWeight;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.COUNTING;
import static org.weftfst.semiring.Semirings.EXPECTATION;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.MAX_TIMES;
import static org.weftfst.semiring.Semirings.STRING;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Walk;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.ops.Fsts;
import org.weftfst.semiring.ExpectationWeight;
import org.weftfst.semiring.LabelString;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.semiring.WeightPair;
import org.weftfst.testing.Seeded;

class SemiringSumsTest {
  private static final List<Ring<?>> RINGS =
      List.of(
          new Ring<>(MAX_TIMES, random -> random.nextDouble(0.1, 3)),
          new Ring<>(COUNTING, random -> new BigInteger(70, random)),
          new Ring<>(
              EXPECTATION,
              random -> new ExpectationWeight(random.nextGaussian(), random.nextGaussian())),
          new Ring<>(
              Semirings.gallic(LOG),
              random ->
                  new WeightPair<>(
                      LabelString.of(random.ints(2, 0, 3).toArray()), random.nextGaussian())));

  @Seeded
  void aTotalIsTheSumOfThePaths(@ForAll long seed) {
    RINGS.forEach(ring -> assertTotal(RandomMachines.acyclic(ring, new Random(seed))));
  }

  private static <W> void assertTotal(Fst<W> fst) {
    Semiring<W> ring = fst.semiring();
    assertSameWeight(
        ring,
        Enumeration.paths(fst).stream().map(Walk::weight).reduce(ring.zero(), ring::plus),
        totalWeight(fst));
  }

  @Seeded
  void cyclesSumAsTheyDoInTheSemiringsThatTheseStandFor(@ForAll long seed) {
    Fst<Double> log = RandomMachines.cyclic(Ring.LOG, new Random(seed));
    Fst<Double> tropical = Fsts.convert(log, TROPICAL);
    double best = totalWeight(tropical);
    assertSameWeight(MAX_TIMES, Math.exp(-best), totalWeight(Fsts.convert(log, MAX_TIMES)));
    Semiring<WeightPair<Double, Double>> both = Semirings.product(LOG, TROPICAL);
    assertSameWeight(
        both,
        new WeightPair<>(totalWeight(log), best),
        totalWeight(Fsts.convert(log, both, cost -> new WeightPair<>(cost, cost))));
  }

  @Seeded
  void anExpectedValueIsTheSlopeOfTheTotalCost(@ForAll long seed) {
    Ring<ExpectationWeight> ring =
        new Ring<>(
            EXPECTATION,
            random -> new ExpectationWeight(Ring.LOG.weight(random), random.nextGaussian()));
    Fst<ExpectationWeight> fst = RandomMachines.cyclic(ring, new Random(seed));
    ExpectationWeight total = totalWeight(fst);
    assertSameWeight(LOG, tilted(fst, 0), total.cost());
    if (Double.isFinite(total.cost())) {
      assertEquals((tilted(fst, 1e-5) - tilted(fst, -1e-5)) / 2e-5, total.value(), 1e-6);
    }
  }

  private static double tilted(Fst<ExpectationWeight> fst, double by) {
    return totalWeight(Fsts.convert(fst, LOG, weight -> weight.cost() + by * weight.value()));
  }

  @Test
  void longMachinesNeitherUnderflowNorLoseCount() {
    FstBuilder<Double> builder = FstBuilder.of(LOG).accept(5000);
    for (int state = 0; state < 5000; state++) {
      builder.arc(state, state + 1, 1, 1, 7.0).arc(state, state + 1, 2, 2, 7.0);
    }
    Fst<Double> fst = builder.build();
    assertEquals(
        BigInteger.TWO.pow(5000), totalWeight(Fsts.convert(fst, COUNTING, cost -> BigInteger.ONE)));
    assertSameWeight(
        EXPECTATION,
        new ExpectationWeight(5000 * (7 - Math.log(2)), -35_000),
        totalWeight(Fsts.convert(fst, EXPECTATION, cost -> new ExpectationWeight(cost, -cost))));
  }

  @Test
  void endlessCountsAndCertainCyclesDiverge() {
    assertThrows(
        DivergenceException.class,
        () ->
            totalWeight(FstBuilder.of(COUNTING).arc(0, 1, 1, 1).arc(1, 0, 1, 1).accept(1).build()));
    assertThrows(
        DivergenceException.class,
        () -> totalWeight(FstBuilder.of(MAX_TIMES).arc(0, 0, 1, 1, 1.5).accept(0).build()));
    for (int ways = 1; ways < 30; ways++) {
      FstBuilder<ExpectationWeight> builder = FstBuilder.of(EXPECTATION).accept(0);
      for (int arc = 0; arc < ways; arc++) {
        builder.arc(0, 0, 1, 1, new ExpectationWeight(Math.log(ways), 1));
      }
      assertThrows(DivergenceException.class, () -> totalWeight(builder.build()));
    }
  }

  @Test
  void aLeftSemiringIsSummedOnlyBackwardsAndWithoutCycles() {
    FstBuilder<LabelString> builder = FstBuilder.of(STRING).accept(2);
    builder.arc(0, 1, 1, 1, LabelString.of(1, 2)).arc(0, 1, 1, 1, LabelString.of(1, 3));
    Fst<LabelString> fst = builder.arc(1, 2, 1, 1, LabelString.of(4)).build();
    assertEquals(LabelString.of(1), totalWeight(fst));
    assertThrows(IllegalArgumentException.class, () -> FstPaths.distancesFromStart(fst));
    assertThrows(
        IllegalArgumentException.class, () -> totalWeight(builder.arc(1, 0, 1, 1).build()));
  }
}

package org.weftfst.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.compare.Equivalence.agreeOnSamples;
import static org.weftfst.compare.Equivalence.equivalent;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Optimizations;
import org.weftfst.semiring.Semirings;
import org.weftfst.testing.Seeded;

class EquivalenceTest {
  private static final String PROVED = "cyclic and proved equivalent";

  @Seeded
  void machinesAreEquivalentWhenTheirRelationsAreEqual(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> check(ring, random));
  }

  private static <W> void check(Ring<W> ring, Random random) {
    boolean acceptor = random.nextBoolean();
    Fst<W> a = RandomMachines.machine(ring, random, false, acceptor);
    Fst<W> other = RandomMachines.machine(ring, random, false, acceptor);
    for (Fst<W> b :
        List.of(
            other,
            Fsts.union(other, a),
            Optimizations.optimize(a),
            Optimizations.pushLabelsToFinal(a),
            Fsts.invert(a))) {
      var expected = relation(a);
      var actual = relation(b);
      boolean same =
          expected.keySet().equals(actual.keySet())
              && expected.keySet().stream()
                  .allMatch(
                      key -> ring.semiring().approxEqual(expected.get(key), actual.get(key), 1e-9));
      assertEquals(same, equivalent(a, b));
      assertEquals(same, equivalent(b, a));
    }
  }

  private static Fst<Double> loop(int length, double cost, String output) {
    FstBuilder<Double> builder = FstBuilder.of(LOG).accept(0);
    for (int state = 0; state < length; state++) {
      builder.arc(
          state, (state + 1) % length, "a", state % 2 == 0 ? output : "", state == 0 ? cost : 0);
      builder.accept(state, state == 0 ? 0 : Double.POSITIVE_INFINITY);
    }
    return builder.build();
  }

  @Test
  void cyclesAreComparedHoweverTheyAreUnrolled() {

    Fst<Double> once = loop(2, 0, "x");
    Fst<Double> unrolled =
        FstBuilder.of(LOG)
            .arc(0, 1, "a", "", 3.0)
            .arc(1, 2, "a", "x", -3.0)
            .arc(2, 3, "a", "x")
            .arc(3, 0, "a", "")
            .accept(0)
            .accept(2)
            .build();
    assertTrue(equivalent(once, unrolled));
    assertFalse(equivalent(once, loop(2, 1e-6, "x")));
    assertFalse(equivalent(once, loop(2, 0, "y")));
    assertFalse(equivalent(once, loop(4, 0, "x")));
  }

  @Test
  void whatIsUndecidableIsAnsweredOnlyWithProof() {
    Fst<Double> edits =
        FstBuilder.of(TROPICAL).arc(0, 0, "a", "", 1.0).arc(0, 0, "", "b", 1.0).accept(0).build();
    Fst<Double> dearer =
        FstBuilder.of(TROPICAL).arc(0, 0, "a", "", 1.0).arc(0, 0, "", "b", 2.0).accept(0).build();
    Fst<Double> inOrder =
        FstBuilder.of(TROPICAL)
            .arc(0, 0, "a", "", 1.0)
            .arc(0, 1, "", "")
            .arc(1, 1, "", "b", 1.0)
            .accept(1)
            .build();
    assertTrue(equivalent(edits, Fsts.union(edits, edits)));
    assertFalse(equivalent(edits, dearer));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> equivalent(edits, inOrder))
            .getMessage()
            .startsWith("cannot tell"));
    assertTrue(agreeOnSamples(edits, inOrder, 20, 1, 1e-9));
    assertFalse(agreeOnSamples(inOrder, dearer, 20, 1, 1e-9));
  }

  @Seeded
  @StatisticsReport(onFailureOnly = true)
  void aCyclicMachineIsNeverToldFromItsOwnOptimizations(@ForAll long seed) {
    Random random = new Random(seed);
    Fst<Double> fst =
        RandomMachines.machine(
            random.nextBoolean() ? Ring.LOG : Ring.TROPICAL, random, true, random.nextBoolean());
    boolean cyclic = RandomMachines.hasUsefulCycle(fst);
    for (Fst<Double> same :
        List.of(Optimizations.optimize(fst), Optimizations.pushWeightsToStart(fst))) {
      try {
        assertTrue(equivalent(fst, same, 1e-9, 2000));
        Statistics.collect(cyclic ? PROVED : "no cycle on a successful path");
      } catch (IllegalArgumentException e) {
        assertTrue(e.getMessage().startsWith("cannot tell"), e.getMessage());
        Statistics.collect("cannot tell");
      }
    }
    Statistics.coverage(cases -> cases.check(PROVED).count(count -> count >= 250));
  }

  @Test
  void weightsThatOnlyConvergeOrHaveNoTotalAreStillCompared() {
    Fst<Double> mixing =
        FstBuilder.of(LOG)
            .arc(0, 0, "a", "a", 1.0)
            .arc(0, 1, "a", "a", 1.0)
            .arc(1, 0, "a", "a", 1.0)
            .arc(1, 1, "a", "a", 4.0)
            .accept(1)
            .build();
    assertTrue(equivalent(mixing, Optimizations.pushWeightsToStart(mixing)));
    Fst<Double> inserting = FstBuilder.of(LOG).arc(0, 0, "", "x").accept(0).build();
    assertTrue(
        equivalent(
            inserting,
            FstBuilder.of(LOG).arc(0, 1, "", "x").arc(1, 0, "", "x").accept(0).accept(1).build()));
    var star = Fsts.closure(Fsts.acceptor(Semirings.EXPECTATION, "a"));
    assertTrue(equivalent(star, Optimizations.removeEpsilons(star)));
    Fst<Double> choosing =
        FstBuilder.of(TROPICAL)
            .arc(0, 1, "a", "x", 1.0)
            .arc(0, 1, "a", "y", 2.0)
            .arc(1, 0, "b", "b", 3.0)
            .accept(1, 1.0)
            .build();
    assertTrue(equivalent(choosing, Optimizations.pushWeightsToStart(choosing)));
  }
}

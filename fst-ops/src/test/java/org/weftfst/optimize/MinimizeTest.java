package org.weftfst.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.optimize.Languages.parse;
import static org.weftfst.optimize.Optimizations.minimize;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.ops.Fsts;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.testing.Seeded;

class MinimizeTest {
  /**
   * Returns a deterministic machine with cycles, in which each state has twins whose weights differ
   * by a factor.
   */
  private static StoredFst<Double> redundant(CostSemiring ring, Random random, boolean acceptor) {
    int kinds = 1 + random.nextInt(3);
    int[] shift = random.ints(2 * kinds, 0, 4).toArray();
    FstBuilder<Double> builder = FstBuilder.of(ring).start(0);
    for (int kind = 0; kind < kinds; kind++) {
      for (int label = 0; label <= 2; label++) {
        int target = random.nextInt(kinds);
        int cost = random.nextInt(3);
        int output = acceptor ? label : random.nextInt(3);
        for (int state = kind; cost < 2 && state < shift.length; state += kinds) {
          int twin = target + kinds * random.nextInt(2);
          if (label == 0) {
            builder.accept(state, ring.fromCost(cost + shift[state]));
          } else {
            builder.arc(
                state, twin, label, output, ring.fromCost(cost + shift[state] - shift[twin]));
          }
        }
      }
    }
    return builder.build();
  }

  /**
   * Counts the futures of a trim acceptor's states that differ by more than a factor: the least
   * states possible.
   */
  private static int distinctFutures(StoredFst<Double> fst) {
    Set<Map<String, Long>> futures = new HashSet<>();
    for (int state = 0; state < fst.stateCount(); state++) {
      TreeMap<String, Long> future = new TreeMap<>();
      list(fst, state, "", 0, future);
      long base = future.firstEntry().getValue();
      future.replaceAll((string, cost) -> cost - base);
      futures.add(future);
    }
    return futures.size();
  }

  private static void list(
      Fst<Double> fst, int state, String read, double cost, Map<String, Long> future) {
    CostSemiring ring = (CostSemiring) fst.semiring();
    if (!fst.finalWeight(state).equals(ring.zero())) {
      future.put(read, Math.round(cost + ring.toCost(fst.finalWeight(state))));
    }
    for (ArcCursor<Double> arc = fst.arcs(state); read.length() < 8 && arc.next(); ) {
      list(fst, arc.target(), read + arc.input(), cost + ring.toCost(arc.weight()), future);
    }
  }

  @Seeded
  void anAcceptorGetsOneStateForEachFuture(@ForAll long seed) {
    Random random = new Random(seed);
    for (CostSemiring ring : new CostSemiring[] {TROPICAL, LOG, Semirings.REAL}) {
      StoredFst<Double> fst = redundant(ring, random, true);
      StoredFst<Double> minimal = minimize(fst);
      Languages.assertSame(fst, minimal);
      assertEquals(distinctFutures(Fsts.trim(fst)), minimal.stateCount());
      assertTrue(Languages.isDeterministic(minimal));
    }
  }

  @Seeded
  void aTransducerKeepsItsMeaningAndNeverGrows(@ForAll long seed) {
    StoredFst<Double> fst = redundant(LOG, new Random(seed), false);
    StoredFst<Double> minimal = minimize(fst);
    Languages.assertSame(fst, minimal);
    assertTrue(minimal.stateCount() <= Fsts.trim(fst).stateCount());
    assertTrue(Languages.isDeterministic(minimal));
  }

  @Seeded
  void aMachineThatIsNotDeterministicIsMadeSo(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.with(DIVISIBLE).forEach(ring -> check(RandomMachines.machine(ring, random, false, true)));
  }

  private static <W> void check(Fst<W> fst) {
    StoredFst<W> minimal = minimize(fst);
    Enumeration.assertSameWeights(
        fst.semiring(), Enumeration.relation(fst), Enumeration.relation(minimal));
    assertTrue(Languages.isDeterministic(minimal));
  }

  @Test
  void statesThatWriteTheSameAtDifferentTimesMerge() {
    assertEquals(
        3, minimize(parse(TROPICAL, "0 1 1 7 / 1 3 3 0 / 0 2 2 0 / 2 3 3 8 / 3")).stateCount());
  }

  @Test
  void costsOnBothSidesOfAGridLineAreOne() {
    Fst<Double> fst =
        parse(TROPICAL, "0 1 1 1 / 0 2 2 2 / 1 3 1 1 0.4999 / 2 3 1 1 0.5001 / 1 / 2 / 3");
    assertEquals(3, minimize(fst, Determinization.standard().tolerance(0.125)).stateCount());
    assertEquals(4, minimize(fst).stateCount());
  }

  @Test
  void epsilonsGoUnlessTheyAreSymbols() {
    Fst<Double> fst = Fsts.concat(Fsts.acceptor("a"), Fsts.acceptor("b"));
    assertEquals(3, minimize(fst).stateCount());
    assertEquals(4, minimize(fst, Determinization.standard().epsilonsAsSymbols()).stateCount());
  }
}

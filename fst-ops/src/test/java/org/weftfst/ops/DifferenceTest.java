package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.difference;
import static org.weftfst.ops.Relations.assertRefused;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.PropertyDefaults;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.testing.Seeded;

@PropertyDefaults(tries = 200)
class DifferenceTest {
  @Seeded
  void theStringsOfTheSecondAreRemovedAndTheRestKeepTheirWeights(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> check(ring, random));
  }

  private static <W> void check(Ring<W> ring, Random random) {
    Fst<W> first = RandomMachines.machine(ring, random, false, true);
    Fst<Boolean> second = RandomMachines.machine(Ring.BOOLEAN, random, false, true);
    Map<Strings, W> expected = relation(first);
    expected.keySet().removeAll(relation(second).keySet());
    Fst<W> removed = Fsts.convert(second, ring.semiring(), any -> ring.semiring().one());
    assertSameWeights(ring.semiring(), expected, relation(difference(first, removed)));
  }

  @Test
  void theSecondMayHaveEpsilonCyclesWhoseSumsDiverge() {
    Fst<Double> second = Fsts.closure(Fsts.union(acceptor(""), acceptor("a")));
    Fst<Double> first = Fsts.union(acceptor("aa"), acceptor("ab"));
    assertEquals(relation(acceptor("ab")), relation(difference(first, second)));
    assertThrows(LimitExceededException.class, () -> difference(first, second, 3));
  }

  @Test
  void weightsInTheSecondAndTransducersAreRefused() {
    Fst<Double> transducer = Fsts.cross(acceptor("a"), acceptor("b"));
    assertRefused(
        "unweighted", () -> difference(acceptor("a"), FstBuilder.of(LOG).accept(0, 2.0).build()));
    assertRefused("first machine of a difference", () -> difference(transducer, acceptor("a")));
    assertRefused("second machine of a difference", () -> difference(acceptor("a"), transducer));
  }
}

package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeight;
import static org.weftfst.paths.FstPaths.distancesFromStart;
import static org.weftfst.paths.FstPaths.distancesToFinal;
import static org.weftfst.paths.FstPaths.posteriors;
import static org.weftfst.paths.FstPaths.shortestPath;
import static org.weftfst.paths.FstPaths.shortestPaths;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Polynomials;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.semiring.Semiring;
import org.weftfst.testing.Seeded;

class PathSumsTest {
  @Seeded
  void acyclicSumsAreThoseOfThePathsListed(@ForAll long seed) {
    for (Ring<?> ring : Ring.ALL) {
      assertSumsOfPaths(RandomMachines.acyclic(ring, new Random(seed)), Integer.MAX_VALUE);
    }
  }

  @Seeded
  void cyclicSumsAreThoseOfThePathsListedWhereLongPathsAddNothing(@ForAll long seed) {
    for (Ring<?> ring : Ring.with(Semiring.Property.PATH)) {
      assertSumsOfPaths(RandomMachines.cyclic(ring, new Random(seed)), 5);
    }
  }

  @Property(seed = "1", tries = 50, shrinking = ShrinkingMode.OFF) // Each case lists 10,000 paths.
  void cyclicSumsKeepTheOrderOfTheirFactors(@ForAll long seed) {
    assertSumsOfPaths(
        RandomMachines.cyclic(Ring.POLYNOMIALS, new Random(seed)), Polynomials.DEGREE);
  }

  @Seeded
  void negativeArcsGiveTheSumsOfThePathsListed(@ForAll long seed) {
    assertSumsOfPaths(Machines.withNegativeArcs(new Random(seed)), 5);
  }

  @Seeded
  void cyclicProbabilitiesAreTheLimitOfTheirSeries(@ForAll long seed) {
    for (Ring<Double> ring : List.of(Ring.LOG, Ring.REAL)) {
      StoredFst<Double> fst = RandomMachines.cyclic(ring, new Random(seed));
      assertSumsOfSeries(fst, 60);
    }
  }

  private static <W> void assertSumsOfPaths(StoredFst<W> fst, int maxArcs) {
    Semiring<W> ring = fst.semiring();
    assertSameWeight(ring, sumOfPaths(fst, maxArcs), totalWeight(fst));
    List<W> forward = distancesFromStart(fst);
    List<W> backward = distancesToFinal(fst);
    assertEquals(fst.stateCount(), forward.size());
    for (int state = 0; state < fst.stateCount(); state++) {
      assertSameWeight(
          ring, sumOfPaths(Machines.copy(fst).start(state).build(), maxArcs), backward.get(state));
      FstBuilder<W> endingHere = Machines.copy(fst);
      for (int other = 0; other < fst.stateCount(); other++) {
        endingHere.accept(other, other == state ? ring.one() : ring.zero());
      }
      assertSameWeight(ring, sumOfPaths(endingHere.build(), maxArcs), forward.get(state));
    }
  }

  private static <W> W sumOfPaths(Fst<W> fst, int maxArcs) {
    return Enumeration.paths(fst, maxArcs).stream()
        .map(Enumeration.Walk::weight)
        .reduce(fst.semiring().zero(), fst.semiring()::plus);
  }

  /** Checks both distances against the sums over all paths of fewer arcs than a bound. */
  private static void assertSumsOfSeries(StoredFst<Double> fst, int terms) {
    Semiring<Double> ring = fst.semiring();
    List<Double> forward = Collections.nCopies(fst.stateCount(), ring.zero());
    List<Double> backward = forward;
    for (int term = 0; term < terms; term++) {
      List<Double> to = new ArrayList<>(Collections.nCopies(fst.stateCount(), ring.zero()));
      List<Double> from = new ArrayList<>();
      to.set(fst.start(), ring.one());
      for (int state = 0; state < fst.stateCount(); state++) {
        Double sum = fst.finalWeight(state);
        for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
          int target = arc.target();
          sum = ring.plus(sum, ring.times(arc.weight(), backward.get(target)));
          to.set(target, ring.plus(to.get(target), ring.times(forward.get(state), arc.weight())));
        }
        from.add(sum);
      }
      forward = to;
      backward = from;
    }
    Machines.assertClose(ring, forward, distancesFromStart(fst));
    Machines.assertClose(ring, backward, distancesToFinal(fst));
    assertSameWeight(ring, backward.get(fst.start()), totalWeight(fst));
  }

  @Test
  void aDenseComponentWithCostsInTheThousandsIsTheLimitOfItsSeries() {
    Random random = new Random(1);
    int states = 3000;
    FstBuilder<Double> builder = FstBuilder.of(LOG).accept(7, 5000.0);
    for (int state = 0; state < states; state++) {
      builder.arc(state, (state + 1) % states, 1, 1, 3 + 3000 * random.nextDouble());
      for (int arc = 0; arc < 7; arc++) {
        builder.arc(state, random.nextInt(states), 1, 1, 3 + 3000 * random.nextDouble());
      }
    }
    assertSumsOfSeries(builder.build(), 50);
  }

  @Test
  void machinesWithoutASuccessfulPathWeighZero() {
    for (Ring<?> ring : Ring.ALL) {
      assertNothingSucceeds(ring.semiring());
    }
  }

  private static <W> void assertNothingSucceeds(Semiring<W> ring) {
    Fst<W> empty = FstBuilder.of(ring).build();
    assertEquals(ring.zero(), totalWeight(empty));
    assertEquals(List.of(), distancesFromStart(empty));
    assertEquals(List.of(), distancesToFinal(empty));
    Fst<W> cut = FstBuilder.of(ring).arc(0, 1, 1, 1, ring.zero()).arc(1, 0, 1, 1).accept(1).build();
    assertEquals(ring.zero(), totalWeight(cut));
    assertEquals(List.of(ring.one(), ring.zero()), distancesFromStart(cut));
    assertEquals(List.of(ring.zero(), ring.one()), distancesToFinal(cut));
  }

  @Test
  void aMachineWithStatesButNoStartStillHasDistancesToItsFinalStates() {
    Fst<Double> fst =
        Machines.withoutStart(FstBuilder.of(LOG).arc(0, 1, 1, 1, 2.0).accept(1).build());
    assertEquals(LOG.zero(), totalWeight(fst));
    assertEquals(List.of(LOG.zero(), LOG.zero()), distancesFromStart(fst));
    assertEquals(List.of(2.0, 0.0), distancesToFinal(fst));
    assertEquals(Optional.empty(), shortestPath(fst));
    assertThrows(IllegalArgumentException.class, () -> posteriors(fst));
  }

  @Test
  void aLazyMachineIsExpanded() {
    Fst<Double> coins =
        LazyFstBuilder.<Integer, Double>of(REAL, 0)
            .build(
                (tosses, state) -> {
                  if (tosses == 10) {
                    state.accept(1.0);
                  } else {
                    state.arc(tosses + 1, 1, 1, 1.0).arc(tosses + 1, 2, 2, 1.0);
                  }
                });
    assertEquals(1024.0, totalWeight(coins));
  }

  @Test
  void aChainOfFiveMillionStatesNeedsNoStack() {
    int last = 5_000_000;
    FstBuilder<Double> builder = FstBuilder.of(LOG).start(last).accept(0);
    for (int state = last; state > 0; state--) {
      builder.arc(state, state - 1, 1, 1, 0.5);
    }
    Fst<Double> chain = builder.build();
    assertEquals(last / 2.0, totalWeight(chain));
    assertEquals(1, posteriors(chain).arc(last / 2, 0), 1e-9);
    assertEquals(
        List.of(last), shortestPaths(chain, 2).stream().map(path -> path.steps().size()).toList());
  }

  @Test
  void aSemiringWithNoStarSumsEverythingButCyclesThatMatter() {
    FstBuilder<Long> builder =
        FstBuilder.of(new Counting()).arc(0, 1, 1, 1, 2L).arc(0, 1, 1, 1, 3L).accept(1);
    builder.arc(0, 2, 1, 1).arc(2, 2, 1, 1);
    assertEquals(5L, totalWeight(builder.build()));
    Fst<Long> cyclic = builder.accept(2).build();
    String message =
        assertThrows(IllegalArgumentException.class, () -> totalWeight(cyclic)).getMessage();
    assertTrue(message.contains("cycle through state 2 needs a CLOSED semiring"), message);
  }

  private static final class Counting implements Semiring<Long> {
    @Override
    public String name() {
      return "counting";
    }

    @Override
    public Set<Property> properties() {
      return Set.of();
    }

    @Override
    public Long zero() {
      return 0L;
    }

    @Override
    public Long one() {
      return 1L;
    }

    @Override
    public Long plus(Long a, Long b) {
      return a + b;
    }

    @Override
    public Long times(Long a, Long b) {
      return a * b;
    }
  }
}

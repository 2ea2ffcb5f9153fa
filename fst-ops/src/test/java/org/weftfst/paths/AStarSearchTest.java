package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.fixtures.Enumeration.assertSameWeight;
import static org.weftfst.paths.FstPaths.aStar;
import static org.weftfst.paths.Machines.RANKED;
import static org.weftfst.paths.Machines.order;
import static org.weftfst.paths.Machines.weigh;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.MAX_TIMES;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Walk;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.testing.Seeded;

class AStarSearchTest {
  @Seeded
  void anyAdmissibleHeuristicFindsABestPath(@ForAll long seed) {
    Random random = new Random(seed);
    for (Ring<?> ring : RANKED) {
      assertFindsBest(RandomMachines.cyclic(ring, random), random);
    }
    StoredFst<Double> fst = Machines.withNegativeArcs(random);
    assertEquals(
        best(fst),
        aStar(fst, prefix -> bestFrom(fst, prefix.state()) - random.nextInt(3))
            .map(FstPath::weight)
            .orElse(TROPICAL.zero()),
        1e-9);
  }

  /** Estimates that are now exact and now blind are as inconsistent as can be. */
  private static <W> void assertFindsBest(StoredFst<W> fst, Random random) {
    Optional<FstPath<W>> found =
        aStar(
            fst,
            prefix -> random.nextBoolean() ? fst.semiring().one() : bestFrom(fst, prefix.state()));
    assertSameWeight(
        fst.semiring(), best(fst), found.map(FstPath::weight).orElse(fst.semiring().zero()));
    found.ifPresent(path -> assertEquals(weigh(fst, path.steps()), path.weight()));
  }

  private static <W> W bestFrom(StoredFst<W> fst, int state) {
    return best(Machines.copy(fst).start(state).build());
  }

  private static <W> W best(Fst<W> fst) {
    return Enumeration.paths(fst, 5).stream()
        .map(Walk::weight)
        .min(order(fst.semiring()))
        .orElse(fst.semiring().zero());
  }

  @Test
  void aStateIsTakenAgainWhenABetterPathReachesIt() {
    Fst<Double> fst =
        FstBuilder.of(TROPICAL)
            .arc(0, 2, 1, 1, 3.0)
            .arc(0, 1, 2, 2, 1.0)
            .arc(1, 2, 2, 2, 1.0)
            .arc(2, 3, 3, 3, 5.0)
            .accept(3)
            .build();
    assertEquals(7.0, aStar(fst, prefix -> prefix.state() == 1 ? 6.0 : 0.0).orElseThrow().weight());
  }

  @Test
  void anExactHeuristicCrossesAnInfiniteGridWithoutStraying() {
    Set<List<Integer>> expanded = new HashSet<>();
    Fst<Double> grid =
        LazyFstBuilder.of(TROPICAL, List.of(0, 0))
            .build(
                (at, state) -> {
                  expanded.add(at);
                  state.arc(List.of(at.get(0) + 1, at.get(1)), 1, 0, 1.0);
                  state.arc(List.of(at.get(0), at.get(1) + 1), 0, 1, 1.0);
                  if (at.equals(List.of(300, 200))) {
                    state.accept(0.0);
                  }
                });
    FstPath<Double> path =
        aStar(
                grid,
                prefix ->
                    (double) Math.abs(300 - prefix.inputLength())
                        + Math.abs(200 - prefix.outputLength()))
            .orElseThrow();
    assertEquals(500.0, path.weight());
    assertEquals(501, expanded.size());
  }

  @Test
  void aHeuristicSeesNamesAndStrings() {
    Fst<Double> fst =
        FstBuilder.of(LOG).arc(0, 1, "a", "").arc(1, 2, "b", "x").name(2, "end").accept(2).build();
    List<String> seen = new ArrayList<>();
    Optional<FstPath<Double>> path =
        aStar(
            fst,
            prefix -> {
              seen.add(
                  prefix.stateName().orElse("") + prefix.symbolsRead() + prefix.symbolsWritten());
              return 0.0;
            });
    assertEquals("ab", path.orElseThrow().input());
    assertEquals(List.of("[][]", "[a][]", "end[a, b][x]"), seen);
  }

  @Test
  void aNegativeCycleIsAnErrorOnlyOnASuccessfulPath() {
    FstBuilder<Double> builder =
        FstBuilder.of(TROPICAL)
            .arc(0, 1, 1, 1, 0.0)
            .arc(1, 2, 1, 1, 1.0)
            .arc(2, 1, 1, 1, -2.0)
            .arc(0, 3, 2, 2, 9.0)
            .accept(3);
    assertEquals(9.0, aStar(builder.build(), prefix -> 0.0).orElseThrow().weight());
    Fst<Double> fst = builder.arc(2, 3, 1, 1, 50.0).build();
    assertEquals(
        1, assertThrows(DivergenceException.class, () -> aStar(fst, prefix -> 0.0)).state());
  }

  @Seeded
  void aCycleThatCancelsButForRoundingIsNotNegative(@ForAll long seed) {
    double gain = 1 + new Random(seed).nextDouble() / 1000;
    Fst<Double> fst =
        FstBuilder.of(MAX_TIMES).arc(0, 1, 1, 1, gain).arc(1, 0, 1, 1, 1 / gain).accept(1).build();
    assertEquals(1, aStar(fst, prefix -> 2.0).orElseThrow().steps().size());
  }

  @Test
  void anEndlessSearchStopsAtTheLimitAndNanIsRefused() {
    Fst<Double> endless =
        LazyFstBuilder.of(TROPICAL, 0).build((n, state) -> state.arc(n + 1, 1, 1, 1.0));
    assertThrows(LimitExceededException.class, () -> aStar(endless, prefix -> 0.0, 1000));
    assertThrows(IllegalArgumentException.class, () -> aStar(endless, prefix -> Double.NaN));
    assertEquals(
        Optional.empty(),
        aStar(endless, prefix -> prefix.inputLength() > 9 ? TROPICAL.zero() : 0.0));
  }
}

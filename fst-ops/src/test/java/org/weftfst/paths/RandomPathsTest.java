package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.paths.FstPaths.randomPaths;
import static org.weftfst.paths.FstPaths.randomWalks;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Walk;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.testing.Seeded;

class RandomPathsTest {
  private static final int DRAWS = 2000;

  @Seeded
  void pathsComeInProportionToTheirProbability(@ForAll long seed) {
    Random random = new Random(seed);
    CostSemiring ring = List.of(TROPICAL, LOG, REAL).get(random.nextInt(3));
    Fst<Double> fst =
        RandomMachines.acyclic(
            new Ring<>(ring, r -> ring.fromCost(2 * r.nextDouble() - 1)), random);
    Map<List<Step>, Double> shares = new HashMap<>();
    Enumeration.paths(fst)
        .forEach(walk -> shares.put(walk.steps(), Math.exp(-ring.toCost(walk.weight()))));
    double total = shares.values().stream().mapToDouble(share -> share).sum();
    shares.replaceAll((steps, share) -> share / total);
    assertFrequencies(shares, randomPaths(fst, DRAWS, seed));
  }

  private static <W> void assertFrequencies(
      Map<List<Step>, Double> shares, List<FstPath<W>> drawn) {
    assertEquals(shares.isEmpty() ? 0 : DRAWS, drawn.size());
    Map<List<Step>, Long> counts =
        drawn.stream().collect(Collectors.groupingBy(FstPath::steps, Collectors.counting()));
    assertTrue(shares.keySet().containsAll(counts.keySet()));
    shares.forEach(
        (steps, share) ->
            assertEquals(
                DRAWS * share,
                (double) counts.getOrDefault(steps, 0L),
                3 + 5 * Math.sqrt(DRAWS * share * (1 - share))));
  }

  @Test
  void anUnnormalizedLoopGivesGeometricLengths() {
    Fst<Double> fst =
        FstBuilder.of(LOG)
            .arc(0, 0, 1, 1, -Math.log(0.9))
            .arc(0, 1, 2, 2, -50.0)
            .accept(0, 5000.0)
            .build();
    List<FstPath<Double>> drawn = randomPaths(fst, 20_000, 1);
    assertEquals(
        9, drawn.stream().mapToInt(path -> path.steps().size()).average().orElseThrow(), 0.3);
    assertEquals(drawn.subList(0, 50), randomPaths(fst, 50, 1));
  }

  @Test
  void aDivergentSumOrAnOverlongPathIsAnError() {
    Fst<Double> free = FstBuilder.of(TROPICAL).arc(0, 0, 1, 1).accept(0).build();
    assertThrows(DivergenceException.class, () -> randomPaths(free, 1, 1));
    Fst<Double> slow = FstBuilder.of(LOG).arc(0, 0, 1, 1, 1e-11).accept(0).build();
    assertThrows(LimitExceededException.class, () -> randomPaths(slow, 1, new Random(1), 1000));
  }

  @Seeded
  void aWalkChoosesEvenlyAmongWhatCanStillSucceed(@ForAll long seed) {
    Random random = new Random(seed);
    Fst<?> fst = RandomMachines.cyclic(Ring.BOOLEAN, random);
    int maxArcs = random.nextInt(4);
    List<List<Step>> all = Enumeration.paths(fst, maxArcs).stream().map(Walk::steps).toList();
    Map<List<Step>, Double> shares = new HashMap<>();
    for (List<Step> path : all) {
      double share = 1;
      for (int length = 0; length <= path.size(); length++) {
        share /= choicesAfter(path.subList(0, length), all);
      }
      shares.put(path, share);
    }
    assertFrequencies(shares, randomWalks(fst, DRAWS, random, maxArcs));
  }

  private static int choicesAfter(List<Step> prefix, List<List<Step>> all) {
    int length = prefix.size();
    return (int)
        all.stream()
            .filter(path -> path.size() >= length && path.subList(0, length).equals(prefix))
            .map(path -> path.subList(0, Math.min(path.size(), length + 1)))
            .distinct()
            .count();
  }
}

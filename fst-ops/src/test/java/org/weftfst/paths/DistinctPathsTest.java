package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeight;
import static org.weftfst.paths.FstPaths.shortestDistinctPaths;
import static org.weftfst.paths.Machines.RANKED;
import static org.weftfst.paths.Machines.order;
import static org.weftfst.paths.Machines.weigh;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
import org.weftfst.testing.Seeded;

class DistinctPathsTest {
  @Seeded
  void eachPairOfStringsComesOnceWithItsBestPath(@ForAll long seed) {
    Random random = new Random(seed);
    for (Ring<?> ring : RANKED) {
      assertBest(RandomMachines.acyclic(ring, random), Integer.MAX_VALUE);
      assertBest(RandomMachines.cyclic(ring, random), 1 + random.nextInt(12));
    }
    assertBest(Machines.withNegativeArcs(random), 1 + random.nextInt(12));
  }

  private static <W> void assertBest(Fst<W> fst, int n) {
    Comparator<W> order = order(fst.semiring());
    Map<List<List<Integer>>, W> best = new HashMap<>();
    for (Walk<W> walk : Enumeration.paths(fst, 6)) {
      best.merge(labels(walk.steps()), walk.weight(), (a, b) -> order.compare(a, b) <= 0 ? a : b);
    }
    List<W> listed = best.values().stream().sorted(order).limit(n).toList();
    List<FstPath<W>> found = shortestDistinctPaths(fst, n);
    assertTrue(listed.size() <= found.size() && found.size() <= n);
    assertEquals(found.size(), found.stream().map(path -> labels(path.steps())).distinct().count());
    for (int rank = 0; rank < found.size(); rank++) {
      FstPath<W> path = found.get(rank);
      assertEquals(weigh(fst, path.steps()), path.weight());
      assertNotEquals(fst.semiring().zero(), path.weight());
      assertTrue(rank == 0 || order.compare(found.get(rank - 1).weight(), path.weight()) <= 0);
      W ofPair = best.getOrDefault(labels(path.steps()), path.weight());
      for (W rival : List.of(ofPair, rank < listed.size() ? listed.get(rank) : ofPair)) {
        if (order.compare(path.weight(), rival) > 0) {
          assertSameWeight(fst.semiring(), rival, path.weight());
        }
      }
    }
  }

  private static List<List<Integer>> labels(List<Step> steps) {
    return List.of(
        steps.stream().map(Step::input).filter(label -> label != 0).toList(),
        steps.stream().map(Step::output).filter(label -> label != 0).toList());
  }

  @Test
  void astronomicallyManyPathsOfOnePairCountOnce() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(400).arc(0, 400, 2, 2, 9.0);
    for (int state = 0; state < 400; state += 2) {
      builder
          .arc(state, state + 2, 1, 1)
          .arc(state, state + 1, 1, 0)
          .arc(state + 1, state + 2, 0, 1);
      builder.arc(state, state, 0, 0);
    }
    assertEquals(
        List.of(0.0, 9.0),
        shortestDistinctPaths(builder.build(), 5).stream().map(FstPath::weight).toList());
  }

  @Test
  void tiesAndFreeCyclesDoNotLengthenThePaths() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(300);
    for (int state = 0; state < 300; state++) {
      builder.arc(state, state, 3, 0).arc(state, state + 1, 1, 1).arc(state, state + 1, 2, 2);
    }
    List<FstPath<Double>> paths = shortestDistinctPaths(builder.build(), 1000);
    assertEquals(1000, paths.stream().map(FstPath::input).distinct().count());
    assertTrue(paths.stream().allMatch(path -> path.steps().size() < 310));
  }
}

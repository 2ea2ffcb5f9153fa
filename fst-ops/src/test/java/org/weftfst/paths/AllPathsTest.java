package org.weftfst.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.paths.FstPaths.paths;
import static org.weftfst.paths.FstPaths.toFst;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.Enumeration.Walk;
import org.weftfst.fixtures.Polynomials;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.fst.StoredFst;
import org.weftfst.testing.Seeded;

class AllPathsTest {
  @Seeded
  void finitelyManyPathsComeInTheOrderOfTheirArcs(@ForAll long seed) {
    for (Ring<?> ring : Ring.ALL) {
      Fst<?> fst = RandomMachines.acyclic(ring, new Random(seed));
      assertEquals(
          Enumeration.paths(fst).stream()
              .map(walk -> List.of(walk.steps(), walk.weight()))
              .toList(),
          paths(fst).map(path -> List.of(path.steps(), path.weight())).toList());
    }
  }

  @Seeded
  void endlesslyManyComeShortestFirstWhateverTheyWeigh(@ForAll long seed) {
    Fst<Double> fst =
        RandomMachines.cyclic(
            new Ring<>(TROPICAL, random -> random.nextInt(5) - 3.0), new Random(seed));
    List<List<Step>> expected = Enumeration.paths(fst, 5).stream().map(Walk::steps).toList();
    List<List<Step>> found =
        paths(fst).map(FstPath::steps).takeWhile(steps -> steps.size() <= 5).toList();
    assertEquals(expected.size(), found.size());
    assertEquals(Set.copyOf(expected), Set.copyOf(found));
  }

  @Seeded
  void aMachineOfPathsHasEachAsOftenAsItWasGiven(@ForAll long seed) {
    Fst<Polynomials.Value> fst = RandomMachines.acyclic(Ring.POLYNOMIALS, new Random(seed));
    Map<Strings, Polynomials.Value> doubled = Enumeration.relation(fst);
    doubled.replaceAll((strings, weight) -> fst.semiring().plus(weight, weight));
    assertEquals(
        doubled, Enumeration.relation(toFst(fst, Stream.concat(paths(fst), paths(fst)).toList())));
  }

  @Test
  void aMachineOfPathsKeepsArcWeightsAndRefusesAnotherMachinesPaths() {
    Fst<Double> fst = FstBuilder.of(LOG).arc(0, 0, 1, 1, 0.25).accept(0, 2.0).build();
    List<FstPath<Double>> once = paths(fst).skip(1).limit(1).toList();
    StoredFst<Double> branch = toFst(fst, once);
    assertEquals(List.of(2.25, 2.0), FstPaths.distancesToFinal(branch));
    assertThrows(IllegalArgumentException.class, () -> toFst(branch, once));
  }
}

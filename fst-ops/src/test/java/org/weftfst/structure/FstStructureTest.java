package org.weftfst.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;
import static org.weftfst.structure.FstStructure.components;
import static org.weftfst.structure.FstStructure.summary;
import static org.weftfst.structure.FstStructure.topologicalSort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Polynomials;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.testing.Available;
import org.weftfst.testing.Seeded;
import org.weftfst.testing.Shell;

class FstStructureTest {
  @Seeded
  void sortingKeepsThePathsAndSendsEveryArcForward(@ForAll long seed) {
    StoredFst<Polynomials.Value> fst = RandomMachines.acyclic(Ring.POLYNOMIALS, new Random(seed));
    StoredFst<Polynomials.Value> sorted = topologicalSort(fst);
    assertEquals(Enumeration.relation(fst), Enumeration.relation(sorted));
    assertEquals(fst.stateCount(), sorted.stateCount());
    for (int state = 0; state < sorted.stateCount(); state++) {
      for (ArcCursor<?> arc = sorted.arcs(state); arc.next(); ) {
        assertTrue(arc.target() > state);
      }
    }
  }

  @Test
  void aCycleCannotBeSortedUnlessItWeighsZero() {
    FstBuilder<Double> builder =
        FstBuilder.of(REAL).arc(0, 1, 1, 1).arc(1, 0, 1, 1, 0.0).name(1, "loop");
    assertEquals(1, topologicalSort(builder.build()).arcCount());
    Fst<Double> fst = builder.arc(1, 1, 1, 1).build();
    assertEquals(
        "a cycle goes through state 1 (loop), so the states have no topological order",
        assertThrows(IllegalArgumentException.class, () -> topologicalSort(fst)).getMessage());
  }

  @Seeded
  void statesShareAComponentIfEachLeadsToTheOther(@ForAll long seed) {
    StoredFst<Double> fst = RandomMachines.cyclic(Ring.REAL, new Random(seed));
    List<List<Integer>> components = components(fst);
    assertEquals(fst.stateCount(), components.stream().mapToInt(List::size).sum());
    Set<Integer> earlier = new HashSet<>();
    for (List<Integer> component : components) {
      int state = component.get(0);
      Set<Integer> ahead = reached(fst, state);
      assertEquals(
          ahead.stream().filter(other -> reached(fst, other).contains(state)).sorted().toList(),
          component);
      assertTrue(Collections.disjoint(earlier, ahead));
      earlier.addAll(component);
    }
  }

  private static Set<Integer> reached(StoredFst<Double> fst, int from) {
    Set<Integer> reached = new HashSet<>(Set.of(from));
    for (int round = 0; round < fst.stateCount(); round++) {
      for (int state : List.copyOf(reached)) {
        for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
          reached.add(arc.weight() > 0 ? arc.target() : state);
        }
      }
    }
    return reached;
  }

  @Test
  void aSummaryAgreesWithFstinfo(@TempDir Path folder) throws IOException {
    Available.program("fstinfo");
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int states = 1 + random.nextInt(4);
      FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(states - 1);
      StringBuilder text = new StringBuilder("0 Infinity\n");
      for (int arc = 0, arcs = random.nextInt(7); arc < arcs; arc++) {
        boolean inLine = trial % 2 == 0 && arc + 1 < states;
        int source = inLine ? arc : random.nextInt(states);
        int target = inLine ? arc + 1 : random.nextInt(states);
        int input = random.nextInt(3);
        int output = random.nextBoolean() ? input : random.nextInt(3);
        double cost = random.nextInt(4) == 0 ? 1 : 0;
        builder.arc(source, target, input, output, cost);
        text.append(source + " " + target + " " + input + " " + output + " " + cost + "\n");
      }
      Files.writeString(folder.resolve("m.txt"), text.append(states - 1).append("\n"));
      Map<String, String> info = new HashMap<>();
      Shell.run(folder, "fstcompile --keep_state_numbering m.txt | fstinfo")
          .lines()
          .map(line -> line.split(" {2,}", 2))
          .forEach(fields -> info.put(fields[0], fields[1]));
      Summary summary = summary(builder.start(0).build());
      facts(summary)
          .forEach(
              (name, value) ->
                  assertEquals(
                      info.get(name),
                      value instanceof Boolean holds ? (holds ? "y" : "n") : value.toString(),
                      name + "\n" + text));
      assertEquals(
          Double.parseDouble(info.getOrDefault("input label multiplicity", "")),
          summary.input().multiplicity(),
          1e-4);
    }
  }

  private static Map<String, Object> facts(Summary summary) {
    Map<String, Object> facts = new HashMap<>();
    facts.put("# of states", summary.states());
    facts.put("# of arcs", summary.arcs());
    facts.put("# of final states", summary.finalStates());
    facts.put("# of input/output epsilons", summary.epsilons());
    facts.put("# of accessible states", summary.accessibleStates());
    facts.put("# of coaccessible states", summary.coaccessibleStates());
    facts.put("# of connected states", summary.connectedStates());
    facts.put("# of connected components", summary.weakComponents());
    facts.put("# of strongly conn components", summary.strongComponents());
    facts.put("acceptor", summary.acceptor());
    facts.put("weighted", summary.weighted());
    facts.put("cyclic", summary.cyclic());
    facts.put("cyclic at initial state", summary.cyclicAtStart());
    facts.put("weighted cycles", summary.weightedCycles());
    facts.put("top sorted", summary.topSorted());
    facts.put("string", summary.string());
    Map.of("input", summary.input(), "output", summary.output())
        .forEach(
            (side, labels) -> {
              facts.put("# of " + side + " epsilons", labels.epsilons());
              facts.put(side + " deterministic", labels.deterministic());
              facts.put(side + " label sorted", labels.sorted());
            });
    return facts;
  }

  @Test
  void aSummaryReadsAsATable() {
    List<String> lines = summary(FstBuilder.of(LOG).build()).toString().lines().toList();
    assertEquals("start                 none", lines.get(3));
    assertTrue(lines.contains("acceptor              yes"), lines::toString);
  }
}

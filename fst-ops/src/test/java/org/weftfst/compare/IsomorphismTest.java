package org.weftfst.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.compare.Equivalence.isomorphic;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.collect.Collections2;
import com.google.common.collect.HashMultiset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.testing.Seeded;

class IsomorphismTest {
  private record Edge(int source, int target, int label) {
    Edge renumbered(List<Integer> numbers) {
      return new Edge(numbers.get(source), numbers.get(target), label);
    }
  }

  private static List<Integer> upTo(int count) {
    return new ArrayList<>(IntStream.range(0, count).boxed().toList());
  }

  private static Fst<Double> machine(List<Edge> edges, int states) {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
    upTo(states).forEach(builder::accept);
    edges.forEach(edge -> builder.arc(edge.source, edge.target, 1, 1, (double) edge.label));
    return builder.build();
  }

  @Seeded
  void theAnswerIsThatOfTryingEveryRenumbering(@ForAll long seed) {
    Random random = new Random(seed);
    int states = random.nextInt(2, 6);
    List<Edge> first = new ArrayList<>();
    for (int arcs = random.nextInt(1, 7); arcs > 0; arcs--) {
      first.add(new Edge(random.nextInt(states), random.nextInt(states), random.nextInt(5) / 4));
    }
    List<Integer> numbers = upTo(states);
    Collections.shuffle(numbers.subList(random.nextInt(4) == 0 ? 0 : 1, states), random);
    List<Edge> second =
        new ArrayList<>(first.stream().map(edge -> edge.renumbered(numbers)).toList());
    Collections.shuffle(second, random);
    if (random.nextBoolean()) {
      second.set(0, new Edge(second.get(0).source, random.nextInt(states), second.get(0).label));
    }

    boolean expected =
        Collections2.permutations(numbers).stream()
            .filter(order -> order.get(0) == 0)
            .map(order -> first.stream().map(edge -> edge.renumbered(order)).toList())
            .anyMatch(edges -> HashMultiset.create(edges).equals(HashMultiset.create(second)));
    assertEquals(expected, isomorphic(machine(first, states), machine(second, states)));
  }

  @Seeded
  void aShuffledCopyIsIsomorphicInAnySemiring(@ForAll long seed) {
    Random random = new Random(seed);
    checkCopy(RandomMachines.cyclic(Ring.ALL.get(random.nextInt(Ring.ALL.size())), random), random);
  }

  private static <W> void checkCopy(StoredFst<W> fst, Random random) {
    List<Integer> numbers = upTo(fst.stateCount());
    Collections.shuffle(numbers, random);
    FstBuilder<W> copy = FstBuilder.of(fst.semiring()).start(numbers.get(fst.start()));
    List<Runnable> arcs = new ArrayList<>();
    for (int state = 0; state < fst.stateCount(); state++) {
      int source = numbers.get(state);
      copy.accept(source, fst.finalWeight(state));
      for (ArcCursor<W> arc = fst.arcs(state); arc.next(); ) {
        String read = fst.inputSymbols().orElseThrow().symbol(arc.input()).orElseThrow();
        String written = fst.outputSymbols().orElseThrow().symbol(arc.output()).orElseThrow();
        int target = numbers.get(arc.target());
        W weight = arc.weight();
        arcs.add(() -> copy.arc(source, target, read, written, weight));
      }
    }
    Collections.shuffle(arcs, random);
    arcs.forEach(Runnable::run);
    assertTrue(isomorphic(fst, copy.build()));
  }

  /** Every state of a ring looks like every other, whatever the ring's length. */
  private static Fst<Double> rings(int... lengths) {
    List<Edge> edges = new ArrayList<>();
    int first = 1;
    for (int length : lengths) {
      for (int i = 0; i < length; i++) {
        edges.add(new Edge(0, first + i, 0));
        edges.add(new Edge(first + i, first + (i + 1) % length, 0));
      }
      first += length;
    }
    return machine(edges, first);
  }

  @Test
  void statesThatLookAlikeAreToldApartBySearchWithinTheLimit() {
    assertTrue(isomorphic(rings(3, 6, 3), rings(6, 3, 3)));
    assertTrue(isomorphic(rings(6, 3, 3), rings(3, 3, 6)));
    assertFalse(isomorphic(rings(6), rings(3, 3)));
    assertFalse(isomorphic(rings(3, 3), rings(6)));
    assertThrows(
        LimitExceededException.class,
        () -> isomorphic(rings(6, 3, 3, 3, 3), rings(3, 3, 3, 3, 3, 3), 0, 1000));
    assertTrue(isomorphic(machine(List.of(), 20_000), machine(List.of(), 20_000), 0, 20_000));
  }

  @Test
  void weightsMustBeCloseArcForArc() {
    assertTrue(isomorphic(fan(0, 0.09, 0.18), fan(0.27, 0.09, 0.18), 0.1, 1000));
    assertFalse(isomorphic(fan(0, 0, 0.09), fan(0.09, 0.18, 0.18), 0.1, 1000));
  }

  private static Fst<Double> fan(double... costs) {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
    for (int i = 0; i < costs.length; i++) {
      builder.arc(0, i + 1, "a", "a", costs[i]);
    }
    return builder.build();
  }
}

package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.paths;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.ops.Fsts.composeLazily;
import static org.weftfst.ops.Fsts.convert;
import static org.weftfst.ops.Relations.join;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.Polynomials;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semiring.Property;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.testing.Seeded;

class ComposeTest {
  @Seeded
  void compositionJoinsTheRelations(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.with(Property.COMMUTATIVE).forEach(ring -> checkCascade(ring, random));
  }

  private static <W> void checkCascade(Ring<W> ring, Random random) {
    Semiring<W> semiring = ring.semiring();
    Fst<W> a = RandomMachines.acyclic(ring, random);
    Fst<W> b = RandomMachines.acyclic(ring, random);
    Fst<W> c = RandomMachines.acyclic(ring, random);
    Map<Strings, W> two = join(semiring, relation(a), relation(b));
    assertSameWeights(semiring, two, relation(compose(a, b)));
    assertSameWeights(semiring, two, relation(composeLazily(a, b)));
    Map<Strings, W> three = join(semiring, two, relation(c));
    assertSameWeights(semiring, three, relation(compose(a, b, c)));
    assertSameWeights(semiring, three, relation(composeLazily(a, composeLazily(b, c))));
  }

  @Seeded
  void eachPairOfMatchingPathsMakesExactlyOnePath(@ForAll long seed) {
    Random random = new Random(seed);
    Fst<Double> a = RandomMachines.acyclic(Ring.LOG, random);
    Fst<Double> b = RandomMachines.acyclic(Ring.LOG, random);
    long pairs =
        paths(a).stream()
            .mapToLong(
                p ->
                    paths(b).stream()
                        .filter(q -> p.strings().output().equals(q.strings().input()))
                        .count())
            .sum();
    assertEquals(pairs, paths(compose(a, b)).size());
  }

  /** Polynomial weights vanish after a few arcs, so enumeration is exact even around cycles. */
  @Seeded
  void aCyclicNonCommutativeMachineComposesWithAnUnweightedOne(@ForAll long seed) {
    Random random = new Random(seed);
    Semiring<Polynomials.Value> ring = Ring.POLYNOMIALS.semiring();
    Fst<Polynomials.Value> cyclic = RandomMachines.cyclic(Ring.POLYNOMIALS, random);
    Fst<Polynomials.Value> plain =
        convert(RandomMachines.acyclic(Ring.BOOLEAN, random), ring, any -> ring.one());
    assertSameWeights(
        ring, join(ring, relation(cyclic), relation(plain)), relation(compose(cyclic, plain)));
    assertSameWeights(
        ring, join(ring, relation(plain), relation(cyclic)), relation(compose(plain, cyclic)));
  }

  @Test
  void twoWeightedMachinesNeedACommutativeSemiring() {
    var fst = FstBuilder.of(new Polynomials()).accept(0, Polynomials.term("p", 1)).build();
    var error = assertThrows(IllegalArgumentException.class, () -> compose(fst, fst));
    assertTrue(error.getMessage().contains("COMMUTATIVE"), error.getMessage());
  }

  @Test
  void machinesOfTwoSemiringsAreRefused() {
    var error =
        assertThrows(
            IllegalArgumentException.class,
            () -> compose(acceptor(LOG, "a"), acceptor(TROPICAL, "a")));
    assertTrue(error.getMessage().contains("log and tropical"), error.getMessage());
  }

  @Test
  void labelsMatchByNumberWhenOneMachineHasNoSymbols() {
    Fst<Double> numbered = FstBuilder.of(LOG).arc(0, 0, 1, 7).accept(0).build();
    assertEquals(
        Set.of(new Strings("qq", "[7][7]")), relation(compose(acceptor("qq"), numbered)).keySet());
  }

  @Test
  void anInfiniteMachineIsExpandedOnlyWhereTheInputLeads() {
    Set<Integer> expanded = new TreeSet<>();
    SymbolTable symbols = SymbolTable.of("a", "b");
    Fst<Double> binary =
        LazyFstBuilder.of(LOG, 1)
            .symbols(symbols, symbols)
            .build(
                (n, state) -> {
                  expanded.add(n);
                  state.arc(2 * n, "a", "a", 0.0).arc(2 * n + 1, "b", "b", 0.0).accept((double) n);
                });
    assertEquals(Map.of(new Strings("ba", "ba"), 6.0), relation(compose(acceptor("ba"), binary)));
    assertEquals(Set.of(1, 3, 6), expanded);
  }

  @Test
  void aMachineWithNoStartComposesToNothing() {
    Fst<Double> empty = FstBuilder.of(LOG).build();
    assertEquals(0, compose(empty, acceptor("a")).stateCount());
    assertEquals(Fst.NO_STATE, composeLazily(acceptor("a"), empty).start());
  }
}

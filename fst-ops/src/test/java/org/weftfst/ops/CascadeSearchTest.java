package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.ops.Fsts.search;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.lm.LanguageModel;
import org.weftfst.paths.DivergenceException;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class CascadeSearchTest {
  private static final Ring<Double> SIGNED =
      new Ring<>(TROPICAL, random -> random.nextInt(32) / 8.0 - 1);

  private static List<Double> costs(Stream<Double> weights, Fst<Double> fst) {
    return weights.map(((CostSemiring) fst.semiring())::toCost).sorted().toList();
  }

  private static void assertCosts(
      List<Double> all, int n, List<FstPath<Double>> found, Fst<Double> fst) {
    assertEquals(Math.min(n, all.size()), found.size());
    for (int rank = 0; rank < found.size(); rank++) {
      assertEquals(
          all.get(rank), ((CostSemiring) fst.semiring()).toCost(found.get(rank).weight()), 1e-9);
    }
  }

  /**
   * Returns a machine in which most strings have a path, so that cascades of them are seldom empty.
   */
  private static Fst<Double> rich(Ring<Double> ring, Random random, boolean cyclic) {
    return Fsts.union(
        Stream.generate(() -> RandomMachines.machine(ring, random, cyclic, false))
            .limit(3)
            .toList());
  }

  private static Fst<Double> lazy(Fst<Double> fst) {
    return LazyFstBuilder.of(fst.semiring(), fst.start())
        .symbols(fst.inputSymbols().orElseThrow(), fst.outputSymbols().orElseThrow())
        .build(
            (state, out) -> {
              out.accept(fst.finalWeight(state));
              for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
                out.arc(arc.target(), arc.input(), arc.output(), arc.weight());
              }
            });
  }

  @Test
  void answersAreTheBestOfAllPathsListed() {
    int rich = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed * 7919L);
      Ring<Double> ring = List.of(Ring.TROPICAL, Ring.LOG, Ring.REAL, SIGNED).get(seed % 4);
      Fst<Double> first = rich(ring, random, false);
      Fst<Double> middle = rich(ring, random, false);
      Fst<Double> last = rich(ring, random, false);
      Fst<Double> whole = compose(first, middle, last);
      var walks = Enumeration.paths(whole);
      CascadeSearch search = search(first, random.nextBoolean() ? lazy(middle) : middle, last);
      int n = random.nextInt(8);
      assertCosts(
          costs(walks.stream().map(Enumeration.Walk::weight), whole), n, search.best(n), whole);
      for (boolean inputs : List.of(true, false)) {
        Map<String, Double> best = new HashMap<>();
        CostSemiring semiring = (CostSemiring) ring.semiring();
        walks.forEach(
            walk ->
                best.merge(
                    inputs ? walk.strings().input() : walk.strings().output(),
                    semiring.toCost(walk.weight()),
                    Math::min));
        List<FstPath<Double>> found = inputs ? search.bestInputs(n) : search.bestOutputs(n);
        assertCosts(best.values().stream().sorted().toList(), n, found, whole);
        for (FstPath<Double> path : found) {
          assertEquals(
              best.remove(String.join("", inputs ? path.symbolsRead() : path.symbolsWritten())),
              semiring.toCost(path.weight()),
              1e-9);
        }
        rich += found.size() > 2 ? 1 : 0;
      }
    }
    assertTrue(rich > 100, rich + " searches had three strings");
  }

  @Seeded
  void cyclicCascadesHaveTheShortestPathsOfTheirComposition(@ForAll long seed) {
    Random random = new Random(seed);
    Fst<Double> first = rich(Ring.TROPICAL, random, random.nextBoolean());
    Fst<Double> last = rich(Ring.TROPICAL, random, random.nextBoolean());
    Fst<Double> whole = compose(first, last);
    assertCosts(
        costs(FstPaths.shortestPaths(whole, 6).stream().map(FstPath::weight), whole),
        6,
        search(first, last).best(6),
        whole);
    assertCosts(
        costs(
            FstPaths.shortestDistinctPaths(Fsts.projectOutput(whole), 6).stream()
                .map(FstPath::weight),
            whole),
        6,
        search(first, last).bestOutputs(6),
        whole);
  }

  /**
   * Returns an endless machine that writes any number of a's, and counts the states that it
   * expands.
   */
  private static Fst<Double> endless(double firstCost, AtomicInteger expanded) {
    SymbolTable symbols = SymbolTable.of("a");
    return LazyFstBuilder.of(LOG, 0)
        .symbols(symbols, symbols)
        .build(
            (n, state) -> {
              expanded.accumulateAndGet(n, Math::max);
              state.arc(n + 1, "a", "a", n == 0 ? firstCost : 1.0).accept(0.0);
            });
  }

  @Test
  void anEndlessMachineIsSearchedUpToALimit() {
    AtomicInteger deepest = new AtomicInteger();
    CascadeSearch search = search(endless(1, deepest), Fsts.closure(acceptor("aa")));
    assertEquals(
        List.of("", "aa", "aaaa"), search.bestInputs(3).stream().map(FstPath::input).toList());
    assertTrue(deepest.get() <= BoundedMachine.SMALL, deepest + " states");
    assertThrows(LimitExceededException.class, () -> search.stepLimit(50).best(100));
  }

  @Test
  void aNegativeCostOfALargeLazyMachineIsNotMissed() {
    Fst<Double> either = Fsts.union(acceptor(""), acceptor("a".repeat(20_000)));
    assertEquals(
        -10_001, search(endless(-30_000, new AtomicInteger()), either).best(1).get(0).weight());
  }

  @Test
  void aNegativeCycleIsAnErrorOnlyIfTheCascadeCanGoRoundItForEver() {
    Fst<Double> loop = FstBuilder.of(LOG).arc(0, 0, "a", "a", -1.0).accept(0).build();
    assertEquals(
        -3, search(loop, Fsts.union(acceptor("a"), acceptor("aaa"))).best(1).get(0).weight());
    assertThrows(DivergenceException.class, () -> search(loop, loop).best(1));
    assertThrows(DivergenceException.class, () -> search(loop).best(1));
  }

  @Test
  void failureArcsAreFollowed() {
    LanguageModel model =
        LanguageModel.estimate(
            Stream.of("abab", "abb", "ba").map(Tokenizer.CHARS::split).toList(), 3);
    List<String> strings = List.of("bbb", "aa", "abab", "ba");
    List<FstPath<Double>> found =
        search(model.toFst(), Fsts.union(strings.stream().map(Fsts::acceptor).toList()))
            .bestInputs(9);
    assertCosts(
        strings.stream().map(string -> model.cost(Tokenizer.CHARS.split(string))).sorted().toList(),
        9,
        found,
        model.toFst());
  }

  @Test
  void aBeamDropsWhatFallsBehind() {
    Fst<Double> choices =
        FstBuilder.of(LOG)
            .arc(0, 1, "a", "x", 1.0)
            .arc(0, 1, "b", "x", 2.0)
            .arc(0, 1, "c", "x", 9.0)
            .arc(1, 2, "", "y")
            .accept(2)
            .build();
    CascadeSearch search = search(choices, acceptor("xy"));
    assertEquals(3, search.bestInputs(5).size());
    assertEquals(
        List.of("a", "b"), search.beam(5, 100).bestInputs(5).stream().map(FstPath::input).toList());
    assertEquals(
        List.of("a"), search.beam(50, 1).bestInputs(5).stream().map(FstPath::input).toList());
  }

  @Test
  void whatCannotBeSearchedIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> search(acceptor("a")).best(-1));
    assertThrows(IllegalArgumentException.class, () -> search(acceptor("a")).beam(Double.NaN, 1));
    assertThrows(
        IllegalArgumentException.class,
        () -> search(acceptor("a"), acceptor(TROPICAL, "a")).best(1));
    assertEquals(List.of(), search(acceptor("a"), acceptor("b")).best(1));
  }
}

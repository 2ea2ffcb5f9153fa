package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Relations.assertRefused;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.PropertyDefaults;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.testing.Seeded;

/** Putting other labels, weights or whole machines in the place of arcs. */
@PropertyDefaults(tries = 100)
class SubstitutionTest {
  @Seeded
  void relabellingRewritesEveryString(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkRelabelling(RandomMachines.acyclic(ring, random)));
  }

  private static <W> void checkRelabelling(Fst<W> fst) {
    Semiring<W> s = fst.semiring();
    SymbolTable in = fst.inputSymbols().orElseThrow();
    SymbolTable out = fst.outputSymbols().orElseThrow();
    Map<Strings, W> merged =
        rewritten(fst, x -> new Strings(x.input().replace("a", "b"), x.output().replace("b", "")));
    assertSameWeights(
        s,
        merged,
        relation(Fsts.relabel(fst, Map.of(in.find("a"), in.find("b")), Map.of(out.find("b"), 0))));
    UnaryOperator<Arc<W>> same =
        arc ->
            new Arc<>(
                arc.input() == in.find("a") ? in.find("b") : arc.input(),
                arc.output() == out.find("b") ? 0 : arc.output(),
                arc.weight());
    assertSameWeights(s, merged, relation(Fsts.mapArcs(fst, same)));
    assertSameWeights(s, merged, relation(Fsts.mapArcs(Relations.lazy(fst), same)));
    assertSameWeights(
        s,
        rewritten(
            fst, x -> new Strings(x.input().replace("a", "new"), x.output().replace("b", ""))),
        relation(Fsts.relabelSymbols(fst, Map.of("a", "new", "absent", "a"), Map.of("b", ""))));
  }

  private static <W> Map<Strings, W> rewritten(Fst<W> fst, UnaryOperator<Strings> rewrite) {
    Map<Strings, W> result = new HashMap<>();
    relation(fst)
        .forEach((pair, weight) -> result.merge(rewrite.apply(pair), weight, fst.semiring()::plus));
    return result;
  }

  @Test
  void mappingArcsChangesWeightsAndKeepsALazyMachineLazy() {
    Fst<Double> mapped =
        Fsts.mapArcs(Relations.lazy(acceptor("ab")), arc -> new Arc<>(arc.input(), 0, 1.5));
    assertFalse(mapped instanceof StoredFst);
    assertEquals(Map.of(new Strings("ab", ""), 3.0), relation(mapped));
  }

  @Test
  void newTablesRenameTheSameLabels() {
    assertEquals(
        Set.of(new Strings("xy", "[1][2]")),
        relation(Fsts.withSymbols(acceptor("ab"), SymbolTable.of("x", "y"), null)).keySet());
  }

  @Test
  void badLabelsAndWeightsAreRefused() {
    Fst<Double> ab = acceptor("ab");
    assertRefused("input label 2", () -> Fsts.withSymbols(ab, SymbolTable.of("x"), null));
    assertRefused("label -1", () -> Fsts.relabel(ab, Map.of(1, -1), Map.of()));
    assertRefused("<phi>:1", () -> Fsts.relabel(ab, Map.of(1, Fst.PHI), Map.of()));
    assertRefused(
        "no input symbols",
        () -> Fsts.relabelSymbols(Fsts.withSymbols(ab, null, null), Map.of("a", "b"), Map.of()));
    assertRefused("NaN", () -> Fsts.mapArcs(ab, arc -> new Arc<>(1, 1, Double.NaN)));
    assertRefused(
        "use relabel",
        () -> Fsts.mapArcs(Fsts.composeLazily(ab, ab), arc -> new Arc<>(Fst.RHO, 0, 0.0)).stored());
  }

  @Seeded
  void aCallStandsForEveryPathOfTheMachineCalled(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkReplacement(ring, random));
  }

  private static <W> void checkReplacement(Ring<W> ring, Random random) {
    Semiring<W> s = ring.semiring();
    Fst<W> root = Fsts.relabelSymbols(small(ring, random), Map.of(), Map.of("a", "X"));
    Fst<W> x = Fsts.relabelSymbols(small(ring, random), Map.of(), Map.of("b", "Y"));
    Fst<W> y = small(ring, random);
    Map<String, Fst<W>> named = Map.of("X", x, "Y", y);
    Map<Strings, W> expected = substituted(root, "X", substituted(x, "Y", relation(y)));
    assertSameWeights(s, expected, relation(Fsts.replace(root, named)));
    assertSameWeights(s, expected, relation(Fsts.trim(Fsts.replaceLazily(root, named))));
  }

  /** Calls within calls multiply paths, and all of them must be listed. */
  private static <W> Fst<W> small(Ring<W> ring, Random random) {
    return Stream.generate(() -> RandomMachines.acyclic(ring, random))
        .filter(
            fst -> Enumeration.paths(fst).stream().mapToInt(path -> path.steps().size()).sum() <= 6)
        .findFirst()
        .orElseThrow();
  }

  private static <W> Map<Strings, W> substituted(Fst<W> fst, String name, Map<Strings, W> called) {
    Semiring<W> s = fst.semiring();
    Map<Strings, W> total = Map.of();
    for (var path : Enumeration.paths(fst)) {
      Map<Strings, W> sofar = Map.of(new Strings("", ""), s.one());
      int state = fst.start();
      for (var step : path.steps()) {
        ArcCursor<W> arc = fst.arcs(state);
        for (int i = 0; i <= step.index(); i++) {
          arc.next();
        }
        String input = Relations.symbol(fst.inputSymbols(), arc.input());
        String output = Relations.symbol(fst.outputSymbols(), arc.output());
        sofar =
            Relations.product(
                s, sofar, Map.of(new Strings(input, output.replace(name, "")), arc.weight()));
        sofar = output.equals(name) ? Relations.product(s, sofar, called) : sofar;
        state = step.target();
      }
      total =
          Relations.sum(
              s,
              total,
              Relations.product(s, sofar, Map.of(new Strings("", ""), fst.finalWeight(state))));
    }
    return total;
  }

  @Test
  void recursionIsRefusedWithItsCycleUnlessLazy() {
    Map<String, Fst<Double>> rules =
        Map.of(
            "Nest",
            Fsts.union(acceptor(""), acceptor(LOG, List.of("(", "Inner", ")"))),
            "Inner",
            acceptor(LOG, List.of("Nest")));
    Fst<Double> root = acceptor(LOG, List.of("Nest"));
    assertRefused("Nest -> Inner -> Nest", () -> Fsts.replace(root, rules));
    assertEquals(1, relation(Fsts.replace(acceptor("a"), rules)).size());
    Fst<Double> nested = Fsts.replaceLazily(root, rules);
    assertEquals(
        "((()))",
        FstPaths.shortestPaths(
                Fsts.convert(Fsts.compose(acceptor("((()))"), nested), Semirings.TROPICAL), 1)
            .get(0)
            .output());
    assertEquals(Map.of(), relation(Fsts.compose(acceptor("((())"), nested)));
  }

  @Test
  void numbersNameMachinesWhereThereAreNoSymbols() {
    Fst<Double> root = FstBuilder.of(LOG).arc(0, 1, 9, 9).accept(1).build();
    Fst<Double> part = FstBuilder.of(LOG).arc(0, 1, 1, 2).accept(1).build();
    assertEquals(
        Set.of(new Strings("[1]", "[2]")),
        relation(Fsts.replace(root, Map.of("9", part))).keySet());
    assertRefused("reads the name 1", () -> Fsts.replace(part, Map.of("1", root)));
  }
}

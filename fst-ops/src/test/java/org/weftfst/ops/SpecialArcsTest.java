package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.ops.Fsts.composeLazily;
import static org.weftfst.ops.Fsts.invert;
import static org.weftfst.ops.Relations.assertRefused;
import static org.weftfst.ops.Relations.join;
import static org.weftfst.ops.Relations.lazy;
import static org.weftfst.semiring.Semirings.LOG;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.PropertyDefaults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.build.FstBuilder;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.draw.Dot;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.testing.Seeded;

@PropertyDefaults(tries = 300)
class SpecialArcsTest {
  /** A bigram model: state 0 backs off to 1, and only state 1 is final. */
  private static final Fst<Double> BIGRAM =
      FstBuilder.of(LOG)
          .arc(0, 0, "a", "a", 1.0)
          .arc(0, 1, "<phi>", "<phi>", 10.0)
          .arc(1, 0, "a", "a", 100.0)
          .arc(1, 0, "b", "b", 1000.0)
          .accept(1, 0.5)
          .build();

  private static final Fst<Double> A_TO_B =
      FstBuilder.of(LOG).arc(0, 0, "a", "b").arc(0, 0, "<rho>", "<rho>").accept(0).build();

  private static final Fst<Double> DELETE_ANY =
      FstBuilder.of(LOG).arc(0, 0, "<sigma>", "").accept(0).build();

  private static Map<Strings, Double> only(String input, String output, double weight) {
    return Map.of(new Strings(input, output), weight);
  }

  @Seeded
  void specialArcsMeanWhatTheirDefinitionSays(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> check(ring, random));
  }

  private static <W> void check(Ring<W> ring, Random random) {
    Semiring<W> s = ring.semiring();
    boolean acceptor = random.nextBoolean();
    SpecialSample<W> sample = new SpecialSample<>(ring, random, acceptor, random.nextBoolean());
    Fst<W> special = random.nextBoolean() ? sample.machine : lazy(sample.machine);
    Map<Strings, W> meaning = relation(sample.spelledOut);
    assertSameWeights(s, meaning, relation(Fsts.spellOut(special, SpecialSample.ALPHABET)));

    Fst<W> before = partner(ring, random);
    Fst<W> after = partner(ring, random);
    Map<Strings, W> two = join(s, relation(before), meaning);
    assertSameWeights(s, two, relation(compose(before, special)));
    assertSameWeights(s, two, relation(composeLazily(before, special)));
    assertSameWeights(
        s, join(s, two, relation(after)), relation(compose(before, sample.machine, after)));
    if (sample.matchesOnOutput) {
      assertSameWeights(s, join(s, meaning, relation(after)), relation(compose(special, after)));
    }
    if (sample.invertible) {
      assertSameWeights(s, two, relation(invert(compose(invert(special), invert(before)))));
      assertSameWeights(
          s, meaning, relation(invert(Fsts.spellOut(invert(special), SpecialSample.ALPHABET))));
    }
    assertSameWeights(
        s,
        relation(Fsts.projectInput(sample.spelledOut)),
        relation(Fsts.spellOut(Fsts.projectInput(special), SpecialSample.ALPHABET)));
  }

  private static <W> Fst<W> partner(Ring<W> ring, Random random) {
    Semiring<W> s = ring.semiring();
    Fst<W> fst = RandomMachines.acyclic(ring, random);
    return s.has(Semiring.Property.COMMUTATIVE) ? fst : Fsts.convert(fst, s, any -> s.one());
  }

  @Test
  void backoffIsTakenOnlyForWhatAStateLacksAndForStopping() {
    assertEquals(only("ab", "ab", 1021.5), relation(compose(acceptor("ab"), BIGRAM)));
    assertEquals(only("ab", "ab", 1021.5), relation(compose(BIGRAM, acceptor("ab"))));
    assertEquals(only("ab", "ab", 1021.5), relation(Fsts.intersect(BIGRAM, acceptor("ab"))));
    assertEquals(Map.of(), relation(compose(acceptor("c"), BIGRAM)));
  }

  @Test
  void epsilonsNeitherPreventFailureNorFollowIt() {
    Fst<Double> fst =
        FstBuilder.of(LOG)
            .arc(0, 1, "<phi>", "")
            .arc(0, 2, "", "x")
            .arc(1, 2, "", "y")
            .arc(1, 3, "a", "p")
            .arc(2, 3, "a", "q")
            .accept(3)
            .build();
    assertEquals(
        Map.of(new Strings("a", "p"), 0.0, new Strings("a", "xq"), 0.0),
        relation(compose(acceptor("a"), fst)));
  }

  @Test
  void rhoCopiesSymbolsThatItsTableLacksOnEitherSide() {
    assertEquals(only("cat", "cbt", 0), relation(compose(acceptor("cat"), A_TO_B)));
    assertEquals(
        Map.of(new Strings("cat", "cbt"), 0.0, new Strings("cbt", "cbt"), 0.0),
        relation(compose(A_TO_B, acceptor("cbt"))));
    assertEquals(Map.of(), relation(compose(A_TO_B, acceptor("a"))));
  }

  @Test
  void aMachineWithoutSymbolsCopiesThoseOfTheOther() {
    Fst<Double> any = FstBuilder.of(LOG).arc(0, 0, Fst.SIGMA, Fst.SIGMA).accept(0).build();
    assertEquals(only("xy", "xy", 0), relation(compose(acceptor("xy"), any)));
  }

  @Test
  void aCascadeGrowsFromWhicheverMachineIsOrdinary() {
    assertEquals(only("a", "a", 23), relation(compose(BIGRAM, acceptor("a"), BIGRAM)));
    assertEquals(only("a", "a", 23), relation(compose(BIGRAM, BIGRAM, acceptor("a"))));
    assertEquals(only("a", "", 11.5), relation(compose(BIGRAM, acceptor("a"), DELETE_ANY)));
    assertEquals(only("ab", "", 0), relation(compose(acceptor("ab"), DELETE_ANY, acceptor(""))));
  }

  @Test
  void specialArcsThatFaceNoOrdinarySymbolsAreRefused() {
    assertRefused("every machine", () -> compose(BIGRAM, BIGRAM));
    assertRefused("tape being matched", () -> compose(lazy(DELETE_ANY), acceptor("")));
    Fst<Double> transducer =
        FstBuilder.of(LOG)
            .arc(0, 2, "a", "a")
            .arc(0, 1, "<phi>", "<phi>")
            .arc(1, 2, "b", "a")
            .accept(2)
            .build();
    assertRefused("needs an acceptor", () -> compose(transducer, acceptor("a")));
    assertRefused("needs an acceptor", () -> compose(lazy(transducer), acceptor("a")));
    Fst<Double> mixed = FstBuilder.of(LOG).arc(0, 1, "<rho>", "a").arc(0, 1, "a", "<rho>").build();
    assertRefused("one tape", () -> Fsts.spellOut(mixed, SymbolTable.of()));
  }

  @Test
  void failureArcsMustLeadOneWayToAnEnd() {
    FstBuilder<Double> builder = FstBuilder.of(LOG).name(1, "loop");
    Fst<Double> cycle = builder.arc(0, 1, Fst.PHI, 0).arc(1, 1, Fst.PHI, 0).build();
    assertRefused(
        "cycle of failure arcs goes through state 1 (loop)", () -> compose(acceptor("a"), cycle));
    Fst<Double> fork = builder.arc(0, 2, Fst.PHI, 0).build();
    assertRefused("state 0 has more than one", () -> compose(acceptor("a"), fork));
    Fst<Double> endless =
        LazyFstBuilder.of(LOG, 0)
            .specialLabels(Fst.PHI)
            .build((n, state) -> state.arc(n + 1, Fst.PHI, 0, 0.0));
    assertThrows(LimitExceededException.class, () -> compose(acceptor("a"), endless));
  }

  @Test
  void buildersRefuseMeaninglessAndUndeclaredArcs() {
    assertRefused("<rho>:<sigma>", () -> FstBuilder.of(LOG).arc(0, 0, "<rho>", "<sigma>"));
    assertRefused("<phi>:1", () -> FstBuilder.of(LOG).arc(0, 0, Fst.PHI, 1));
    assertRefused(
        "specialLabels",
        () ->
            LazyFstBuilder.of(LOG, 0)
                .build((n, state) -> state.arc(0, "<rho>", "<rho>", 0.0))
                .stored());
  }

  @Test
  void aReservedNameInTextIsAnOrdinarySymbol() {
    assertEquals(Map.of(), relation(compose(acceptor("a"), acceptor(LOG, List.of("<sigma>")))));
  }

  @Test
  void relabellingMakesSpecialArcsAndUnmakesThem() {
    Map<Integer, Integer> toPhi = Map.of(9, Fst.PHI);
    for (Fst<Double> model : List.of(BIGRAM, lazy(BIGRAM))) {
      Map<Integer, Integer> away = Map.of(Fst.PHI, 9, Fst.RHO, 8, Fst.SIGMA, 7);
      Fst<Double> plain = Fsts.relabel(model, away, away);
      assertEquals(4, Fsts.trim(plain).arcCount());
      assertEquals(
          only("b", "b", 1020.5),
          relation(compose(acceptor("b"), Fsts.relabel(plain, toPhi, toPhi))));
    }
    Fst<Double> named = Fsts.relabelSymbols(BIGRAM, Map.of("<phi>", "#0"), Map.of("<phi>", ""));
    Fst<Double> back = Fsts.relabelSymbols(named, Map.of("#0", "<phi>"), Map.of());
    assertEquals(only("b", "b", 1020.5), relation(compose(acceptor("b"), Fsts.sortByInput(back))));
  }

  @Test
  void otherOperationsRefuseSpecialArcs(@TempDir Path folder) {
    for (Fst<Double> fst : List.of(BIGRAM, lazy(BIGRAM))) {
      assertRefused("spellOut", () -> Fsts.trim(fst));
      assertRefused("spellOut", () -> Fsts.union(fst, fst));
    }
    assertRefused("spellOut", () -> invert(lazy(A_TO_B)).stored());
    assertRefused("spellOut", () -> Fsts.projectOutput(lazy(A_TO_B)).stored());
    for (Fst<Double> fst : List.of(A_TO_B, lazy(A_TO_B))) {
      assertRefused("spellOut", () -> Fsts.replaceLazily(fst, Map.of()));
      assertRefused("spellOut", () -> FstPaths.shortestPaths(fst, 1));
      assertRefused("relabel", () -> OpenFstBinary.write(fst, folder.resolve("x.fst")));
      assertTrue(Files.notExists(folder.resolve("x.fst")));
    }
    assertRefused("projection", () -> Fsts.projectOutput(DELETE_ANY));
  }

  @Test
  void drawingsShowGreekLettersAndQuoteRealOnes() {
    Fst<Double> fst =
        FstBuilder.of(LOG)
            .arc(0, 1, "<phi>", "")
            .arc(1, 2, "<rho>", "ρ")
            .arc(2, 3, "<sigma>", "a")
            .build();
    String dot = Dot.of(fst).source();
    assertTrue(dot.contains("φ:ε") && dot.contains("ρ:'ρ'") && dot.contains("σ:a"), dot);
  }
}

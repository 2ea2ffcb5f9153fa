package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Relations.assertRefused;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.PropertyDefaults;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.Polynomials;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

@PropertyDefaults(tries = 100)
class RationalOperationsTest {
  @Seeded
  void unionAddsAndConcatenationAndRepetitionMultiply(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkSumsAndProducts(ring, random));
  }

  private static <W> void checkSumsAndProducts(Ring<W> ring, Random random) {
    Semiring<W> s = ring.semiring();
    Fst<W> a = RandomMachines.acyclic(ring, random);
    Fst<W> b =
        random.nextInt(9) == 0 ? FstBuilder.of(s).build() : RandomMachines.acyclic(ring, random);
    Fst<W> c = RandomMachines.acyclic(ring, random);
    assertSameWeights(
        s,
        Relations.sum(s, Relations.sum(s, relation(a), relation(b)), relation(c)),
        relation(Fsts.union(a, b, c)));
    assertSameWeights(
        s,
        Relations.product(s, Relations.product(s, relation(a), relation(b)), relation(c)),
        relation(Fsts.concat(a, b, c)));
    int max = random.nextInt(4);
    int min = random.nextInt(max + 1);
    assertSameWeights(
        s, Relations.powers(s, relation(b), min, max), relation(Fsts.repeat(b, min, max)));
  }

  @Seeded
  void closureSumsAllPowers(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkClosure(ring, random));
  }

  /** Each round reads a marker, so a filter on the markers leaves finitely many paths. */
  private static <W> void checkClosure(Ring<W> ring, Random random) {
    Semiring<W> s = ring.semiring();
    Fst<W> round = Fsts.concat(RandomMachines.acyclic(ring, random), acceptor(s, "#"));
    FstBuilder<W> twoRounds = FstBuilder.of(s).arc(0, 1, "#", "#").arc(1, 2, "#", "#");
    for (int state = 0; state < 3; state++) {
      twoRounds.accept(state);
      for (String symbol : state < 2 ? List.of("a", "b", "c") : List.<String>of()) {
        twoRounds.arc(state, state, symbol, symbol);
      }
    }
    assertSameWeights(
        s,
        Relations.powers(s, relation(round), 0, 2),
        relation(Fsts.compose(twoRounds.build(), Fsts.closure(round))));
    assertSameWeights(
        s,
        Relations.powers(s, relation(round), 1, 2),
        relation(Fsts.compose(twoRounds.build(), Fsts.closurePlus(round))));
  }

  @Test
  void closureAcceptsNoPartOfARoundThatLoopsAtItsStart() {
    Fst<Double> fst = FstBuilder.of(LOG).arc(0, 0, "a", "a").arc(0, 1, "b", "b").accept(1).build();
    assertEquals(Map.of(), relation(Fsts.compose(acceptor("ba"), Fsts.closure(fst))));
  }

  @Test
  void theClosureOfNothingIsTheEmptyString() {
    Fst<Double> nothing = FstBuilder.of(LOG).build();
    assertEquals(Map.of(new Strings("", ""), 0.0), relation(Fsts.closure(nothing)));
    assertEquals(Map.of(), relation(Fsts.closurePlus(nothing)));
    assertEquals(Map.of(), relation(Fsts.reverse(nothing)));
  }

  @Seeded
  void aCrossProductPairsAllStringsAndAnIntersectionEqualOnes(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkAcceptors(ring, random));
  }

  private static <W> void checkAcceptors(Ring<W> ring, Random random) {
    Semiring<W> s = ring.semiring();
    Fst<W> a = RandomMachines.machine(ring, random, false, true);
    Fst<W> b = RandomMachines.machine(ring, random, false, true);
    assertSameWeights(
        s,
        Relations.pairs(s, relation(a), relation(b), (x, y) -> new Strings(x.input(), y.input())),
        relation(Fsts.cross(a, b)));
    if (s.has(Semiring.Property.COMMUTATIVE)) {
      assertSameWeights(
          s, Relations.join(s, relation(a), relation(b)), relation(Fsts.intersect(a, b)));
    }
  }

  @Seeded
  void reversalTurnsBothStringsRound(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.with(Semiring.Property.COMMUTATIVE)
        .forEach(ring -> checkReversal(RandomMachines.acyclic(ring, random)));
    Polynomials ring = new Polynomials();
    checkReversal(
        Fsts.convert(RandomMachines.acyclic(Ring.BOOLEAN, random), ring, any -> ring.one()));
  }

  private static <W> void checkReversal(Fst<W> fst) {
    Map<Strings, W> expected = new HashMap<>();
    relation(fst)
        .forEach(
            (pair, weight) ->
                expected.put(
                    new Strings(backwards(pair.input()), backwards(pair.output())), weight));
    assertSameWeights(fst.semiring(), expected, relation(Fsts.reverse(fst)));
  }

  private static String backwards(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  @Seeded
  void aStringMapHoldsItsRowsAndAddsRepeats(@ForAll long seed) {
    Random random = new Random(seed);
    Ring.ALL.forEach(ring -> checkStringMap(ring, random));
  }

  private static <W> void checkStringMap(Ring<W> ring, Random random) {
    List<String> texts = List.of("", "a", "ab", "b", "ba", "abc");
    List<Mapping<W>> rows = new ArrayList<>();
    Map<Strings, W> expected = new HashMap<>();
    for (int count = random.nextInt(12); count > 0; count--) {
      String input = texts.get(random.nextInt(6));
      String output = texts.get(random.nextInt(6));
      boolean weighted = random.nextBoolean();
      W weight = weighted ? ring.weight(random) : ring.semiring().one();
      rows.add(weighted ? new Mapping<>(input, output, weight) : new Mapping<>(input, output));
      expected.merge(new Strings(input, output), weight, ring.semiring()::plus);
    }
    assertSameWeights(ring.semiring(), expected, relation(Fsts.stringMap(ring.semiring(), rows)));
  }

  @Test
  void aStringMapSharesPrefixesAndSplitsEachSideItsOwnWay() {
    List<Mapping<Double>> rows = List.of(new Mapping<>("to", "T UW"), new Mapping<>("too", "T UW"));
    assertEquals(7, Fsts.stringMap(LOG, rows, Tokenizer.CHARS, Tokenizer.SPACES).arcCount());
  }

  @Test
  void badArgumentsAreRefusedByName() {
    Fst<Double> a = acceptor("a");
    Fst<Double> transducer = FstBuilder.of(LOG).arc(0, 1, "a", "b").accept(1).build();
    assertRefused("log and tropical", () -> Fsts.union(a, acceptor(TROPICAL, "a")));
    assertRefused("at least one", () -> Fsts.concat(List.<Fst<Double>>of()));
    assertRefused("min 2 and max 1", () -> Fsts.repeat(a, 2, 1));
    assertRefused("arc a:b", () -> Fsts.cross(a, transducer));
    assertRefused("arc a:b", () -> Fsts.intersect(Fsts.composeLazily(a, transducer), a));
    assertRefused("NaN", () -> Fsts.stringMap(LOG, List.of(new Mapping<>("a", "b", Double.NaN))));
    assertRefused(
        "COMMUTATIVE",
        () ->
            Fsts.reverse(
                FstBuilder.of(new Polynomials()).accept(0, Polynomials.term("p", 1)).build()));
  }

  @Test
  void repetitionHasALimit() {
    var error =
        assertThrows(
            LimitExceededException.class, () -> Fsts.repeat(acceptor("a"), 0, Integer.MAX_VALUE));
    assertTrue(error.getMessage().contains("higher limit"), error.getMessage());
    assertThrows(LimitExceededException.class, () -> Fsts.repeat(acceptor("a"), 0, 3, 18));
    assertEquals(10, Fsts.repeat(acceptor("a"), 0, 3, 19).stateCount());
  }
}

package org.weftfst.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.rules.Grammars.apply;
import static org.weftfst.rules.Grammars.applyAll;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;
import static org.weftfst.symbols.SymbolTable.IDENTITY_WILDCARD;
import static org.weftfst.symbols.SymbolTable.UNKNOWN_WILDCARD;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.PropertyDefaults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.build.FstBuilder;
import org.weftfst.compare.Equivalence;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Determinization;
import org.weftfst.optimize.Encoder;
import org.weftfst.optimize.NotDeterminizableException;
import org.weftfst.optimize.Optimizations;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.testing.Seeded;

/** Spelling "any other symbol" out before an operation gives the same as doing so after it. */
@PropertyDefaults(tries = 400)
class OpenAlphabetTest {
  /** Two changes in a row need three symbols that no machine names. */
  private static final String ALPHABET = "abcxyz";

  private static final Map<String, BinaryOperator<Fst<Double>>> ON_TRANSDUCERS =
      Map.of(
          "union", (a, b) -> Fsts.union(a, b),
          "concat", (a, b) -> Fsts.concat(a, b),
          "compose", (a, b) -> compose(a, b),
          "cascade", (a, b) -> compose(a, Fsts.invert(b), a),
          "invert", (a, b) -> Fsts.union(Fsts.invert(a), b),
          "project", (a, b) -> Fsts.union(Fsts.projectInput(a), Fsts.projectOutput(b)),
          "reverse", (a, b) -> Fsts.union(Fsts.reverse(Fsts.repeat(a, 0, 1)), b),
          "optimize", (a, b) -> compose(Optimizations.optimize(a), Optimizations.removeEpsilons(b)),
          "lazy", (a, b) -> compose(Fsts.composeLazily(a, b), Fsts.invert(a)));

  private static final Map<String, BinaryOperator<Fst<Double>>> ON_ACCEPTORS =
      Map.of(
          "difference", (a, b) -> Fsts.difference(a, Fsts.convert(b, b.semiring(), any -> 0.0)),
          "intersect", Fsts::intersect,
          "cross", Fsts::cross,
          "determinize", (a, b) -> Fsts.union(Optimizations.determinize(a), b),
          "minimize", (a, b) -> Fsts.union(Optimizations.minimize(a), b));

  /** Returns an acyclic machine with rho and sigma arcs, or wildcards, or neither. */
  private static Fst<Double> machine(Semiring<Double> ring, Random random, boolean transducer) {
    List<String> special =
        List.of(
                List.of("<rho>", "<sigma>"),
                List.of(IDENTITY_WILDCARD, IDENTITY_WILDCARD),
                List.of("a", "c"))
            .get(random.nextInt(3));
    // In the log semiring only copying is sure to have finite sums.
    boolean changesAny = transducer && ring.equals(TROPICAL);
    FstBuilder<Double> builder = FstBuilder.of(ring);
    builder.symbols(
        SymbolTable.of(random.nextBoolean() ? "a" : "b"),
        SymbolTable.of(random.nextBoolean() ? "a" : "c"));
    for (int arcs = 2 + random.nextInt(4); arcs > 0; arcs--) {
      int source = random.nextInt(2);
      String any = special.get(random.nextInt(2));
      String alone = any.equals(IDENTITY_WILDCARD) ? UNKNOWN_WILDCARD : any;
      String one = List.of("", "a", "b").get(random.nextInt(3));
      String other = transducer ? List.of("", "a", "b").get(random.nextInt(3)) : one;
      List<String> labels =
          switch (random.nextInt(changesAny ? 7 : 4)) {
            case 0, 1 -> List.of(one, other);
            case 2, 3 -> List.of(any, any);
            case 4 -> List.of(alone, other);
            case 5 -> List.of(one, alone);
            default -> List.of(alone, alone);
          };
      builder.arc(
          source,
          random.nextInt(source + 1, 3),
          labels.get(0),
          labels.get(1),
          random.nextInt(4) / 2.0);
    }
    return builder.accept(1, 0.25).accept(2).build();
  }

  private static Fst<Double> spelled(Fst<Double> fst) {
    return new Interpreter(fst, ALPHABET).spelledOut();
  }

  private static void assertMeans(Fst<Double> expected, Fst<Double> actual) {
    assertSameWeights(expected.semiring(), relation(expected), relation(spelled(actual)));
  }

  @Seeded
  void operationsKeepAnyOtherSymbol(@ForAll long seed) {
    Random random = new Random(seed);
    Semiring<Double> ring = random.nextInt(3) == 0 ? LOG : TROPICAL;
    boolean transducers = random.nextInt(3) > 0;
    Fst<Double> a = machine(ring, random, transducers);
    Fst<Double> b = machine(ring, random, transducers);
    (transducers ? ON_TRANSDUCERS : ON_ACCEPTORS)
        .forEach(
            (name, operation) -> {
              try {
                assertMeans(operation.apply(spelled(a), spelled(b)), operation.apply(a, b));
              } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(name, e);
              }
            });
    assertMeans(spelled(a), Fsts.spellOut(Fsts.union(a), SymbolTable.of("abcxyz".split("", 0))));
  }

  @Seeded
  void soDoClosureSearchAndMinimizingATransducer(@ForAll long seed) {
    Random random = new Random(seed);
    Fst<Double> a = machine(TROPICAL, random, true);
    Fst<Double> b = machine(TROPICAL, random, true);
    Interpreter expected = new Interpreter(Fsts.closure(spelled(a)), ALPHABET);
    Interpreter actual = new Interpreter(Fsts.closure(a), ALPHABET);
    for (String input : List.of("", "ax", "xy", "bca")) {
      assertEquals(expected.outputs(input, 3), actual.outputs(input, 3));
      Fst<Double> text = acceptor(TROPICAL, input);
      assertEquals(
          FstPaths.shortestPath(compose(text, spelled(a), spelled(b))).map(FstPath::weight),
          Fsts.search(text, a, b).best(1).stream().map(FstPath::weight).findFirst());
    }
    try {
      assertMeans(spelled(a), Optimizations.determinize(a));
      assertMeans(spelled(a), Optimizations.minimize(a));
    } catch (NotDeterminizableException e) {
      assertThrows(NotDeterminizableException.class, () -> Optimizations.determinize(spelled(a)));
    }
  }

  @Test
  void lazyLogMachinesComposeUnlessTheirArcsNeedAnInfiniteSum() {
    Fst<Double> rule = lazyLog("a -> b");
    assertEquals("bé", Grammars.apply(Fsts.compose(rule, rule), "aé"));
    Fst<Double> reads = Fsts.convert(Regex.compile("?:x"), LOG);
    assertEquals("x", Grammars.apply(Fsts.compose(rule, reads), "é"));

    Fst<Double> writes = lazyLog("x:?");
    for (Fst<Double> reader : List.of(reads, lazyLog("?:x"))) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> Fsts.compose(writes, rule, reader))
              .getMessage();
      assertTrue(message.contains("infinitely many symbols"), message);
    }
  }

  private static Fst<Double> lazyLog(String expression) {
    return Fsts.convert(Fsts.composeLazily(Regex.compile(expression), Regex.compile("?*")), LOG);
  }

  @Test
  void aRuleThatLooksAheadIsDeterminizedAsPairs() {
    Fst<Double> rule = Regex.compile("n -> m || _ ? p");
    assertEquals(List.of("méptné"), applyAll(Optimizations.minimize(rule), "néptné"));
    assertRefused(
        "any other symbol",
        () -> Optimizations.determinize(rule, Determinization.standard().keepBestOutput()));
    assertRefused("any other symbol", () -> Optimizations.pushLabelsToStart(rule));
    assertRefused("any other symbol", () -> Fsts.replace(rule, Map.of()));
    Encoder<Double> encoder = Encoder.ofLabels(TROPICAL);
    encoder.encode(rule);
    assertRefused("any other symbol", () -> encoder.encode(Regex.compile("z")));
  }

  @Test
  void readingAnySymbolAndThenWritingAnyMayCopy() {
    Fst<Double> both = compose(Regex.compile("?:a"), Regex.compile("a:?"));
    assertEquals(Set.of("?", "a", "x"), Set.copyOf(applyAll(both, "x")));
  }

  @Test
  void aSumOverInfinitelyManySymbolsIsRefused() {
    Fst<Double> toAny = Fsts.convert(Regex.compile("a:?"), LOG);
    assertRefused("infinitely many", () -> compose(toAny, Fsts.invert(toAny)));
    assertRefused("infinitely many", () -> Fsts.projectInput(toAny));
  }

  @Test
  void wildcardsPassThroughFailureArcs() {
    Fst<Double> backsOff =
        FstBuilder.of(TROPICAL)
            .arc(0, 0, "m", "m", 1.0)
            .arc(0, 1, "<phi>", "<phi>", 10.0)
            .arc(1, 0, "<rho>", "<rho>", 100.0)
            .accept(0)
            .build();
    Fst<Double> rule = Regex.compile("n -> m, \\[n|m] (->) 0");
    assertEquals(
        Map.of("m", 1.0, "mx", 111.0),
        new Interpreter(compose(rule, backsOff), "mnx").outputs("nx", 9));
    assertEquals(
        Map.of("m", 220.0, "mx", 220.0),
        new Interpreter(compose(backsOff, rule), "mnx").outputs("nx", 9));
  }

  @Test
  void machinesWithoutTablesStillMatchByNumber() {
    Fst<Double> notSeven =
        FstBuilder.of(TROPICAL).arc(0, 1, 7, 7).arc(0, 2, Fst.RHO, Fst.RHO).accept(2).build();
    Fst<Double> any = Optimizations.optimize(Fsts.closure(notSeven));
    for (int label = 1; label < 12; label++) {
      Fst<Double> one = FstBuilder.of(TROPICAL).arc(0, 1, label, label).accept(1).build();
      assertEquals(
          label == 7 ? List.of() : List.of(label),
          FstPaths.paths(compose(one, any)).map(path -> path.steps().get(0).output()).toList());
    }
    Fst<Double> bytes = FstBuilder.of(TROPICAL).arc(0, 1, 97, 97).accept(1).build();
    assertRefused("withSymbols", () -> compose(bytes, Regex.compile("a -> b")));
  }

  @Test
  void equivalenceTellsCopyingFromChanging() {
    assertTrue(Equivalence.equivalent(Regex.compile("?"), Regex.compile("a | \\a")));
    assertTrue(Equivalence.equivalent(Regex.compile("?:?"), Regex.compile("?:0 0:?")));
    assertFalse(Equivalence.equivalent(Regex.compile("?:?"), Regex.compile("?")));
    assertFalse(Equivalence.equivalent(Regex.compile("?"), Regex.compile("\\a")));
  }

  @Test
  void aFileKeepsTheSymbolsThatHaveNoArc(@TempDir Path folder) throws IOException {
    OpenFstBinary.write(Regex.compile("\\a*"), folder.resolve("x.fst"));
    Fst<Double> read = OpenFstBinary.read(folder.resolve("x.fst"));
    assertEquals("é", apply(read, "é"));
    assertEquals(List.of(), applyAll(read, "a"));
  }

  @Test
  void drawingsShowWildcardsAsFomaDoes() {
    String dot = Dot.of(Regex.compile("? ?:%?")).source();
    assertTrue(dot.contains("@:@") && dot.contains("?:'?'"), dot);
  }

  private static void assertRefused(String cause, Executable operation) {
    String message = assertThrows(IllegalArgumentException.class, operation).getMessage();
    assertTrue(message.contains(cause), message);
  }
}

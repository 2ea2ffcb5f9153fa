package org.weftfst.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;
import static org.weftfst.symbols.SymbolTable.IDENTITY_WILDCARD;
import static org.weftfst.symbols.SymbolTable.UNKNOWN_WILDCARD;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.ops.Applier.Output;
import org.weftfst.ops.Applier.Tokens;
import org.weftfst.paths.DivergenceException;
import org.weftfst.paths.FstPaths;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.testing.Seeded;

class ApplierTest {
  private static final List<String> INPUTS = List.of("", "a", "b", "z", "aa", "ab", "ba", "aab");

  private static Optional<String> apply(Fst<Double> fst, String text) {
    return Applier.of(fst).best(text).map(Output::text);
  }

  @Seeded
  void allOutputsAreThoseOfThePathsAtTheirBestCosts(@ForAll long seed) {
    Ring<Double> signed = new Ring<>(TROPICAL, random -> random.nextInt(32) / 8.0 - 2);
    Fst<Double> fst = RandomMachines.acyclic(signed, new Random(seed));
    Applier applier = Applier.of(fst);
    for (String input : INPUTS) {
      Map<String, Double> expected = new HashMap<>();
      Enumeration.paths(fst).stream()
          .filter(path -> path.strings().input().equals(input))
          .forEach(path -> expected.merge(path.strings().output(), path.weight(), Math::min));

      assertEquals(expected, costs(applier.all(input)));
      List<Double> sorted = expected.values().stream().sorted().toList();
      for (int n = 0; n < 4; n++) {
        List<Output> best = applier.best(input, n);
        assertEquals(sorted.stream().limit(n).toList(), best.stream().map(Output::cost).toList());
        assertTrue(expected.entrySet().containsAll(costs(best).entrySet()));
      }
    }
  }

  @Seeded
  void cyclesAndSpecialArcsGiveWhatCompositionGives(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> labels = List.of("", "a", "b", "<rho>", "<sigma>");
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(random.nextInt(4), 0.5);
    for (int state = 0; state < 4; state++) {
      for (int arcs = random.nextInt(4); arcs > 0; arcs--) {
        String read = labels.get(random.nextInt(5));
        String written = random.nextBoolean() ? read : labels.get(random.nextInt(3));
        builder.arc(state, random.nextInt(4), read, written, random.nextInt(16) / 8.0);
      }
      if (state < 3 && random.nextInt(3) == 0) {
        builder.arc(state, state + 1, "<phi>", "", 0.25);
      }
    }
    Fst<Double> fst = builder.arc(4, 4, "a", "b").build();

    Applier applier = Applier.of(fst);
    for (String input : INPUTS) {
      Fst<Double> lattice = Fsts.compose(Fsts.acceptor(TROPICAL, input), fst);
      List<Output> found = applier.best(input, 4);
      assertEquals(
          FstPaths.shortestDistinctPaths(lattice, 4).stream().map(path -> path.weight()).toList(),
          found.stream().map(Output::cost).toList());
      for (Output output : found) {
        assertEquals(
            FstPaths.totalWeight(Fsts.compose(lattice, Fsts.acceptor(TROPICAL, output.text()))),
            output.cost());
      }
    }
  }

  @Test
  void aSymbolThatIsOnlyWrittenChangesNeitherReadingNorSpacing() {
    Fst<Double> fst = loop().arc(0, 0, "c", "k").arc(0, 0, "h", "h").arc(0, 0, "x", "ch").build();
    assertEquals(Optional.of("khch"), apply(fst, "chx"));
    assertEquals(Optional.empty(), apply(fst, "k"));
    assertEquals(
        List.of(new Output("k h ch", 0)),
        Applier.of(fst).tokens(Tokens.CHARS, Tokens.SPACES).all("chx"));
    assertEquals(
        List.of(new Output("k ch", 0)), Applier.of(fst).tokens(Tokens.SPACES).all(" c  x"));
  }

  @Test
  void theLongestSymbolIsRead() {
    Fst<Double> fst =
        loop()
            .arc(0, 0, "+", "1")
            .arc(0, 0, "+P", "2")
            .arc(0, 0, "+Pl!", "3")
            .arc(0, 0, "l", "4")
            .build();
    assertEquals(Optional.of("3241"), apply(fst, "+Pl!+Pl+"));
  }

  @Test
  void outputsThatSpellOneTextCountOnce() {
    Fst<Double> fst =
        loop().arc(0, 0, "x", "ab", 1.0).arc(0, 1, "x", "a").arc(1, 0, "", "b").build();
    assertEquals(List.of(new Output("ab".repeat(50), 0)), Applier.of(fst).all("x".repeat(50)));
  }

  @Test
  void wildcardsMatchOnlyWhatNeitherTableNames() {
    Fst<Double> fst =
        loop()
            .symbols(SymbolTable.of("n"), SymbolTable.of("m", "<tag>"))
            .arc(0, 0, "n", "m")
            .arc(0, 0, IDENTITY_WILDCARD, IDENTITY_WILDCARD)
            .arc(0, 0, UNKNOWN_WILDCARD, UNKNOWN_WILDCARD, 1.0)
            .build();
    String unseen = "e\u0301 😀\0" + IDENTITY_WILDCARD;
    assertEquals(Optional.of("m" + unseen), apply(fst, "n" + unseen));
    assertEquals(List.of(new Output("é", 0), new Output("?", 1)), Applier.of(fst).all("é"));
    assertEquals(Optional.empty(), apply(fst, "m"));
    assertEquals(Optional.empty(), apply(fst, "<tag>"));
    assertEquals(
        "word m", Applier.of(fst).tokens(Tokens.SPACES).best("word n").orElseThrow().text());
  }

  @Test
  void aDecomposedLetterIsItsSymbolUnlessTheMachineReadsItsParts() {
    FstBuilder<Double> builder = loop().arc(0, 0, "é", "1").arc(0, 0, "e", "2");
    assertEquals(Optional.of("112"), apply(builder.build(), "ée\u0301e"));
    assertEquals(Optional.of("123"), apply(builder.arc(0, 0, "\u0301", "3").build(), "ée\u0301"));
  }

  @Test
  void labelsWithNoTableAreBytesUnlessTheyCannotBe() {
    assertEquals(Optional.of("一"), apply(string(bytes("é"), bytes("一")), "é"));
    assertEquals(Optional.of("一"), apply(string(new int[] {'é'}, new int[] {'一'}), "é"));
    assertEquals(Optional.of("e"), apply(string(new int[] {'é'}, new int[] {'e'}), "é"));
    assertEquals(Optional.empty(), apply(string(new int[] {}, bytes("a")), "\0"));

    Applier either = Applier.of(string(new int[] {'a'}, new int[] {'°', 'é'}));
    fails(IllegalArgumentException.class, "is not UTF-8", () -> either.best("a"));
    assertEquals(List.of(new Output("°é", 0)), either.tokens(Tokens.CHARS).all("a"));
    assertEquals(List.of(new Output("176 233", 0)), either.tokens(Tokens.SPACES).all("97"));
  }

  @Test
  void generatedLabelsAreNumbersInBrackets() {
    Fst<Double> fst = string(new int[] {0xF0000, '[', 0xC3, 0xA9}, new int[] {0xF0001, 'x'});
    assertEquals(Optional.of("[983041]x"), apply(fst, "[983040][é"));
  }

  @Test
  void anAcceptorsOneTableServesBothTapes() {
    Fst<Double> fst = Fsts.acceptor("cat");
    assertEquals(
        Optional.of("cat"),
        apply(Fsts.withSymbols(fst, fst.inputSymbols().orElseThrow(), null), "cat"));
  }

  @Test
  void logAndRealMachinesGiveTheCostOfTheBestPath() {
    Fst<Double> log =
        FstBuilder.of(LOG).arc(0, 1, "a", "b", 2.0).arc(0, 1, "a", "b", 3.0).accept(1).build();
    assertEquals(List.of(new Output("b", 2)), Applier.of(log).all("a"));
    assertEquals(2, Applier.of(Fsts.convert(log, REAL)).best("a").orElseThrow().cost(), 1e-12);
  }

  @Test
  void whatHasNoAnswerSaysWhy() {
    Applier endless = Applier.of(loop().arc(0, 0, "", "a", 1.0).build());
    assertEquals(List.of(new Output("", 0), new Output("a", 1)), endless.best("", 2));
    fails(LimitExceededException.class, "infinitely many", () -> endless.all(""));
    assertEquals(1, Applier.of(loop().arc(0, 0, "", "").build()).all("").size());

    Applier two =
        Applier.of(loop().arc(0, 0, "a", "a").arc(0, 0, "a", "b").build()).sizeLimit(1000);
    fails(LimitExceededException.class, "outputs are longer", () -> two.all("a".repeat(40)));
    fails(LimitExceededException.class, "1000 states and arcs", () -> two.best("a".repeat(999)));
    fails(IllegalArgumentException.class, "surrogate", () -> two.best("\uD83D"));
    fails(IllegalArgumentException.class, "not bytes", () -> two.tokens(Tokens.BYTES));

    Fst<Double> negative = loop().arc(0, 1, "a", "").arc(1, 1, "", "", -1.0).accept(1).build();
    assertEquals(Optional.of(""), apply(negative, ""));
    fails(DivergenceException.class, "negative", () -> apply(negative, "a"));
  }

  @Test
  void deadEndsDoNotCountTowardTheLimit() {
    FstBuilder<Double> builder = loop().arc(0, 0, "a", "b");
    for (int state = 1; state < 10; state++) {
      builder.arc(0, state, "a", "x").arc(state, 10, "a", "x");
    }
    Applier applier = Applier.of(builder.arc(10, 0, "c", "y").build()).sizeLimit(2500);
    assertEquals(
        List.of(new Output("b".repeat(998) + "xxy", 0)), applier.all("a".repeat(1000) + "c"));
  }

  @Test
  void threadsShareAnApplierOnLongLines() {
    Applier applier =
        Applier.of(loop().arc(0, 0, "a", "b").arc(0, 0, "a", "c", 1.0).arc(0, 0, "", "").build());
    IntStream.range(20_000, 20_003)
        .parallel()
        .forEach(
            length -> {
              List<Output> best = applier.best("a".repeat(length), 2);
              assertEquals(new Output("b".repeat(length), 0), best.get(0));
              assertEquals(1, best.get(1).cost());
            });
  }

  private static FstBuilder<Double> loop() {
    return FstBuilder.of(TROPICAL).accept(0);
  }

  private static int[] bytes(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return IntStream.range(0, bytes.length).map(at -> Byte.toUnsignedInt(bytes[at])).toArray();
  }

  private static Fst<Double> string(int[] read, int[] written) {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
    int length = Math.max(read.length, written.length);
    for (int at = 0; at < length; at++) {
      builder.arc(
          at, at + 1, at < read.length ? read[at] : 0, at < written.length ? written[at] : 0);
    }
    return builder.accept(length).build();
  }

  private static Map<String, Double> costs(List<Output> outputs) {
    return outputs.stream().collect(Collectors.toMap(Output::text, Output::cost));
  }

  private static void fails(Class<? extends Exception> type, String cause, Executable work) {
    String message = String.valueOf(assertThrows(type, work).getMessage());
    assertTrue(message.contains(cause), message);
  }
}

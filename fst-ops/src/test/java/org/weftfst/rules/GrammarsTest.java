package org.weftfst.rules;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.rules.Grammars.ANY;
import static org.weftfst.rules.Grammars.BOUNDARY;
import static org.weftfst.rules.Grammars.apply;
import static org.weftfst.rules.Grammars.applyAll;
import static org.weftfst.rules.Grammars.charClass;
import static org.weftfst.rules.Grammars.closure;
import static org.weftfst.rules.Grammars.closurePlus;
import static org.weftfst.rules.Grammars.compose;
import static org.weftfst.rules.Grammars.concat;
import static org.weftfst.rules.Grammars.cross;
import static org.weftfst.rules.Grammars.delete;
import static org.weftfst.rules.Grammars.difference;
import static org.weftfst.rules.Grammars.insert;
import static org.weftfst.rules.Grammars.invert;
import static org.weftfst.rules.Grammars.optimize;
import static org.weftfst.rules.Grammars.optional;
import static org.weftfst.rules.Grammars.priorityUnion;
import static org.weftfst.rules.Grammars.projectInput;
import static org.weftfst.rules.Grammars.projectOutput;
import static org.weftfst.rules.Grammars.repeat;
import static org.weftfst.rules.Grammars.rewrite;
import static org.weftfst.rules.Grammars.stringMap;
import static org.weftfst.rules.Grammars.union;
import static org.weftfst.rules.Grammars.weighted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.compare.Equivalence;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.ops.Applier;
import org.weftfst.ops.Fsts;
import org.weftfst.semiring.Semirings;
import org.weftfst.text.ReadOptions;

class GrammarsTest {
  private static void assertMeans(String expression, Fst<Double> fst) {
    assertTrue(Equivalence.equivalent(Regex.compile(expression), fst), expression);
  }

  @Test
  void combinatorsMeanWhatTheOperatorsDo() {
    assertMeans("0:{ab} {cd}:0", concat(insert("ab"), delete("cd")));
    assertMeans(
        "a* b+ (c) d^{1,2}",
        concat(closure("a"), closurePlus("b"), optional("c"), repeat("d", 1, 2)));
    assertMeans("a | b | {cd}::2", optimize(union(List.of("a", "b"), weighted("cd", 2))));
    assertMeans("a:d", compose(cross("a", "b"), cross("b", "c"), invert(cross("d", "c"))));
    assertMeans("a d", concat(projectInput(cross("a", "b")), projectOutput(cross("c", "d"))));
    assertMeans("\\a", difference(ANY, weighted("a", 1)));
    assertMeans("a:b | \\a", priorityUnion(cross("a", "b"), ANY));
  }

  @Test
  void outputsComeCheapestFirstAndRunTogether() {
    Fst<Double> fst =
        union(
            weighted(cross("x", "far"), 2),
            cross("x", "near"),
            Regex.compile("x:\"+Noun\"::1 0:s"));
    assertEquals("near", apply(fst, "x"));
    assertEquals(List.of("near", "+Nouns"), apply(fst, "x", 2));
    assertEquals(List.of("near", "+Nouns", "far"), applyAll(fst, "x"));
    assertRefused("no output for \"y\"", () -> apply(fst, "y"));
  }

  @Test
  void machinesOfOtherSemiringsAreConverted() {
    Fst<Double> half = Fsts.convert(weighted("b", Math.log(2)), Semirings.REAL);
    Applier.Output output = Applier.of(concat(Fsts.acceptor("a"), half)).best("ab").orElseThrow();
    assertEquals(Math.log(2), output.cost(), 1e-12);
  }

  @Test
  void characterClassesAreThoseOfJava() {
    assertMeans("a|b|c|é", charClass("[a-cé]"));
    assertMeans("\\[a|\" \"]", charClass("[^a ]"));
    assertEquals("x😀x", apply(rewrite(cross(charClass("\\p{IsGreek}"), "x")), "α😀Ω"));
    assertRefused("no single character", () -> charClass("abc"));
  }

  @Test
  void aGrammarMatchesAndWritesWhatWasTypedThoughNfcWouldChangeIt() {
    // The ohm sign, a letter with a nukta, a compatibility ideograph, and shadda before fatha.
    for (String text : List.of("\u2126", "\u0958", "\uf900", "\u0628\u0651\u064e")) {
      for (Fst<Double> fst :
          List.of(
              cross(text, "x"),
              stringMap(Map.of(text, "x")),
              Regex.compile("{" + text + "}:x"),
              Regex.compile("\"" + text + "\":x"))) {
        assertEquals(List.of("x"), applyAll(fst, text));
        assertEquals(List.of(text), applyAll(invert(fst), "x"));
      }
    }
    assertEquals("x x", apply(rewrite(stringMap(Map.of("e\u0301", "x"))), "é e\u0301"));
  }

  @Test
  void wrongOperandsAreNamed() {
    assertRefused("expected a String", () -> union("a", 'b'));
    assertRefused("expected a String", () -> closure(Fsts.acceptor(Semirings.BOOLEAN, "a")));
    assertRefused("not a transducer", () -> insert(cross("a", "b")));
    assertRefused("a context must be", () -> rewrite("a", cross("a", "b"), ""));
    assertRefused("only in the context", () -> rewrite(delete(BOUNDARY)));
    assertRefused("give both contexts", () -> rewrite("a", "b", Grammars.Mode.OPTIONAL));
    assertRefused("finite", () -> weighted("a", Double.NaN));
  }

  @Test
  void aRuleThatMatchesNothingCopies() {
    assertEquals("ab", apply(rewrite(difference("a", "a")), "ab"));
  }

  @Test
  void aStringMapKeepsEveryCharacterOfItsCells(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("map.tsv");
    Files.writeString(file, "#\tnumber \r\n\r\n\"\t\r\nsame\r\n#\thash\t-1.5\t\r\n", UTF_16);
    assertMeans("%#:{number } | %\":0 | {same} | %#:{hash}::-1.5", stringMap(file));
    assertMeans("{ab}:c | d:e", stringMap(Map.of("ab", "c", "d", "e")));
  }

  @Test
  void aMalformedStringMapIsRefusedAtItsLine(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("map.tsv");
    for (Map.Entry<String, String> bad :
        Map.of(
                "a\tb\nc\td\t1,5",
                ":2: the cost \"1,5\"",
                "a\tb\tNaN",
                ":1: the cost",
                "a\tb\t1\tx",
                ":1: has 4 cells",
                "\n",
                "has no rows",
                "\"a\"\t\"b\"",
                "every input in quotes",
                "a,b\nc,d",
                "delimiter(...)")
            .entrySet()) {
      Files.writeString(file, bad.getKey());
      String message = assertThrows(FormatException.class, () -> stringMap(file)).getMessage();
      assertTrue(message.contains(bad.getValue()), message);
    }
    Files.writeString(file, "from,to\na,b");
    assertMeans("a:b", stringMap(file, ReadOptions.defaults().delimiter(',').skip(1)));
  }

  private static void assertRefused(String cause, Executable operation) {
    String message = assertThrows(IllegalArgumentException.class, operation).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void fromRightToLeftTheOtherModesAreMirrored() {
    Grammars.Mode backwards = Grammars.Mode.RIGHT_TO_LEFT;
    assertEquals(
        List.of("ax"),
        Grammars.applyAll(rewrite(cross("aa", "x"), backwards, Grammars.Mode.SIMULTANEOUS), "aaa"));
    assertEquals(
        List.of("x"),
        Grammars.applyAll(
            rewrite(cross(union("ab", "b"), "x"), backwards, Grammars.Mode.LONGEST), "ab"));
  }
}

package org.weftfst.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.rules.Grammars.apply;
import static org.weftfst.rules.Grammars.applyAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.ops.Applier;
import org.weftfst.ops.Fsts;
import org.weftfst.testing.Mutations;

class RegexTest {
  private static final String SCRIPT =
      """
      # Nasals take the place of what follows.
      define Labial b | p;   ! xfst's comment
      regex n -> m || _ Labial;
      define Nasal;
      read regex Nasal
        .o. [..] -> %# || _ .#. ;
      """;

  private static String rewritten(String expression, String text) {
    List<String> all = applyAll(Regex.compile(expression), text);
    assertEquals(1, all.size(), all.toString());
    return all.get(0);
  }

  @Test
  void aRuleCopiesWhatItDoesNotName() {
    assertEquals(
        "impossible café 😀 .#.", rewritten("n -> m || _ [b|p]", "inpossible café 😀 .#."));
  }

  @Test
  void symbolsAreWordsQuotedSpelledOrEscaped() {
    assertEquals("dogs", rewritten("cat -> dog", "cats"));
    assertEquals("cat+Pl", rewritten("{cat} s:\"+Pl\"", "cats"));
    assertEquals("a b", rewritten("%0:a %?:%  %%:b", "0?%"));
    assertEquals("\t\"é", rewritten("a:\"\\t\" 0:\"\\\"\" 0:\"\\u00e9\" \"\"", "a"));
    assertEquals("e", rewritten("e\u0301 -> e", "é"));
    assertEquals("x", rewritten("\"<rho>\":x", "<rho>"));
    assertEquals("ba", rewritten("a->b||[.#.|c]_;", "aa"));
  }

  @Test
  void aCostCountsOnceForEachRewrite() {
    assertEquals(
        List.of(new Applier.Output("bb", 1), new Applier.Output("cb", 2.5)),
        Applier.of(Regex.compile("a -> b::0.5 ,, a -> c::2 || .#. _")).all("aa"));
    assertEquals(3, Applier.of(Regex.compile("[a:b::1 c]::2")).best("ac").orElseThrow().cost());
  }

  @Test
  void aScriptsMachineIsItsLastRegex(@TempDir Path folder) throws IOException {
    assertEquals("imp#", rewritten(SCRIPT, "inp"));
    assertEquals("c", rewritten("regex a:b; regex a:c;", "a"));
    assertEquals("b", rewritten("regex[a -> b];", "a"));
    assertEquals("b", rewritten("regex{a}:b;", "a"));
    assertEquals("Vx", rewritten("define V a; regex \"V\" V:x;", "Va"));
    Path file =
        Files.writeString(folder.resolve("a.foma"), "\uFEFF" + SCRIPT.replace("\n", "\r\n"));
    assertEquals("imp#", apply(Regex.read(file), "inp"));
    Files.writeString(file, SCRIPT + "save stack a.bin\n");
    assertEquals(
        file + ":7: column 1: Weft lacks the command save; a script has define and regex",
        assertThrows(FormatException.class, () -> Regex.read(file)).getMessage());
  }

  @Test
  void javaCanDefineNames() {
    Fst<Double> rule = Regex.compile("Word -> %[ ... %]", Map.of("Word", Fsts.acceptor("ab")));
    assertEquals("c[ab]", apply(rule, "cab"));
  }

  private static void assertError(String start, String text) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Regex.compile(text)).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  @Test
  void anErrorGivesItsLineAndColumn() {
    assertError("line 1, column 1: expected a symbol or a bracket, but found the end", "");
    assertError("line 1, column 3: this [ is never closed", "😀 [a | b");
    assertError("line 1, column 12: expected _, but found the end", "a -> b || c ");
    assertError("line 1, column 6: expected a replacement", "a -> || b _");
    assertError("line 1, column 3: expected an operator or the end, but found ]", "a ] b");
    assertError("line 2, column 7: this quote is never closed", "define A a;\nregex \"b;");
    assertError("line 2, column 1: expected ; to end", "define A a\ndefine B b;\nregex A;");
    assertError("line 1, column 3: # is reserved; the symbol is %#", "a # b");
    assertError("line 1, column 1: the operand of ~ must be a set of strings", "~a:b");
    assertError("line 1, column 5: what a rule replaces must be", "a:b -> c");
    assertError("line 1, column 1: the end of the string can be matched only", ".#. a");
    assertError("line 1, column 2: repetition needs", "a^{3,2}");
    assertError("line 1, column 2: :: needs a cost", "a::b");
    assertError("line 1, column 2: a cost must be finite", "a::1e999");
    assertError("line 1, column 12: the script needs a regex", "define A a;");
    assertError("line 1, column 1: the symbol @_UNKNOWN_SYMBOL_@ is", "\"@_UNKNOWN_SYMBOL_@\"");
  }

  @Test
  void whatWeftLacksIsNamed() {
    for (String operator :
        List.of("=>", "<-", "<->", "@>", "->@", ".O.", ".p.", "<>", "/", "<", "$.", "∘")) {
      assertError(
          "line 1, column 3: Weft lacks the operator " + operator + " (", "a " + operator + " b");
    }
    assertError("line 1, column 1: Weft lacks the operator [. (", "[. a* .] -> b");
    assertError("line 1, column 1: Weft lacks flag diacritics", "\"@U.case.nom@\"");
    assertError("line 1, column 1: Weft lacks the function _eq", "_eq(a, b, c)");
    assertError("line 1, column 9: Weft lacks functions", "define F(x) x x;");
  }

  private static void assertOverLimit(String cause, String text) {
    String message =
        assertThrows(LimitExceededException.class, () -> Regex.compile(text, Map.of(), 50_000))
            .getMessage();
    assertTrue(message.contains(cause) && message.contains(", column "), message);
  }

  @Test
  @Timeout(120)
  void nestingAndGrowthAreBounded() {
    assertEquals("a", rewritten("[".repeat(100) + "a" + "]".repeat(100), "a"));
    for (String opener : List.of("[", "(", "~", "$ ", "\\ ")) {
      assertOverLimit("nested more than 100 deep", opener.repeat(100_000) + "a");
    }
    String many = IntStream.range(0, 1_000).mapToObj(i -> "s" + i).collect(joining("|", "[", "]"));
    for (String text :
        List.of(
            "a^1000^1000^1000",
            "a^99999999999999999999",
            "~[?* a ?^40]",
            "a -> b || a ?^40 _",
            "a -> b || _ ?* a ?^40",
            many + ":" + many,
            "?:? " + many,
            "[a^223]* & [a^227]* & [a^229]*",
            "define A a;" + "define A A A;".repeat(60) + "regex A;")) {
      assertOverLimit("more than 50,000 states and arcs", text);
    }
  }

  @Test
  void longFlatExpressionsNeedNoStack() {
    assertEquals("a", rewritten("a" + " - b".repeat(2_000) + ".i".repeat(2_000), "a"));
    assertEquals(
        "a", rewritten("#\n".repeat(20_000) + "regex a" + " | b".repeat(5_000) + ";", "a"));
  }

  @Test
  @Timeout(120)
  void anyTextCompilesOrIsRefusedWithItsPlace() {
    String[] pieces =
        ("a b a b 0 ? [ ] [ ] ( ) * + ^2 ^ | & - ~ \\ $ : ::1 ::-1 .x. .o. .P. .i .u .l .r -> (->)"
                + " @-> [..] ... , ,, || // \\\\ _ .#. % \" { } ; define regex # \n"
                + " . é \uD83D \u0000")
            .split(" ", -1);
    Random random = new Random(4);
    int compiled = 0;
    for (int i = 0; i < 6_000; i++) {
      String text =
          switch (i % 6) {
            case 0 -> new String(Mutations.ofText(SCRIPT, random), UTF_8);
            case 1 -> spliced(new RandomExpressions(random).relation(2), pieces, random);
            case 2 -> spliced(new RandomRules(random, true).toString(), pieces, random);
            default ->
                random
                    .ints(1 + random.nextInt(7), 0, pieces.length)
                    .mapToObj(piece -> pieces[piece])
                    .collect(joining(random.nextBoolean() ? " " : ""));
          };
      try {
        Regex.compile(text, Map.of(), 10_000);
        compiled++;
      } catch (IllegalArgumentException | LimitExceededException e) {
        assertTrue(e.getMessage().matches("(?s)line \\d+, column \\d+: .+"), text + ": " + e);
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertTrue(compiled > 300, compiled + " compiled");
  }

  private static String spliced(String text, String[] pieces, Random random) {
    int at = random.nextInt(text.length());
    return text.substring(0, at)
        + pieces[random.nextInt(pieces.length)]
        + text.substring(at + random.nextInt(2));
  }

  @Test
  void defAndReadBeginAScriptOnlyIfARegexFollows() {
    assertEquals("I red", Grammars.apply(Regex.compile("read -> red"), "I read"));
    assertEquals("abcx", Grammars.apply(Regex.compile("def -> x"), "abcdef"));
    assertEquals("b", Grammars.apply(Regex.compile("read regex a -> b;"), "a"));
    assertEquals("b", Grammars.apply(Regex.compile("def A a;\nregex A -> b;"), "a"));
  }
}

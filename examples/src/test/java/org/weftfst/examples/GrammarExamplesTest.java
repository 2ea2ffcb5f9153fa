package org.weftfst.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.examples.ExamplesTest.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftfst.ops.Applier;
import org.weftfst.testing.Available;

class GrammarExamplesTest {
  private static final Applier NUMBERS = Applier.of(SpellNumbers.grammar());
  private static final String[] SMALL =
      ("zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
              + " fifteen sixteen seventeen eighteen nineteen")
          .split(" ", -1);
  private static final String[] TENS =
      "twenty thirty forty fifty sixty seventy eighty ninety".split(" ", -1);

  private static String spelled(int n) {
    if (n < 100) {
      return n < 20 ? SMALL[n] : TENS[n / 10 - 2] + (n % 10 == 0 ? "" : "-" + SMALL[n % 10]);
    }
    int unit = n < 1_000 ? 100 : 1_000;
    return spelled(n / unit)
        + (unit == 100 ? " hundred" : " thousand")
        + (n % unit == 0 ? "" : " " + spelled(n % unit));
  }

  private static void assertSpelled(String expected, String text) {
    assertEquals(List.of(expected), NUMBERS.all(text).stream().map(Applier.Output::text).toList());
  }

  @Test
  void numbersAreSpelledAsArithmeticSpellsThem() {
    IntStream.concat(IntStream.range(0, 2_200), new Random(1).ints(2_000, 0, 1_000_000))
        .forEach(
            n ->
                assertSpelled(
                    spelled(n), String.format(Locale.ROOT, n % 3 == 0 ? "%,d" : "%d", n)));
    assertSpelled(spelled(999_999) + " " + spelled(100_000), "999,999 100000");
  }

  @Test
  void moneyAndDatesAreSpelledInRunningText() {
    assertSpelled("(one dollar and one cent), twelve dollars.", "($1.01), $12.00.");
    assertSpelled("one thousand dollars and fifty cents", "$1,000.50");
    assertSpelled("Né le March twenty-first, nineteen oh five!", "Né le 03/21/1905!");
    assertSpelled("December fourth, two thousand seven", "12/4/2007");
    assertSpelled("May thirtieth, nineteen hundred", "5/30/1900");
    assertSpelled("five and six hundred, seven", "5 and 6 hundred, 7");
    String untouched = "A4 3.14 .5 1,000,000 007 13/1/2020 1/32/2020 someone 😀";
    assertSpelled(untouched, untouched);
  }

  @Test
  void theGrammarIsUnderSixtyLines() throws IOException {
    String source = "examples/src/main/java/org/weftfst/examples/SpellNumbers.java";
    assertTrue(Files.readAllLines(Available.root().resolve(source)).size() < 60);
  }

  @Test
  void theRuleAndTheModelEachUndoTheirPart() {
    String[] args = {sample("typos.train.tsv"), sample("words.txt"), "2morow", "un4tunatly", "gr8"};
    assertEquals(
        List.of("2morow\ttomorrow", "un4tunatly\tunfortunately", "gr8\tgreat"),
        Printed.by(() -> RuleAndModel.main(args)));
  }
}

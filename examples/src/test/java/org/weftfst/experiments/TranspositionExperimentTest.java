package org.weftfst.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.LowranceWagner;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;

class TranspositionExperimentTest {
  @Test
  void theDistancesRankAsInThePaper() throws IOException {
    List<String> words =
        TranspositionExperiment.dictionary(
            Lexicon.read(Available.root().resolve("sample/words.txt")));
    var results = TranspositionExperiment.run(words, Garbler.SB, true, 2);
    double lowranceWagner = results.getOrDefault("Lowrance-Wagner", Double.NaN);
    assertTrue(
        results.getOrDefault("Wagner-Fischer", Double.NaN) < lowranceWagner, results.toString());
    assertTrue(
        results.getOrDefault("Oommen-Loke", Double.NaN) > Math.max(95, lowranceWagner),
        results.toString());
  }

  @Test
  void theGarblerMakesTheErrorsAskedFor() {
    // 8,497 letters, as in the paper, so that the counts are not scaled.
    List<String> words = Collections.nCopies(293, "abcdefghijklmnopqrstuvwxyzabc");
    assertEquals(
        8497 + 1629 - 478,
        Garbler.SA.garble(words, true, new Random(1)).stream()
            .mapToInt(pair -> pair.output().length())
            .sum());
    for (Garbler garbler : List.of(new Garbler("", 0, 0, 0, 100), new Garbler("", 0, 0, 100, 0))) {
      assertEquals(
          100,
          garbler.garble(words, true, new Random(1)).stream()
              .mapToDouble(pair -> LowranceWagner.unit().distance(pair.input(), pair.output()))
              .sum());
    }
  }

  @Test
  void theStandInKeyboardGivesThePapersInsertionFactor() {
    double unscaled = Math.log(26 * (0.95 - 709.0 / 8497));
    assertEquals(
        1.3,
        EditCosts.fromConfusions(Garbler.keyboard(), Tokenizer.CHARS).distance("", "a") / unscaled,
        0.05);
  }
}

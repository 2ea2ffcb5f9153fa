package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.context.Window;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.ContextualModels;
import org.weftfst.edit.Edit;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.Levenshtein;
import org.weftfst.edit.Normalization;
import org.weftfst.edit.Tables;
import org.weftfst.internal.levenshtein.LevenshteinColumns;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class ExpectedDistanceTest {
  private static double exact(EditModel model, String x, String reference) {
    Estimate estimate = ExpectedDistance.precise().measure(model, x, reference);
    assertTrue(estimate.exact());
    assertEquals(0, estimate.standardError());
    return estimate.value();
  }

  private static double overEveryString(
      EditModel model, String x, String reference, List<String> strings) {
    double mass = 0;
    double sum = 0;
    for (String y : strings) {
      double probability = Math.exp(-model.distance(x, y));
      mass += probability;
      sum += probability * Levenshtein.distance(y, reference);
    }
    return sum / mass;
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,0,1.2453782",
    "0,1,0,1.3301763",
    "1,1,0,1.1924989",
    "0,2,0,1.0153611",
    "1,1,1,1.3798670",
    "1,2,2,1.2950296"
  })
  void contextualModelsGiveTheReferenceValues(int left, int right, int written, double expected) {
    assertEquals(
        expected,
        exact(ContextualModels.reference(new Window(left, right, written), false), "abb", "ab"),
        1e-6);
  }

  @Test
  void theSumIsThatOverEveryStringForLocalAndGlobalModels() {
    Random random = new Random(1);
    List<String> strings = Tables.allStrings("bc", 10);
    for (int trial = 0; trial < 30; trial++) {
      Window window = ContextualModels.window(random);
      // Insertions are rare enough that the strings left out do not show.
      var scores =
          ContextualModels.scoring(
              window,
              choice -> Math.sin(choice.toString().hashCode()) - (choice.inserts() ? 6 : 0));
      EditModel model =
          ContextualModel.of(
              window,
              "ab",
              "bc",
              scores,
              Map.of("score", 1.0),
              trial % 2 == 0 ? Normalization.GLOBAL : Normalization.CONDITIONAL);
      String x = Tables.string(random, "ab", 3);
      String reference = Tables.string(random, "abc", 6);
      assertEquals(overEveryString(model, x, reference, strings), exact(model, x, reference), 1e-9);
    }
  }

  @Test
  void aJointModelIsConditionedOnItsInput() {
    EditModel model = JointModel.of(Tables.of("ab", .1, .004, .006, .05, .39, .07, .03, .1, .25));
    assertEquals(
        overEveryString(model, "abb", "ba", Tables.allStrings("ab", 11)),
        exact(model, "abb", "ba"),
        1e-9);
  }

  @Seeded
  void theColumnsKnowTheDistanceAndNeverGoBack(@ForAll long seed) {
    Random random = new Random(seed);
    String reference = Tables.string(random, "abc", 7);
    String read = Tables.string(random, "abcd", 12);
    LevenshteinColumns columns =
        LevenshteinColumns.of(Tokenizer.CHARS.split(reference), 2187).orElseThrow();
    int state = 0;
    for (String symbol : Tokenizer.CHARS.split(read)) {
      int next = columns.moves(state)[columns.classOf(symbol)];
      assertTrue(next >= state);
      state = next;
    }
    assertEquals(Levenshtein.distance(read, reference), read.length() + columns.excess(state));
  }

  @Test
  void longRunsOfInsertionsAreSummedUnlessThatTakesTooLong() {
    // The output has n symbols with probability 0.001 × 0.999^n, and "" is 1 from "a".
    EditModel model = ConditionalModel.of(Tables.of("a", .001, .999, 0, .001));
    assertEquals(999 - 1 + 2 * .001, exact(model, "", "a"), 1e-8);
    Estimate sampled = ExpectedDistance.quick().exactUpTo(1000).measure(model, "", "a");
    assertFalse(sampled.exact());
    assertEquals(998, sampled.value(), 4 * sampled.standardError());
  }

  @Test
  void theLongestExactReferenceHas31Symbols() {
    EditModel copier = ConditionalModel.of(Tables.of("a", 1, 0, 0, 1));
    assertEquals(29, exact(copier, "aa", "a".repeat(31)), 1e-9);
    assertEquals(
        new Estimate(30, 0, false),
        ExpectedDistance.precise().measure(copier, "aa", "a".repeat(32)));
  }

  @Test
  void samplesAgreeWithTheSumOnAWordWithAnUnseenLetter() {
    EditModel model =
        ContextualModel.trainer()
            .l2(1)
            .iterations(2)
            .train(List.of(new Pair("recieve", "receive"), new Pair("adres", "address")));
    ExpectedDistance sampling = ExpectedDistance.precise().exactUpTo(0).samples(25_000);
    Estimate sampled = sampling.measure(model, "señiors", "señores");
    assertEquals(exact(model, "señiors", "señores"), sampled.value(), 4 * sampled.standardError());
    assertTrue(sampled.standardError() < 0.02);
    assertEquals(sampled, sampling.measure(model, "señiors", "señores"));
    assertNotEquals(sampled, sampling.seed(1).measure(model, "señiors", "señores"));
  }

  @Test
  void aTokenCountsAsOneSymbol() {
    EditModel model =
        ConditionalModel.of(
            Map.of(Edit.HALT, 1.0, new Edit("a", "AE"), .75, new Edit("a", "EY"), .25),
            Tokenizer.CHARS,
            Tokenizer.SPACES);
    assertEquals(1, exact(model, "aa", "AE EY"), 1e-9);
  }

  @Test
  void anInputWithNoOutputAndImpossibleSettingsAreRefused() {
    EditModel model = ConditionalModel.of(Tables.of("a", 1, 0, .4, .6));
    ExpectedDistance settings = ExpectedDistance.quick();
    assertEquals(
        "the model gives \"ab\" no output",
        assertThrows(IllegalArgumentException.class, () -> settings.measure(model, "ab", "a"))
            .getMessage());
    assertThrows(IllegalArgumentException.class, () -> settings.samples(1));
    assertThrows(IllegalArgumentException.class, () -> settings.exactUpTo(-1));
  }
}

package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Tables;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

class EvaluationTest {
  private static final EditModel NOISY =
      ConditionalModel.of(Tables.of("ab", .9, .06, .04, .1, .7, .1, .05, .05, .8));

  private static double exact(String x, String y) {
    return ExpectedDistance.precise().measure(NOISY, x, y).value();
  }

  @Test
  void anEvaluationWeighsPairsByTheirCounts() {
    Evaluation evaluation =
        Evaluation.of(
            NOISY, List.of(new Pair("ab", "ab", 3), new Pair("ab", "b"), new Pair("b", "a")));
    assertEquals(
        -(3 * NOISY.distance("ab", "ab") + NOISY.distance("ab", "b") + NOISY.distance("b", "a"))
            / 5,
        evaluation.logLikelihood(),
        1e-12);
    assertEquals(0.5, evaluation.rewritingAccuracy());
    Estimate distance = evaluation.expectedEditDistance();
    assertEquals(
        (3 * exact("ab", "ab") + exact("ab", "b") + exact("b", "a")) / 5, distance.value(), 1e-12);
    assertTrue(distance.exact());
  }

  @Test
  void anInputWithNoOutputIsWrongByTheWholeLengthOfItsPair() {
    Evaluation evaluation =
        Evaluation.of(NOISY, List.of(new Pair("a", "a"), new Pair("az", "aba")));
    assertEquals(new ErrorRates(0.5, 0.5, 3 / 4.0, 0.5), evaluation.rewritingErrors());
    assertEquals((exact("a", "a") + 3) / 2, evaluation.expectedEditDistance().value(), 1e-12);

    // The outputs of so long an input would be drawn one by one, and not built.
    String letters = "abcdefghijklmnopqrstuvwxy";
    Pair copy = new Pair(letters, letters);
    EditModel strict = ConditionalModel.trainer().smoothing(0).iterations(1).train(List.of(copy));
    Pair impossible = new Pair(letters.repeat(170) + "z", letters);
    assertEquals(25, Evaluation.of(strict, List.of(impossible)).expectedEditDistance().value());
  }

  @Test
  void fiveAnswersAreSoughtOnlyIfTheFirstIsWrong() {
    List<Integer> asked = new ArrayList<>();
    BiFunction<String, Integer, List<String>> search =
        (text, k) -> {
          asked.add(k);
          return List.of("a", "b").subList(0, Math.min(2, k));
        };
    List<Double> listed =
        Stream.of("a", "b", "c")
            .map(
                right ->
                    new Query("", List.of(right), 1).tally(Tokenizer.CHARS, 5, search).listed())
            .toList();
    assertEquals(List.of(1.0, 1.0, 0.0), listed);
    assertEquals(List.of(1, 1, 5, 1, 5), asked);
  }

  @Test
  void theStandardErrorIsTheSpreadOverSeedsEvenIfPairsRepeat() {
    Evaluation evaluation =
        Evaluation.of(NOISY, Collections.nCopies(10, new Pair("aba", "bb"))).threads(1);
    ExpectedDistance sampling = ExpectedDistance.quick().exactUpTo(0).samples(20);
    List<Estimate> runs =
        LongStream.range(0, 200)
            .mapToObj(seed -> evaluation.expectedEditDistance(sampling.seed(seed)))
            .toList();
    Stats values = Stats.of(runs.stream().mapToDouble(Estimate::value));
    double claimed = Stats.of(runs.stream().mapToDouble(Estimate::standardError)).mean();
    assertEquals(1, values.sampleStandardDeviation() / claimed, 0.2);
    assertEquals(exact("aba", "bb"), values.mean(), 4 * claimed / Math.sqrt(runs.size()));
  }

  @Test
  void samplesDoNotDependOnTheNumberOfThreads() {
    Evaluation evaluation =
        Evaluation.of(NOISY, Collections.nCopies(40, new Pair("aba", "ab".repeat(16))));
    Estimate alone = evaluation.threads(1).expectedEditDistance();
    assertFalse(alone.exact());
    assertEquals(alone, evaluation.threads(3).expectedEditDistance());
  }
}

package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.math.Stats;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Tables;
import org.weftfst.pairs.Pair;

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

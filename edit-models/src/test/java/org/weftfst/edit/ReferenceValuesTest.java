package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.pairs.Pair;

/** The expected numbers were found by listing every edit sequence, with no dynamic programming. */
class ReferenceValuesTest {
  private static final JointModel JOINT =
      JointModel.of(Tables.of("ab", .1, .04, .06, .05, .3, .07, .03, .1, .25));
  private static final List<Pair> JOINT_PAIRS =
      List.of(
          new Pair("", ""),
          new Pair("a", ""),
          new Pair("", "ba"),
          new Pair("ab", "ab"),
          new Pair("abb", "ba"),
          new Pair("abab", "bba"));

  /** Oncina and Sebban's Table 1. */
  private static final ConditionalModel CONDITIONAL =
      ConditionalModel.of(
          Tables.of(
              "abcd",
              0.83,
              0.05,
              0.08,
              0.02,
              0.02,
              0.10375,
              0.415,
              0.10375,
              0.10375,
              0.10375,
              0.0691666666667,
              0.0345833333333,
              0.553333333333,
              0.138333333333,
              0.0345833333333,
              0.0436842105263,
              0.0873684210526,
              0.0436842105263,
              0.655263157895,
              0,
              0.0259375,
              0.0259375,
              0.0259375,
              0.0259375,
              0.72625));

  private static final List<Pair> CONDITIONAL_PAIRS =
      List.of(
          new Pair("", "a"),
          new Pair("abcd", "abcd"),
          new Pair("dab", "dbb"),
          new Pair("ccd", "cd"),
          new Pair("ba", "bbad"));

  private static void assertCosts(
      List<Pair> pairs, ToDoubleBiFunction<String, String> cost, double... expected) {
    Assertions.assertArrayEquals(
        expected,
        pairs.stream()
            .mapToDouble(pair -> cost.applyAsDouble(pair.input(), pair.output()))
            .toArray(),
        1e-9);
  }

  private static void assertTable(Map<Edit, Double> expected, MemorylessModel model) {
    assertEquals(expected.keySet(), model.probabilities().keySet());
    expected.forEach(
        (edit, probability) ->
            assertEquals(probability, model.probabilities().get(edit), 1e-9, edit.toString()));
  }

  @Test
  void jointDistances() {
    assertCosts(
        JOINT_PAIRS,
        JOINT::distance,
        2.30258509299,
        5.29831736655,
        8.33487163462,
        4.86024825933,
        8.63101159662,
        10.1074506799);
    assertCosts(
        JOINT_PAIRS,
        JOINT::viterbiDistance,
        2.30258509299,
        5.29831736655,
        8.33487163462,
        4.89285225844,
        8.98719682066,
        11.0586701927);
  }

  @Test
  void oneJointIteration() {
    assertTable(
        Tables.of(
            "ab",
            0.328769873393,
            0.0592263209378,
            0.064054016681,
            0.131057486494,
            0.0786881642856,
            0.0642292437142,
            0.0470178300234,
            0.0812654303719,
            0.145691634099),
        JointModel.trainer().startFrom(JOINT).smoothing(0).iterations(1).train(JOINT_PAIRS));
  }

  @Test
  void conditionalDistances() {
    assertCosts(
        CONDITIONAL_PAIRS,
        CONDITIONAL::distance,
        3.18206185175,
        2.3468699191,
        3.11420403405,
        3.36272325229,
        6.80792951208);
  }

  @Test
  void oneConditionalIteration() {
    assertTable(
        Tables.of(
            "abcd",
            0.836404641561,
            0.0712461653299,
            0.0608418447486,
            0.000239846976487,
            0.0312675013841,
            0.067955587043,
            0.427335211743,
            0.236939154012,
            2.24835922452e-06,
            0.104172440404,
            0.0183358784043,
            0.0053393130976,
            0.812064158537,
            0.000421623209568,
            0.000243668311997,
            0.280551404525,
            1.84588876292e-06,
            5.31522976994e-05,
            0.55579823885,
            0,
            0.00259440014229,
            6.29351777332e-10,
            0.00018081751162,
            2.18510884619e-05,
            0.833607572189),
        ConditionalModel.trainer()
            .startFrom(CONDITIONAL)
            .smoothing(0)
            .iterations(1)
            .train(CONDITIONAL_PAIRS));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.5, 0.25, 0, 0.015625",
    "0.25, 0.25, 0, 0.25, 0.0078125",
    "0.166666666667, 0.333333333333, 0.0833333333333, 0.166666666667, 0.00694444444444"
  })
  void theThreeFixedPointsOfOnePair(
      double ac, double bc, double deleteA, double deleteB, double probability) {
    JointModel model =
        JointModel.of(
            Map.of(
                Edit.HALT,
                0.25,
                new Edit("a", "c"),
                ac,
                new Edit("b", "c"),
                bc,
                new Edit("a", ""),
                deleteA,
                new Edit("b", ""),
                deleteB));
    assertEquals(probability, Math.exp(-model.distance("abb", "cc")), 1e-9);
    assertTable(
        model.probabilities(),
        JointModel.trainer()
            .startFrom(model)
            .smoothing(0)
            .iterations(1)
            .train(List.of(new Pair("abb", "cc"))));
  }
}

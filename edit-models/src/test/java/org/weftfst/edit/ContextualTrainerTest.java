package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.context.ContextEffect;
import org.weftfst.decode.Evaluation;
import org.weftfst.decode.ExpectedDistance;
import org.weftfst.edit.LogLinearTrainer.Method;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.testing.Available;

class ContextualTrainerTest {
  /** Returns pairs in which b becomes c after a four times in five, and is otherwise copied. */
  private static List<Pair> assimilation(int count, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToObj(i -> Tables.string(random, "abc", 7))
        .map(
            x ->
                new Pair(
                    x,
                    Pattern.compile("ab")
                        .matcher(x)
                        .replaceAll(match -> random.nextInt(5) == 0 ? "ab" : "ac")))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"EM, false", "EM, true", "GRADIENT, false", "GRADIENT, true"})
  void everyMethodGoesDownhillToTheRuleThatMadeTheData(Method method, boolean global) {
    List<Double> costs = new ArrayList<>();
    ContextualModel model =
        ContextualModel.trainer()
            .window(1, 1, 0)
            .method(method)
            .global(global)
            .l2(0.1)
            .listener(progress -> costs.add(progress.trainCost()))
            .train(assimilation(2000, 1));
    IntStream.range(1, costs.size())
        .forEach(i -> assertTrue(costs.get(i) <= costs.get(i - 1) + 1e-9, costs.toString()));
    assertEquals(0.8, Math.exp(-model.distance("ab", "ac")), 0.04);
    assertEquals(1, Math.exp(-model.distance("cb", "cb")), 0.02);
  }

  @Test
  void theStrongestEffectIsThatRuleAndUnseenSymbolsAreCopied() {
    for (boolean backoff : new boolean[] {true, false}) {
      ContextualModel model =
          ContextualModel.trainer().window(1, 1, 0).backoff(backoff).train(assimilation(500, 1));
      ContextEffect effect = model.strongestEffects(1).get(0);
      assertEquals(
          List.of(List.of("a"), "b", "c"),
          List.of(effect.context().left(), effect.input(), effect.output()));
      assertEquals(0.8, effect.probability().orElseThrow(), 0.08);
      assertTrue(
          model.distance("éñc", "éñc") < 1 && model.distance("éñc", "éüc") > 5,
          model.namedWeights().toString());
    }
  }

  @Test
  void noiseGetsAHeavierPenaltyThanARule() {
    List<Pair> noise = Tables.pairs(new Random(1), 300);
    double forRule = ContextualModel.trainer().window(2, 2, 0).train(assimilation(300, 1)).l2();
    assertTrue(forRule < 1, "λ " + forRule);
    assertTrue(ContextualModel.trainer().window(2, 2, 0).train(noise).l2() > 1);
    assertTrue(
        ContextualModel.trainer()
                .window(2, 2, 0)
                .dev(Tables.pairs(new Random(2), 100))
                .train(noise)
                .l2()
            > 1);
  }

  @Test
  void theScaleOfTheCountsScalesThePenalty() {
    List<Pair> pairs = assimilation(300, 1);
    double plain = ContextualModel.trainer().window(1, 1, 0).train(pairs).l2();
    double scaled =
        ContextualModel.trainer()
            .window(1, 1, 0)
            .train(pairs.stream().map(pair -> new Pair(pair.input(), pair.output(), 1e4)).toList())
            .l2();
    assertEquals(Math.log(1e4 * plain), Math.log(scaled), Math.log(3.1));
  }

  @Test
  void aWideWindowIsSampledWithoutBuildingItsOutputs() {
    Random random = new Random(1);
    List<Pair> pairs =
        IntStream.range(0, 50)
            .mapToObj(i -> Tables.string(random, "abcdefghijklmnopqrstuvwxyz", 9))
            .map(x -> new Pair(x, x))
            .toList();
    EditModel model = ContextualModel.trainer().window(1, 1, 6).l2(0.01).iterations(2).train(pairs);
    assertEquals(
        1, ExpectedDistance.quick().measure(model, "admission", "admissions").value(), 0.1);
  }

  @Test
  void everyThreadCountGivesTheSameBits() {
    List<Pair> pairs = assimilation(1500, 2);
    for (boolean global : new boolean[] {false, true}) {
      List<byte[]> files =
          IntStream.of(1, 3)
              .mapToObj(
                  threads -> {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    Assertions.assertDoesNotThrow(
                        () ->
                            ContextualModel.trainer()
                                .global(global)
                                .iterations(2)
                                .threads(threads)
                                .train(pairs)
                                .save(bytes));
                    return bytes.toByteArray();
                  })
              .toList();
      Assertions.assertArrayEquals(files.get(0), files.get(1));
    }
  }

  /** The bounds are those of an untuned prototype of the same model. */
  @ParameterizedTest
  @CsvSource({"typos, 0, 1, 0, -7.071", "typos, 0, 2, 0, -6.446", "birkbeck, 1, 1, 0, -10.173"})
  void realTyposAreModelledAtLeastAsWellAsByThePrototype(
      String corpus, int left, int right, int written, double bound) throws IOException {
    EditModel model =
        ContextualModel.trainer()
            .window(left, right, written)
            .train(Pairs.read(Available.data("spelling/" + corpus + ".train.tsv")));
    double likelihood =
        Evaluation.of(model, Pairs.read(Available.data("spelling/" + corpus + ".dev.tsv")))
            .logLikelihood();
    assertTrue(likelihood >= bound, "" + likelihood);
  }

  /** This takes a minute and more, so only .ci/run runs it. */
  @ParameterizedTest
  @CsvSource({"birkbeck, -9.269", "typos, -5.678"})
  @EnabledIfEnvironmentVariable(named = "WEFT_STRICT", matches = "true")
  void soAreTheyWithTheDefaultWindow(String corpus, double bound) throws IOException {
    realTyposAreModelledAtLeastAsWellAsByThePrototype(corpus, 1, 2, 1, bound);
  }
}

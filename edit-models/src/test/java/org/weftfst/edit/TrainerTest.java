package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class TrainerTest {
  private static double meanCost(EditModel model, List<Pair> pairs) {
    return pairs.stream()
            .mapToDouble(pair -> pair.count() * model.distance(pair.input(), pair.output()))
            .sum()
        / pairs.stream().mapToDouble(Pair::count).sum();
  }

  @Seeded
  void unsmoothedLikelihoodNeverFalls(@ForAll long seed) {
    List<Pair> pairs = Tables.pairs(new Random(seed), 8);
    for (TableTrainer<?> trainer : List.of(JointModel.trainer(), ConditionalModel.trainer())) {
      List<Double> costs = new ArrayList<>();
      EditModel model =
          trainer
              .smoothing(0)
              .seed(seed)
              .iterations(12)
              .threads(1)
              .listener(progress -> costs.add(progress.trainCost()))
              .train(pairs);
      costs.add(meanCost(model, pairs));
      assertEquals(13, costs.size());
      for (int i = 1; i < costs.size(); i++) {
        assertTrue(costs.get(i) <= costs.get(i - 1) + 1e-12, costs.toString());
      }
    }
  }

  @Test
  void everyThreadCountGivesTheSameBits() {
    List<Pair> pairs = Tables.pairs(new Random(1), 3000);
    Map<Edit, Double> expected =
        ConditionalModel.trainer().iterations(3).threads(1).train(pairs).probabilities();
    for (int threads : new int[] {2, 3, 8}) {
      assertEquals(
          expected,
          ConditionalModel.trainer().iterations(3).threads(threads).train(pairs).probabilities());
    }
  }

  @Test
  void aCountIsAsManyRepeats() {
    Pair other = new Pair("ba", "a");
    var counted =
        JointModel.trainer()
            .iterations(4)
            .train(List.of(new Pair("ab", "b", 2), other, new Pair("z", "z", 0)));
    var repeated =
        JointModel.trainer()
            .iterations(4)
            .train(List.of(new Pair("ab", "b"), other, new Pair("ab", "b")));
    assertEquals(repeated.probabilities().keySet(), counted.probabilities().keySet());
    repeated
        .probabilities()
        .forEach((edit, p) -> assertEquals(p, counted.probabilities().get(edit), 1e-12));
  }

  @Test
  void trainingRecoversTheModelThatMadeTheData() {
    ConditionalModel target =
        ConditionalModel.of(Tables.of("ab", .9, .06, .04, .1, .7, .1, .05, .05, .8));
    Random random = new Random(1);
    List<Pair> pairs =
        IntStream.range(0, 8000)
            .mapToObj(i -> Tables.string(random, "aab", 6))
            .map(x -> new Pair(x, target.sample(x, random)))
            .toList();
    List<Progress> reports = new ArrayList<>();
    ConditionalModel learned = ConditionalModel.trainer().listener(reports::add).train(pairs);
    target
        .probabilities()
        .forEach(
            (edit, p) ->
                assertEquals(p, learned.probabilities().get(edit), 0.015, edit.toString()));
    assertEquals(1, reports.get(reports.size() - 1).done());
    assertEquals(
        reports.get(reports.size() - 2).trainCost(),
        reports.get(reports.size() - 1).trainCost(),
        1e-5);
  }

  @Test
  void devPairsPickTheBestIteration() {
    Random random = new Random(2);
    List<Pair> dev = Tables.pairs(random, 50);
    List<Double> costs = new ArrayList<>();
    EditModel model =
        ConditionalModel.trainer()
            .dev(dev)
            .listener(progress -> costs.add(progress.devCost().orElseThrow()))
            .train(Tables.pairs(random, 4));
    double least = costs.stream().mapToDouble(cost -> cost).min().orElseThrow();
    assertEquals(least, meanCost(model, dev), 1e-12);
    assertEquals(3, costs.size() - 1 - costs.indexOf(least));
  }

  @Test
  void trainingGoesOnFromASavedModelAsIfItHadNotStopped() {
    List<Pair> pairs = Tables.pairs(new Random(3), 20);
    ConditionalModel half = ConditionalModel.trainer().iterations(2).train(pairs);
    ConditionalModel resumed =
        ConditionalModel.trainer().startFrom(half).iterations(2).train(pairs);
    ConditionalModel.trainer()
        .iterations(4)
        .train(pairs)
        .probabilities()
        .forEach((edit, p) -> assertEquals(p, resumed.probabilities().get(edit), 1e-12));
    assertEquals(
        "[q:q]",
        ConditionalModel.trainer()
            .startFrom(half)
            .train(List.of(new Pair("q", "q")))
            .align("q", "q")
            .edits()
            .toString());
  }

  @Test
  void theSeedPicksTheStart() {
    List<Pair> pairs = Tables.pairs(new Random(4), 5);
    assertEquals(
        JointModel.trainer().seed(1).iterations(1).train(pairs).probabilities(),
        JointModel.trainer().seed(1).iterations(1).train(pairs).probabilities());
    assertNotEquals(
        JointModel.trainer().seed(1).iterations(1).train(pairs).probabilities(),
        JointModel.trainer().seed(2).iterations(1).train(pairs).probabilities());
  }

  @Test
  void theAlphabetsMayDiffer() {
    EditModel model =
        ConditionalModel.trainer()
            .tokenizers(Tokenizer.CHARS, Tokenizer.SPACES)
            .train(
                List.of(
                    new Pair("cat", "K AE T"), new Pair("at", "AE T"), new Pair("act", "AE K T")));
    assertEquals("[t:T, a:AE, c:K]", model.align("tac", "T AE K").edits().toString());
  }

  @Test
  void emptyStringsAloneTrain() {
    assertEquals(
        0,
        ConditionalModel.trainer().smoothing(0).train(List.of(new Pair("", ""))).distance("", ""));
    assertTrue(
        Double.isFinite(JointModel.trainer().train(List.of(new Pair("", ""))).distance("a", "b")));
  }

  @Test
  void whatCannotBeLearnedFromIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> JointModel.trainer().train(List.of(new Pair("a", "b", 0))));
    assertThrows(IllegalArgumentException.class, () -> new Pair("a", "b", Double.NaN));
    JointModel copier = JointModel.of(Tables.of("a", .5, 0, 0, .5));
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> JointModel.trainer().startFrom(copier).train(List.of(new Pair("a", "aa"))))
            .getMessage();
    assertTrue(message.contains("(a, aa)"), message);
  }

  @Test
  void anInterruptStopsTraining() {
    var trainer =
        JointModel.trainer().iterations(5).listener(progress -> Thread.currentThread().interrupt());
    assertThrows(CancellationException.class, () -> trainer.train(List.of(new Pair("a", "b"))));
    assertTrue(Thread.interrupted());
  }
}

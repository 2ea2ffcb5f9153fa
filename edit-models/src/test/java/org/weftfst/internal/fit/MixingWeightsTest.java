package org.weftfst.internal.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.internal.fit.MixingWeights.Choice;

class MixingWeightsTest {
  private static final double[] USUAL = {0.5, 0.3, 0.2, 0.7};
  private static final double[] TRUE = {0.3, 0.3, 0.4, 0.45};

  /** The cheapest candidate under Gumbel noise is a draw from the posterior. */
  private static List<Choice> drawn(int queries, double count) {
    Random random = new Random(1);
    return Stream.generate(
            () -> {
              List<double[]> costs =
                  Stream.generate(() -> random.doubles(4, 0, 6).toArray()).limit(4).toList();
              double[] noisy =
                  costs.stream()
                      .mapToDouble(
                          each ->
                              1.5 * IntStream.range(0, 4).mapToDouble(k -> TRUE[k] * each[k]).sum()
                                  + Math.log(-Math.log(random.nextDouble())))
                      .toArray();
              int right =
                  Stream.of(0, 1, 2, 3)
                      .min(Comparator.comparingDouble(k -> noisy[k]))
                      .orElseThrow();
              return new Choice(costs, right, count);
            })
        .limit(queries)
        .toList();
  }

  @Test
  void manyQueriesGiveTheWeightsThatMadeThemAndFewTheUsualOnes() {
    assertArrayEquals(TRUE, MixingWeights.fit(drawn(20_000, 1), USUAL), 0.015);
    assertArrayEquals(USUAL, MixingWeights.fit(drawn(5, 1), USUAL), 0.03);
  }

  @Test
  void theScaleOfTheCountsIsNoEvidence() {
    assertArrayEquals(
        MixingWeights.fit(drawn(100, 1), USUAL), MixingWeights.fit(drawn(100, 1e180), USUAL), 1e-6);
  }

  @Test
  void aPriorThatIsTheSameForAllKeepsItsWeight() {
    List<Choice> choices = drawn(500, 1);
    choices.forEach(choice -> choice.costs().forEach(costs -> costs[3] = 9));
    assertEquals(0.7, MixingWeights.fit(choices, USUAL)[3], 1e-9);
  }
}

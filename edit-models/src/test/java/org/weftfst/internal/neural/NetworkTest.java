package org.weftfst.internal.neural;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.internal.neural.MixingShare.Rival;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.testing.Seeded;

class NetworkTest {
  private static List<Example> examples(Random random, int count) {
    return Stream.generate(
            () ->
                new Example(
                    random.ints(random.nextInt(5), 1, 4).toArray(),
                    random.ints(random.nextInt(5), 1, 4).toArray(),
                    0.5 + random.nextDouble()))
        .limit(count)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 0, false, 0", "1, 3, true, 0", "2, 5, false, 0.3"})
  void everyDerivativeIsThatOfFiniteDifferences(
      int layers, int history, boolean backwards, double dropout) {
    Network network = Network.random(new Network.Shape(4, 4, 3, 5, layers, history, backwards), 1);
    // Each rectifier is set well on or off, because a difference across its corner is no slope.
    network.matrices[Network.INPUT_PROJECTION][10] = new float[] {3, -3, 3, 3, -3};
    List<Example> pairs = examples(new Random(2), 5);
    Gradient gradient = new Gradient(new Network(network.shape), Gradient.transposesOf(network));
    new Batch(network, pairs, new Tape(network, dropout, 3)).differentiate(gradient, 0);
    DoubleSupplier cost = () -> new Batch(network, pairs, new Tape(network, dropout, 3)).cost();
    for (int m = 0; m < network.matrices.length; m++) {
      float[][] matrix = network.matrices[m];
      double error =
          matrix.length == 0 ? 0 : relativeError(matrix, gradient.sums().matrices[m], 0.05f, cost);
      assertTrue(error <= 0.01, "matrix " + m + ": " + error);
    }
  }

  private static double relativeError(
      float[][] matrix, float[][] derivatives, float step, DoubleSupplier cost) {
    double squares = 0;
    double squaredErrors = 0;
    for (int r = 0; r < matrix.length; r++) {
      for (int j = 0; j < matrix[r].length; j++) {
        float weight = matrix[r][j];
        matrix[r][j] = weight + step;
        double above = cost.getAsDouble();
        matrix[r][j] = weight - step;
        double slope = (above - cost.getAsDouble()) / (2 * step);
        matrix[r][j] = weight;
        squares += slope * slope;
        squaredErrors += Math.pow(slope - derivatives[r][j], 2);
      }
    }
    return Math.sqrt(squaredErrors / squares);
  }

  @Seeded
  void aBatchCostsWhatItsPairsDoAlone(@ForAll long seed) {
    Random random = new Random(seed);
    Network network =
        Network.random(new Network.Shape(4, 4, 3, 6, 2, 2, random.nextBoolean()), seed);
    List<Example> pairs = examples(random, 4);
    assertEquals(
        pairs.stream()
            .mapToDouble(pair -> new Batch(network, List.of(pair), new Tape(network)).cost())
            .sum(),
        new Batch(network, pairs, new Tape(network)).cost(),
        1e-9);
  }

  @Seeded
  void aProductIsThatOfThePlainLoops(@ForAll long seed) {
    Random random = new Random(seed);
    float[][] a = filled(1 + random.nextInt(20), 1 + random.nextInt(20), random);
    float[][] b = filled(a[0].length, 1 + random.nextInt(random.nextBoolean() ? 40 : 1500), random);
    float[][] plain = Matrices.zeros(a.length, b[0].length);
    Matrices.addProduct(plain, a, b);
    for (int r = 0; r < a.length; r++) {
      for (int j = 0; j < b[0].length; j++) {
        double all = 0;
        for (int k = 0; k < b.length; k++) {
          all += a[r][k] * b[k][j];
        }
        assertEquals(all, plain[r][j], 1e-4);
      }
    }
  }

  private static float[][] filled(int rows, int columns, Random random) {
    float[][] matrix = Matrices.zeros(rows, columns);
    for (float[] row : matrix) {
      for (int j = 0; j < columns; j++) {
        row[j] = (float) random.nextGaussian();
      }
    }
    return matrix;
  }

  @Test
  void tanhAndExpAreNearTheirNamesakes() {
    for (int step = -2000; step <= 2000; step++) {
      float x = step / 100f;
      float[] row = {x};
      Matrices.tanh(row);
      assertEquals(Math.tanh(x), row[0], 1e-4);
      assertTrue(Math.abs(row[0]) <= 1);
      row[0] = x;
      Matrices.exp(row, 20);
      assertEquals(x - 20, Math.log(row[0]), x > 10 ? 1e-4 : 2e-2);
    }
  }

  @Test
  void shardsGiveTheSameNetworkOnAnyNumberOfThreads() {
    Network start = Network.random(new Network.Shape(4, 4, 3, 5, 1, 2, false), 1);
    List<float[][]> results = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      Learner learner = new Learner(start, new Recipe(1, 5, 1, 4, 1, 0.2, 0.01, 0.1), 7);
      try (Workers workers = new Workers(threads)) {
        learner.epoch(examples(new Random(1), 150), 1, 0.5, workers);
      }
      results.add(learner.network().rows());
    }
    assertTrue(Arrays.deepEquals(results.get(0), results.get(1)));
    assertFalse(Arrays.deepEquals(results.get(0), start.rows()));
  }

  @Test
  void theShareGoesToTheCostThatKnowsTheAnswers() {
    Random random = new Random(1);
    List<List<Rival>> lists = new ArrayList<>();
    for (int list = 0; list < 3000; list++) {
      double first = 3 * random.nextGaussian();
      double second = 3 * random.nextGaussian();
      boolean right = random.nextDouble() < 1 / (1 + Math.exp(0.4 * first + 0.6 * second));
      lists.add(List.of(new Rival(first, second, right), new Rival(0, 0, !right)));
    }
    assertEquals(0.6, MixingShare.fit(lists), 0.05);
    assertEquals(
        MixingShare.USUAL,
        MixingShare.fit(Collections.nCopies(9, List.of(new Rival(1, 2, false)))));
  }
}

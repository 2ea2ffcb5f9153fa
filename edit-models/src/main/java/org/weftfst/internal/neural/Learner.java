package org.weftfst.internal.neural;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.internal.parallel.Workers;

/**
 * Trains one network by Adam with decoupled weight decay, and keeps a running average of its
 * weights. A batch is cut into shards of a fixed size, whose gradients are added in order, so the
 * result does not depend on threads.
 */
public final class Learner {
  private static final int SHARD = 16;

  /** A cell with a lower posterior probability adds nothing to the gradient. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final float MEAN_RATE = 0.1f;
  private static final float VARIANCE_RATE = 0.01f;
  private static final float EPSILON = 1e-6f;

  /** Keeps the moments of an unused weight from decaying into the slow subnormal floats. */
  private static final float TINY = 1e-18f;

  /** The average is mostly of the last one part in this many of the steps. */
  private static final float AVERAGED_PART = 10;

  private final Network network;
  private final Network average;
  private final Recipe recipe;
  private final Random random;
  private final float[][][] transposed;
  private final List<Gradient> gradients;

  /** Row by row: the weights, their average, each shard's gradient, and Adam's two moments. */
  private final float[][] weights;

  private final float[][] averages;
  private final List<float[][]> slopes;
  private final float[][] means;
  private final float[][] variances;
  private int steps;

  /** Begins with a copy of a network. */
  public Learner(Network start, Recipe recipe, long seed) {
    this.recipe = recipe;
    network = start.copy();
    average = start.copy();
    random = new Random(seed);
    transposed = Gradient.transposesOf(network);
    gradients =
        Stream.generate(() -> new Gradient(new Network(start.shape), transposed))
            .limit(recipe.shards())
            .toList();
    weights = network.rows();
    averages = average.rows();
    slopes = gradients.stream().map(gradient -> gradient.sums().rows()).toList();
    means = new Network(start.shape).rows();
    variances = new Network(start.shape).rows();
  }

  /** Returns the averaged network so far. */
  public Network network() {
    return average.copy();
  }

  /** Returns the weighted sum of the pairs' costs under the averaged network. */
  public double cost(List<Example> examples) {
    return Lists.partition(examples, SHARD).stream()
        .mapToDouble(shard -> new Batch(average, shard, new Tape(average)).cost())
        .sum();
  }

  /**
   * Passes once over the pairs in a random order, while the learning rate moves evenly from one
   * share of the recipe's to another. Returns the weighted sum of their costs on the way.
   */
  public double epoch(List<Example> examples, double from, double to, Workers workers) {
    List<Example> shuffled = new ArrayList<>(examples);
    Collections.shuffle(shuffled, random);
    List<List<Example>> batches = Lists.partition(shuffled, SHARD * gradients.size());
    double[] cost = {0};
    for (int at = 0; at < batches.size(); at++) {
      List<List<Example>> shards = Lists.partition(batches.get(at), SHARD);
      long seed = random.nextLong();
      workers.forEach(
          IntStream.range(0, shards.size()).boxed().toList(),
          shard ->
              new Batch(
                      network, shards.get(shard), new Tape(network, recipe.dropout(), seed + shard))
                  .differentiate(gradients.get(shard), NEGLIGIBLE),
          part -> cost[0] += part);
      step(recipe.rate() * (from + (to - from) * at / batches.size()));
    }
    return cost[0];
  }

  private void step(double rate) {
    steps++;
    float unbiased =
        (float)
            (rate
                * Math.sqrt(1 - StrictMath.pow(1 - VARIANCE_RATE, steps))
                / (1 - StrictMath.pow(1 - MEAN_RATE, steps)));
    float kept = 1 - (float) (rate * recipe.weightDecay());
    float share = AVERAGED_PART / (steps + AVERAGED_PART - 1);
    for (int r = 0; r < weights.length; r++) {
      float[] slope = slopes.get(0)[r];
      for (int shard = 1; shard < slopes.size(); shard++) {
        Matrices.addScaled(slope, 1, slopes.get(shard)[r]);
        Arrays.fill(slopes.get(shard)[r], 0);
      }
      accumulate(slope, means[r], variances[r]);
      descend(weights[r], means[r], variances[r], unbiased, kept);
      approach(averages[r], weights[r], share);
      Arrays.fill(slope, 0);
    }
    Gradient.transpose(network, transposed);
  }

  private static void accumulate(float[] slope, float[] mean, float[] variance) {
    for (int j = 0; j < slope.length; j++) {
      mean[j] += MEAN_RATE * (slope[j] - mean[j]) + TINY;
    }
    for (int j = 0; j < slope.length; j++) {
      variance[j] += VARIANCE_RATE * (slope[j] * slope[j] - variance[j]) + TINY;
    }
  }

  private static void descend(float[] row, float[] mean, float[] variance, float rate, float kept) {
    for (int j = 0; j < row.length; j++) {
      row[j] = kept * row[j] - rate * mean[j] / ((float) Math.sqrt(variance[j]) + EPSILON);
    }
  }

  private static void approach(float[] row, float[] target, float share) {
    for (int j = 0; j < row.length; j++) {
      row[j] += share * (target[j] - row[j]);
    }
  }
}

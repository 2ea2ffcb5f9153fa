package org.weftfst.internal.kernel;

import java.util.List;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;

/** The expected count of each parameter over some pairs, and their cost. Two of these add up. */
public final class Expectation {
  private static final int LEAST_CHUNK = 256;

  /**
   * A training pair with its grid.
   *
   * @param pair the strings and their count
   * @param grid the strings under the model
   */
  public record Example(Pair pair, EditGrid grid) {}

  public final double[] counts;
  private double cost;
  private double pairs;

  private Expectation(int parameters) {
    counts = new double[parameters];
  }

  /**
   * Runs the E step. Chunks are added in a fixed order, so every thread count gives the same bits.
   *
   * @throws IllegalArgumentException if a pair has probability 0
   */
  public static Expectation of(List<Example> examples, Parameters parameters, Workers workers) {
    Expectation total = new Expectation(parameters.costs.length);
    workers.forEach(
        Workers.chunks(examples, LEAST_CHUNK), chunk -> of(chunk, parameters), total::add);
    return total;
  }

  private static Expectation of(List<Example> examples, Parameters parameters) {
    Expectation part = new Expectation(parameters.costs.length);
    Kernel kernel = new Kernel(parameters);
    for (Example example : examples) {
      Pair pair = example.pair;
      part.cost +=
          pair.count()
              * requirePossible(kernel.count(example.grid, pair.count(), part.counts), pair);
      part.pairs += pair.count();
    }
    return part;
  }

  /** Returns a pair's cost, if it is finite. */
  public static double requirePossible(double cost, Pair pair) {
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException(
          "the pair ("
              + pair.input()
              + ", "
              + pair.output()
              + ") has probability 0 under the model in training; use smoothing, and a smoothed"
              + " model to start from");
    }
    return cost;
  }

  private void add(Expectation other) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
    }
    cost += other.cost;
    pairs += other.pairs;
  }

  /** Returns the mean cost of a pair. */
  public double meanCost() {
    return cost / pairs;
  }
}

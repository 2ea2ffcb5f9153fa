package org.weftfst.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.parallel.Workers;

/** The result of an E step: each parameter's expected count, and the pairs' total cost. */
public final class Expectation {
  private static final int LEAST_CHUNK = 1024;

  /** Each chunk allocates its own counts, so it grows by one pair per this many parameters. */
  private static final int PARAMETERS_PER_PAIR = 300;

  public final double[] counts;
  private double cost;
  private int impossible = Integer.MAX_VALUE;

  private Expectation(int parameters) {
    counts = new double[parameters];
  }

  /** Counts pairs on one thread. */
  public interface Counter {
    /** Adds the counts of the pair at a position, times a weight, and returns its cost. */
    double count(int pair, double weight, double[] counts);
  }

  /** Runs the E step on grids. */
  public static Expectation of(
      List<? extends EditGrid> grids, double[] pairCounts, Parameters parameters, Workers workers) {
    Counter counter =
        (pair, weight, counts) -> new GridKernel(grids.get(pair), parameters).count(weight, counts);
    return of(pairCounts, parameters.count(), () -> counter, workers);
  }

  /**
   * Runs the E step, with a counter for each chunk of pairs. Chunks are added in a fixed order, so
   * every thread count gives the same bits.
   */
  public static Expectation of(
      double[] pairCounts, int parameterCount, Supplier<Counter> counters, Workers workers) {
    IntArrayList counted = new IntArrayList(pairCounts.length);
    for (int pair = 0; pair < pairCounts.length; pair++) {
      if (pairCounts[pair] > 0) {
        counted.add(pair);
      }
    }
    Expectation total = new Expectation(parameterCount);
    workers.forEach(
        Workers.chunks(counted, LEAST_CHUNK + parameterCount / PARAMETERS_PER_PAIR),
        chunk -> {
          Expectation part = new Expectation(parameterCount);
          Counter counter = counters.get();
          for (int pair : chunk) {
            double cost = counter.count(pair, pairCounts[pair], part.counts);
            part.cost += pairCounts[pair] * cost;
            part.impossible =
                Double.isFinite(cost) ? part.impossible : Math.min(part.impossible, pair);
          }
          return part;
        },
        total::add);
    return total;
  }

  private void add(Expectation other) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
    }
    cost += other.cost;
    impossible = Math.min(impossible, other.impossible);
  }

  /** Returns the total cost, which is infinite if a pair is impossible. */
  public double cost() {
    return firstImpossible().isPresent() ? Double.POSITIVE_INFINITY : cost;
  }

  /** Returns the position of the first pair of probability 0. */
  public OptionalInt firstImpossible() {
    return impossible == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(impossible);
  }
}

package org.weftfst.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.parallel.Workers;

/**
 * The result of an E step: each parameter's expected count, and the pairs' total cost. Those of
 * several shards of the pairs add up.
 */
public final class Expectation implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LEAST_CHUNK = 1024;

  /** Each chunk allocates its own counts, so it grows by one pair per this many parameters. */
  private static final int PARAMETERS_PER_PAIR = 300;

  private final Counts counts;
  private final Counts cost = new Counts(1);
  private int impossible = Integer.MAX_VALUE;

  private Expectation(int parameters) {
    counts = new Counts(parameters);
  }

  /** Counts pairs on one thread. */
  public interface Counter {
    /** Adds the counts of the pair at a position, times a weight, and returns its cost. */
    double count(int pair, double weight, Counts counts);

    /** Adds any counts that it has held back, after its last pair. */
    default void finish(Counts counts) {}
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
    return of(
        pairCounts,
        parameterCount,
        counters,
        LEAST_CHUNK + parameterCount / PARAMETERS_PER_PAIR,
        workers);
  }

  /** Runs the E step in chunks of at least some number of pairs. */
  public static Expectation of(
      double[] pairCounts,
      int parameterCount,
      Supplier<Counter> counters,
      int leastChunk,
      Workers workers) {
    IntArrayList counted = new IntArrayList(pairCounts.length);
    for (int pair = 0; pair < pairCounts.length; pair++) {
      if (pairCounts[pair] > 0) {
        counted.add(pair);
      }
    }
    Expectation total = new Expectation(parameterCount);
    workers.forEach(
        Workers.chunks(counted, leastChunk),
        chunk -> {
          Expectation part = new Expectation(parameterCount);
          Counter counter = counters.get();
          for (int pair : chunk) {
            double cost = counter.count(pair, pairCounts[pair], part.counts);
            if (Double.isFinite(cost)) {
              part.cost.add(0, pairCounts[pair] * cost);
            } else {
              part.impossible = Math.min(part.impossible, pair);
            }
          }
          counter.finish(part.counts);
          return part;
        },
        total::add);
    return total;
  }

  /** Adds the result for other pairs to this one, and returns this one. */
  public Expectation add(Expectation other) {
    counts.addAll(other.counts);
    return addCost(other);
  }

  private Expectation addCost(Expectation other) {
    cost.addAll(other.cost);
    impossible = Math.min(impossible, other.impossible);
    return this;
  }

  /** Returns this result among more parameters, given the position there of each of its own. */
  public Expectation scattered(int[] positions, int parameterCount) {
    Expectation wider = new Expectation(parameterCount).addCost(this);
    for (int own = 0; own < positions.length; own++) {
      wider.counts.add(positions[own], counts, own);
    }
    return wider;
  }

  /** Returns this result with its cost alone, which is quicker to send. */
  public Expectation withoutCounts() {
    return new Expectation(0).addCost(this);
  }

  public double[] counts() {
    return counts.toArray();
  }

  /** Returns the total cost, which is infinite if a pair is impossible. */
  public double cost() {
    return firstImpossible().isPresent() ? Double.POSITIVE_INFINITY : cost.get(0);
  }

  /** Returns the position of the first pair of probability 0, within its shard. */
  public OptionalInt firstImpossible() {
    return impossible == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(impossible);
  }
}

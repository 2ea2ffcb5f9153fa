package org.weftfst.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semirings;

/**
 * Four ways to write shortest distance on an acyclic machine, in nanoseconds an arc. Each runs in
 * every semiring that it can before it is timed in one, so the JIT has seen them all.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(WeightColumns.ARCS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class WeightColumns {
  static final int ARCS = 200_000;
  private static final int DEGREE = 4;
  private static final int STATES = ARCS / DEGREE + 1;

  @Param({"tropical", "log", "real"})
  public String semiring = "";

  @Param({"loop", "weights", "subclasses", "boxed"})
  public String design = "";

  private final int[] target = new int[ARCS];
  private DoubleSupplier timed = () -> 0;

  /** Builds the machine, and runs the design in every semiring against the plain loop. */
  @Setup
  public void prepare() {
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(target, arc -> Math.min(STATES - 1, arc / DEGREE + 1 + random.nextInt(50)));
    double[] costs = random.doubles(ARCS, 1.3, 1.48).toArray();
    Weights<Boolean> accepted = Weights.zeros(Semirings.BOOLEAN, ARCS);
    Boolean[] boxedAccepted = new Boolean[ARCS];
    Arrays.fill(boxedAccepted, true);
    for (int round = 0; round < 10; round++) {
      withWeights(accepted);
      boxed(Semirings.BOOLEAN, boxedAccepted);
      for (CostSemiring ring : List.of(Semirings.TROPICAL, Semirings.LOG, Semirings.REAL)) {
        double[] weights = Arrays.stream(costs).map(ring::fromCost).toArray();
        DoubleSupplier run = runner(ring, weights);
        if (!ring.approxEqual(run.getAsDouble(), loop(ring, weights), 1e-9)) {
          throw new AssertionError(design + " is wrong in the " + ring + " semiring");
        }
        if (ring.name().equals(semiring)) {
          timed = run;
        }
      }
    }
  }

  /** Returns the distance to the last state. */
  @Benchmark
  public double shortestDistance() {
    return timed.getAsDouble();
  }

  private DoubleSupplier runner(CostSemiring ring, double[] weights) {
    Double[] boxes = Arrays.stream(weights).boxed().toArray(Double[]::new);
    return switch (design) {
      case "loop" -> () -> loop(ring, weights);
      case "weights" -> () -> withWeights(Weights.wrap(ring, weights));
      case "subclasses" -> () -> withSubclasses(ring, weights);
      default -> () -> boxed(ring, boxes);
    };
  }

  /** The floor: a loop of its own for each semiring. */
  private double loop(CostSemiring ring, double[] weights) {
    double[] distance = start(ring);
    if (ring == Semirings.TROPICAL) {
      for (int arc = 0; arc < ARCS; arc++) {
        distance[target[arc]] =
            Math.min(distance[target[arc]], distance[arc / DEGREE] + weights[arc]);
      }
    } else if (ring == Semirings.LOG) {
      for (int arc = 0; arc < ARCS; arc++) {
        distance[target[arc]] =
            Semirings.LOG.plus(distance[target[arc]], distance[arc / DEGREE] + weights[arc]);
      }
    } else {
      for (int arc = 0; arc < ARCS; arc++) {
        distance[target[arc]] += distance[arc / DEGREE] * weights[arc];
      }
    }
    return distance[STATES - 1];
  }

  private <W> W withWeights(Weights<W> weights) {
    Weights<W> distance = Weights.zeros(weights.semiring(), STATES);
    distance.setOne(0);
    for (int arc = 0; arc < ARCS; arc++) {
      distance.addProduct(target[arc], distance, arc / DEGREE, weights, arc);
    }
    return distance.get(STATES - 1);
  }

  private interface Column {
    void addProduct(int slot, int source, double weight);
  }

  private double withSubclasses(CostSemiring ring, double[] weights) {
    double[] d = start(ring);
    Column column;
    if (ring == Semirings.TROPICAL) {
      column = (slot, source, weight) -> d[slot] = Math.min(d[slot], d[source] + weight);
    } else if (ring == Semirings.LOG) {
      column = (slot, source, weight) -> d[slot] = Semirings.LOG.plus(d[slot], d[source] + weight);
    } else {
      column = (slot, source, weight) -> d[slot] += d[source] * weight;
    }
    for (int arc = 0; arc < ARCS; arc++) {
      column.addProduct(target[arc], arc / DEGREE, weights[arc]);
    }
    return d[STATES - 1];
  }

  private <W> W boxed(Semiring<W> ring, W[] weights) {
    W[] distance = Arrays.copyOf(weights, STATES);
    Arrays.fill(distance, ring.zero());
    distance[0] = ring.one();
    for (int arc = 0; arc < ARCS; arc++) {
      W product = ring.times(distance[arc / DEGREE], weights[arc]);
      distance[target[arc]] = ring.plus(distance[target[arc]], product);
    }
    return distance[STATES - 1];
  }

  private static double[] start(CostSemiring ring) {
    double[] distance = new double[STATES];
    Arrays.fill(distance, ring.zero());
    distance[0] = ring.one();
    return distance;
  }
}

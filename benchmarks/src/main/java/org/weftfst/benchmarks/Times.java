package org.weftfst.benchmarks;

import java.util.List;

/** Repeated measurements of one job, in seconds. */
record Times(List<Double> samples) {
  Times {
    samples = samples.stream().sorted().toList();
  }

  static double of(Runnable job) {
    long start = System.nanoTime();
    job.run();
    return (System.nanoTime() - start) / 1e9;
  }

  double median() {
    return (samples.get((samples.size() - 1) / 2) + samples.get(samples.size() / 2)) / 2;
  }

  double least() {
    return samples.get(0);
  }

  double most() {
    return samples.get(samples.size() - 1);
  }

  @Override
  public String toString() {
    return "%,.1f ms (%,.1f to %,.1f)".formatted(1e3 * median(), 1e3 * least(), 1e3 * most());
  }
}

package org.weftfst.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.weftfst.decode.Candidate;

/** A system's first answers to some queries, and the times of its passes over them. */
record Decoded(List<String> answers, Times times) {
  static final int PASSES = 3;

  /** Times three passes, after a warm-up of up to two seconds. */
  static Decoded of(List<String> queries, UnaryOperator<String> system) {
    List<String> answers = new ArrayList<>();
    long start = System.nanoTime();
    for (int i = 0; i < queries.size() && System.nanoTime() - start < 2_000_000_000L; i++) {
      answers.add(system.apply(queries.get(i)));
    }
    List<Double> samples = new ArrayList<>();
    for (int pass = 0; pass < PASSES; pass++) {
      answers.clear();
      samples.add(Times.of(() -> queries.forEach(query -> answers.add(system.apply(query)))));
    }
    return new Decoded(answers, new Times(samples));
  }

  static String first(List<Candidate> candidates) {
    return candidates.isEmpty() ? "" : candidates.get(0).text();
  }

  double percentRight(List<List<String>> right) {
    return 100.0
        * IntStream.range(0, right.size())
            .filter(i -> right.get(i).contains(answers.get(i)))
            .count()
        / right.size();
  }
}

package org.weftfst.internal.trainable;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.parallel.Workers;

/**
 * The likelihood of a {@link Pipeline}. Each example is composed once, and an evaluation reweights
 * its lattice and runs forward-backward. Examples with the same x share Z(x).
 */
public final class LatticeLikelihood implements Likelihood {
  private static final int LEAST_CHUNK = 8;

  /**
   * An example.
   *
   * @param name what errors call it
   * @param input x, which is composed once for all examples that have this very machine
   * @param output y
   * @param count its count in training, which is 0 for a dev pair
   */
  public record Example(String name, Fst<Double> input, List<String> output, double count) {}

  /** A lattice, and the examples that it counts for. */
  private record Term(Lattice lattice, List<Integer> examples) {}

  /** The total cost of some terms and the uses of each choice; the cost is +∞ if one diverges. */
  private static final class Sum {
    final double[] uses;
    double cost;

    Sum(int choices) {
      uses = new double[choices];
    }
  }

  private final Rivals rivals;
  private final List<Example> examples;
  private final Workers workers;
  private final List<Term> pairs = new ArrayList<>();

  /** Empty unless normalization is global. */
  private final List<Term> normalizers = new ArrayList<>();

  private final double[] initial;
  private final double[] curvature;

  /** The counts of the examples in the last E step, and what it found. */
  private double[] exampleCounts;

  private Sum counted;

  public LatticeLikelihood(
      Pipeline pipeline, List<Example> examples, double[] start, Workers workers) {
    rivals = pipeline.rivals;
    this.examples = examples;
    this.workers = workers;
    List<List<Integer>> byInput =
        List.copyOf(
            IntStream.range(0, examples.size())
                .boxed()
                .collect(groupingBy(k -> examples.get(k).input, LinkedHashMap::new, toList()))
                .values());
    for (List<Term> terms : workers.map(byInput, group -> compose(pipeline, group))) {
      int end = terms.size() - (rivals.global ? 1 : 0);
      pairs.addAll(terms.subList(0, end));
      normalizers.addAll(terms.subList(end, terms.size()));
    }
    initial =
        ConvergentStart.find(rivals, normalizers.stream().map(Term::lattice).toList(), start)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "found no weights under which Z(x) is finite, starting from "
                            + divergent(normalizers, start)
                            + "; every cycle that reads nothing needs a feature that can make it"
                            + " unlikely"));
    exampleCounts = examples.stream().mapToDouble(Example::count).toArray();
    counted = sum(pairs, rivals.costs(initial), exampleCounts, true);
    requireCounts(initial);
    double[] made = rivals.made(counted.uses);
    double[] expected = expected(initial, rivals.costs(initial), made).uses;
    Arrays.setAll(made, choice -> Math.max(made[choice], expected[choice]));
    curvature = rivals.shape.featureSums(made, true);
  }

  /** Returns the terms of examples that share x, and last their normalizer if they have one. */
  private List<Term> compose(Pipeline pipeline, List<Integer> group) {
    Fst<Double> reading = pipeline.reading(examples.get(group.get(0)).input);
    List<Term> terms = new ArrayList<>();
    for (int k : group) {
      Lattice lattice = Pipeline.writing(reading, examples.get(k).output);
      checkArgument(!lattice.isEmpty(), "%s has no path through the machine", examples.get(k).name);
      terms.add(new Term(lattice, List.of(k)));
    }
    if (pipeline.rivals.global) {
      terms.add(new Term(Pipeline.writingAnything(reading), group));
    }
    return terms;
  }

  @Override
  public double[] initialWeights() {
    return initial.clone();
  }

  @Override
  public double[] curvature() {
    return curvature;
  }

  @Override
  public double cost(double[] theta, double[] counts) {
    double[] costs = rivals.costs(theta);
    return normalized(
        sum(pairs, costs, counts, false).cost, sum(normalizers, costs, counts, false));
  }

  @Override
  public double expect(double[] theta, double[] counts) {
    double[] costs = rivals.costs(theta);
    exampleCounts = counts;
    counted = sum(pairs, costs, counts, true);
    return normalized(counted.cost, sum(normalizers, costs, counts, false));
  }

  @Override
  public double completeCost(double[] theta, double[] gradient) {
    requireCounts(theta);
    double[] costs = rivals.costs(theta);
    double cost = 0;
    for (int choice = 0; choice < costs.length; choice++) {
      cost += counted.uses[choice] * costs[choice];
    }
    double[] made = rivals.made(counted.uses);
    Sum expected = expected(theta, costs, made);
    Arrays.setAll(made, choice -> expected.uses[choice] - made[choice]);
    System.arraycopy(rivals.shape.featureSums(made, false), 0, gradient, 0, gradient.length);
    return normalized(cost, expected);
  }

  /** Returns how often θ expects each choice, with the cost of the normalizers if there are any. */
  private Sum expected(double[] theta, double[] costs, double[] made) {
    Sum sum = sum(normalizers, costs, exampleCounts, true);
    add(sum.uses, rivals.expected(theta, made));
    return sum;
  }

  private static double normalized(double cost, Sum normalizers) {
    double difference = cost - normalizers.cost;
    return Double.isFinite(difference) ? difference : Double.POSITIVE_INFINITY;
  }

  /** An M step cannot see a pair's own sum diverge, so it cannot back off from that. */
  private void requireCounts(double[] theta) {
    if (!Double.isFinite(counted.cost)) {
      throw new IllegalArgumentException(
          "the sum over the paths of "
              + divergent(pairs, theta)
              + " diverges; cycles of x and of the fixed machines need weights that are"
              + " probabilities");
    }
  }

  /** Returns the name of an example whose cost is not finite. */
  public String divergent(double[] theta) {
    return divergent(rivals.global ? normalizers : pairs, theta);
  }

  private String divergent(List<Term> terms, double[] theta) {
    double[] costs = rivals.costs(theta);
    return terms.stream()
        .filter(term -> !term.lattice.converges(costs))
        .map(term -> examples.get(term.examples.get(0)).name)
        .findFirst()
        .orElse("a pair");
  }

  /** Adds up in chunks that the number of threads has no part in, so the bits never differ. */
  private Sum sum(List<Term> terms, double[] costs, double[] counts, boolean withUses) {
    Sum total = new Sum(withUses ? costs.length : 0);
    workers.forEach(
        Workers.chunks(terms, LEAST_CHUNK),
        chunk -> sumChunk(chunk, costs, counts, withUses),
        part -> {
          total.cost += part.cost;
          add(total.uses, part.uses);
        });
    return total;
  }

  private static Sum sumChunk(List<Term> terms, double[] costs, double[] counts, boolean withUses) {
    Sum sum = new Sum(withUses ? costs.length : 0);
    try {
      for (Term term : terms) {
        double times = term.examples.stream().mapToDouble(k -> counts[k]).sum();
        if (times > 0) {
          sum.cost +=
              times
                  * (withUses
                      ? term.lattice.count(costs, times, sum.uses)
                      : term.lattice.cost(costs));
        }
      }
    } catch (ArithmeticException e) {
      sum.cost = Double.POSITIVE_INFINITY;
    }
    return sum;
  }

  private static void add(double[] sum, double[] more) {
    Arrays.setAll(sum, i -> sum[i] + more[i]);
  }
}

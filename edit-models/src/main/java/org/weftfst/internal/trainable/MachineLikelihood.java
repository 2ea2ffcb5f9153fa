package org.weftfst.internal.trainable;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.weftfst.internal.align.IndexedMachine;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.loglinear.ConvergentStart;
import org.weftfst.internal.loglinear.NormalizationGroups;
import org.weftfst.internal.parallel.Workers;

/**
 * The likelihood of a {@link Pipeline}. An evaluation runs forward-backward on each example.
 * Examples with the same x share Z(x).
 */
public final class MachineLikelihood implements Likelihood {
  private static final int LEAST_CHUNK = 8;

  /**
   * An example.
   *
   * @param name its name in error messages
   * @param input x; examples with the same instance share its computations
   * @param output y
   * @param count its count in training, which is 0 for a dev pair
   */
  public record Example(String name, Pipeline.Input input, List<String> output, double count) {}

  /** A sum over paths, and the examples that it counts for. */
  private record Term(PathSum paths, List<Integer> examples) {}

  /** The total cost of some terms, +∞ if one diverges, and each choice's expected count. */
  private static final class Sum {
    double[] uses = {};
    double cost;
  }

  private final NormalizationGroups groups;
  private final IndexedMachine machine;
  private final List<Example> examples;
  private final Workers workers;
  private final List<Term> pairs = new ArrayList<>();

  /** Empty unless normalization is global. */
  private final List<Term> normalizers = new ArrayList<>();

  private final double[] initial;
  private final double[] curvature;

  /** The example counts of the last E step, and its result. */
  private double[] exampleCounts;

  private Sum counted;

  public MachineLikelihood(
      Pipeline pipeline, List<Example> examples, double[] start, Workers workers) {
    groups = pipeline.groups;
    machine = pipeline.machine.indexed;
    IndexedMachine.Weighted free = machine.weighted(new double[groups.shape.choices]);
    this.examples = examples;
    this.workers = workers;
    List<List<Integer>> byInput =
        List.copyOf(
            IntStream.range(0, examples.size())
                .boxed()
                .collect(groupingBy(k -> examples.get(k).input, LinkedHashMap::new, toList()))
                .values());
    for (List<Term> terms : workers.map(byInput, group -> terms(group, free))) {
      int end = terms.size() - (groups.global ? 1 : 0);
      pairs.addAll(terms.subList(0, end));
      normalizers.addAll(terms.subList(end, terms.size()));
    }
    initial =
        ConvergentStart.find(
                groups,
                costs -> divergent(normalizers, costs).map(term -> term.paths.lattice().get()),
                start)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "found no weights under which Z(x) is finite, starting from "
                            + divergentName(normalizers, start)
                            + "; every cycle that reads nothing needs a feature that can make it"
                            + " unlikely"));
    exampleCounts = examples.stream().mapToDouble(Example::count).toArray();
    counted = sum(pairs, groups.costs(initial), exampleCounts, true);
    requireCounts(initial);
    double[] made = groups.made(counted.uses);
    double[] expected = expected(initial, groups.costs(initial), made).uses;
    Arrays.setAll(made, choice -> Math.max(made[choice], expected[choice]));
    curvature = groups.shape.featureSums(made, true);
  }

  /** Returns the terms of examples that share x, and last their normalizer if they have one. */
  private List<Term> terms(List<Integer> group, IndexedMachine.Weighted free) {
    List<PathSum> sums =
        examples
            .get(group.get(0))
            .input
            .sums(group.stream().map(k -> examples.get(k).output).toList());
    List<Term> terms = new ArrayList<>();
    for (int k : group) {
      PathSum paths = sums.get(terms.size());
      checkArgument(
          paths.hasPath(free), "%s has no path through the machine", examples.get(k).name);
      terms.add(new Term(paths, List.of(k)));
    }
    if (groups.global) {
      terms.add(new Term(sums.get(group.size()), group));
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
    double[] costs = groups.costs(theta);
    return normalized(
        sum(pairs, costs, counts, false).cost, sum(normalizers, costs, counts, false));
  }

  @Override
  public double expect(double[] theta, double[] counts) {
    double[] costs = groups.costs(theta);
    exampleCounts = counts;
    counted = sum(pairs, costs, counts, true);
    return normalized(counted.cost, sum(normalizers, costs, counts, false));
  }

  @Override
  public double completeCost(double[] theta, double[] gradient) {
    requireCounts(theta);
    double[] costs = groups.costs(theta);
    double cost = 0;
    for (int choice = 0; choice < costs.length; choice++) {
      cost += counted.uses[choice] * costs[choice];
    }
    double[] made = groups.made(counted.uses);
    Sum expected = expected(theta, costs, made);
    Arrays.setAll(made, choice -> expected.uses[choice] - made[choice]);
    System.arraycopy(groups.shape.featureSums(made, false), 0, gradient, 0, gradient.length);
    return normalized(cost, expected);
  }

  /** Returns how often θ expects each choice, with the cost of the normalizers if there are any. */
  private Sum expected(double[] theta, double[] costs, double[] made) {
    Sum sum = sum(normalizers, costs, exampleCounts, true);
    add(sum.uses, groups.expected(theta, made));
    return sum;
  }

  private static double normalized(double cost, Sum normalizers) {
    double difference = cost - normalizers.cost;
    return Double.isFinite(difference) ? difference : Double.POSITIVE_INFINITY;
  }

  /** Throws if a pair's sum diverged in the E step, which the M step's line search cannot undo. */
  private void requireCounts(double[] theta) {
    if (!Double.isFinite(counted.cost)) {
      throw new IllegalArgumentException(
          "the sum over the paths of "
              + divergentName(pairs, theta)
              + " diverges; cycles of x and of the fixed machines need weights that are"
              + " probabilities");
    }
  }

  /** Returns the name of an example whose cost is not finite. */
  public String divergent(double[] theta) {
    return divergentName(groups.global ? normalizers : pairs, theta);
  }

  private Optional<Term> divergent(List<Term> terms, double[] costs) {
    IndexedMachine.Weighted weighted = machine.weighted(costs);
    return terms.stream().filter(term -> !term.paths.converges(weighted)).findFirst();
  }

  private String divergentName(List<Term> terms, double[] theta) {
    return divergent(terms, groups.costs(theta))
        .map(term -> examples.get(term.examples.get(0)).name)
        .orElse("a pair");
  }

  /** Sums in fixed chunks, so that the result is the same on any number of threads. */
  private Sum sum(List<Term> terms, double[] costs, double[] counts, boolean withUses) {
    Sum total = new Sum();
    total.uses = new double[costs.length];
    total.cost = Arrays.stream(costs).allMatch(Double::isFinite) ? 0 : Double.POSITIVE_INFINITY;
    if (terms.isEmpty() || total.cost > 0) {
      return total;
    }
    IndexedMachine.Weighted weighted = machine.weighted(costs);
    double[] uses = weighted.newCounts();
    workers.forEach(
        Workers.chunks(terms, LEAST_CHUNK),
        chunk -> sumChunk(chunk, weighted, counts, withUses),
        part -> {
          total.cost += part.cost;
          add(uses, part.uses);
        });
    total.uses = weighted.byParameter(uses);
    return total;
  }

  private static Sum sumChunk(
      List<Term> terms, IndexedMachine.Weighted weighted, double[] counts, boolean withUses) {
    Sum sum = new Sum();
    sum.uses = withUses ? weighted.newCounts() : sum.uses;
    try {
      for (Term term : terms) {
        double times = term.examples.stream().mapToDouble(k -> counts[k]).sum();
        if (times > 0) {
          sum.cost +=
              times
                  * (withUses
                      ? term.paths.count(weighted, times, sum.uses)
                      : term.paths.cost(weighted));
        }
      }
    } catch (ArithmeticException e) {
      sum.cost = Double.POSITIVE_INFINITY;
    }
    return sum;
  }

  private static void add(double[] sum, double[] more) {
    for (int i = 0; i < more.length; i++) {
      sum[i] += more[i];
    }
  }
}

package org.weftfst.internal.trainable;

import java.util.Arrays;
import java.util.Optional;
import org.weftfst.internal.align.IndexedMachine;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.loglinear.ConvergentStart;
import org.weftfst.internal.loglinear.NormalizationGroups;
import org.weftfst.pairs.Shards;

/** The likelihood of a {@link Pipeline}. An evaluation runs forward-backward on each example. */
@SuppressWarnings("serial") // Its tasks go only to the processes of the same job.
public final class MachineLikelihood implements Likelihood {
  /** The total cost of some terms, +∞ if one diverges, and each choice's expected count. */
  private static final class Sum {
    double[] uses = {};
    double cost;
  }

  private final NormalizationGroups groups;
  private final IndexedMachine machine;
  private final Split examples;
  private final Shards<Terms> shards;

  private final double[] initial;
  private final double[] curvature;

  /** The examples of the last E step, and its result. */
  private Part countedPart = Part.TRAINING;

  private Sum counted;

  /** Takes the terms of each of the examples' shards, which are on one machine if global. */
  public MachineLikelihood(
      Pipeline pipeline, Split examples, Shards<Terms> shards, double[] start) {
    groups = pipeline.groups;
    machine = pipeline.machine.indexed;
    this.examples = examples;
    this.shards = shards;
    initial =
        ConvergentStart.find(
                groups,
                costs ->
                    !groups.global
                        ? Optional.empty()
                        : shards.reduce(
                            terms -> terms.divergentNormalizer(costs), (a, b) -> a.or(() -> b)),
                start)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "found no weights under which Z(x) is finite, starting from "
                            + divergentName(true, start)
                            + "; every cycle that reads nothing needs a feature that can make it"
                            + " unlikely"));
    counted = sum(false, groups.costs(initial), countedPart, true);
    requireCounts(initial);
    double[] made = groups.made(counted.uses);
    double[] expected = expected(initial, groups.costs(initial), made).uses;
    Arrays.setAll(made, choice -> Math.max(made[choice], expected[choice]));
    curvature = groups.shape.featureSums(made, true);
  }

  @Override
  public Split examples() {
    return examples;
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
  public double cost(double[] theta, Part part) {
    double[] costs = groups.costs(theta);
    return normalized(sum(false, costs, part, false).cost, sum(true, costs, part, false));
  }

  @Override
  public double expect(double[] theta, Part part) {
    double[] costs = groups.costs(theta);
    countedPart = part;
    counted = sum(false, costs, part, true);
    return normalized(counted.cost, sum(true, costs, part, false));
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
    Sum sum = sum(true, costs, countedPart, true);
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
              + divergentName(false, theta)
              + " diverges; cycles of x and of the fixed machines need weights that are"
              + " probabilities");
    }
  }

  /** Returns the name of an example whose cost is not finite. */
  public String divergent(double[] theta) {
    return divergentName(groups.global, theta);
  }

  private String divergentName(boolean ofNormalizers, double[] theta) {
    double[] costs = groups.costs(theta);
    String name =
        shards.reduce(
            terms -> terms.divergentName(ofNormalizers, costs), (a, b) -> a.isEmpty() ? b : a);
    return name.isEmpty() ? "a pair" : name;
  }

  private Sum sum(boolean ofNormalizers, double[] costs, Part part, boolean withUses) {
    Sum total = new Sum();
    total.uses = new double[costs.length];
    total.cost = Arrays.stream(costs).allMatch(Double::isFinite) ? 0 : Double.POSITIVE_INFINITY;
    if ((ofNormalizers && !groups.global) || total.cost > 0) {
      return total;
    }
    Expectation expected =
        Split.having(part, shards)
            .reduce(terms -> terms.sum(ofNormalizers, costs, part, withUses), Expectation::add);
    total.cost = expected.cost();
    total.uses = withUses ? machine.weighted(costs).byParameter(expected.counts()) : total.uses;
    return total;
  }

  private static void add(double[] sum, double[] more) {
    for (int i = 0; i < more.length; i++) {
      sum[i] += more[i];
    }
  }
}

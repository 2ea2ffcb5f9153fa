package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weftfst.internal.fit.Fit;
import org.weftfst.internal.fit.LambdaSearch;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;

/**
 * Fits log-linear weights θ, by minimizing the pairs' total cost plus λ‖θ‖². Unless {@link #l2}
 * fixes λ, it is chosen on the {@linkplain #dev dev pairs}, or else on a tenth of the training
 * pairs, which then rejoin the rest.
 *
 * @param <M> the kind of model
 * @param <T> this trainer's own type, which its setters return
 */
public abstract class LogLinearTrainer<M, T extends LogLinearTrainer<M, T>> extends Trainer<M, T> {
  /**
   * The λ for too few pairs to hold any out, or for a fixed number of iterations with no dev pairs.
   */
  private static final double DEFAULT_LAMBDA = 0.3;

  private static final int LEAST_GROUPS = 50;
  private static final int SLICES = 10;
  private static final double DISTURBANCE = 0.05;

  /** How each iteration improves the weights. */
  public enum Method {
    /** Generalized EM: count the edits once, then take L-BFGS steps on those counts. */
    EM,
    /** L-BFGS steps on the likelihood itself, counting anew for each. */
    GRADIENT
  }

  private Method method = Method.EM;
  private OptionalInt steps = OptionalInt.empty();
  private OptionalDouble lambda = OptionalDouble.empty();

  /**
   * Makes a model of some weights, which it must copy, and the λ that they were fitted with: NaN
   * while that is being chosen.
   */
  interface Maker<M> {
    M make(double[] theta, double lambda);
  }

  LogLinearTrainer() {
    super(2e-4);
  }

  abstract Run<M> start(List<Pair> pairs, Workers workers);

  @Override
  final M trainCounted(List<Pair> pairs) {
    return fit(workers -> start(pairs, workers));
  }

  final T withMethodOf(LogLinearTrainer<?, ?> other) {
    method = other.method;
    steps = other.steps;
    lambda = other.lambda;
    return self();
  }

  /** Fixes λ, which may be 0. */
  public final T l2(double lambda) {
    checkArgument(lambda >= 0 && Double.isFinite(lambda), "λ cannot be %s", lambda);
    this.lambda = OptionalDouble.of(lambda);
    return self();
  }

  /** Sets how each iteration improves the weights. The default is {@link Method#EM}. */
  public final T method(Method method) {
    this.method = method;
    return self();
  }

  /**
   * Sets the number of L-BFGS steps in an iteration. The default is 5, or for EM up to 40 where
   * steps cost little beside counting.
   */
  public final T steps(int count) {
    checkArgument(count >= 1, "the number of steps cannot be %s", count);
    steps = OptionalInt.of(count);
    return self();
  }

  /** Returns the keys by which pairs are held out together: x, or y if that repeats more. */
  static List<String> groupsOf(List<Pair> pairs) {
    List<String> inputs = pairs.stream().map(Pair::input).toList();
    List<String> outputs = pairs.stream().map(Pair::output).toList();
    return inputs.stream().distinct().count() <= outputs.stream().distinct().count()
        ? inputs
        : outputs;
  }

  /**
   * Starts a run on a likelihood whose examples are the training ones and then the dev pairs.
   *
   * @param counts by training example
   * @param groups by training example; equal ones are held out together
   * @param earlier the λ that the likelihood's initial weights were fitted with, if they were
   */
  final Run<M> run(
      Likelihood likelihood,
      double[] counts,
      List<?> groups,
      OptionalDouble earlier,
      Maker<M> maker) {
    double[] training = Arrays.copyOf(counts, counts.length + dev.size());
    double[] devCounts =
        IntStream.range(0, training.length)
            .mapToDouble(k -> k < counts.length ? 0 : dev.get(k - counts.length).count())
            .toArray();
    Fit.Method how =
        new Fit.Method(
            method == Method.EM,
            steps.orElse(
                method == Method.EM ? likelihood.stepsPerMStep() : Likelihood.USUAL_STEPS));
    double[] initial = likelihood.initialWeights();
    if (seed.isPresent()) {
      Random random = new Random(seed.getAsLong());
      Arrays.setAll(initial, i -> initial[i] + DISTURBANCE * random.nextGaussian());
    }
    double[] heldOut = devCounts.clone();
    if (dev.isEmpty() && !exactCount) {
      (holdOut == null ? slice(groups) : holdOut.positions())
          .stream().forEach(k -> heldOut[k] = counts[k]);
    }
    double[] rest =
        IntStream.range(0, training.length)
            .mapToDouble(k -> heldOut[k] > 0 ? 0 : training[k])
            .toArray();
    double chosen = lambda.orElse(earlier.orElse(DEFAULT_LAMBDA));
    double[] start = initial;
    if (lambda.isEmpty() && earlier.isEmpty() && Arrays.stream(heldOut).sum() > 0) {
      LambdaSearch search =
          new LambdaSearch(
              likelihood,
              rest,
              heldOut,
              how,
              initial,
              (cost, theta) -> {
                listener.accept(new Progress(0, 0, cost, OptionalDouble.empty()));
                checkpoint(() -> maker.make(theta, Double.NaN));
              });
      chosen = search.lambda();
      start = search.weights();
    } else if (holdOut != null) {
      start = rehearse(new Fit(likelihood, rest, chosen, how, initial, true), chosen, maker);
    }
    if (holdOut != null) {
      holdOut.receiver().accept(maker.make(start, chosen));
    }
    // Weights fitted without the held-out pairs may diverge on them.
    if (start != initial
        && (exactCount || (dev.isEmpty() && Double.isInfinite(likelihood.cost(start, heldOut))))) {
      start = initial;
    }
    return runOf(
        new Fit(likelihood, training, chosen, how, start, start == initial && earlier.isEmpty()),
        chosen,
        maker,
        theta ->
            dev.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                    likelihood.cost(theta, devCounts) / Arrays.stream(devCounts).sum()));
  }

  /** Returns the weights after a few iterations without the held-out pairs. */
  private double[] rehearse(Fit fit, double chosen, Maker<M> maker) {
    for (int iteration = 0; iteration < Likelihood.USUAL_ITERATIONS; iteration++) {
      listener.accept(new Progress(0, 0, fit.iterate(), OptionalDouble.empty()));
      checkpoint(() -> maker.make(fit.weights(), chosen));
    }
    return fit.weights();
  }

  /** Returns the positions of every tenth group's examples, or none if the groups are few. */
  static BitSet slice(List<?> groups) {
    Map<Object, Integer> numbers = new HashMap<>();
    groups.forEach(group -> numbers.putIfAbsent(group, numbers.size()));
    BitSet slice = new BitSet();
    for (int k = 0; numbers.size() >= LEAST_GROUPS && k < groups.size(); k++) {
      slice.set(k, numbers.getOrDefault(groups.get(k), 0) % SLICES == SLICES - 1);
    }
    return slice;
  }

  private static <M> Run<M> runOf(
      Fit fit, double lambda, Maker<M> maker, Function<double[], OptionalDouble> devCost) {
    return new Run<>() {
      @Override
      public double iterate() {
        return fit.iterate();
      }

      @Override
      public OptionalDouble devCost() {
        return devCost.apply(fit.weights());
      }

      @Override
      public M model() {
        return maker.make(fit.weights(), lambda);
      }
    };
  }
}

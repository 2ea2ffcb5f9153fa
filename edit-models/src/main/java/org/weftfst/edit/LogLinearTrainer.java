package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import org.weftfst.internal.fit.Fit;
import org.weftfst.internal.fit.LambdaSearch;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Slice;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;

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

  abstract Run<M> start(Shards<List<Pair>> pairs, Workers workers);

  @Override
  final M trainCounted(Shards<List<Pair>> pairs) {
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

  /** Returns the examples: these pairs, of which some may be held out, and the dev pairs. */
  final Split split(Shards<List<Pair>> pairs) {
    boolean holdsOut = dev.isEmpty() && !exactCount;
    return new Split(
        pairs,
        !holdsOut ? null : holdOut == null ? Slice.of(pairs).orElse(null) : holdOut.slice(),
        dev);
  }

  /**
   * Starts a run.
   *
   * @param earlier the λ that the likelihood's initial weights were fitted with, if they were
   */
  final Run<M> run(Likelihood likelihood, OptionalDouble earlier, Maker<M> maker) {
    Split examples = likelihood.examples();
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

    double chosen = lambda.orElse(earlier.orElse(DEFAULT_LAMBDA));
    double[] start = initial;
    if (lambda.isEmpty() && earlier.isEmpty() && examples.size(Part.HELD_OUT) > 0) {
      LambdaSearch search =
          new LambdaSearch(
              likelihood,
              how,
              initial,
              (cost, theta) -> {
                listener.accept(new Progress(0, 0, cost, OptionalDouble.empty()));
                checkpoint(() -> maker.make(theta, Double.NaN));
              });
      chosen = search.lambda();
      start = search.weights();
    } else if (holdOut != null) {
      start =
          rehearse(new Fit(likelihood, examples.kept(), chosen, how, initial, true), chosen, maker);
    }
    if (holdOut != null) {
      holdOut.receiver().accept(maker.make(start, chosen));
    }
    // Weights fitted without the held-out pairs may diverge on them.
    if (start != initial
        && (exactCount
            || (dev.isEmpty() && Double.isInfinite(likelihood.cost(start, Part.HELD_OUT))))) {
      start = initial;
    }
    return runOf(
        new Fit(
            likelihood, Part.TRAINING, chosen, how, start, start == initial && earlier.isEmpty()),
        chosen,
        maker,
        theta ->
            dev.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                    likelihood.cost(theta, Part.HELD_OUT) / examples.total(Part.HELD_OUT)));
  }

  /** Returns the weights after a few iterations without the held-out pairs. */
  private double[] rehearse(Fit fit, double chosen, Maker<M> maker) {
    for (int iteration = 0; iteration < Likelihood.USUAL_ITERATIONS; iteration++) {
      listener.accept(new Progress(0, 0, fit.iterate(), OptionalDouble.empty()));
      checkpoint(() -> maker.make(fit.weights(), chosen));
    }
    return fit.weights();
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

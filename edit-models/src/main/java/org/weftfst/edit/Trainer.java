package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.counts.Counted;
import org.weftfst.internal.fit.LocalShard;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;
import org.weftfst.symbols.Tokenizer;

/**
 * Fits a model to pairs by expectation maximization. The settings here are common to all models,
 * and may be given in any order. The same pairs and settings give the same model, bit for bit, on
 * any number of threads. A setter changes this trainer and returns it, so a trainer belongs to one
 * thread.
 *
 * @param <M> the kind of model
 * @param <T> this trainer's own type, which its setters return
 */
public abstract class Trainer<M, T extends Trainer<M, T>> {
  private static final int MAX_ITERATIONS = 200;

  /** How many iterations in a row may fail to improve on the dev pairs. */
  private static final int PATIENCE = 3;

  Tokenizer inputTokenizer = Tokenizer.CHARS;
  Tokenizer outputTokenizer = Tokenizer.CHARS;
  OptionalLong seed = OptionalLong.empty();
  int iterationLimit = MAX_ITERATIONS;
  boolean exactCount;
  double tolerance;
  int threads = Workers.allCores();
  List<Pair> dev = List.of();
  Consumer<? super Progress> listener = progress -> {};

  @Nullable Consumer<? super M> checkpoints;

  /** Set by an ensemble, on a log-linear or n-gram trainer with no dev pairs. */
  @Nullable HoldOut<M> holdOut;

  /**
   * Asks for a model of all but some training pairs, on the way to the model of them all.
   *
   * @param slice tests for those pairs
   * @param receiver takes that model
   */
  record HoldOut<M>(Predicate<Pair> slice, Consumer<M> receiver) {
    /** Returns the items, one for each pair, of the pairs that are not held out. */
    <E> List<E> rest(List<Pair> pairs, List<E> items) {
      return IntStream.range(0, items.size())
          .filter(k -> !slice.test(pairs.get(k)))
          .mapToObj(items::get)
          .toList();
    }
  }

  /** One run of training, which holds the current model. */
  interface Run<M> {
    /** Improves the model, and returns the mean cost of a training pair before that. */
    double iterate();

    /** Returns the mean cost of a dev pair under the current model, if there are any. */
    OptionalDouble devCost();

    M model();
  }

  Trainer(double tolerance) {
    this.tolerance = tolerance;
  }

  abstract T self();

  /** Trains on pairs that have been checked, and whose counts are above 0. */
  abstract M trainCounted(Shards<List<Pair>> pairs);

  /**
   * Returns the name of what this trainer is set to train, if that needs all pairs in one place.
   */
  Optional<String> needsOneMachine() {
    return Optional.empty();
  }

  /** Returns all the pairs, for a trainer that {@link #needsOneMachine}. */
  static List<Pair> local(Shards<List<Pair>> pairs) {
    return ((LocalShard<List<Pair>>) pairs).shard();
  }

  /** Copies the settings that all trainers share from another trainer. */
  final T withSettingsOf(Trainer<?, ?> other) {
    inputTokenizer = other.inputTokenizer;
    outputTokenizer = other.outputTokenizer;
    seed = other.seed;
    iterationLimit = other.iterationLimit;
    exactCount = other.exactCount;
    tolerance = other.tolerance;
    threads = other.threads;
    dev = other.dev;
    listener = other.listener;
    return self();
  }

  /** Sets how x and y are split into symbols. The default is characters. */
  public final T tokenizers(Tokenizer input, Tokenizer output) {
    inputTokenizer = input;
    outputTokenizer = output;
    return self();
  }

  /** Runs exactly this many iterations. The default is to run until convergence, or 200 at most. */
  public final T iterations(int count) {
    checkArgument(count >= 0, "the number of iterations cannot be %s", count);
    iterationLimit = count;
    exactCount = true;
    return self();
  }

  /**
   * Sets the change in a pair's mean cost, in nats, below which training has converged. The default
   * is 1e-5, 2e-4 for log-linear weights, or 0.01 for an n-gram model's alignments.
   */
  public final T tolerance(double nats) {
    checkArgument(nats >= 0, "the tolerance cannot be %s", nats);
    tolerance = nats;
    return self();
  }

  /**
   * Sets held-out pairs. Unless the number of iterations is fixed, training stops once their cost
   * no longer falls, and returns the model under which it was lowest. An n-gram model uses them
   * only to choose its order.
   */
  public final T dev(Collection<Pair> pairs) {
    dev = Counted.of(pairs, "dev pairs");
    return self();
  }

  /**
   * Starts from randomly disturbed parameters, to reach another local optimum. By default nothing
   * is random.
   */
  public final T seed(long seed) {
    this.seed = OptionalLong.of(seed);
    return self();
  }

  /** Sets the number of threads. The default is one for each core. */
  public final T threads(int count) {
    threads = Workers.checkThreads(count);
    return self();
  }

  /** Sets a listener for each iteration, which runs on the thread that called {@link #train}. */
  public final T listener(Consumer<? super Progress> listener) {
    this.listener = listener;
    return self();
  }

  /**
   * Sets a consumer of the best model so far after each iteration, on the thread that called {@link
   * #train}. If training is then interrupted, a trainer's {@code startFrom} carries on from the
   * last. An n-gram model has none before the end, so its trainer refuses to train with this set.
   */
  public final T checkpoints(Consumer<? super M> keeper) {
    checkpoints = keeper;
    return self();
  }

  final void checkpoint(Supplier<M> model) {
    if (checkpoints != null) {
      checkpoints.accept(model.get());
    }
  }

  /**
   * Returns a model fitted to the pairs.
   *
   * @throws IllegalArgumentException if no pair has a count above 0
   * @throws LimitExceededException if the strings, their alphabets or the model are too large
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public final M train(Collection<Pair> pairs) {
    List<Pair> counted = Counted.of(pairs, "training pairs");
    checkLengths(counted, inputTokenizer, outputTokenizer);
    checkLengths(dev, inputTokenizer, outputTokenizer);
    return trainCounted(new LocalShard<>(counted));
  }

  /**
   * As {@link #train}, for pairs that may lie on several machines. Only their expected counts come
   * to this one, and the model is the same, up to rounding, however they are sharded and ordered.
   *
   * @throws UnsupportedOperationException for what needs all pairs on one machine: an n-gram,
   *     neural, ensemble or global model, or a topology between fixed machines
   */
  public final M trainSharded(Shards<List<Pair>> pairs) {
    Optional<String> refused = needsOneMachine();
    if (refused.isPresent()) {
      throw new UnsupportedOperationException(
          refused.get()
              + " cannot be trained on shards, since it needs all its pairs on one machine; train"
              + " it on a sample");
    }
    Tokenizer input = inputTokenizer;
    Tokenizer output = outputTokenizer;
    checkLengths(dev, input, output);
    Counted.check(
        pairs.reduce(
            shard -> {
              checkLengths(shard, input, output);
              return shard.stream().mapToDouble(Pair::count).sum();
            },
            Double::sum),
        "training pairs");
    return trainCounted(
        pairs.map(shard -> shard.stream().filter(pair -> pair.count() > 0).toList()));
  }

  private static void checkLengths(List<Pair> pairs, Tokenizer input, Tokenizer output) {
    for (Pair pair : pairs) {
      // Normalizing never makes a text more than four times as long.
      if (4L * Math.max(pair.input().length(), pair.output().length()) > Limits.STRING) {
        Limits.string(input, pair.input());
        Limits.string(output, pair.output());
      }
    }
  }

  /** Refuses pairs that are too many or too long for a trainer that keeps all their tables. */
  final void checkCells(List<Pair> pairs, long most, String kind) {
    long cells =
        pairs.stream()
            .mapToLong(
                pair ->
                    (inputTokenizer.split(pair.input()).size() + 1L)
                        * (outputTokenizer.split(pair.output()).size() + 1L))
            .sum();
    if (cells > most) {
      throw new LimitExceededException(
          "the pairs have "
              + cells
              + " cells in their tables, and "
              + kind
              + " can take "
              + most
              + "; use fewer or shorter pairs, or a conditional model");
    }
  }

  final M fit(Function<Workers, Run<M>> start) {
    try (Workers workers = new Workers(threads)) {
      return iterate(start.apply(workers), model -> checkpoint(() -> model));
    }
  }

  /** Iterates a run until the settings say to stop. */
  final <R> R iterate(Run<R> run, Consumer<R> bestSoFar) {
    R best = run.model();
    int bestIteration = 0;
    double done = 0;
    // The first model competes too, for it may be a trained one.
    double bestDevCost =
        exactCount ? Double.POSITIVE_INFINITY : run.devCost().orElse(Double.POSITIVE_INFINITY);
    double previousCost = Double.POSITIVE_INFINITY;
    for (int iteration = 1; iteration <= iterationLimit; iteration++) {
      double cost = run.iterate();
      OptionalDouble devCost = run.devCost();
      double change = Math.abs(previousCost - cost);
      done = Math.max(done, (double) iteration / iterationLimit);
      if (!exactCount && change < 1) {
        // The change falls about geometrically, from around 1 to the tolerance.
        done = Math.max(done, change <= tolerance ? 1 : Math.log(change) / Math.log(tolerance));
      }
      listener.accept(new Progress(iteration, done, cost, devCost));
      if (exactCount || devCost.isEmpty() || devCost.getAsDouble() < bestDevCost) {
        best = run.model();
        bestIteration = iteration;
        bestDevCost = devCost.orElse(bestDevCost);
      }
      bestSoFar.accept(best);
      if (!exactCount && (change <= tolerance || iteration - bestIteration == PATIENCE)) {
        break;
      }
      previousCost = cost;
    }
    return best;
  }

  /** Refuses settings that contradict starting from a model, if there is one. */
  final void checkStart(@Nullable EditModel start, boolean restarts) {
    if (start != null) {
      checkArgument(
          seed.isEmpty() && !restarts,
          "training cannot start both from a model and at random; leave out the seed and restarts");
      checkArgument(
          inputTokenizer == start.inputTokenizer() && outputTokenizer == start.outputTokenizer(),
          "the model to start from splits x into %s and y into %s, which cannot be changed",
          start.inputTokenizer().name().toLowerCase(Locale.ROOT),
          start.outputTokenizer().name().toLowerCase(Locale.ROOT));
    }
  }

  /** Returns the error for a pair that training cannot go on with. */
  static IllegalArgumentException impossible(Pair pair) {
    return new IllegalArgumentException(
        "the pair ("
            + pair.input()
            + ", "
            + pair.output()
            + ") has probability 0 under the model in training; use smoothing, and a smoothed model"
            + " to start from");
  }
}

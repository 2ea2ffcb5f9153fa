package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.neural.Example;
import org.weftfst.internal.neural.Learner;
import org.weftfst.internal.neural.Letters;
import org.weftfst.internal.neural.MixingShare;
import org.weftfst.internal.neural.Network;
import org.weftfst.internal.neural.Recipe;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;
import org.weftfst.symbols.Tokenizer;

/**
 * Trains a {@link NeuralModel} by stochastic gradient descent on the exact likelihood, with
 * networks sized to the number of pairs. An iteration is one pass of every network over the pairs.
 *
 * <p>The learning rate is steady until the cost of the {@linkplain #dev dev pairs} no longer falls,
 * or for as many iterations as suit the data. The n-gram model's share is then fitted on the dev
 * pairs, and the rate falls to 0 in half as many iterations again. Without dev pairs, a twentieth
 * of the inputs, up to 1,000, serve in their place, and join the rest for those last iterations.
 * The {@linkplain #tolerance tolerance} is the least fall in the cost that counts, by default 0.
 */
public final class NeuralTrainer extends Trainer<NeuralModel, NeuralTrainer> {
  private static final int HELD_OUT_PART = 20;
  private static final int LEAST_HELD_OUT = 10;
  private static final int MOST_HELD_OUT = 1000;
  private static final int MEMORYLESS_ITERATIONS = 5;

  private OptionalInt networks = OptionalInt.empty();
  private OptionalDouble share = OptionalDouble.empty();
  private @Nullable NeuralModel initial;

  NeuralTrainer() {
    super(0);
  }

  /**
   * Sets the number of networks, up to 64. Time to train and to rank grows in proportion. The
   * default is 6 for fewer than 2,500 pairs, 4 for fewer than 20,000, and otherwise 2.
   */
  public NeuralTrainer networks(int count) {
    checkArgument(
        count >= 1 && count <= NeuralModel.MAX_NETWORKS,
        "the number of networks must be from 1 to %s, not %s",
        NeuralModel.MAX_NETWORKS,
        count);
    networks = OptionalInt.of(count);
    return this;
  }

  /** Sets the n-gram model's share in the ranking. By default it is fitted on held-out pairs. */
  public NeuralTrainer ngramShare(double share) {
    checkArgument(
        share >= 0 && share <= 1, "the n-gram model's share must be from 0 to 1, not %s", share);
    this.share = OptionalDouble.of(share);
    return this;
  }

  /**
   * Starts from a model's networks, and keeps its tokenizers and any share that it has fitted. The
   * pairs must have no symbol that is new to it. Its n-grams are counted anew, on the pairs given.
   */
  public NeuralTrainer startFrom(NeuralModel model) {
    initial = model;
    return tokenizers(model.inputTokenizer(), model.outputTokenizer());
  }

  @Override
  NeuralTrainer self() {
    return this;
  }

  @Override
  Optional<String> needsOneMachine() {
    return Optional.of("a neural model");
  }

  @Override
  NeuralModel trainCounted(Shards<List<Pair>> shard) {
    List<Pair> pairs = local(shard);
    checkStart(initial, false);
    checkArgument(
        initial == null || networks.orElse(initial.networkCount()) == initial.networkCount(),
        "the number of networks must be that of the model to start from");
    try (Workers workers = new Workers(threads)) {
      return new Session(pairs, workers).run();
    }
  }

  private Letters lettersOf(List<Pair> pairs) {
    Tokenizer parts = Letters.tokenizer(inputTokenizer);
    Letters own =
        new Letters(
            Alphabet.of(parts, pairs.stream().flatMap(pair -> parts.split(pair.input()).stream())),
            Alphabet.of(
                outputTokenizer,
                pairs.stream().flatMap(pair -> outputTokenizer.split(pair.output()).stream())));
    if (initial == null) {
      return own;
    }
    List<String> unseen =
        Stream.concat(
                initial.letters.inputs().unseenAmong(own.inputs().symbols()),
                initial.outputs.unseenAmong(own.outputs().symbols()))
            .toList();
    checkArgument(
        unseen.isEmpty(),
        "the model to start from never saw the symbols %s, and a network cannot gain any; train a"
            + " new one on all the pairs",
        unseen);
    return initial.letters;
  }

  /** Returns the inputs to hold out: none if there are too few to tell anything. */
  private static Set<String> heldOutInputs(List<Pair> pairs) {
    List<String> inputs =
        new ArrayList<>(pairs.stream().map(Pair::input).distinct().sorted().toList());
    Collections.shuffle(inputs, new Random(0));
    int count = Math.min(MOST_HELD_OUT, inputs.size() / HELD_OUT_PART);
    return Set.copyOf(inputs.subList(0, count < LEAST_HELD_OUT ? 0 : count));
  }

  /** One call of {@link #train}. */
  private final class Session {
    private final List<Pair> pairs;
    private final Workers workers;
    private final Letters letters;
    private final Alphabet composed;
    private final Recipe recipe;
    private final List<Learner> learners = new ArrayList<>();
    private final ConditionalModel memoryless;
    private OptionalDouble fitted = share.isPresent() || initial == null ? share : initial.share;
    private int iteration;

    Session(List<Pair> pairs, Workers workers) {
      this.pairs = pairs;
      this.workers = workers;
      letters = lettersOf(pairs);
      composed = letters.composed(inputTokenizer);
      recipe = Recipe.forPairs(pairs.size());
      Random random = new Random(seed.orElse(0));
      int count = initial == null ? networks.orElse(recipe.networks()) : initial.networkCount();
      for (int at = 0; at < count; at++) {
        Network start =
            initial == null
                ? Network.random(recipe.shape(letters, at), random.nextLong())
                : initial.networks.get(at);
        learners.add(new Learner(start, recipe, random.nextLong()));
        if (at == 0) {
          examples(pairs).forEach(example -> example.checkSize(start.shape));
        }
      }
      memoryless =
          ConditionalModel.trainer()
              .tokenizers(inputTokenizer, outputTokenizer)
              .threads(threads)
              .iterations(MEMORYLESS_ITERATIONS)
              .train(pairs);
    }

    NeuralModel run() {
      Set<String> held =
          dev.isEmpty() && !(exactCount && fitted.isPresent()) ? heldOutInputs(pairs) : Set.of();
      List<Pair> kept = pairs.stream().filter(pair -> !held.contains(pair.input())).toList();
      List<Pair> judges =
          held.isEmpty()
              ? dev
              : pairs.stream().filter(pair -> held.contains(pair.input())).toList();
      int planned = exactCount ? iterationLimit : recipe.epochs();
      NgramModel ngram = ngram(kept);
      steady(kept, judges, ngram, planned);
      if (fitted.isEmpty() && iteration > 0) {
        fitted = OptionalDouble.of(fitShare(model(ngram), judges));
      }
      NgramModel whole = held.isEmpty() ? ngram : ngram(pairs);
      int cooling = exactCount ? planned - iteration : (iteration + 1) / 2;
      double before = (double) iteration / Math.max(1, planned);
      List<Example> all = examples(pairs);
      for (int left = cooling; left > 0; left--) {
        double cost = epoch(all, (double) left / cooling, (left - 1.0) / cooling);
        report(1 - (1 - before) * (left - 1) / cooling, cost, meanCost(examples(dev)), whole);
      }
      return model(whole);
    }

    /** Trains at the full rate, for two thirds of the iterations planned at most. */
    private void steady(List<Pair> kept, List<Pair> judges, NgramModel ngram, int planned) {
      List<Example> training = examples(kept);
      List<Example> judging = examples(judges);
      double least = Double.POSITIVE_INFINITY;
      int best = 0;
      while (iteration < 2L * planned / 3 && (exactCount || iteration - best < recipe.patience())) {
        double cost = epoch(training, 1, 1);
        OptionalDouble devCost = meanCost(judging);
        if (devCost.isEmpty() || devCost.getAsDouble() < least - tolerance) {
          least = devCost.orElse(least);
          best = iteration;
        }
        report((double) iteration / planned, cost, devCost, ngram);
      }
    }

    private void report(double done, double cost, OptionalDouble devCost, NgramModel ngram) {
      listener.accept(new Progress(iteration, done, cost, devCost));
      checkpoint(() -> model(ngram));
    }

    /** Runs an iteration between two shares of the full rate, and returns a pair's mean cost. */
    private double epoch(List<Example> examples, double from, double to) {
      iteration++;
      int threadsEach = (workers.threads() + learners.size() - 1) / learners.size();
      return mean(
              learner -> {
                try (Workers own = new Workers(threadsEach)) {
                  return learner.epoch(examples, from, to, own);
                }
              })
          / examples.size();
    }

    private OptionalDouble meanCost(List<Example> examples) {
      return examples.isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(mean(learner -> learner.cost(examples)) / examples.size());
    }

    private double mean(Function<Learner, Double> task) {
      double[] sum = {0};
      workers.forEach(learners, task, value -> sum[0] += value);
      return sum[0] / learners.size();
    }

    /** Returns pairs as codes, with weights whose mean is 1. */
    private List<Example> examples(List<Pair> some) {
      double mean = some.stream().mapToDouble(Pair::count).average().orElse(1);
      return some.stream()
          .map(
              pair ->
                  new Example(
                      letters.inputs().codes(letters.parts(composed.split(pair.input()))),
                      letters.outputs().codes(letters.outputs().split(pair.output())),
                      pair.count() / mean))
          .toList();
    }

    private NgramModel ngram(List<Pair> some) {
      return NgramModel.trainer()
          .tokenizers(letters.inputs().tokenizer(), outputTokenizer)
          .threads(threads)
          .train(some);
    }

    private double fitShare(NeuralModel model, List<Pair> judges) {
      Map<String, Set<List<String>>> right =
          judges.stream()
              .collect(
                  groupingBy(
                      Pair::input,
                      LinkedHashMap::new,
                      mapping(pair -> outputTokenizer.split(pair.output()), toSet())));
      return MixingShare.fit(
          workers.map(
              List.copyOf(right.entrySet()), each -> model.rivals(each.getKey(), each.getValue())));
    }

    private NeuralModel model(NgramModel ngram) {
      return new NeuralModel(
          composed,
          learners.stream().map(Learner::network).toList(),
          ngram,
          memoryless,
          fitted,
          letters);
    }
  }
}

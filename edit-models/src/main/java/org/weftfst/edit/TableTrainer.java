package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;

/**
 * Trains a model whose parameters are tables of probabilities, by setting each to its share of the
 * expected counts. This is the EM of Ristad and Yianilos (1998), section 2.3. An iteration takes
 * O(|x| |y|) time for each pair.
 *
 * @param <M> the kind of model
 */
public final class TableTrainer<M extends EditModel> extends Trainer<M, TableTrainer<M>> {
  private final Recipe<M> recipe;
  private double smoothing = 1;
  private boolean viterbi;
  private int restarts = 1;
  private @Nullable Function<? super Edit, ?> classes;
  private @Nullable M initial;

  /** What is particular to a kind of model. Its models are {@link TableModel}s. */
  interface Recipe<M> {
    /** Returns an initial model from counts that favour copying, which it may perturb. */
    M first(EditTable counts, UnaryOperator<EditTable> disturb, List<Pair> pairs);

    /** Returns the model over larger alphabets, to continue training from. */
    M widened(M model, Alphabet inputs, Alphabet outputs, List<Pair> pairs);

    /** The M step. */
    M next(M model, double[] counts, Estimator estimator);
  }

  /** Smooths and ties counts. */
  record Estimator(double smoothing, @Nullable Function<? super Edit, ?> classes) {
    EditTable of(EditTable counts) {
      return classes == null
          ? counts.smoothed(smoothing)
          : counts.smoothed(smoothing).tied((a, b) -> classes.apply(new Edit(a, b)));
    }
  }

  TableTrainer(Recipe<M> recipe) {
    super(1e-5);
    this.recipe = recipe;
  }

  /**
   * Sets the pseudo-count added to each input symbol's counts, and to the insertions'. It is spread
   * as the average symbol's edits are. The default is 1. With 0, training is plain maximum
   * likelihood, and unseen edits and symbols are impossible.
   */
  public TableTrainer<M> smoothing(double edits) {
    checkArgument(edits >= 0 && edits < 1e200, "the smoothing cannot be %s", edits);
    smoothing = edits;
    return this;
  }

  /**
   * Starts from a model's probabilities, and takes its shape and tokenizers. The default start
   * favours copying.
   */
  public TableTrainer<M> startFrom(M model) {
    initial = model;
    return tokenizers(model.inputTokenizer(), model.outputTokenizer());
  }

  /**
   * Ties edits of one symbol: those for which the function gives equal values share their counts
   * evenly (Ristad and Yianilos 1998, section 2.4.1). In a conditional model their probabilities
   * are then equal if their input symbols have as many edits of each class.
   */
  public TableTrainer<M> tie(Function<? super Edit, ?> classes) {
    this.classes = classes;
    return this;
  }

  /** Ties edits in four classes: copies, other substitutions, deletions and insertions. */
  public TableTrainer<M> tied() {
    return tie(
        edit ->
            List.of(
                edit.input().isEmpty(),
                edit.output().isEmpty(),
                edit.input().equals(edit.output())));
  }

  /**
   * Sets whether only each pair's best alignment is counted. Costs in reports are then Viterbi
   * distances.
   */
  public TableTrainer<M> viterbi(boolean viterbi) {
    this.viterbi = viterbi;
    return this;
  }

  /**
   * Trains this many times and keeps the best model, by the dev pairs or else the training pairs.
   * Each run after the first has a random start, from the {@linkplain #seed seed} if there is one.
   */
  public TableTrainer<M> restarts(int runs) {
    checkArgument(runs >= 1, "the number of runs cannot be %s", runs);
    restarts = runs;
    return this;
  }

  @Override
  TableTrainer<M> self() {
    return this;
  }

  @Override
  M trainCounted(List<Pair> given) {
    checkStart(initial, restarts > 1);
    List<Pair> pairs = byLength(given);
    M best = fit(workers -> start(pairs, workers));
    for (int run = 1; run < restarts; run++) {
      Random random = new Random(new SplittableRandom(seed.orElse(0) + run).nextLong());
      M kept = best;
      M model =
          fit(
              workers -> start(pairs, Optional.of(random), workers),
              unused -> checkpoint(() -> kept));
      List<Pair> scoredOn = dev.isEmpty() ? pairs : dev;
      best = cost(model, scoredOn) < cost(best, scoredOn) ? model : best;
    }
    return best;
  }

  /**
   * Groups pairs of equal lengths, which helps branch prediction, and puts the longest first, so
   * that threads finish together. Call it before coding the pairs, or they lie scattered in memory
   * and the gain is lost.
   */
  private List<Pair> byLength(List<Pair> pairs) {
    Map<Long, List<Pair>> alike = new TreeMap<>(Comparator.reverseOrder());
    for (Pair pair : pairs) {
      long lengths =
          (long) outputTokenizer.split(pair.output()).size() << 32
              | inputTokenizer.split(pair.input()).size();
      alike.computeIfAbsent(lengths, key -> new ArrayList<>()).add(pair);
    }
    return alike.values().stream().flatMap(List::stream).toList();
  }

  private double cost(M model, List<Pair> pairs) {
    return pairs.stream()
        .mapToDouble(
            pair ->
                pair.count()
                    * (viterbi
                        ? model.viterbiDistance(pair.input(), pair.output())
                        : model.distance(pair.input(), pair.output())))
        .sum();
  }

  private Run<M> start(List<Pair> pairs, Workers workers) {
    return start(
        pairs,
        seed.isPresent() ? Optional.of(new Random(seed.getAsLong())) : Optional.empty(),
        workers);
  }

  private Run<M> start(List<Pair> pairs, Optional<Random> random, Workers workers) {
    M first = first(pairs, random);
    Function<List<Pair>, List<CodedPair>> coding =
        some ->
            workers.map(
                some,
                pair ->
                    ((TableModel) first)
                        .coded(
                            inputTokenizer.split(pair.input()),
                            outputTokenizer.split(pair.output())));
    List<CodedPair> coded = coding.apply(pairs);
    List<CodedPair> codedDev = coding.apply(dev);
    double[] counts = counts(pairs);
    double total = Arrays.stream(counts).sum();
    return new Run<>() {
      private M model = first;

      @Override
      public double iterate() {
        Expectation expected = expect(pairs, counts, coded, model, workers);
        model = recipe.next(model, expected.counts, new Estimator(smoothing, classes));
        return expected.cost() / total;
      }

      @Override
      public OptionalDouble devCost() {
        return dev.isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                expect(dev, counts(dev), codedDev, model, workers).cost()
                    / Arrays.stream(counts(dev)).sum());
      }

      @Override
      public M model() {
        return model;
      }
    };
  }

  private M first(List<Pair> pairs, Optional<Random> random) {
    Alphabet inputs =
        Alphabet.of(
            inputTokenizer,
            Stream.concat(
                initial == null ? Stream.empty() : initial.inputs.symbols().stream(),
                pairs.stream().flatMap(pair -> inputTokenizer.split(pair.input()).stream())));
    Alphabet outputs =
        Alphabet.of(
            outputTokenizer,
            Stream.concat(
                initial == null ? Stream.empty() : initial.outputs.symbols().stream(),
                pairs.stream().flatMap(pair -> outputTokenizer.split(pair.output()).stream())));
    if (initial != null) {
      return recipe.widened(initial, inputs, outputs, pairs);
    }
    return recipe.first(
        EditTable.favouringCopies(inputs, outputs),
        table -> random.map(table::disturbed).orElse(table),
        pairs);
  }

  private static double[] counts(List<Pair> pairs) {
    return pairs.stream().mapToDouble(Pair::count).toArray();
  }

  private Expectation expect(
      List<Pair> pairs, double[] counts, List<CodedPair> coded, M model, Workers workers) {
    TableModel tables = (TableModel) model;
    Expectation expected =
        Expectation.of(
            counts, tables.parameters().count(), tables.counters(coded, viterbi), workers);
    if (expected.firstImpossible().isPresent()) {
      throw impossible(pairs.get(expected.firstImpossible().getAsInt()));
    }
    return expected;
  }
}

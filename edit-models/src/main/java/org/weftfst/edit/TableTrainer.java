package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.Census;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.edittable.Lengths;
import org.weftfst.internal.fit.LocalShard;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.internal.store.Parcel;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;
import org.weftfst.symbols.Tokenizer;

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

  /** A model that L-BFGS starts from must not depend on the order of the pairs at all. */
  TableModel.Counting sums = TableModel.Counting.QUICKEST;

  /** What is particular to a kind of model. Its models are {@link TableModel}s. */
  interface Recipe<M> {
    /** Returns an initial model from counts that favour copying, which it may perturb. */
    M first(EditTable counts, UnaryOperator<EditTable> disturb, Lengths lengths);

    /** Returns the model over larger alphabets, to continue training from. */
    M widened(M model, Alphabet inputs, Alphabet outputs, Lengths lengths);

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
  M trainCounted(Shards<List<Pair>> pairs) {
    checkStart(initial, restarts > 1);
    Tokenizer input = inputTokenizer;
    Tokenizer output = outputTokenizer;
    Census census = pairs.reduce(shard -> new Census(shard, input, output), Census::add);
    M first =
        first(
            census,
            seed.isPresent() ? Optional.of(new Random(seed.getAsLong())) : Optional.empty());
    try (Workers workers = new Workers(threads)) {
      Parcel<TableModel> coder = TableShard.parcel(first);
      Shards<TableShard> training = pairs.map(shard -> new TableShard(shard, coder.get(), workers));
      Shards<TableShard> heldOut = new LocalShard<>(new TableShard(dev, coder.get(), workers));
      Function<M, Run<M>> from = model -> start(model, training, census.total(), heldOut, workers);
      M best = iterate(from.apply(first), model -> checkpoint(() -> model));
      for (int run = 1; run < restarts; run++) {
        Random random = new Random(new SplittableRandom(seed.orElse(0) + run).nextLong());
        M kept = best;
        M model =
            iterate(
                from.apply(first(census, Optional.of(random))), unused -> checkpoint(() -> kept));
        Shards<TableShard> scoredOn = dev.isEmpty() ? training : heldOut;
        best =
            expect(scoredOn, model, workers).cost() < expect(scoredOn, best, workers).cost()
                ? model
                : best;
      }
      training.release();
      return best;
    }
  }

  private Run<M> start(
      M first,
      Shards<TableShard> training,
      double total,
      Shards<TableShard> heldOut,
      Workers workers) {
    return new Run<>() {
      private M model = first;

      @Override
      public double iterate() {
        Expectation expected = expect(training, model, workers);
        model = recipe.next(model, expected.counts(), new Estimator(smoothing, classes));
        return expected.cost() / total;
      }

      @Override
      public OptionalDouble devCost() {
        return dev.isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                expect(heldOut, model, workers).cost()
                    / dev.stream().mapToDouble(Pair::count).sum());
      }

      @Override
      public M model() {
        return model;
      }
    };
  }

  private M first(Census census, Optional<Random> random) {
    Alphabet inputs =
        Alphabet.of(
            inputTokenizer,
            Stream.concat(
                initial == null ? Stream.empty() : initial.inputs.symbols().stream(),
                census.inputs()));
    Alphabet outputs =
        Alphabet.of(
            outputTokenizer,
            Stream.concat(
                initial == null ? Stream.empty() : initial.outputs.symbols().stream(),
                census.outputs()));
    if (initial != null) {
      return recipe.widened(initial, inputs, outputs, census.lengths());
    }
    return recipe.first(
        EditTable.favouringCopies(inputs, outputs),
        table -> random.map(table::disturbed).orElse(table),
        census.lengths());
  }

  private Expectation expect(Shards<TableShard> shards, M model, Workers workers) {
    Parcel<TableModel> sent = TableShard.parcel(model);
    TableModel.Counting counting = viterbi ? TableModel.Counting.VITERBI : sums;
    return shards.reduce(shard -> shard.expect(sent.get(), counting, workers), Expectation::add);
  }
}

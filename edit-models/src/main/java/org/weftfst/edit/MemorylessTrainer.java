package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;

/**
 * Trains a {@link JointModel} or a {@link ConditionalModel}. The two differ only in how counts
 * become probabilities.
 *
 * @param <M> the kind of model
 */
public final class MemorylessTrainer<M extends MemorylessModel>
    extends Trainer<M, MemorylessTrainer<M>> {
  private final Function<EditTable, M> maximize;
  private double smoothing = 1;
  private @Nullable M initial;

  MemorylessTrainer(Function<EditTable, M> maximize) {
    super(1e-5);
    this.maximize = maximize;
  }

  /**
   * Sets how many imagined edits are added to each input symbol's counts, and to the insertions'.
   * They are spread as the average symbol's edits are. The default is 1. With 0, training is plain
   * maximum likelihood, and unseen edits and symbols are impossible.
   */
  public MemorylessTrainer<M> smoothing(double edits) {
    checkArgument(edits >= 0 && edits < 1e200, "the smoothing cannot be %s", edits);
    smoothing = edits;
    return this;
  }

  /**
   * Starts from a model's probabilities, and takes its tokenizers. The default start favours
   * copying.
   */
  public MemorylessTrainer<M> startFrom(M model) {
    initial = model;
    return tokenizers(model.inputTokenizer(), model.outputTokenizer());
  }

  @Override
  MemorylessTrainer<M> self() {
    return this;
  }

  @Override
  Run<M> start(List<Pair> pairs, Workers workers) {
    Stream<String> knownInputs =
        initial == null ? Stream.empty() : initial.inputs.symbols().stream();
    Stream<String> knownOutputs =
        initial == null ? Stream.empty() : initial.outputs.symbols().stream();
    Alphabet inputs =
        Alphabet.of(
            inputTokenizer,
            Stream.concat(
                knownInputs,
                pairs.stream().flatMap(pair -> inputTokenizer.split(pair.input()).stream())));
    Alphabet outputs =
        Alphabet.of(
            outputTokenizer,
            Stream.concat(
                knownOutputs,
                pairs.stream().flatMap(pair -> outputTokenizer.split(pair.output()).stream())));
    M first = maximize.apply(initialCounts(inputs, outputs));
    Function<List<Pair>, List<MemorylessGrid>> gridsOf =
        some ->
            workers.map(
                some,
                pair ->
                    new MemorylessGrid(
                        inputs,
                        outputs,
                        inputTokenizer.split(pair.input()),
                        outputTokenizer.split(pair.output())));
    List<MemorylessGrid> grids = gridsOf.apply(pairs);
    List<MemorylessGrid> devGrids = gridsOf.apply(dev);
    return new Run<>() {
      private M model = first;

      @Override
      public double iterate() {
        Expectation expected = expect(pairs, grids, model, workers);
        EditTable counts =
            new EditTable(
                inputs, outputs, Arrays.copyOf(expected.counts, model.table.cells.length));
        model = maximize.apply(counts.smoothed(smoothing));
        return expected.cost() / total(pairs);
      }

      @Override
      public OptionalDouble devCost() {
        return dev.isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(expect(dev, devGrids, model, workers).cost() / total(dev));
      }

      @Override
      public M model() {
        return model;
      }
    };
  }

  private static double total(List<Pair> pairs) {
    return pairs.stream().mapToDouble(Pair::count).sum();
  }

  private static Expectation expect(
      List<Pair> pairs, List<MemorylessGrid> grids, MemorylessModel model, Workers workers) {
    Expectation expected =
        Expectation.of(
            grids, pairs.stream().mapToDouble(Pair::count).toArray(), model.parameters, workers);
    if (expected.firstImpossible().isPresent()) {
      throw impossible(pairs.get(expected.firstImpossible().getAsInt()));
    }
    return expected;
  }

  private EditTable initialCounts(Alphabet inputs, Alphabet outputs) {
    EditTable counts =
        initial == null
            ? EditTable.favouringCopies(inputs, outputs)
            : initial.asCounts().widened(inputs, outputs);
    if (seed.isPresent()) {
      Random random = new Random(seed.getAsLong());
      for (int cell = 0; cell < counts.cells.length; cell++) {
        counts.cells[cell] *= Math.exp(random.nextGaussian());
      }
    }
    return counts;
  }
}

package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntFunction;
import org.weftfst.internal.editngram.ChunkAligner;
import org.weftfst.internal.editngram.EditNgrams;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;

/**
 * Trains an {@link NgramModel}: its iterations align the pairs, and the n-grams are then counted on
 * the best alignments. {@linkplain #dev Dev pairs} choose the order, unless that is given. Memory
 * is O(|x| |y|) for each pair, and the pairs may have 200 million such cells in all.
 */
public final class NgramTrainer extends Trainer<NgramModel, NgramTrainer> {
  private static final int DEFAULT_ORDER = 8;
  private static final int MAX_ORDER = 30;
  private static final long MAX_CELLS = 200_000_000;
  private static final int FIRST_PASS_ITERATIONS = 5;

  private OptionalInt order = OptionalInt.empty();

  NgramTrainer() {
    super(1e-2);
  }

  /** Sets how many edits an n-gram has, up to 30. The default is 8. */
  public NgramTrainer order(int n) {
    checkArgument(n >= 1 && n <= MAX_ORDER, "the order must be from 1 to %s, not %s", MAX_ORDER, n);
    order = OptionalInt.of(n);
    return this;
  }

  @Override
  NgramTrainer self() {
    return this;
  }

  @Override
  Optional<String> needsOneMachine() {
    return Optional.of("an n-gram model");
  }

  @Override
  NgramModel trainCounted(Shards<List<Pair>> shard) {
    List<Pair> pairs = local(shard);
    checkArgument(
        checkpoints == null,
        "an n-gram model is counted at the end of training, so it has no checkpoints");
    check(pairs);
    JointModel firstPass =
        JointModel.trainer()
            .tokenizers(inputTokenizer, outputTokenizer)
            .threads(threads)
            .iterations(FIRST_PASS_ITERATIONS)
            .train(pairs);
    try (Workers workers = new Workers(threads)) {
      ChunkAligner aligner =
          new ChunkAligner(
              firstPass.inputs,
              firstPass.outputs,
              pairs,
              seed.isPresent() ? Optional.of(new Random(seed.getAsLong())) : Optional.empty(),
              workers);
      List<long[]> alignments =
          iterate(
                  new Run<ChunkAligner>() {
                    @Override
                    public double iterate() {
                      return aligner.iterate();
                    }

                    @Override
                    public OptionalDouble devCost() {
                      return OptionalDouble.empty();
                    }

                    @Override
                    public ChunkAligner model() {
                      return aligner;
                    }
                  },
                  unfinished -> {})
              .alignments();
      if (holdOut != null) {
        // The aligner saw the held-out pairs, but has no memory with which to learn them.
        holdOut
            .receiver()
            .accept(
                counted(
                    firstPass,
                    holdOut.rest(pairs, pairs),
                    holdOut.rest(pairs, alignments),
                    order.orElse(DEFAULT_ORDER),
                    workers));
      }
      IntFunction<NgramModel> ofOrder = n -> counted(firstPass, pairs, alignments, n, workers);
      return order.isPresent() || dev.isEmpty()
          ? ofOrder.apply(order.orElse(DEFAULT_ORDER))
          : chooseOrder(ofOrder, workers);
    }
  }

  private static NgramModel counted(
      JointModel firstPass, List<Pair> pairs, List<long[]> alignments, int order, Workers workers) {
    double[] counts = pairs.stream().mapToDouble(Pair::count).toArray();
    List<EditNgrams> both = new ArrayList<>();
    workers.forEach(
        List.of(false, true),
        reversed ->
            EditNgrams.estimate(
                firstPass.inputs, firstPass.outputs, alignments, counts, order, reversed),
        both::add);
    return new NgramModel(both.get(0), both.get(1), firstPass);
  }

  void check(List<Pair> pairs) {
    checkCells(pairs, MAX_CELLS, "an n-gram model, as in an ensemble,");
  }

  private NgramModel chooseOrder(IntFunction<NgramModel> ofOrder, Workers workers) {
    NgramModel best = ofOrder.apply(1);
    double bestCost = devCost(best, workers);
    for (int n = 2; n <= MAX_ORDER; n++) {
      NgramModel model = ofOrder.apply(n);
      double cost = devCost(model, workers);
      if (cost > bestCost * (1 - 1e-4)) {
        break;
      }
      best = model;
      bestCost = cost;
    }
    return best;
  }

  private double devCost(NgramModel model, Workers workers) {
    return workers
        .map(dev, pair -> pair.count() * model.twoWayCost(pair.input(), pair.output()))
        .stream()
        .mapToDouble(cost -> cost)
        .sum();
  }
}

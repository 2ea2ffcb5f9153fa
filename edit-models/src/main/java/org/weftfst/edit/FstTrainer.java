package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.counts.Counted;
import org.weftfst.internal.fit.LocalShard;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.loglinear.NormalizationGroups;
import org.weftfst.internal.machine.Topologies;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.internal.store.Parcel;
import org.weftfst.internal.trainable.MachineLikelihood;
import org.weftfst.internal.trainable.Pipeline;
import org.weftfst.internal.trainable.Terms;
import org.weftfst.internal.trainable.Terms.Example;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;

/**
 * Trains a {@link TrainableFst} T, alone or in a cascade x ∘ before ∘ T ∘ after ∘ y whose other
 * machines are fixed. A training or dev pair with no path is an {@link IllegalArgumentException}
 * that names it.
 */
public final class FstTrainer extends LogLinearTrainer<TrainedFst, FstTrainer> {
  final NormalizationGroups groups;
  private final List<Fst<Double>> before = new ArrayList<>();
  private final List<Fst<Double>> after = new ArrayList<>();
  private double[] initial;

  private final Normalization normalization;

  FstTrainer(NormalizationGroups groups, Normalization normalization) {
    this.normalization = normalization;
    this.groups = groups;
    initial = new double[groups.shape.names.size()];
  }

  /**
   * Adds a fixed machine between x and the trainable one, after any added so far. It needs symbols,
   * and weights that are costs or probabilities.
   */
  public FstTrainer before(Fst<Double> fixed) {
    before.add(Topologies.inLog(fixed, "a fixed machine"));
    return this;
  }

  /** As {@link #before}, between the trainable machine and y. */
  public FstTrainer after(Fst<Double> fixed) {
    after.add(Topologies.inLog(fixed, "a fixed machine"));
    return this;
  }

  /**
   * Sets the weights to start from; those not named start at 0. If Z(x) diverges under them, they
   * are first moved until it does not.
   *
   * @throws IllegalArgumentException if no feature has one of the names, or a weight is not finite
   */
  public FstTrainer startFrom(Map<String, Double> weights) {
    double[] theta = new double[initial.length];
    weights.forEach(
        (name, weight) -> {
          int position = groups.shape.find(name);
          checkArgument(position >= 0, "the machine has no feature \"%s\"", name);
          checkArgument(Double.isFinite(weight), "the weight of \"%s\" cannot be %s", name, weight);
          theta[position] = weight;
        });
    initial = theta;
    return this;
  }

  /**
   * As {@link #train}, where each x is a weighted acceptor. Pairs that have the same acceptor, such
   * as a language model, share the work on it.
   *
   * @throws IllegalArgumentException if the machine is {@linkplain Normalization#GLOBAL global},
   *     since each x would need a Z(x) of its own
   */
  public TrainedFst trainUncertain(Collection<UncertainPair> pairs) {
    Pipeline pipeline = pipeline();
    Map<Fst<Double>, Pipeline.Input> converted = new HashMap<>();
    List<Example> examples = new ArrayList<>();
    // These stand for the examples, of which those with the same y are held out together.
    List<Pair> outputs = new ArrayList<>();
    int number = 0;
    for (UncertainPair pair : pairs) {
      number++;
      if (pair.count() > 0) {
        examples.add(
            new Example(
                "uncertain pair " + number + ", with the output \"" + pair.output() + "\",",
                converted.computeIfAbsent(pair.input(), x -> pipeline.input(uncertain(groups, x))),
                outputTokenizer.split(pair.output())));
        String y = outputTokenizer.join(outputTokenizer.split(pair.output()));
        outputs.add(new Pair(y, y, pair.count()));
      }
    }
    Split split = split(new LocalShard<>(Counted.of(outputs, "training pairs")));
    return fit(
        workers ->
            start(
                pipeline,
                split,
                shard ->
                    shard.counts().dev
                        ? Terms.of(pipeline, shard, workers)
                        : new Terms(pipeline, examples, shard.counts(), workers),
                null));
  }

  static Fst<Double> uncertain(NormalizationGroups groups, Fst<Double> x) {
    checkArgument(
        !groups.global,
        "x cannot be uncertain under global normalization, since each string that it may be has a"
            + " Z(x) of its own; normalize conditionally or jointly");
    return Topologies.inLog(x, "an uncertain x");
  }

  @Override
  FstTrainer self() {
    return this;
  }

  @Override
  Optional<String> needsOneMachine() {
    if (groups.global) {
      return Optional.of("a global topology");
    }
    return before.isEmpty() && after.isEmpty()
        ? Optional.empty()
        : Optional.of("a topology between fixed machines");
  }

  @Override
  Run<TrainedFst> start(Shards<List<Pair>> pairs, Workers workers) {
    Pipeline pipeline = pipeline();
    Parcel<Pipeline> sent = pipeline.parcel();
    TableTrainer<ConditionalModel> memoryless =
        MachineModel.firstPassTrainer(inputTokenizer, outputTokenizer);
    Supplier<ConditionalModel> firstPass = Suppliers.memoize(() -> memoryless.trainCounted(pairs));
    // It may never be asked for, but a cluster's shards are gone by then.
    return start(
        pipeline,
        split(pairs),
        shard -> Terms.of(sent.get(), shard, workers),
        pairs instanceof LocalShard ? firstPass : Suppliers.ofInstance(firstPass.get()));
  }

  private Pipeline pipeline() {
    return new Pipeline(
        List.copyOf(before), groups, List.copyOf(after), inputTokenizer, outputTokenizer);
  }

  private Run<TrainedFst> start(
      Pipeline pipeline,
      Split examples,
      Shards.Task<Split.Examples, Terms> terms,
      @Nullable Supplier<ConditionalModel> firstPass) {
    MachineLikelihood likelihood =
        new MachineLikelihood(pipeline, examples, examples.shards.map(terms), initial);
    Run<TrainedFst> run =
        run(
            likelihood,
            OptionalDouble.empty(),
            (theta, lambda) -> new TrainedFst(pipeline, normalization, firstPass, theta, lambda));
    return new Run<>() {
      @Override
      public double iterate() {
        return run.iterate();
      }

      /** An infinite cost never improves, so the untrained model would pass for the best. */
      @Override
      public OptionalDouble devCost() {
        OptionalDouble cost = run.devCost();
        if (Double.isInfinite(cost.orElse(0))) {
          double[] theta = model().weights().values().stream().mapToDouble(each -> each).toArray();
          throw new IllegalArgumentException(
              "the sum over the paths of "
                  + likelihood.divergent(theta)
                  + " diverges on a cycle that no training pair holds down; tie its arcs to others,"
                  + " or train on that pair");
        }
        return cost;
      }

      @Override
      public TrainedFst model() {
        return run.model();
      }
    };
  }
}

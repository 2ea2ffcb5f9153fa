package org.weftfst.edit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.align.IndexedMachine;
import org.weftfst.internal.trainable.Pipeline;
import org.weftfst.symbols.Tokenizer;

/**
 * A {@link TrainableFst} with its weights. It is immutable and safe to share among threads. To
 * decode with it or to save it, call {@link #asEditModel}.
 */
public final class TrainedFst {
  private final Pipeline pipeline;
  private final Normalization normalization;

  /** A memoryless model of the training pairs, or null if x was uncertain. */
  private final @Nullable Supplier<ConditionalModel> firstPass;

  private final double[] theta;
  private final IndexedMachine.Weighted weighted;
  private final double lambda;

  TrainedFst(
      Pipeline pipeline,
      Normalization normalization,
      @Nullable Supplier<ConditionalModel> firstPass,
      double[] theta,
      double lambda) {
    this.pipeline = pipeline;
    this.normalization = normalization;
    this.firstPass = firstPass;
    this.theta = theta.clone();
    this.lambda = lambda;
    weighted = pipeline.machine.indexed.weighted(pipeline.groups.costs(theta));
  }

  /**
   * Returns the edit model that has these distances and weights. Its machine is the whole cascade
   * that this one was trained in, composed. If that has arcs for {@code <unk>}, the model also
   * takes unknown symbols, which a cascade does not.
   *
   * @throws IllegalArgumentException as {@link MachineModel#of(Fst, Normalization, Tokenizer,
   *     Tokenizer)} does
   */
  public MachineModel asEditModel() {
    return MachineModel.trained(
        pipeline.lattices.composed(weighted.costs),
        normalization,
        pipeline.machine.inputs.tokenizer(),
        pipeline.machine.outputs.tokenizer(),
        weights(),
        firstPass);
  }

  /**
   * Returns the machine in the log semiring, with the states and arcs that it was built with, and
   * without the fixed machines of its cascade. If it is {@linkplain Normalization#GLOBAL global},
   * its weights are not divided by Z(x).
   */
  public StoredFst<Double> toFst() {
    return pipeline.groups.shape.weighted(weighted.costs);
  }

  /** Returns θ, in order of name. A higher weight makes the arcs with that feature likelier. */
  public Map<String, Double> weights() {
    List<String> names = pipeline.groups.shape.names;
    Map<String, Double> weights = new LinkedHashMap<>();
    for (int i = 0; i < theta.length; i++) {
      weights.put(names.get(i), theta[i]);
    }
    return Collections.unmodifiableMap(weights);
  }

  /**
   * Returns the λ that the weights were fitted with, or NaN in a checkpoint made while it was being
   * chosen.
   */
  public double l2() {
    return lambda;
  }

  /**
   * Returns -ln p(y | x), or -ln p(x, y) if the machine is joint, through the whole cascade that it
   * was trained in. That is +∞ if the pair has no path.
   *
   * @throws org.weftfst.paths.DivergenceException if a sum diverges, as Z(x) may on a cycle that no
   *     training pair led to
   */
  public double distance(String x, String y) {
    return distance(pipeline.input(pipeline.machine.inputs.split(x)), y);
  }

  /**
   * As {@link #distance(String, String)}, summed over the x of an acceptor, as in {@link
   * UncertainPair}.
   *
   * @throws IllegalArgumentException if the machine is global
   */
  public double distance(Fst<Double> x, String y) {
    return distance(pipeline.input(FstTrainer.uncertain(pipeline.groups, x)), y);
  }

  private double distance(Pipeline.Input x, String y) {
    return pipeline.cost(weighted, x, pipeline.machine.outputs.split(y));
  }
}

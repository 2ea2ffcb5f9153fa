package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.stream.Collectors.toMap;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.loglinear.NormalizationGroups;
import org.weftfst.internal.loglinear.Shape;
import org.weftfst.internal.machine.Topologies;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * A machine of any shape whose weights are yet to be learned. An immutable value.
 *
 * <pre>{@code
 * TrainedFst model = TrainableFst.builder()
 *     .arc(0, 0, "a", "a", "copy").arc(0, 0, "b", "b", "copy").arc(0, 0, "a", "b", "a to b").accept(0)
 *     .build().trainer(Normalization.CONDITIONAL).train(pairs);
 * }</pre>
 *
 * <p>Each arc and final state has features f, and scores θ · f, where θ has a weight for each name.
 * Arcs that share a name are tied. One with no features scores 0.
 */
public final class TrainableFst {
  private final Shape shape;

  private final Tokenizer input;
  private final Tokenizer output;

  private TrainableFst(Shape shape, Tokenizer input, Tokenizer output) {
    this.shape = shape;
    this.input = input;
    this.output = output;
  }

  /**
   * Returns a topology with a feature for each arc and final state of a machine, named as {@code
   * 0>1 a:b} and {@code 1 stop}. The machine's own costs are taken off the scores, so training
   * starts from them, and the penalty draws toward them. It is trimmed first, and its tokenizers
   * are chosen as by {@link MachineModel#of(Fst, Normalization)}.
   *
   * @throws IllegalArgumentException if the machine lacks symbol tables or a successful path, or
   *     its weights are not costs or probabilities
   */
  public static TrainableFst of(Fst<Double> machine) {
    FlatFst<Double> fst = Topologies.stored(machine, "a topology");
    return new TrainableFst(
        Shape.untied(fst, (input, output) -> new Edit(input, output).toString()),
        Topologies.tokenizer(fst, Side.INPUT),
        Topologies.tokenizer(fst, Side.OUTPUT));
  }

  /** Returns a builder of a machine with no states yet. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a trainer of this machine, with the default settings. */
  public FstTrainer trainer(Normalization normalization) {
    return new FstTrainer(
            switch (normalization) {
              case JOINT -> NormalizationGroups.joint(shape);
              case CONDITIONAL -> NormalizationGroups.conditional(shape);
              case GLOBAL -> NormalizationGroups.global(shape);
            },
            normalization)
        .tokenizers(input, output);
  }

  /**
   * Collects arcs in any order. As in {@link FstBuilder}, mentioning a state creates it, state 0 is
   * the start by default, and {@code ""} is epsilon. There are no phi, rho or sigma arcs.
   */
  public static final class Builder {
    private record Arc(int source, Map<String, Double> features) {}

    private final FstBuilder<Double> machine =
        FstBuilder.of(LOG).symbols(SymbolTable.of(), SymbolTable.of());
    private final List<Arc> arcs = new ArrayList<>();
    private final Map<Integer, Map<String, Double>> stops = new HashMap<>();

    private Builder() {}

    /** Adds an arc with features that each have the value 1. */
    public Builder arc(int source, int target, String input, String output, String... features) {
      return arc(source, target, input, output, indicators(features));
    }

    /** Adds an arc with features of any finite values. */
    public Builder arc(
        int source, int target, String input, String output, Map<String, Double> features) {
      for (String symbol : List.of(input, output)) {
        checkArgument(
            !SpecialArcs.isSpecial(SpecialArcs.find(symbol)),
            "a trainable machine cannot have %s arcs; add an arc for each symbol",
            symbol);
      }
      Arc arc = new Arc(source, checked(features));
      machine.arc(source, target, input, output);
      arcs.add(arc);
      return this;
    }

    /** Makes a state final, with features of stopping that each have the value 1. */
    public Builder accept(int state, String... features) {
      return accept(state, indicators(features));
    }

    /** Makes a state final, with features of stopping of any finite values. */
    public Builder accept(int state, Map<String, Double> features) {
      Map<String, Double> copy = checked(features);
      machine.accept(state);
      stops.put(state, copy);
      return this;
    }

    /** Makes a state the start. */
    public Builder start(int state) {
      machine.start(state);
      return this;
    }

    /** Names a state, for drawings and messages. */
    public Builder name(int state, String name) {
      machine.name(state, name);
      return this;
    }

    /**
     * Returns the machine so far. The builder stays usable.
     *
     * @throws IllegalStateException if no state is final
     */
    public TrainableFst build() {
      checkState(!stops.isEmpty(), "the machine has no final state; call accept()");
      List<Arc> bySource = arcs.stream().sorted(Comparator.comparingInt(Arc::source)).toList();
      return new TrainableFst(
          new Shape(
              FlatFst.of(machine.build()),
              arc -> bySource.get(arc).features,
              state -> stops.getOrDefault(state, Map.of())),
          Tokenizer.CHARS,
          Tokenizer.CHARS);
    }

    private static Map<String, Double> indicators(String... names) {
      return Stream.of(names).collect(toMap(name -> name, name -> 1.0, Double::sum));
    }

    private static Map<String, Double> checked(Map<String, Double> features) {
      features.forEach(
          (name, value) ->
              checkArgument(
                  Double.isFinite(value), "the feature \"%s\" has the value %s", name, value));
      return Map.copyOf(features);
    }
  }
}

package org.weftfst.internal.trainable;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.internal.machine.CodedMachine;

/**
 * A machine whose arcs and final weights have features. Its choices are numbered: 0 stands for any
 * arc of a fixed machine, then come the arcs, and then stopping at each state, final or not.
 */
public final class Shape {
  /** The names of the weights, in order. */
  public final List<String> names;

  final FlatFst<Double> fst;
  final int choices;

  /** By choice, the weights that it has features for, and those features' values. */
  private final int[][] weights;

  private final double[][] values;

  /** By choice, what it costs when all weights are 0. */
  private final double[] ownCosts;

  /**
   * Takes a machine, whose own costs are taken off the scores, and the features by arc and by
   * state.
   *
   * @param goOn by state that is not final, the cost of going on to read a symbol
   */
  public Shape(
      FlatFst<Double> fst,
      IntFunction<Map<String, Double>> ofArc,
      IntFunction<Map<String, Double>> ofStop,
      IntToDoubleFunction goOn) {
    this.fst = fst;
    choices = stop(fst.stateCount());
    ownCosts = CodedMachine.costs(fst);
    for (int state = 0; state < fst.stateCount(); state++) {
      ownCosts[stop(state)] =
          fst.finals.isZero(state) ? goOn.applyAsDouble(state) : ownCosts[stop(state)];
    }
    List<Map<String, Double>> features =
        IntStream.range(0, choices)
            .mapToObj(
                c ->
                    c == 0
                        ? Map.<String, Double>of()
                        : c < stop(0) ? ofArc.apply(c - 1) : ofStop.apply(c - stop(0)))
            .toList();
    // Sorted, since a map's own order may differ between runs and would change the rounding.
    names = features.stream().flatMap(map -> map.keySet().stream()).distinct().sorted().toList();
    weights = new int[choices][];
    values = new double[choices][];
    for (int choice = 0; choice < choices; choice++) {
      Map<String, Double> own = features.get(choice);
      weights[choice] = own.keySet().stream().mapToInt(this::find).sorted().toArray();
      values[choice] =
          Arrays.stream(weights[choice])
              .mapToDouble(i -> own.getOrDefault(names.get(i), 0.0))
              .toArray();
    }
  }

  /** Returns the position of a weight, which is negative if no feature has that name. */
  public int find(String name) {
    return Collections.binarySearch(names, name);
  }

  static int arc(int arc) {
    return CodedMachine.arcParameter(arc);
  }

  int stop(int state) {
    return CodedMachine.stopParameter(fst, state);
  }

  /** Returns θ · f by choice, less the machine's own cost. */
  double[] scores(double[] theta) {
    double[] scores = Arrays.stream(ownCosts).map(cost -> 0 - cost).toArray();
    for (int choice = 0; choice < choices; choice++) {
      for (int k = 0; k < weights[choice].length; k++) {
        scores[choice] += theta[weights[choice][k]] * values[choice][k];
      }
    }
    return scores;
  }

  /** Returns, by weight, the sum over choices of an amount times the feature or its square. */
  double[] featureSums(double[] amounts, boolean squared) {
    double[] sums = new double[names.size()];
    for (int choice = 0; choice < choices; choice++) {
      for (int k = 0; k < weights[choice].length; k++) {
        double value = values[choice][k];
        sums[weights[choice][k]] += amounts[choice] * (squared ? value * value : value);
      }
    }
    return sums;
  }

  /** Returns the length of a choice's feature vector. */
  double norm(int choice) {
    return Math.sqrt(Arrays.stream(values[choice]).map(value -> value * value).sum());
  }

  /** Returns the machine with these costs, by choice. */
  public FlatFst<Double> weighted(double[] costs) {
    double[] finals = new double[fst.stateCount()];
    Arrays.setAll(
        finals, state -> fst.finals.isZero(state) ? Double.POSITIVE_INFINITY : costs[stop(state)]);
    Weights<Double> arcCosts = Weights.wrap(LOG, Arrays.copyOfRange(costs, arc(0), stop(0)));
    return new FlatFst<>(
        fst.signature,
        fst.start(),
        fst.first,
        new Arcs<>(fst.arcs.input, fst.arcs.output, fst.arcs.target, arcCosts),
        Weights.wrap(LOG, finals));
  }
}

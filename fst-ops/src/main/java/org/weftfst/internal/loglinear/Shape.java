package org.weftfst.internal.loglinear;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Side;
import org.weftfst.internal.Weights;
import org.weftfst.internal.align.IndexedMachine;

/**
 * A machine whose arcs and final weights have features. Its choices are numbered: 0 stands for any
 * arc of a fixed machine, then come the arcs, and then stopping at each state, final or not.
 */
public final class Shape {
  /** The names of the weights, in order. */
  public final List<String> names;

  public final FlatFst<Double> fst;
  public final int choices;

  /** By choice, the weights that it has features for, and those features' values. */
  private final int[][] weights;

  private final double[][] values;

  /** By choice, what it costs when all weights are 0. */
  private final double[] ownCosts;

  /**
   * Takes a machine, whose own costs are taken off the scores, and the features by arc and by
   * state.
   */
  public Shape(
      FlatFst<Double> fst,
      IntFunction<Map<String, Double>> ofArc,
      IntFunction<Map<String, Double>> ofStop) {
    this.fst = fst;
    choices = stop(fst.stateCount());
    ownCosts = IndexedMachine.costs(fst);
    // At a state that is not final, the choice of stopping is only that of going on to read.
    Arrays.setAll(ownCosts, choice -> Double.isInfinite(ownCosts[choice]) ? 0 : ownCosts[choice]);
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

  /**
   * Returns a trim machine with a feature for each arc and final state, named as {@code 0>1 a:b}
   * and {@code 1 stop}.
   *
   * @param speller spells what an arc reads and writes
   */
  public static Shape untied(FlatFst<Double> fst, BinaryOperator<String> speller) {
    List<String> names = new ArrayList<>();
    for (int state = 0; state < fst.stateCount(); state++) {
      Map<String, Integer> repeats = new HashMap<>();
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        String name =
            state
                + ">"
                + fst.arcs.target[arc]
                + " "
                + speller.apply(symbol(fst, Side.INPUT, arc), symbol(fst, Side.OUTPUT, arc));
        int count = repeats.merge(name, 1, Integer::sum);
        names.add(count == 1 ? name : name + " #" + count);
      }
    }
    Shape shape =
        new Shape(
            fst,
            arc -> Map.of(names.get(arc), 1.0),
            state -> fst.finals.isZero(state) ? Map.of() : Map.of(state + " stop", 1.0));
    IntStream.range(0, fst.stateCount())
        .filter(fst.finals::isZero)
        .forEach(state -> shape.ownCosts[shape.stop(state)] = readingCost(fst, state));
    return shape;
  }

  private static String symbol(FlatFst<Double> fst, Side side, int arc) {
    int label = side.labels(fst.arcs)[arc];
    return label == Fst.EPSILON ? "" : Labels.symbol(label, side.symbols(fst));
  }

  /** Returns the cost of reading the average symbol that a state reads, or 0 if it reads none. */
  private static double readingCost(FlatFst<Double> fst, int state) {
    int[] arcs =
        IntStream.range(fst.first[state], fst.first[state + 1])
            .filter(arc -> fst.arcs.input[arc] != Fst.EPSILON)
            .toArray();
    long symbols = Arrays.stream(arcs).map(arc -> fst.arcs.input[arc]).distinct().count();
    return Arrays.stream(arcs)
        .mapToDouble(arc -> fst.arcs.weights.doubles()[arc] + Math.log((double) symbols))
        .reduce(LOG::plus)
        .orElse(0);
  }

  /** Returns the position of a weight, which is negative if no feature has that name. */
  public int find(String name) {
    return Collections.binarySearch(names, name);
  }

  static int arc(int arc) {
    return IndexedMachine.arcParameter(arc);
  }

  int stop(int state) {
    return IndexedMachine.stopParameter(fst, state);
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
  public double[] featureSums(double[] amounts, boolean squared) {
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

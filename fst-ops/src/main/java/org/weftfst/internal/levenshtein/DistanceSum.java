package org.weftfst.internal.levenshtein;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Labels;
import org.weftfst.internal.graph.Components;
import org.weftfst.paths.ArcPosteriors;
import org.weftfst.paths.FstPaths;

/**
 * The expected Levenshtein distance from a log acceptor's strings to a reference, summed over all
 * of them. It is their expected length, plus the expected {@linkplain LevenshteinColumns#excess
 * excess} of their last column. For that, probability flows through the product of the acceptor and
 * the columns, a column at a time.
 *
 * <p>Cycles never empty, so a negligible mass stops where it is. That happens once at most in each
 * state of the product, and misplaces an excess by 2m at most, which bounds the error. Costs about
 * one step for each arc and column, and more the likelier the cycles are.
 */
public final class DistanceSum {
  private static final double MAX_ERROR = 1e-10;
  private static final int SILENT = -1;

  private final FlatFst<Double> fst;
  private final LevenshteinColumns columns;
  private final Components components;
  private final double negligible;

  /** By arc, the class of its symbol. */
  private final int[] classes;

  /** By arc, its probability given its state. */
  private final double[] taking;

  /** By state, the probability of stopping, given that state. */
  private final double[] stopping;

  /** By column and state, the probability that waits there. A column not in use has no states. */
  private final double[][] waiting;

  private double sum;
  private long stepsLeft;

  private DistanceSum(FlatFst<Double> fst, LevenshteinColumns columns, long steps) {
    this.fst = fst;
    this.columns = columns;
    stepsLeft = steps;
    components = Components.accessible(fst);
    negligible = MAX_ERROR / ((2.0 * columns.length + 1) * fst.stateCount() * columns.size());
    int[] byLabel = new int[Arrays.stream(fst.arcs.output).max().orElse(0) + 1];
    Arrays.setAll(
        byLabel,
        label ->
            label == Fst.EPSILON
                ? SILENT
                : columns.classOf(Labels.symbol(label, fst.signature.outputs())));
    classes = Arrays.stream(fst.arcs.output).map(label -> byLabel[label]).toArray();
    taking = new double[fst.arcCount()];
    stopping = new double[fst.stateCount()];
    waiting = new double[columns.size()][0];
  }

  /** Returns the distance, unless that takes more than a number of steps along arcs. */
  public static OptionalDouble of(FlatFst<Double> fst, LevenshteinColumns columns, long steps) {
    return new DistanceSum(fst, columns, steps).run();
  }

  private OptionalDouble run() {
    ArcPosteriors uses = FstPaths.posteriors(fst);
    for (int state = 0; state < fst.stateCount(); state++) {
      addLengthAndNormalize(state, uses);
    }
    massAt(0)[fst.start()] = 1;
    for (int column = 0; column < columns.size() && stepsLeft >= 0; column++) {
      if (waiting[column].length > 0) {
        sum += columns.excess(column) * drain(column);
        waiting[column] = new double[0];
      }
    }
    // Rounding may leave a distance of 0 just below it.
    return stepsLeft < 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.max(0, sum));
  }

  private void addLengthAndNormalize(int state, ArcPosteriors uses) {
    double visits = uses.stop(state);
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      taking[arc] = uses.arc(state, arc - fst.first[state]);
      visits += taking[arc];
      sum += classes[arc] == SILENT ? 0 : taking[arc];
    }
    if (visits > 0) {
      stopping[state] = uses.stop(state) / visits;
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        taking[arc] /= visits;
      }
    }
  }

  private double[] massAt(int column) {
    if (waiting[column].length == 0) {
      waiting[column] = new double[fst.stateCount()];
    }
    return waiting[column];
  }

  /** Passes a column's probability on to later ones, and returns what ends in this one. */
  private double drain(int column) {
    double[] here = waiting[column];
    double[][] byClass =
        Arrays.stream(columns.moves(column)).mapToObj(this::massAt).toArray(double[][]::new);
    double ended = 0;
    for (int begin = components.first(); begin < fst.stateCount(); begin = components.end(begin)) {
      int end = components.end(begin);
      long before;
      do {
        Interrupts.check();

        before = stepsLeft;
        for (int place = begin; place < end; place++) {
          if (here[components.order[place]] > negligible) {
            ended += leave(components.order[place], here, byClass);
          }
        }
      } while (stepsLeft < before && stepsLeft >= 0);
      for (int place = begin; place < end; place++) {
        ended += here[components.order[place]];
      }
    }
    return ended;
  }

  /** Moves a state's probability along its arcs, and returns the part that stops. */
  private double leave(int state, double[] here, double[][] byClass) {
    double mass = here[state];
    here[state] = 0;
    int[] target = fst.arcs.target;
    int end = fst.first[state + 1];
    for (int arc = fst.first[state]; arc < end; arc++) {
      double[] there = classes[arc] == SILENT ? here : byClass[classes[arc]];
      there[target[arc]] += mass * taking[arc];
    }
    stepsLeft -= 1 + end - fst.first[state];
    return mass * stopping[state];
  }
}

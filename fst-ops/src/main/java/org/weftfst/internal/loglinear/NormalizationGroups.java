package org.weftfst.internal.loglinear;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;

/**
 * Turns the scores of a {@link Shape}'s choices into costs, by a softmax within each group of
 * choices that compete. A choice in no group costs minus its score.
 */
public final class NormalizationGroups {
  private static final int NONE = -1;

  public final Shape shape;

  /** Whether nothing is normalized here, so that Z(x) must be. */
  public final boolean global;

  /** By choice, its group, which goes by the number of one of its members. */
  private final int[] group;

  /** By choice, another that must be made first: going on, before a symbol is read. */
  private final int[] after;

  private NormalizationGroups(Shape shape, boolean global) {
    this.shape = shape;
    this.global = global;
    group = new int[shape.choices];
    Arrays.fill(group, NONE);
    after = group.clone();
  }

  public static NormalizationGroups global(Shape shape) {
    return new NormalizationGroups(shape, true);
  }

  /** All of a state's arcs compete, with stopping if it is final. */
  public static NormalizationGroups joint(Shape shape) {
    NormalizationGroups groups = new NormalizationGroups(shape, false);
    FlatFst<Double> fst = shape.fst;
    for (int state = 0; state < fst.stateCount(); state++) {
      int stop = shape.stop(state);
      Arrays.fill(groups.group, Shape.arc(fst.first[state]), Shape.arc(fst.first[state + 1]), stop);
      groups.group[stop] = fst.finals.isZero(state) ? NONE : stop;
    }
    return groups;
  }

  /**
   * The arcs that read epsilon compete with going on, which is also stopping; after that, the arcs
   * that read one symbol compete.
   */
  public static NormalizationGroups conditional(Shape shape) {
    NormalizationGroups groups = new NormalizationGroups(shape, false);
    FlatFst<Double> fst = shape.fst;
    for (int state = 0; state < fst.stateCount(); state++) {
      int goOn = shape.stop(state);
      Int2IntOpenHashMap bySymbol = new Int2IntOpenHashMap();
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int choice = Shape.arc(arc);
        int symbol = fst.arcs.input[arc];
        if (symbol == Fst.EPSILON) {
          groups.group[choice] = goOn;
        } else {
          bySymbol.putIfAbsent(symbol, choice);
          groups.group[choice] = bySymbol.get(symbol);
          groups.after[choice] = goOn;
        }
      }
      groups.group[goOn] = fst.finals.isZero(state) && bySymbol.isEmpty() ? NONE : goOn;
    }
    return groups;
  }

  /** Returns the cost of each choice within its group. */
  private double[] ownCosts(double[] theta) {
    double[] scores = shape.scores(theta);
    double[] highest = new double[group.length];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (int choice = 0; choice < group.length; choice++) {
      if (group[choice] != NONE) {
        highest[group[choice]] = Math.max(highest[group[choice]], scores[choice]);
      }
    }
    double[] sums = new double[group.length];
    for (int choice = 0; choice < group.length; choice++) {
      if (group[choice] != NONE) {
        scores[choice] -= highest[group[choice]];
        sums[group[choice]] += Math.exp(scores[choice]);
      }
    }
    Arrays.setAll(scores, c -> (group[c] == NONE ? 0 : Math.log(sums[group[c]])) - scores[c]);
    return scores;
  }

  /** Returns the cost of each choice, with that of any which must be made first. */
  public double[] costs(double[] theta) {
    double[] own = ownCosts(theta);
    double[] costs = new double[own.length];
    Arrays.setAll(costs, c -> own[c] + (after[c] == NONE ? 0 : own[after[c]]));
    return costs;
  }

  /** Returns how often each choice is made, given how often paths use each. */
  public double[] made(double[] uses) {
    double[] made = uses.clone();
    for (int choice = 0; choice < after.length; choice++) {
      if (after[choice] != NONE) {
        made[after[choice]] += uses[choice];
      }
    }
    return made;
  }

  /** Returns how often θ expects each choice to be made, in as many visits to its group. */
  public double[] expected(double[] theta, double[] made) {
    double[] visits = new double[group.length];
    for (int choice = 0; choice < group.length; choice++) {
      if (group[choice] != NONE) {
        visits[group[choice]] += made[choice];
      }
    }
    double[] own = ownCosts(theta);
    Arrays.setAll(own, c -> group[c] == NONE ? 0 : visits[group[c]] * Math.exp(-own[c]));
    return own;
  }
}

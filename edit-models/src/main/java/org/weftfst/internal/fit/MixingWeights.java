package org.weftfst.internal.fit;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.Arrays;
import java.util.List;

/**
 * Fits the weights of a mean of several models' costs, and the weight of a prior cost beside that
 * mean, by the posterior of the right answers among their rivals: a conditional logit model.
 *
 * <p>The parameters are the logs of each weight's ratio to its usual value, under a Gaussian prior
 * around 0, so every weight stays positive. The mean's weights are normalized to sum to 1. One more
 * parameter scales all costs alike and is then dropped, since it changes no answer's rank.
 */
public final class MixingWeights {
  /**
   * The standard deviations of a weight's log ratio, and of the log of the scale. The models' costs
   * are so alike that a wider prior follows the noise of a thousand queries.
   */
  private static final double SPREAD = 0.1;

  private static final double SCALE_SPREAD = 1;
  private static final int STEPS = 60;

  /**
   * One query's candidates.
   *
   * @param costs by candidate, each model's cost and last the prior cost, all finite
   * @param right the position of the right candidate
   * @param count how much the query counts, above 0
   */
  public record Choice(List<double[]> costs, int right, double count) {}

  private final List<Choice> choices;
  private final double[] usual;

  /** The position of the prior's weight. The scale's parameter follows it. */
  private final int prior;

  /** Multiplies the counts, so that they sum to Kish's effective sample size. */
  private final double unit;

  private MixingWeights(List<Choice> choices, double[] usual) {
    this.choices = choices;
    this.usual = usual;
    prior = usual.length - 1;
    double total = choices.stream().mapToDouble(Choice::count).sum();
    unit = 1 / total / choices.stream().mapToDouble(c -> Math.pow(c.count / total, 2)).sum();
  }

  /** Returns the likeliest weights. Like the usual ones, all but the last sum to 1. */
  public static double[] fit(List<Choice> choices, double[] usual) {
    MixingWeights problem = new MixingWeights(choices, usual);
    double[] scale = new double[usual.length + 1];
    Arrays.fill(scale, 1);
    Lbfgs optimizer = new Lbfgs(problem::cost, new double[scale.length], scale);
    optimizer.minimize(STEPS);
    return problem.weights(optimizer.point());
  }

  private double[] weights(double[] point) {
    double[] weights = new double[usual.length];
    Arrays.setAll(weights, k -> usual[k] * Math.exp(point[k]));
    double sum = Arrays.stream(weights, 0, prior).sum();
    Arrays.setAll(weights, k -> k < prior ? weights[k] / sum : weights[k]);
    return weights;
  }

  private double cost(double[] point, double[] gradient) {
    double[] weights = weights(point);
    double[] scaled = Arrays.stream(weights).map(w -> w * Math.exp(point[prior + 1])).toArray();
    double[] byLogWeight = new double[weights.length];
    double cost = 0;
    for (Choice choice : choices) {
      cost += cost(choice, scaled, byLogWeight);
    }
    double byMean = Arrays.stream(byLogWeight, 0, prior).sum();
    for (int k = 0; k < prior; k++) {
      gradient[k] = byLogWeight[k] - weights[k] * byMean;
    }
    gradient[prior] = byLogWeight[prior];
    gradient[prior + 1] = byMean + byLogWeight[prior];
    for (int k = 0; k < point.length; k++) {
      double variance = Math.pow(k <= prior ? SPREAD : SCALE_SPREAD, 2);
      cost += point[k] * point[k] / (2 * variance);
      gradient[k] += point[k] / variance;
    }
    return cost;
  }

  /** Returns -ln of the right candidate's posterior, and adds its gradient by the weights' logs. */
  private double cost(Choice choice, double[] weights, double[] gradient) {
    double[] totals = new double[choice.costs.size()];
    double all = Double.POSITIVE_INFINITY;
    for (int candidate = 0; candidate < totals.length; candidate++) {
      for (int k = 0; k < weights.length; k++) {
        totals[candidate] += weights[k] * choice.costs.get(candidate)[k];
      }
      all = LOG.plus(all, totals[candidate]);
    }
    double count = unit * choice.count;
    for (int candidate = 0; candidate < totals.length; candidate++) {
      double excess = (candidate == choice.right ? 1 : 0) - Math.exp(all - totals[candidate]);
      for (int k = 0; k < weights.length; k++) {
        gradient[k] += count * excess * weights[k] * choice.costs.get(candidate)[k];
      }
    }
    return count * (totals[choice.right] - all);
  }
}

package org.weftfst.internal.fit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.weftfst.internal.Interrupts;

/**
 * Limited-memory BFGS (Nocedal and Wright 2006, algorithm 7.4) with a backtracking line search.
 *
 * <p>A function may be infinite in places, as where a normalizer diverges, and the search backs off
 * from them. It may also be exchanged for a similar one, as between the M steps of EM, and what has
 * been learned of the curvature is kept.
 */
final class Lbfgs {
  private static final int MEMORY = 8;
  private static final int MAX_TRIALS = 30;
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A function to minimize. */
  interface Function {
    /** Returns the value at a point and sets the gradient, unless the value is not finite. */
    double evaluate(double[] point, double[] gradient);
  }

  /** A past step, and the change in the gradient over it. */
  private static final class Step {
    final double[] move;
    final double[] change;
    double curvature;
    double coefficient;

    Step(int dimension) {
      move = new double[dimension];
      change = new double[dimension];
    }
  }

  /** A guess at the diagonal of the inverse Hessian. */
  private double[] scale;

  /** The newest first. */
  private final Deque<Step> history = new ArrayDeque<>();

  private final double[] direction;
  private double[] point;
  private double[] gradient;
  private double[] trial;
  private double[] trialGradient;
  private double value;
  private Function function;

  /** Prepares to minimize a function from a point at which it is finite. */
  Lbfgs(Function function, double[] start, double[] scale) {
    this.scale = scale;
    this.function = function;
    point = start.clone();
    gradient = new double[start.length];
    trial = new double[start.length];
    trialGradient = new double[start.length];
    direction = new double[start.length];
    value = function.evaluate(point, gradient);
  }

  /** Goes on from the current point with another function. */
  void switchTo(Function other) {
    function = other;
    value = other.evaluate(point, gradient);
  }

  /** Takes a better guess at the diagonal of the inverse Hessian. */
  void rescale(double[] better) {
    scale = better;
  }

  /** Returns the current point, which later steps overwrite. */
  double[] point() {
    return point;
  }

  double value() {
    return value;
  }

  /**
   * Takes up to this many steps, each to a lower value. It stops early at a minimum, up to
   * rounding.
   */
  void minimize(int steps) {
    for (int step = 0; step < steps; step++) {
      if (!search()) {
        if (history.isEmpty()) {
          return;
        }
        history.clear();
      }
    }
  }

  private boolean search() {
    findDirection();
    double slope = dot(direction, gradient);
    if (!(slope < -1e-15 * Math.abs(value))) {
      return false;
    }
    double length = history.isEmpty() ? Math.min(1, 1 / largest(direction)) : 1;
    for (int attempt = 0; attempt < MAX_TRIALS; attempt++) {
      Interrupts.check();

      for (int i = 0; i < point.length; i++) {
        trial[i] = point[i] + length * direction[i];
      }
      double reached = function.evaluate(trial, trialGradient);
      if (reached < value && reached <= value + SUFFICIENT_DECREASE * length * slope) {
        accept(reached);
        return true;
      }
      // The minimum of the parabola through what is known, kept within a safe range.
      double guess = -slope * length / (2 * (reached - value - slope * length));
      length *= guess > 0.1 ? Math.min(guess, 0.5) : 0.1;
    }
    return false;
  }

  private void findDirection() {
    for (int i = 0; i < point.length; i++) {
      direction[i] = -gradient[i];
    }
    for (Step step : history) {
      step.coefficient = dot(step.move, direction) / step.curvature;
      addTo(direction, -step.coefficient, step.change);
    }
    double size = 1;
    if (!history.isEmpty()) {
      double[] change = history.getFirst().change;
      double spread = 0;
      for (int i = 0; i < point.length; i++) {
        spread += change[i] * change[i] * scale[i];
      }
      size = history.getFirst().curvature / spread;
    }
    for (int i = 0; i < point.length; i++) {
      direction[i] *= size * scale[i];
    }
    for (Iterator<Step> oldestFirst = history.descendingIterator(); oldestFirst.hasNext(); ) {
      Step step = oldestFirst.next();
      addTo(direction, step.coefficient - dot(step.change, direction) / step.curvature, step.move);
    }
  }

  private void accept(double reached) {
    Step step = history.size() == MEMORY ? history.removeLast() : new Step(point.length);
    for (int i = 0; i < point.length; i++) {
      step.move[i] = trial[i] - point[i];
      step.change[i] = trialGradient[i] - gradient[i];
    }
    step.curvature = dot(step.move, step.change);
    // Where the function is not convex, the step says nothing usable of its curvature.
    if (step.curvature > 0) {
      history.addFirst(step);
    }
    double[] old = point;
    point = trial;
    trial = old;
    old = gradient;
    gradient = trialGradient;
    trialGradient = old;
    value = reached;
  }

  /** Keeps four sums, as each addition must otherwise wait for the last. */
  private static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  private static void addTo(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double component : vector) {
      largest = Math.max(largest, Math.abs(component));
    }
    return largest;
  }
}

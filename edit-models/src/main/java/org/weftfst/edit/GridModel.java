package org.weftfst.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.alphabet.Alphabet;

/**
 * A model that is scored by dynamic programming over the positions in both strings. It is public so
 * that lists of different models have a type.
 */
public abstract class GridModel extends EditModel {

  /**
   * A pair of strings, ready to be scored.
   *
   * @param offset what to add to the kernel's costs; if there is any, its weights need not be
   *     probabilities
   */
  record Problem(Kernel kernel, OptionalDouble offset) {}

  GridModel(Alphabet inputs, Alphabet outputs) {
    super(inputs, outputs);
  }

  abstract Problem problem(List<String> x, List<String> y);

  private Problem problem(String x, String y) {
    return problem(inputs.split(x), outputs.split(y));
  }

  /** Returns whether a move is followed by another that belongs to the same edit. */
  boolean continuesEdit(Move move) {
    return false;
  }

  @Override
  public double distance(String x, String y, double limit) {
    return distance(problem(x, y), limit);
  }

  static double distance(Problem problem, double limit) {
    if (problem.offset.orElse(0) == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double cost =
        problem.kernel.cost(problem.offset.isPresent() ? Double.POSITIVE_INFINITY : limit + 1e-9)
            + problem.offset.orElse(0);
    return cost > limit ? Double.POSITIVE_INFINITY : cost;
  }

  @Override
  public double viterbiDistance(String x, String y) {
    Problem problem = problem(x, y);
    return problem.kernel.bestCost() + problem.offset.orElse(0);
  }

  @Override
  public Alignment align(String x, String y) {
    List<String> read = inputs.split(x);
    List<String> written = outputs.split(y);
    Problem problem = problem(read, written);
    List<Move> moves = new ArrayList<>();
    double cost = problem.kernel.align(moves) + problem.offset.orElse(0);
    return alignment(read, written, moves, this::continuesEdit, cost);
  }
}

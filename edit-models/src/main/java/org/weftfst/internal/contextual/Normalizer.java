package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;

/**
 * Z(x) of a globally normalized model (Cotterell, Peng and Eisner 2014, section 7):
 * forward-backward on x ∘ T, on arrays. Its states at one position of x are the values of C3, which
 * insertions join in cycles. Those are summed exactly, by factoring I - A for the matrix A of
 * insertions: the sum converges if and only if every pivot is positive.
 */
final class Normalizer {
  private static final int MAX_STATES = 2_000;

  /** The values of C3; the first is that of an empty output. */
  final long[] states;

  /** By state and output code, the state after writing it. */
  private final int[][] next;

  private final Outcomes outcomes;

  /** All edits at one position: by state, each outcome's weight. */
  final class Block {
    final double[][] weights;

    /** I - A as L U, with L's unit diagonal left out. */
    private final double[][] factors;

    final boolean converges;

    Block(IntFunction<double[]> weightsOfState) {
      int size = states.length;
      weights = IntStream.range(0, size).mapToObj(weightsOfState).toArray(double[][]::new);
      factors = new double[size][size];
      for (int state = 0; state < size; state++) {
        factors[state][state] = 1;
        for (int code = 1; code < outcomes.width; code++) {
          factors[state][next[state][code]] -= weights[state][outcomes.width + code];
        }
      }
      converges = factor();
    }

    private boolean factor() {
      for (int pivot = 0; pivot < factors.length; pivot++) {
        Interrupts.check();

        double[] top = factors[pivot];
        if (!(top[pivot] > 1e-12)) {
          return false;
        }
        for (int below = pivot + 1; below < factors.length; below++) {
          double[] row = factors[below];
          double ratio = row[pivot] / top[pivot];
          row[pivot] = ratio;
          for (int column = pivot + 1; ratio != 0 && column < row.length; column++) {
            row[column] -= ratio * top[column];
          }
        }
      }
      return true;
    }

    /** Replaces a row vector v by v (I - A)⁻¹. */
    private void closeForward(double[] v) {
      for (int i = 0; i < v.length; i++) {
        v[i] /= factors[i][i];
        for (int j = i + 1; j < v.length; j++) {
          v[j] -= v[i] * factors[i][j];
        }
      }
      for (int i = v.length - 1; i > 0; i--) {
        for (int j = 0; j < i; j++) {
          v[j] -= v[i] * factors[i][j];
        }
      }
    }

    /** Replaces a column vector v by (I - A)⁻¹ v. */
    private void closeBackward(double[] v) {
      for (int i = 1; i < v.length; i++) {
        for (int j = 0; j < i; j++) {
          v[i] -= factors[i][j] * v[j];
        }
      }
      for (int i = v.length - 1; i >= 0; i--) {
        for (int j = i + 1; j < v.length; j++) {
          v[i] -= factors[i][j] * v[j];
        }
        v[i] /= factors[i][i];
      }
    }
  }

  /** The sums for one x. Position n + 1 stands for having halted. */
  final class Sums {
    /** ln Z(x), or +∞ if it diverges. */
    final double logTotal;

    private final Block[] blocks;
    private final int[] copies;

    /** By position and state, scaled so that their products are posteriors. */
    private final double[][] forward;

    private final double[][] backward;

    /** By position, the scaling factor of the forward pass. */
    private final double[] scale;

    /**
     * Runs the forward pass.
     *
     * @param blocks those of positions 0 to n
     * @param copies by position, the output code written by copying a symbol that has no output
     *     code
     */
    Sums(Block[] blocks, int[] copies) {
      this.blocks = blocks;
      this.copies = copies;
      forward = new double[blocks.length + 1][states.length];
      backward = new double[blocks.length + 1][];
      scale = new double[blocks.length];
      forward[0][0] = 1;
      double total = 0;
      for (int i = 0; i < blocks.length && Double.isFinite(total); i++) {
        total += blocks[i].converges ? Math.log(advance(i)) : Double.POSITIVE_INFINITY;
      }
      logTotal = Double.isFinite(total) ? total : Double.POSITIVE_INFINITY;
    }

    private int target(int i, int state, int outcome) {
      return next[state][outcome == outcomes.width ? copies[i] : outcome];
    }

    private double advance(int i) {
      blocks[i].closeForward(forward[i]);
      double[] after = forward[i + 1];
      for (int state = 0; state < states.length; state++) {
        for (int outcome = 0; outcome <= outcomes.width; outcome++) {
          after[target(i, state, outcome)] += forward[i][state] * blocks[i].weights[state][outcome];
        }
      }
      for (double weight : after) {
        scale[i] += weight;
      }
      for (int state = 0; state < after.length; state++) {
        after[state] /= scale[i];
      }
      return scale[i];
    }

    void runBackward() {
      backward[blocks.length] = new double[states.length];
      Arrays.fill(backward[blocks.length], 1);
      for (int i = blocks.length - 1; i >= 0; i--) {
        backward[i] = new double[states.length];
        for (int state = 0; state < states.length; state++) {
          double sum = 0;
          for (int outcome = 0; outcome <= outcomes.width; outcome++) {
            sum += blocks[i].weights[state][outcome] * backward[i + 1][target(i, state, outcome)];
          }
          backward[i][state] = sum / scale[i];
        }
        blocks[i].closeBackward(backward[i]);
      }
    }

    /** Adds the expected number of uses of each edit at a position and state, times a count. */
    void addUses(int i, int state, double count, double[] byOutcome) {
      double[] weights = blocks[i].weights[state];
      double here = count * forward[i][state];
      double leaving = here / scale[i];
      for (int outcome = 0; outcome <= outcomes.width; outcome++) {
        byOutcome[outcome] +=
            leaving * weights[outcome] * backward[i + 1][target(i, state, outcome)];
      }
      for (int code = 1; code < outcomes.width; code++) {
        byOutcome[outcomes.width + code] +=
            here * weights[outcomes.width + code] * backward[i][next[state][code]];
      }
    }
  }

  static void checkSize(Contexts contexts) {
    // An output context is up to N3 symbols, each seen or not.
    double count = 0;
    for (int length = 0; length <= contexts.written; length++) {
      count += Math.pow(contexts.outputs.unseen(), length);
    }
    if (count > MAX_STATES) {
      throw new LimitExceededException(
          "a globally normalized model can have at most "
              + MAX_STATES
              + " output contexts; use a smaller N3");
    }
  }

  Normalizer(Contexts contexts, Outcomes outcomes) {
    checkSize(contexts);
    this.outcomes = outcomes;
    LongArrayList found = LongArrayList.of(contexts.nothingWritten());
    Long2IntOpenHashMap numbers =
        new Long2IntOpenHashMap(new long[] {found.getLong(0)}, new int[] {0});
    List<int[]> moves = new ArrayList<>();
    for (int state = 0; state < found.size(); state++) {
      int[] targets = new int[outcomes.width];
      for (int code = 0; code < targets.length; code++) {
        long key = contexts.afterWriting(found.getLong(state), code);
        if (!numbers.containsKey(key)) {
          numbers.put(key, found.size());
          found.add(key);
        }
        targets[code] = numbers.get(key);
      }
      moves.add(targets);
    }
    states = found.toLongArray();
    next = moves.toArray(int[][]::new);
  }
}

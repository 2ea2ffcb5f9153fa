package org.weftfst.ops;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Expander;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.StateView;
import org.weftfst.internal.Weights;

/**
 * The composition of two machines, left ∘ right, one state at a time.
 *
 * <p>Between two matched symbols, the left machine's epsilon moves and the right's could interleave
 * in many ways, and a sum would count each. A one-bit filter admits one order: the left's first.
 *
 * <p>Needs: weights that commute. Cost: for each state, the smaller of its two arc counts times the
 * log of the larger, plus the arcs made.
 */
final class Composer<W> implements Expander<W> {
  private final Machine<W> left;
  private final Machine<W> right;
  private final LabelMatch labels;
  private final StateView<W> l;
  private final StateView<W> r;

  /**
   * By state: the left state in bits 32 up, the right in bits 1 to 31, and in bit 0 whether the
   * left must wait.
   */
  private final LongArrayList keys = new LongArrayList();

  private final Long2IntOpenHashMap states = new Long2IntOpenHashMap();

  Composer(Machine<W> left, Machine<W> right) {
    left.signature.requireSameSemiring("composition", right.signature);
    this.left = left;
    this.right = right;
    labels = new LabelMatch(left.signature.outputs(), right.signature.inputs());
    l = new StateView<>(left.semiring());
    r = new StateView<>(left.semiring());
    states.defaultReturnValue(Fst.NO_STATE);
    if (left.start() != Fst.NO_STATE && right.start() != Fst.NO_STATE) {
      state(left.start(), right.start(), false);
    }
  }

  @Override
  public Signature<W> signature() {
    return new Signature<>(left.semiring(), left.signature.inputs(), right.signature.outputs());
  }

  @Override
  public int stateCount() {
    return keys.size();
  }

  private int state(int leftState, int rightState, boolean leftWaits) {
    long key = (long) leftState << 32 | (long) rightState << 1 | (leftWaits ? 1 : 0);
    int state = states.putIfAbsent(key, keys.size());
    if (state != Fst.NO_STATE) {
      return state;
    }
    keys.add(key);
    return keys.size() - 1;
  }

  @Override
  public void expand(int state, Arcs<W> out, Weights<W> finalWeight) {
    long key = keys.getLong(state);
    int leftState = (int) (key >>> 32);
    int rightState = (int) key >>> 1;
    left.open(leftState, Side.OUTPUT, l);
    right.open(rightState, Side.INPUT, r);
    finalWeight.setProduct(0, l.finals, l.finalSlot, r.finals, r.finalSlot);

    int leftSymbols = firstAtLeast(l.arcs.output, l.from, l.to, 1);
    int rightSymbols = firstAtLeast(r.arcs.input, r.from, r.to, 1);
    if ((key & 1) == 0) {
      for (int a = l.from; a < leftSymbols; a++) {
        out.add(
            l.arcs.input[a],
            Fst.EPSILON,
            state(l.arcs.target[a], rightState, false),
            l.arcs.weights,
            a);
      }
    }
    // A left state with nothing but epsilons to follow could never stop waiting.
    if (leftSymbols < l.to || l.isFinal()) {
      for (int b = r.from; b < rightSymbols; b++) {
        out.add(
            Fst.EPSILON,
            r.arcs.output[b],
            state(leftState, r.arcs.target[b], leftSymbols > l.from),
            r.arcs.weights,
            b);
      }
    }
    matchSymbols(leftSymbols, rightSymbols, out);
  }

  private void matchSymbols(int leftFrom, int rightFrom, Arcs<W> out) {
    int[] written = l.arcs.output;
    int[] read = r.arcs.input;
    if (l.to - leftFrom <= r.to - rightFrom) {
      for (int a = leftFrom; a < l.to; a++) {
        int label = labels.toRight(written[a]);
        for (int b = firstAtLeast(read, rightFrom, r.to, label);
            b < r.to && read[b] == label;
            b++) {
          join(a, b, out);
        }
      }
    } else {
      for (int b = rightFrom; b < r.to; b++) {
        int label = labels.toLeft(read[b]);
        for (int a = firstAtLeast(written, leftFrom, l.to, label);
            a < l.to && written[a] == label;
            a++) {
          join(a, b, out);
        }
      }
    }
  }

  private void join(int a, int b, Arcs<W> out) {
    int target = state(l.arcs.target[a], r.arcs.target[b], false);
    out.addProduct(l.arcs.input[a], r.arcs.output[b], target, l.arcs.weights, a, r.arcs.weights, b);
  }

  /** Returns the first position in a sorted range whose label is at least the one given. */
  private static int firstAtLeast(int[] labels, int from, int to, int label) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (labels[middle] < label) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

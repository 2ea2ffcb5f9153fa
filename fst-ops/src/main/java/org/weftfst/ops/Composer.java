package org.weftfst.ops;

import static org.weftfst.ops.SortedLabels.firstAtLeast;
import static org.weftfst.ops.SortedLabels.skipBelow;

import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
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
 * <p>One of the machines may have special arcs, which {@link SpecialMatcher} resolves. The result
 * has none.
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

  /** Null if both machines are ordinary. */
  private final @Nullable SpecialMatcher<W> special;

  /**
   * A state is (left state, 2 × right state + filter bit). The bit is set after an epsilon move of
   * the right machine, and blocks those of the left.
   */
  private final Numbering states = new Numbering();

  Composer(Machine<W> left, Machine<W> right) {
    left.signature.requireSameSemiring("composition", right.signature);
    this.left = left;
    this.right = right;
    labels = new LabelMatch(left.signature.outputs(), right.signature.inputs());
    l = new StateView<>(left.semiring());
    r = new StateView<>(left.semiring());
    IntBinaryOperator target = (a, b) -> state(a, b, false);
    if (left.specialArcs().any()) {
      special = new SpecialMatcher<>(left, Side.OUTPUT, right, target);
    } else {
      special =
          right.specialArcs().any() ? new SpecialMatcher<>(right, Side.INPUT, left, target) : null;
    }
    if (left.start() != Fst.NO_STATE && right.start() != Fst.NO_STATE) {
      state(left.start(), right.start(), false);
    }
  }

  @Override
  public Signature<W> signature() {
    return new Signature<>(
        left.semiring(),
        special != null && special.side == Side.OUTPUT
            ? special.outerSymbols
            : left.signature.inputs(),
        special != null && special.side == Side.INPUT
            ? special.outerSymbols
            : right.signature.outputs());
  }

  @Override
  public int stateCount() {
    return states.size();
  }

  int leftState(int state) {
    return states.first(state);
  }

  int rightState(int state) {
    return states.second(state) >>> 1;
  }

  private int state(int leftState, int rightState, boolean leftWaits) {
    return states.number(leftState, rightState << 1 | (leftWaits ? 1 : 0));
  }

  @Override
  public void expand(int state, Arcs<W> out, Weights<W> finalWeight) {
    int leftState = leftState(state);
    int rightState = rightState(state);
    left.open(leftState, Side.OUTPUT, l);
    right.open(rightState, Side.INPUT, r);

    int leftEpsilons = skipBelow(l.arcs.output, l.from, l.to, Fst.EPSILON);
    int rightEpsilons = skipBelow(r.arcs.input, r.from, r.to, Fst.EPSILON);
    int leftSymbols = firstAtLeast(l.arcs.output, leftEpsilons, l.to, 1);
    int rightSymbols = firstAtLeast(r.arcs.input, rightEpsilons, r.to, 1);
    if ((states.second(state) & 1) == 0) {
      for (int a = leftEpsilons; a < leftSymbols; a++) {
        out.add(
            l.arcs.input[a],
            Fst.EPSILON,
            state(l.arcs.target[a], rightState, false),
            l.arcs.weights,
            a);
      }
    }
    // If the left state is not final and has only epsilon arcs, blocking them is a dead end.
    if (leftSymbols < l.to || leftEpsilons > l.from || l.isFinal()) {
      int shift = out.addBlank(rightSymbols - rightEpsilons) - rightEpsilons;
      for (int b = rightEpsilons; b < rightSymbols; b++) {
        out.input[b + shift] = Fst.EPSILON;
        out.output[b + shift] = r.arcs.output[b];
        out.weights.set(b + shift, r.arcs.weights, b);
      }
      setTargets(
          leftState, rightEpsilons, rightSymbols, leftSymbols > leftEpsilons, out.target, shift);
    }
    if (special != null && special.side == Side.OUTPUT && special.appliesAt(leftState, l)) {
      special.setFinalWeight(leftState, r, finalWeight);
      special.match(leftState, r, rightSymbols, out);
    } else if (special != null && special.side == Side.INPUT && special.appliesAt(rightState, r)) {
      special.setFinalWeight(rightState, l, finalWeight);
      special.match(rightState, l, leftSymbols, out);
    } else {
      finalWeight.setProduct(0, l.finals, l.finalSlot, r.finals, r.finalSlot);
      matchSymbols(leftSymbols, rightSymbols, out);
    }
  }

  private void matchSymbols(int leftFrom, int rightFrom, Arcs<W> out) {
    int[] written = l.arcs.output;
    int[] read = r.arcs.input;
    if (l.to - leftFrom <= r.to - rightFrom) {
      for (int a = leftFrom; a < l.to; a++) {
        int label = labels.toRight(written[a]);
        int from = firstAtLeast(read, rightFrom, r.to, label);
        int to = from;
        while (to < r.to && read[to] == label) {
          to++;
        }
        join(a, from, to, out);
      }
    } else {
      for (int b = rightFrom; b < r.to; b++) {
        int label = labels.toLeft(read[b]);
        for (int a = firstAtLeast(written, leftFrom, l.to, label);
            a < l.to && written[a] == label;
            a++) {
          join(a, b, b + 1, out);
        }
      }
    }
  }

  /** Joins a left arc with right arcs [from, to). */
  private void join(int a, int from, int to, Arcs<W> out) {
    int shift = out.addBlank(to - from) - from;
    int input = l.arcs.input[a];
    int leftTarget = l.arcs.target[a];
    Arcs<W> arcs = r.arcs;
    for (int b = from; b < to; b++) {
      out.input[b + shift] = input;
      out.output[b + shift] = arcs.output[b];
      out.weights.setProduct(b + shift, l.arcs.weights, a, arcs.weights, b);
    }
    setTargets(leftTarget, from, to, false, out.target, shift);
  }

  /** Arcs in a row often lead to one state, which is then looked up once. */
  private void setTargets(
      int leftTarget, int from, int to, boolean leftWaits, int[] targets, int shift) {
    int[] rightTargets = r.arcs.target;
    for (int b = from; b < to; ) {
      int rightTarget = rightTargets[b];
      int target = state(leftTarget, rightTarget, leftWaits);
      do {
        targets[b++ + shift] = target;
      } while (b < to && rightTargets[b] == rightTarget);
    }
  }
}

package org.weftfst.ops;

import static org.weftfst.ops.SortedLabels.firstAtLeast;
import static org.weftfst.ops.SortedLabels.skipBelow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.StateView;
import org.weftfst.internal.Weights;
import org.weftfst.symbols.SymbolTable;

/**
 * Matches an ordinary machine's symbols against a state with failure, rho or sigma arcs. All the
 * symbols go down the chain of failure arcs together, so each state on it is opened once. The arcs
 * made are ordinary: each has the weights of the failure arcs taken to reach it.
 *
 * <p>Cost: for each symbol, a binary search in each state that it fails through.
 */
final class SpecialMatcher<W> {
  private static final int BACKOFF = 0;
  private static final int PRODUCT = 1;

  /** The tape of the special machine that faces the ordinary one. */
  final Side side;

  /** The table of the special machine's other tape, with the symbols that it may copy there. */
  final @Nullable SymbolTable outerSymbols;

  private final Machine<W> fst;
  private final IntBinaryOperator target;
  private final FailureChains<W> chains;
  private final LabelMatch toFacing;
  private final LabelMatch toOuter;
  private final StateView<W> at;
  private final StateView<W> byInput;
  private final Weights<W> weights;

  /** The ordinary machine's arcs that nothing has matched yet, and their labels in this one. */
  private final IntArrayList pending = new IntArrayList();

  private final IntArrayList pendingLabels = new IntArrayList();

  /** The function gives the result's state for a left state and a right one. */
  SpecialMatcher(Machine<W> fst, Side side, Machine<W> ordinary, IntBinaryOperator target) {
    this.side = side;
    this.target = target;
    SymbolTable offered = side.other().symbols(ordinary);
    SymbolTable facing = side.symbols(fst);
    SymbolTable copied = offered == null ? facing : offered;
    outerSymbols = CopiedSymbols.outerTable(fst, side, copied);
    this.fst = CopiedSymbols.requireNoClash(fst, side, outerSymbols);
    chains = new FailureChains<>(this.fst, side);
    toFacing = new LabelMatch(offered, facing);
    toOuter = new LabelMatch(copied, outerSymbols);
    at = new StateView<>(fst.semiring());
    byInput = new StateView<>(fst.semiring());
    weights = Weights.zeros(fst.semiring(), 2);
  }

  /** Checks a state that is open in a view, and returns whether it has special arcs. */
  boolean appliesAt(int state, StateView<W> view) {
    boolean special = view.from < view.to && side.labels(view.arcs)[view.from] < 0;
    if (special || fst instanceof LazyFst) {
      chains.check(state);
    }
    return special;
  }

  /** Sets the final weight of a pair of states, backing off to the first state that is final. */
  void setFinalWeight(int state, StateView<W> other, Weights<W> finalWeight) {
    finalWeight.setZero(0);
    if (!other.isFinal()) {
      return;
    }
    weights.setOne(BACKOFF);
    for (int next = state; next != Fst.NO_STATE; next = followFailureArc()) {
      fst.open(next, side, at);
      if (at.isFinal()) {
        weights.setProduct(PRODUCT, weights, BACKOFF, at.finals, at.finalSlot);
        finalWeight.setProduct(0, weights, PRODUCT, other.finals, other.finalSlot);
        return;
      }
    }
  }

  /** Adds an arc for each match of the ordinary state's arcs, from a position on. */
  void match(int state, StateView<W> other, int from, Arcs<W> out) {
    int[] offered = side.other().labels(other.arcs);
    pending.clear();
    pendingLabels.clear();
    for (int a = from; a < other.to; a++) {
      pending.add(a);
      pendingLabels.add(toFacing.toRight(offered[a]));
    }
    weights.setOne(BACKOFF);
    for (int next = state; next != Fst.NO_STATE && !pending.isEmpty(); next = followFailureArc()) {
      fst.open(next, side, at);
      matchPending(next, other.arcs, out);
    }
  }

  /** Takes the open state's failure arc and returns its target, if there is one to take. */
  private int followFailureArc() {
    int arc = FailureChains.failureArc(at, side);
    if (arc < 0 || at.arcs.weights.isZero(arc)) {
      return Fst.NO_STATE;
    }
    weights.setProduct(BACKOFF, weights, BACKOFF, at.arcs.weights, arc);
    return at.arcs.target[arc];
  }

  private void matchPending(int state, Arcs<W> other, Arcs<W> out) {
    int[] labels = side.labels(at.arcs);
    int rhos = skipBelow(labels, at.from, at.to, Fst.RHO);
    int phi = skipBelow(labels, rhos, at.to, Fst.PHI);
    int kept = 0;
    for (int i = 0; i < pending.size(); i++) {
      int a = pending.getInt(i);
      int label = pendingLabels.getInt(i);
      int made = out.size;
      for (int b = firstAtLeast(labels, phi, at.to, label); b < at.to && labels[b] == label; b++) {
        join(other, a, b, out);
      }
      boolean listed = out.size > made;
      for (int b = at.from; b < phi; b++) {
        // A rho on both tapes stands for the symbols that the state does not read.
        boolean byReading = side == Side.OUTPUT && at.arcs.input[b] == Fst.RHO;
        if (b < rhos || !(byReading ? reads(state, toOuter.toRight(other.input[a])) : listed)) {
          join(other, a, b, out);
        }
      }
      if (out.size == made) {
        pending.set(kept, a);
        pendingLabels.set(kept++, label);
      }
    }
    pending.size(kept);
    pendingLabels.size(kept);
  }

  private boolean reads(int state, int label) {
    fst.open(state, Side.INPUT, byInput);
    int arc = firstAtLeast(byInput.arcs.input, byInput.from, byInput.to, label);
    return arc < byInput.to && byInput.arcs.input[arc] == label;
  }

  /** Joins arc a of the ordinary machine with arc b of the open state. */
  private void join(Arcs<W> other, int a, int b, Arcs<W> out) {
    int outer = side.other().labels(at.arcs)[b];
    if (outer < 0) {
      outer = toOuter.toRight(side.other().labels(other)[a]);
    }
    weights.setProduct(PRODUCT, weights, BACKOFF, at.arcs.weights, b);
    if (side == Side.INPUT) {
      int next = target.applyAsInt(other.target[a], at.arcs.target[b]);
      out.addProduct(other.input[a], outer, next, other.weights, a, weights, PRODUCT);
    } else {
      int next = target.applyAsInt(at.arcs.target[b], other.target[a]);
      out.addProduct(outer, other.output[a], next, weights, PRODUCT, other.weights, a);
    }
  }
}

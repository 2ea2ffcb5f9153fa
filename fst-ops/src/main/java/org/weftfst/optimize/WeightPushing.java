package org.weftfst.optimize;

import static org.weftfst.semiring.Semiring.Property.COMMUTATIVE;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;

import java.util.Arrays;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.Costs;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.internal.graph.Trim;
import org.weftfst.paths.DivergenceException;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/**
 * A trim machine whose weights have been moved along its paths, and what is left over.
 *
 * <p>Needs: DIVISIBLE, and toward the end also COMMUTATIVE. Cost: that of the distances.
 *
 * @param fst the machine
 * @param total what every path must be multiplied by, on the left, to weigh what it did
 */
record WeightPushing<W>(FlatFst<W> fst, W total) {

  /** Makes the paths from each state sum to one. */
  static <W> WeightPushing<W> toStart(FlatFst<W> given) {
    given.signature.require("pushing weights", DIVISIBLE);
    FlatFst<W> fst = Subgraphs.useful(given);
    return byPotentials(fst, sums(fst).toFinal());
  }

  /**
   * Pushes weights so that states whose weighted suffixes differ only by a constant factor get the
   * same arcs. In a deterministic machine the best path's cost serves for that, and it exists even
   * if the sum does not.
   */
  static <W> WeightPushing<W> forMerging(FlatFst<W> fst) {
    if (fst.isUnweighted()) {
      return new WeightPushing<>(Trim.of(fst), fst.semiring().one());
    }
    if (!(fst.semiring() instanceof CostSemiring ring)) {
      return toStart(fst);
    }
    double[] best = sums(Costs.of(fst, Semirings.TROPICAL)).toFinal().doubles();
    Weights<W> potentials = Weights.zeros(fst.semiring(), best.length);
    Arrays.setAll(potentials.doubles(), state -> ring.fromCost(best[state]));
    return byPotentials(fst, potentials);
  }

  private static <W> PathSums<W> sums(FlatFst<W> fst) {
    return new PathSums<>(fst, Components.accessible(fst), DivergenceException::new);
  }

  /** An arc from s to t becomes potential(s)⁻¹ ⊗ weight ⊗ potential(t). */
  private static <W> WeightPushing<W> byPotentials(FlatFst<W> fst, Weights<W> potentials) {
    Weights<W> weights = Weights.zeros(fst.semiring(), fst.arcCount());
    Weights<W> finals = Weights.zeros(fst.semiring(), fst.stateCount());
    for (int state = 0; state < fst.stateCount(); state++) {
      if (isInUse(fst, state, potentials)) {
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          weights.setProduct(arc, fst.arcs.weights, arc, potentials, fst.arcs.target[arc]);
          weights.setQuotient(arc, weights, arc, potentials, state);
        }
        finals.setQuotient(state, fst.finals, state, potentials, state);
      }
    }
    return new WeightPushing<>(
        reweighted(fst, weights, finals),
        fst.start() == Fst.NO_STATE ? fst.semiring().one() : potentials.get(fst.start()));
  }

  /** Makes the paths to each state sum to one. */
  static <W> WeightPushing<W> toFinal(FlatFst<W> given) {
    given.signature.require("pushing weights to the end", DIVISIBLE, COMMUTATIVE);
    FlatFst<W> fst = Subgraphs.useful(given);
    Weights<W> potentials = sums(fst).fromStart(state -> true);
    Weights<W> weights = Weights.zeros(fst.semiring(), fst.arcCount());
    Weights<W> finals = Weights.zeros(fst.semiring(), fst.stateCount());
    for (int state = 0; state < fst.stateCount(); state++) {
      if (isInUse(fst, state, potentials)) {
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          weights.setProduct(arc, potentials, state, fst.arcs.weights, arc);
          weights.setQuotient(arc, weights, arc, potentials, fst.arcs.target[arc]);
        }
        finals.setProduct(state, potentials, state, fst.finals, state);
      }
    }
    W one = fst.semiring().one();
    return new WeightPushing<>(
        reweighted(fst, weights, finals),
        fst.start() == Fst.NO_STATE
            ? one
            : fst.semiring().divide(one, potentials.get(fst.start())));
  }

  private static <W> boolean isInUse(FlatFst<W> fst, int state, Weights<W> potentials) {
    boolean used = fst.first[state] < fst.first[state + 1] || !fst.finals.isZero(state);
    boolean underflows =
        potentials.isZero(state)
            || (fst.semiring() instanceof CostSemiring ring
                && ring.zero() == 0
                && potentials.doubles()[state] < Double.MIN_NORMAL);
    if (used && underflows) {
      throw new ArithmeticException(
          "the weight of the paths through "
              + fst.describe(state)
              + " underflows the "
              + fst.semiring().name()
              + " semiring; convert the machine to one of costs");
    }
    return used;
  }

  private static <W> FlatFst<W> reweighted(FlatFst<W> fst, Weights<W> weights, Weights<W> finals) {
    Arcs<W> arcs = new Arcs<>(fst.arcs.input, fst.arcs.output, fst.arcs.target, weights);
    return Trim.of(new FlatFst<>(fst.signature, fst.start(), fst.first, arcs, finals));
  }

  /**
   * Returns the machine with the total on its start state, which is copied if arcs lead back to it.
   */
  FlatFst<W> withTotal() {
    return hasNoTotal() || Arrays.stream(fst.arcs.target).noneMatch(target -> target == fst.start())
        ? withTotalInPlace()
        : withNewStart();
  }

  /**
   * As {@link #withTotal}, but with no new state if the arcs that lead back can be divided by the
   * total.
   */
  FlatFst<W> withTotalOnFewestStates() {
    return fst.semiring() instanceof CostSemiring ? withTotalInPlace() : withTotal();
  }

  private boolean hasNoTotal() {
    return fst.start() == Fst.NO_STATE || total.equals(fst.semiring().one());
  }

  private Weights<W> totalColumn() {
    Weights<W> column = Weights.zeros(fst.semiring(), 1);
    column.set(0, total);
    return column;
  }

  private FlatFst<W> withTotalInPlace() {
    if (hasNoTotal()) {
      return fst;
    }
    Weights<W> factor = totalColumn();
    int start = fst.start();
    Weights<W> weights = fst.arcs.weights.resized(fst.arcCount());
    for (int arc = 0; arc < fst.arcCount(); arc++) {
      boolean leaves = arc >= fst.first[start] && arc < fst.first[start + 1];
      boolean enters = fst.arcs.target[arc] == start;
      if (leaves && !enters) {
        weights.setProduct(arc, factor, 0, weights, arc);
      } else if (enters && !leaves) {
        weights.setQuotient(arc, weights, arc, factor, 0);
      }
    }
    Weights<W> finals = fst.finals.resized(fst.stateCount());
    finals.setProduct(start, factor, 0, finals, start);
    return reweighted(fst, weights, finals);
  }

  private FlatFst<W> withNewStart() {
    int states = fst.stateCount();
    FstWriter<W> out = new FstWriter<>(fst.semiring(), states + 1, fst.arcCount());
    int[] origin = new int[states + 1];
    for (int state = 0; state <= states; state++) {
      origin[state] = state == states ? fst.start() : state;
      for (int arc = fst.first[origin[state]]; arc < fst.first[origin[state] + 1]; arc++) {
        out.arcs.addCopy(fst.arcs, arc, fst.arcs.target[arc]);
      }
      out.endState(fst.finals, origin[state]);
    }
    return new WeightPushing<>(out.finish(fst.signature.renumbered(origin), states), total)
        .withTotalInPlace();
  }
}

package org.weftfst.paths;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.semiring.CostSemiring;

/**
 * How often a path uses each part of a machine, on average, when successful paths are drawn in
 * proportion to their probability. Each count is also the derivative of {@link #totalCost} by that
 * part's cost. An immutable value, from {@link FstPaths#posteriors}.
 *
 * <p>Counts come from differences of costs, so their relative error is about 1e-12 of the total
 * cost, or less.
 */
public final class ArcPosteriors {
  private final FlatFst<Double> fst;
  private final CostSemiring semiring;

  /** By state, the cost of all paths to it and of all from it; infinite if it is of no use. */
  private final double[] forward;

  private final double[] backward;

  ArcPosteriors(Fst<Double> machine) {
    checkArgument(
        machine.semiring().equals(LOG) || machine.semiring().equals(REAL),
        "posteriors need the log or the real semiring, not the %s semiring; convert the machine"
            + " first",
        machine.semiring().name());
    fst = FlatFst.of(machine);
    semiring = (CostSemiring) fst.semiring();
    PathSums<Double> sums =
        new PathSums<>(fst, Components.accessible(fst), DivergenceException::new).asCosts();
    double[] toFinal = sums.toFinal().doubles();
    checkArgument(
        fst.start() != Fst.NO_STATE && Double.isFinite(toFinal[fst.start()]),
        "the machine has no successful path, so its arcs have no posteriors");
    backward = toFinal;
    forward = sums.fromStart(state -> Double.isFinite(toFinal[state])).doubles();
  }

  /** Returns the negative natural log of the total probability of all successful paths. */
  public double totalCost() {
    return backward[fst.start()];
  }

  /**
   * Returns the expected number of uses of an arc, which on a cycle may be more than 1.
   *
   * @param index the arc's position among those of its state, as {@link ArcCursor#index}
   */
  public double arc(int state, int index) {
    int first = fst.first[checkElementIndex(state, fst.stateCount(), "state")];
    int arc = first + checkElementIndex(index, fst.first[state + 1] - first, "arc index");
    return share(
        state, semiring.toCost(fst.arcs.weights.doubles()[arc]) + backward[fst.arcs.target[arc]]);
  }

  /** Returns the probability that the path ends at a state. */
  public double stop(int state) {
    checkElementIndex(state, fst.stateCount(), "state");
    return share(state, semiring.toCost(fst.finals.doubles()[state]));
  }

  private double share(int state, double costOnward) {
    return Math.exp(totalCost() - forward[state] - costOnward);
  }
}

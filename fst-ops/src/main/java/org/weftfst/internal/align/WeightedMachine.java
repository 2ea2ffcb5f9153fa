package org.weftfst.internal.align;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.graph.Closures;
import org.weftfst.paths.DivergenceException;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.CostSemiring;

/**
 * An index of arcs with values for its parameters. It is safe to share among threads, and keeps the
 * sums over its epsilon arcs, those that neither read nor write, for each state that a pass has
 * met.
 */
public final class WeightedMachine {
  /**
   * The states that epsilon arcs lead to from one state, itself among them, and the sums to each.
   */
  @SuppressWarnings("ArrayRecordComponent") // Closures are never compared.
  record Closure(int[] states, Parameters weights) {}

  final ArcIndex index;
  final Parameters parameters;
  final long epsilons;
  final boolean hasEpsilons;

  /** Whether the weights allow a pass on plain probabilities. */
  final boolean moderate;

  /** By state; null until it is met. */
  private final AtomicReferenceArray<@Nullable Closure> summed;

  private final AtomicReferenceArray<@Nullable Closure> best;

  /** The idle solvers, by semiring. One that fails or is interrupted is not put back. */
  private final Map<CostSemiring, Closures<Double>> solvers = new HashMap<>();

  public WeightedMachine(ArcIndex index, Parameters parameters) {
    this.index = index;
    this.parameters = parameters;
    epsilons = index.arcs(Fst.EPSILON, Fst.EPSILON);
    hasEpsilons = ArcIndex.firstArc(epsilons) < ArcIndex.endArc(epsilons);
    moderate =
        index.isTable()
            || Arrays.stream(parameters.in(LOG))
                .allMatch(cost -> Double.isInfinite(cost) || isModerate(Math.exp(-cost)));
    summed = new AtomicReferenceArray<>(hasEpsilons ? index.stop.length : 0);
    best = new AtomicReferenceArray<>(summed.length());
  }

  /**
   * Returns the passes over a pair. They throw a {@link DivergenceException} if they meet a cycle
   * of epsilon arcs that has no finite sum.
   */
  public Kernel kernel(LabelPair pair) {
    return new MachineKernel(this, pair);
  }

  /** Throws a {@link DivergenceException} if any cycle of epsilon arcs has no finite sum. */
  public void checkEpsilonCycles() {
    FstPaths.distancesToFinal(epsilonArcs(LOG));
  }

  /** Returns whether the product of two such probabilities can neither underflow nor overflow. */
  static boolean isModerate(double probability) {
    return probability >= 1e-140 && probability <= 1e140;
  }

  /** Returns the cost of the best path of epsilon arcs between two states. */
  double bestEpsilonPath(int from, int to) {
    if (!hasEpsilons) {
      return from == to ? 0 : Double.POSITIVE_INFINITY;
    }
    Closure closure = closure(from, TROPICAL);
    int at = Ints.indexOf(closure.states, to);
    return at < 0 ? Double.POSITIVE_INFINITY : closure.weights.in(TROPICAL)[at];
  }

  Closure closure(int state, CostSemiring ring) {
    AtomicReferenceArray<@Nullable Closure> known = ring == TROPICAL ? best : summed;
    Closure closure = known.get(state);
    if (closure == null) {
      closure = solve(state, ring == TROPICAL ? TROPICAL : LOG);
      known.set(state, closure);
    }
    return closure;
  }

  private synchronized Closure solve(int state, CostSemiring ring) {
    Closures<Double> idle = solvers.remove(ring);
    Closures<Double> solver =
        idle == null ? new Closures<>(epsilonArcs(ring), DivergenceException::new) : idle;
    solver.from(state, other -> false);
    solvers.put(ring, solver);
    int[] states = solver.reached.toIntArray();
    return new Closure(
        states,
        Parameters.ofCosts(
            Arrays.stream(states).mapToDouble(other -> solver.sums.doubles()[other]).toArray()));
  }

  /** Returns the machine's epsilon arcs alone, with every state final. */
  private FlatFst<Double> epsilonArcs(CostSemiring ring) {
    double[] costs = parameters.in(ring);
    FstWriter<Double> out = new FstWriter<>(ring);
    for (int state = 0; state < index.stop.length; state++) {
      long arcs = index.leaving(state, epsilons);
      for (int arc = ArcIndex.firstArc(arcs); arc < ArcIndex.endArc(arcs); arc++) {
        out.arcs.add(Fst.EPSILON, Fst.EPSILON, index.target[arc], costs[index.parameter[arc]]);
      }
      out.endState(ring.one());
    }
    return out.finish(new Signature<>(ring, null, null), index.start);
  }
}

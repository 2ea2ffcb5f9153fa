package org.weftfst.paths;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.PathSums;

/**
 * Sums over a machine's paths, and its best paths. A lazy machine is expanded first, as by {@link
 * Fst#stored()}. An arc of weight zero is no arc.
 *
 * <p>Sums over a machine with no cycle take linear time in any semiring. Cycles need a semiring
 * that is {@code PATH} or {@code CLOSED}, and get an {@link IllegalArgumentException} in any other.
 *
 * <p>In the log and real semirings, sums over cycles are right to 1e-9 however slowly they
 * converge; if the solver cannot prove that, it throws an {@link ArithmeticException}. Rounding
 * does not decide whether a sum exists: cycles whose probability is within about 1e-14 an arc of 1
 * diverge, and a cycle whose costs cancel but for rounding is not negative.
 */
public final class FstPaths {
  private FstPaths() {}

  /**
   * Returns the sum of the weights of all successful paths, which is zero if there is none.
   *
   * @throws DivergenceException if a successful path meets a negative cycle or a divergent sum, or
   *     if a weight overflows
   */
  public static <W> W totalWeight(Fst<W> fst) {
    FlatFst<W> flat = FlatFst.of(fst);
    return flat.start() == Fst.NO_STATE
        ? flat.semiring().zero()
        : sums(flat, Components.accessible(flat)).toFinal().get(flat.start());
  }

  /**
   * Returns, by state, the sum of the weights of all paths from the start to it.
   *
   * @throws DivergenceException if any state's sum has no value, even that of a state which leads
   *     to no final one; trim the machine to leave such states out
   */
  public static <W> List<W> distancesFromStart(Fst<W> fst) {
    FlatFst<W> flat = FlatFst.of(fst);
    return new WeightList<>(sums(flat, Components.accessible(flat)).fromStart(state -> true));
  }

  /**
   * Returns, by state, the sum of the weights of all paths from it to a final state, final weights
   * included.
   *
   * @throws DivergenceException if any state's sum has no value, even that of a state which the
   *     start does not lead to; trim the machine to leave such states out
   */
  public static <W> List<W> distancesToFinal(Fst<W> fst) {
    FlatFst<W> flat = FlatFst.of(fst);
    return new WeightList<>(sums(flat, Components.all(flat)).toFinal());
  }

  /** Returns the first of {@link #shortestPaths}, or nothing if no path succeeds. */
  public static <W> Optional<FstPath<W>> shortestPath(Fst<W> fst) {
    return shortestPaths(fst, 1).stream().findFirst();
  }

  /**
   * Returns the n best successful paths, best first, or all if there are fewer. Different paths may
   * spell the same strings. Ties are broken in the same way on every run.
   *
   * <p>A {@code PATH} semiring orders paths itself. In the log and real semirings the best path is
   * the most probable one, and its weight is in the machine's semiring.
   *
   * @throws IllegalArgumentException if the semiring is none of those, or n is negative
   * @throws DivergenceException if a successful path meets a negative cycle, or a weight overflows
   */
  public static <W> List<FstPath<W>> shortestPaths(Fst<W> fst, int n) {
    checkArgument(n >= 0, "cannot find %s paths", n);
    return RankedPaths.of(FlatFst.of(fst), n);
  }

  /**
   * Returns the expected number of uses of each arc and final state of a log or real machine, by
   * the forward-backward algorithm. It works on costs, so long machines do not underflow.
   *
   * @throws IllegalArgumentException if the semiring is another, or no path succeeds
   * @throws DivergenceException if a successful path meets a divergent sum
   */
  public static ArcPosteriors posteriors(Fst<Double> fst) {
    return new ArcPosteriors(fst);
  }

  private static <W> PathSums<W> sums(FlatFst<W> fst, Components components) {
    return new PathSums<>(fst, components, DivergenceException::new);
  }
}

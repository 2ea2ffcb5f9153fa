package org.weftfst.paths;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.internal.graph.Pruning;
import org.weftfst.semiring.CostSemiring;

/**
 * A machine's paths: their sums, the best, a sample, or all. A lazy machine is expanded first, as
 * by {@link Fst#stored()}, except by {@link #aStar}. An arc of weight zero is no arc.
 *
 * <p>Sums over a machine with no cycle take linear time in any semiring. Cycles need a semiring
 * that is {@code PATH} or {@code CLOSED}, and get an {@link IllegalArgumentException} in any other.
 *
 * <p>In the log and real semirings, sums over cycles are right to 1e-9 however slowly they
 * converge; if the solver cannot prove that, it throws an {@link ArithmeticException}. Rounding
 * does not decide whether a sum exists: cycles whose probability is within about 1e-14 an arc of 1
 * diverge, and a cycle whose costs cancel but for rounding is not negative.
 *
 * <p>In the costs, V and E are the machine's states and arcs. "The distances" cost O(V + E), plus
 * solving each strongly connected component that has a cycle:
 *
 * <ul>
 *   <li>in a {@code PATH} semiring, or when ranking paths, O(E log V) by Dijkstra's algorithm, or
 *       up to O(V E) by Bellman-Ford if an arc is better than one;
 *   <li>in the log and real semirings, elimination within a budget linear in E, then iterations of
 *       linear cost whose number depends on the weights;
 *   <li>in any other, Gaussian elimination, O(V³) at worst.
 * </ul>
 *
 * <p>The problem is that of Mohri (2002), "Semiring frameworks and algorithms for shortest-distance
 * problems", but cycles are solved as linear systems instead of relaxed until they converge. No
 * method takes phi, rho or sigma arcs.
 */
public final class FstPaths {
  private static final long LAZY_SEARCH_LIMIT = 2_000_000;
  private static final int SPARE_RANDOM_ARCS = 1_000_000;

  private FstPaths() {}

  /**
   * Returns the sum of the weights of all successful paths, which is zero if there is none.
   *
   * <p>Cycles need a {@code PATH} or {@code CLOSED} semiring. Cost: the distances.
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
   * <p>Cycles need a {@code PATH} or {@code CLOSED} semiring. Cost: the distances.
   *
   * @throws DivergenceException if any state's sum has no value, even that of a state which leads
   *     to no final one; trim the machine to leave such states out
   * @throws IllegalArgumentException if the semiring does not distribute from the right
   */
  public static <W> List<W> distancesFromStart(Fst<W> fst) {
    FlatFst<W> flat = FlatFst.of(fst);
    flat.signature.requireRightDistribution("summing from the start");
    return new WeightList<>(sums(flat, Components.accessible(flat)).fromStart(state -> true));
  }

  /**
   * Returns, by state, the sum of the weights of all paths from it to a final state, final weights
   * included.
   *
   * <p>Cycles need a {@code PATH} or {@code CLOSED} semiring. Cost: the distances.
   *
   * @throws DivergenceException if any state's sum has no value, even that of a state which the
   *     start does not lead to; trim the machine to leave such states out
   */
  public static <W> List<W> distancesToFinal(Fst<W> fst) {
    FlatFst<W> flat = FlatFst.of(fst);
    return new WeightList<>(sums(flat, Components.all(flat)).toFinal());
  }

  /**
   * Returns the first of {@link #shortestPaths}, or nothing if no path succeeds.
   *
   * <p>Cost: the distances, and the path's length.
   */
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
   * <p>Cost: the distances, a sort of the arcs of each state visited, and O(L log L) for paths of L
   * arcs in all.
   *
   * <p>As in Mohri and Riley (2002), "An efficient algorithm for the n-best-strings problem", the
   * exact distances to the final states guide the search.
   *
   * @throws IllegalArgumentException if the semiring is none of those, or n is negative
   * @throws DivergenceException if a successful path meets a negative cycle, or a weight overflows
   */
  public static <W> List<FstPath<W>> shortestPaths(Fst<W> fst, int n) {
    return RankedPaths.of(FlatFst.of(fst), checkCount(n), false);
  }

  /**
   * As {@link #shortestPaths}, but of the paths that read the same string and write the same string
   * only the best counts. In the log and real semirings, too, a pair of strings ranks by its best
   * path and not by the sum of its paths. The machine need not be determinizable.
   *
   * <p>Cost: the distances, and a search that visits each state at most n times, so O(n E) queue
   * operations.
   */
  public static <W> List<FstPath<W>> shortestDistinctPaths(Fst<W> fst, int n) {
    return RankedPaths.of(FlatFst.of(fst), checkCount(n), true);
  }

  /**
   * As {@link #aStar(Fst, Function, long)}, with a limit of 2,000,000 for a lazy machine, whose
   * states take far more memory, and {@link Fst#DEFAULT_SIZE_LIMIT} for a stored one.
   */
  public static <W> Optional<FstPath<W>> aStar(Fst<W> fst, Function<PathPrefix, W> heuristic) {
    return aStar(
        fst, heuristic, fst instanceof StoredFst ? Fst.DEFAULT_SIZE_LIMIT : LAZY_SEARCH_LIMIT);
  }

  /**
   * Returns a best path, ranked as by {@link #shortestPaths}, and expands only the states that
   * might lie on it. The machine may be lazy and infinite.
   *
   * <pre>{@code
   * // Each of the word's symbols that is still to be written costs 0.1 or more.
   * aStar(lattice, prefix -> 0.1 * (word.length() - prefix.outputLength()));
   * }</pre>
   *
   * <p>Cost: one call of the heuristic for each state reached, and a queue operation for each arc
   * of each state expanded. A consistent heuristic expands no state twice.
   *
   * <p>Follows Hart, Nilsson and Raphael (1968), "A formal basis for the heuristic determination of
   * minimum cost paths".
   *
   * @param heuristic is given the first path found to each state, and estimates the best path from
   *     that state to the end. The estimate must be no worse than the truth, or the path found may
   *     not be the best; it need not be consistent. The semiring's one will do if no weight is
   *     better than one, and its zero rules a state out.
   * @param limit how many states and arcs together the search may visit, counting each visit
   * @throws IllegalArgumentException if paths cannot be ranked, or an estimate is not a weight
   * @throws DivergenceException if the search meets a negative cycle on a successful path, or a
   *     weight overflows
   * @throws LimitExceededException if the search passes the limit
   */
  public static <W> Optional<FstPath<W>> aStar(
      Fst<W> fst, Function<PathPrefix, W> heuristic, long limit) {
    checkArgument(limit > 0, "the limit must be positive, not %s", limit);
    Machine<W> machine = Machine.of(fst);
    return new AStarSearch<>(machine, PathOrder.of(machine), heuristic, limit).run();
  }

  /** As {@link #prune(Fst, Object, int)}, with any number of states. */
  public static <W> StoredFst<W> prune(Fst<W> fst, W beam) {
    return prune(fst, beam, Integer.MAX_VALUE);
  }

  /**
   * Returns the states, arcs and final weights that lie on a path no worse than the best path ⊗
   * beam, ranked as by {@link #shortestPaths}: a beam of 5.0 in the tropical or log semiring, or of
   * 0.01 in the real. They may combine into worse paths as well. The result is trim, its states
   * keep their order, and it always has the best path.
   *
   * <p>Cost: the distances, and O(log V) for each arc of the states kept.
   *
   * @param maxStates states are added a path at a time, best first, until one would bring them over
   *     this number; only the best path may exceed it
   * @throws IllegalArgumentException if paths cannot be ranked, the beam is better than one, or
   *     maxStates is not positive
   * @throws DivergenceException if a successful path meets a negative cycle, or a weight overflows
   */
  public static <W> StoredFst<W> prune(Fst<W> fst, W beam, int maxStates) {
    checkArgument(maxStates > 0, "cannot prune to %s states", maxStates);
    FlatFst<W> flat = FlatFst.of(fst);
    return prune(flat, PathOrder.of(flat), beam, maxStates);
  }

  private static <W, R> StoredFst<W> prune(
      FlatFst<W> fst, PathOrder<W, R> ranking, W beam, int maxStates) {
    checkArgument(
        fst.semiring().contains(beam) && ranking.compare(beam, fst.semiring().one()) >= 0,
        "the beam must be a weight no better than %s, not %s",
        fst.semiring().one(),
        beam);
    return new Pruning<>(
            ranking.machine(fst), ranking.weight(beam), maxStates, DivergenceException::new)
        .applyTo(fst);
  }

  /** As {@link #prune(Fst, Object, int)}, with no beam. */
  public static <W> StoredFst<W> pruneToSize(Fst<W> fst, int maxStates) {
    return prune(fst, fst.semiring().zero(), maxStates);
  }

  /**
   * Returns every successful path, in any semiring, each found when the stream asks for it. If
   * there are finitely many they come in the order of their arcs, a path before its extensions.
   * Otherwise the stream is endless and those of fewer arcs come first.
   *
   * <p>Cost: O(V + E) to begin, then the arcs of each path's states. An endless stream costs what
   * {@link #shortestPaths} does, and its memory grows with the paths taken.
   */
  public static <W> Stream<FstPath<W>> paths(Fst<W> fst) {
    return AllPaths.of(FlatFst.of(fst));
  }

  /** As {@link #randomPaths(Fst, int, RandomGenerator)}; the same seed gives the same paths. */
  public static List<FstPath<Double>> randomPaths(Fst<Double> fst, int n, long seed) {
    return randomPaths(fst, n, new SplittableRandom(seed));
  }

  /**
   * As {@link #randomPaths(Fst, int, RandomGenerator, int)}, where a path may have a million arcs
   * more than the machine has states.
   */
  public static List<FstPath<Double>> randomPaths(Fst<Double> fst, int n, RandomGenerator random) {
    StoredFst<Double> stored = fst.stored();
    return randomPaths(
        stored, n, random, Ints.saturatedCast((long) stored.stateCount() + SPARE_RANDOM_ARCS));
  }

  /**
   * Draws n successful paths independently, each in proportion to the probability that its weight
   * stands for, whether or not the machine is normalized. The list is empty if no path succeeds.
   *
   * <p>Cost: the distances in the log semiring, and a binary search for each arc drawn.
   *
   * @throws IllegalArgumentException if the semiring is no {@link CostSemiring}, or n or maxArcs is
   *     negative
   * @throws DivergenceException if the probabilities have no finite sum
   * @throws LimitExceededException if a path drawn has more than maxArcs arcs
   */
  public static List<FstPath<Double>> randomPaths(
      Fst<Double> fst, int n, RandomGenerator random, int maxArcs) {
    return WeightedSampler.of(FlatFst.of(fst), checkCount(n), random, checkLength(maxArcs));
  }

  /**
   * Draws n successful paths of at most maxArcs arcs, in any semiring. At each state, stopping and
   * each arc are equally likely, among the choices that can still succeed within that length. The
   * list is empty if there is no such path.
   *
   * <p>Cost: O(V + E log V) to begin, then the arcs of each state visited.
   *
   * @throws IllegalArgumentException if n or maxArcs is negative
   */
  public static <W> List<FstPath<W>> randomWalks(
      Fst<W> fst, int n, RandomGenerator random, int maxArcs) {
    return UniformSampler.of(FlatFst.of(fst), checkCount(n), random, checkLength(maxArcs));
  }

  /**
   * Returns a machine whose paths are the given paths of another, with its labels and weights arc
   * for arc. Each is a branch of its own from the start, so one given twice counts twice.
   *
   * <p>Works in any semiring. Cost: linear in the paths.
   *
   * @throws IllegalArgumentException if a path is not one of that machine's
   */
  public static <W> StoredFst<W> toFst(Fst<W> fst, List<FstPath<W>> paths) {
    return PathUnion.of(Machine.of(fst), paths);
  }

  /**
   * Returns the expected number of uses of each arc and final state of a log or real machine, by
   * the forward-backward algorithm. It works on costs, so long machines do not underflow.
   *
   * <p>Cost: the distances in both directions, then O(1) for each count.
   *
   * <p>These are the expected counts of Eisner (2002), "Parameter estimation for probabilistic
   * finite-state transducers".
   *
   * @throws IllegalArgumentException if the semiring is another, or no path succeeds
   * @throws DivergenceException if a successful path meets a divergent sum
   */
  public static ArcPosteriors posteriors(Fst<Double> fst) {
    return new ArcPosteriors(fst);
  }

  private static int checkCount(int n) {
    checkArgument(n >= 0, "cannot find %s paths", n);
    return n;
  }

  private static int checkLength(int maxArcs) {
    checkArgument(maxArcs >= 0, "a path cannot have at most %s arcs", maxArcs);
    return maxArcs;
  }

  private static <W> PathSums<W> sums(FlatFst<W> fst, Components components) {
    return new PathSums<>(fst, components, DivergenceException::new);
  }
}

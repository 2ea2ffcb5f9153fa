package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.search.BestFirstSearch;
import org.weftfst.internal.search.BestFirstSearch.Beam;
import org.weftfst.ops.BoundedMachine.Trust;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;

/**
 * A search of the composition of a cascade, which expands only the states that may lie on an
 * answer. {@link Fsts#search} makes one. It is immutable and safe to share among threads.
 *
 * <pre>{@code
 * for (FstPath<Double> path : search(lexicon, edits, acceptor("recieve")).bestInputs(5)) {
 *   System.out.println(path.input());
 * }
 * }</pre>
 *
 * <p>Paths rank as in {@code FstPaths.shortestPaths}, and a string by its best path, not by the sum
 * of its paths. The answers are exact, given what it needs, unless there is a {@link #beam}. The
 * state numbers in a path's steps mean nothing outside the search.
 *
 * <p>Needs: what {@link Fsts#compose} does, and weights that are costs or probabilities. A stored
 * machine may have negative costs. A large lazy one should have none: if the search meets one, it
 * expands that machine's part of the cascade in full, but it cannot know of one that it does not
 * meet.
 *
 * <p>Cost: a shortest-distance pass over each stored machine, kept for later searches of that
 * machine; then a heap operation for each arc that leaves a prefix whose cost, plus the machines'
 * distances to their ends, is below the last answer's.
 *
 * <p>Source: A* (Hart, Nilsson and Raphael 1968), for n paths as in Mohri and Riley (2002), "An
 * efficient algorithm for the n-best-strings problem".
 */
public final class CascadeSearch {

  /** A search of this size takes up to about a gigabyte. */
  private static final long DEFAULT_LIMIT = 20_000_000;

  private final List<Machine<Double>> machines;
  private final @Nullable Beam beam;
  private final long limit;

  private CascadeSearch(List<Machine<Double>> machines, @Nullable Beam beam, long limit) {
    this.machines = machines;
    this.beam = beam;
    this.limit = limit;
  }

  static CascadeSearch of(List<Fst<Double>> cascade) {
    Semiring<Double> semiring = cascade.get(0).semiring();
    checkArgument(
        semiring instanceof CostSemiring,
        "a search needs costs or probabilities, not weights of the %s semiring",
        semiring.name());
    List<Machine<Double>> machines = Cascade.prepare(cascade);
    return new CascadeSearch(machines, null, DEFAULT_LIMIT);
  }

  /**
   * Returns a search that is quicker, but may miss answers. Paths compete when they have as many
   * symbols on the outer tape of the cascade's smaller end, such as a query. At most {@code width}
   * of them are followed, and none that is more than {@code nats} behind the best.
   */
  public CascadeSearch beam(double nats, int width) {
    checkArgument(nats >= 0, "the beam must be at least 0, not %s", nats);
    checkArgument(width >= 1, "the width must be at least 1, not %s", width);
    return new CascadeSearch(
        machines,
        new Beam(nats, width, Cascade.seed(machines) == 0 ? Side.INPUT : Side.OUTPUT),
        limit);
  }

  /** Returns a search that may visit so many states and arcs together, not 20 million. */
  public CascadeSearch stepLimit(long steps) {
    checkArgument(steps > 0, "the step limit must be positive, not %s", steps);
    return new CascadeSearch(machines, beam, steps);
  }

  /**
   * Returns the n best paths, best first, or all if there are fewer. Several may spell the same
   * strings.
   *
   * @throws org.weftfst.paths.DivergenceException if a successful path meets a negative cycle
   * @throws LimitExceededException if the search passes its {@link #stepLimit}
   */
  public List<FstPath<Double>> best(int n) {
    return best(n, null);
  }

  /** As {@link #best}, but only the best of the paths that read one string counts. */
  public List<FstPath<Double>> bestInputs(int n) {
    return best(n, Side.INPUT);
  }

  /** As {@link #best}, but only the best of the paths that write one string counts. */
  public List<FstPath<Double>> bestOutputs(int n) {
    return best(n, Side.OUTPUT);
  }

  private List<FstPath<Double>> best(int n, @Nullable Side distinct) {
    checkArgument(n >= 0, "cannot find %s paths", n);
    return run(composition(Trust.ASSUMED), n, distinct)
        .or(() -> run(composition(Trust.PROVEN), n, distinct))
        .orElseThrow(() -> new ArithmeticException("the costs are too large to compare paths by"));
  }

  /** Searches by the plain bounds for as long as the sharper ones would take, and then by those. */
  private Optional<List<FstPath<Double>>> run(
      BoundedMachine whole, int n, @Nullable Side distinct) {
    IntToDoubleFunction bound = whole.bound();
    BoundedMachine.Sharper sharper = whole.sharper();
    if (sharper != null && sharper.visits() < limit) {
      try {
        return new BestFirstSearch(whole.fst(), bound, n, distinct, beam, sharper.visits()).run();
      } catch (LimitExceededException e) {
        bound = sharper.bound().get().orElse(bound);
      }
    }
    return new BestFirstSearch(whole.fst(), bound, n, distinct, beam, limit).run();
  }

  /** Returns the composition, with as much of it stored as its bounds need to earn some trust. */
  private BoundedMachine composition(Trust needed) {
    BinaryOperator<BoundedMachine> join =
        (left, right) -> {
          BoundedMachine both = left.storedIfSmall(right).compose(right.storedIfSmall(left));
          return both.trust().compareTo(needed) > 0 ? both.stored(limit) : both;
        };
    BoundedMachine whole = Cascade.fold(machines, BoundedMachine::of, join);
    whole = whole.trust() == Trust.PROVEN ? whole : whole.storedIfSmall(whole);
    whole = whole.trust().compareTo(needed) > 0 ? whole.stored(limit) : whole;
    if (whole.trust() == Trust.NONE) {
      // This names the negative cycle.
      FstPaths.shortestPath(whole.fst());
    }
    return whole;
  }
}

package org.weftfst.optimize;

import static org.weftfst.semiring.Semiring.Property.CLOSED;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semiring.Property.IDEMPOTENT;
import static org.weftfst.semiring.Semiring.Property.PATH;

import java.util.Optional;
import java.util.function.Supplier;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.Trim;
import org.weftfst.semiring.Semiring;

/**
 * Picks the strongest of the optimizations that the semiring allows and that stay within a budget.
 *
 * <p>Needs: nothing. Cost: that of the steps, on machines of at most the budget's size.
 */
final class Optimizer {
  /**
   * Only rounding errors are merged: weights that merely converge would add up to an error that
   * shows.
   */
  private static final double TOLERANCE = 1e-12;

  private static final int GROWTH = 10;
  private static final int ALLOWANCE = 1_000;

  private Optimizer() {}

  static <W> FlatFst<W> optimize(FlatFst<W> given) {
    Semiring<W> semiring = given.semiring();
    if (!semiring.distributesFromRight()) {
      return StateMerging.of(Trim.of(given), TOLERANCE);
    }
    FlatFst<W> useful = Subgraphs.useful(given);
    long budget = ALLOWANCE + GROWTH * ((long) useful.stateCount() + useful.arcCount());
    FlatFst<W> fst =
        Trim.of(
            canRemoveEpsilons(useful)
                ? attempt(() -> EpsilonRemoval.of(useful, budget)).orElse(useful)
                : useful);
    // Epsilons that are still there have been found too costly to remove.
    Determinization settings =
        Determinization.standard().epsilonsAsSymbols().tolerance(TOLERANCE).sizeLimit(budget);
    Optional<FlatFst<W>> best = Optional.empty();
    if (semiring.has(DIVISIBLE)) {
      best = attempt(() -> encoded(fst, Encoder.ofLabels(semiring), settings));
    }
    if (best.isEmpty() && (semiring.has(DIVISIBLE) || semiring.has(IDEMPOTENT))) {
      best = attempt(() -> encoded(fst, Encoder.ofLabelsAndWeights(semiring), settings));
    }
    return best.orElseGet(() -> StateMerging.of(fst, TOLERANCE));
  }

  private static boolean canRemoveEpsilons(FlatFst<?> fst) {
    return fst.semiring().has(CLOSED)
        || fst.semiring().has(PATH)
        || Components.all(EpsilonRemoval.epsilons(fst)).isAcyclic();
  }

  private static <W> FlatFst<W> encoded(
      FlatFst<W> fst, Encoder<W> encoder, Determinization settings) {
    FlatFst<W> deterministic = Determinizer.determinize(FlatFst.of(encoder.encode(fst)), settings);
    FlatFst<W> minimal;
    try {
      minimal = Minimizer.minimize(deterministic, TOLERANCE);
    } catch (ArithmeticException weightsCannotBePushed) {
      minimal = StateMerging.of(deterministic, TOLERANCE);
    }
    return FlatFst.of(encoder.decode(minimal));
  }

  private static <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (LimitExceededException overBudget) {
      return Optional.empty();
    }
  }
}

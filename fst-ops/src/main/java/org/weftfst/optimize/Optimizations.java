package org.weftfst.optimize;

import java.util.function.UnaryOperator;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.internal.graph.Trim;

/**
 * Operations that give an equivalent machine of a better form. Each result is trim. A lazy machine
 * is expanded first.
 *
 * <p>Those that sum over paths throw a {@link org.weftfst.paths.DivergenceException} if a
 * successful path meets a negative cycle or a divergent sum, and those that can grow a machine
 * throw a {@link org.weftfst.fst.LimitExceededException} past their limit. None takes phi arcs. Rho
 * and sigma arcs become the wildcards of an open alphabet, {@code SymbolTable.IDENTITY_WILDCARD}
 * and {@code UNKNOWN_WILDCARD}.
 *
 * <p>In the costs, V and E are the machine's states and arcs. "The distances" are the path sums
 * whose cost {@link org.weftfst.paths.FstPaths} gives: O(V + E) without cycles.
 */
public final class Optimizations {
  /** How far apart two costs may be and still count as one, unless another tolerance is given. */
  public static final double DEFAULT_TOLERANCE = 1e-9;

  private Optimizations() {}

  /** As {@link #removeEpsilons(Fst, long)}, with {@link Fst#DEFAULT_SIZE_LIMIT}. */
  public static <W> StoredFst<W> removeEpsilons(Fst<W> fst) {
    return removeEpsilons(fst, Fst.DEFAULT_SIZE_LIMIT);
  }

  /**
   * Returns a machine with no arc that both reads and writes epsilon.
   *
   * <p>Needs a semiring that distributes from the right, and for epsilon cycles {@code CLOSED} or
   * {@code PATH}. Cost: gathering and sorting the arcs of each state's epsilon closure, up to V E
   * in all. An epsilon cycle is solved again for each state that reaches it.
   *
   * <p>Follows Mohri (2002), "Generic epsilon-removal and input epsilon-normalization algorithms
   * for weighted transducers".
   *
   * @param sizeLimit the most arcs that the result may have
   */
  public static <W> StoredFst<W> removeEpsilons(Fst<W> fst, long sizeLimit) {
    return Trim.of(EpsilonRemoval.of(Subgraphs.useful(OpenAlphabet.stored(fst)), sizeLimit));
  }

  /**
   * As {@link #removeEpsilons(Fst)}, but every state stays and keeps its number. So a divergent
   * cycle of epsilons is an error even if it lies on no successful path.
   */
  public static <W> StoredFst<W> removeEpsilonsUntrimmed(Fst<W> fst) {
    FlatFst<W> flat = OpenAlphabet.stored(fst);
    return flat.start() == Fst.NO_STATE
        ? Subgraphs.arcs(flat, arc -> false)
        : EpsilonRemoval.of(
            Subgraphs.arcs(flat, arc -> !flat.arcs.weights.isZero(arc)), Fst.DEFAULT_SIZE_LIMIT);
  }

  /**
   * As {@link #determinize(Fst, Determinization)}, with the {@linkplain Determinization#standard
   * standard} settings.
   */
  public static <W> StoredFst<W> determinize(Fst<W> fst) {
    return determinize(fst, Determinization.standard());
  }

  /**
   * Returns a machine with at most one path for each input. No state has two arcs that read the
   * same symbol, and an arc reads epsilon only to write output that the input's arcs had no room
   * for. A transducer that copies or writes "any other symbol" cannot delay its output, so it is
   * determinized as an acceptor of label pairs, as in foma, and an input may keep several paths.
   *
   * <p>Needs a semiring that distributes from the right and is {@code DIVISIBLE}, or else {@code
   * IDEMPOTENT} and the machine unweighted. Cost: removing epsilons, then sorting the arcs that
   * leave each subset of states. There can be exponentially many subsets, or with weighted or
   * transducing cycles infinitely many; {@link Determinization#sizeLimit} bounds them.
   *
   * <p>Follows Mohri (1997), "Finite-state transducers in language and speech processing".
   *
   * @throws NotDeterminizableException if an input has two outputs, or the construction shows no
   *     sign of ending
   */
  public static <W> StoredFst<W> determinize(Fst<W> fst, Determinization settings) {
    FlatFst<W> flat = OpenAlphabet.stored(fst);
    return writesWildcards(flat)
        ? asPairs(flat, settings, pairs -> determinize(pairs, settings))
        : Determinizer.determinize(flat, settings);
  }

  private static boolean writesWildcards(FlatFst<?> fst) {
    return Wildcards.areOn(fst, Side.OUTPUT) && !SharedSymbols.isAcceptor(fst);
  }

  /** A copy of an unnamed symbol cannot be written earlier or later than it is read. */
  private static <W> StoredFst<W> asPairs(
      FlatFst<W> fst, Determinization settings, UnaryOperator<Fst<W>> operation) {
    if (settings.bestOutput) {
      Wildcards.requireClosed(fst, "keeping the best output");
    }
    Encoder<W> encoder = Encoder.ofLabels(fst.semiring());
    return encoder.decode(operation.apply(encoder.encode(fst)));
  }

  /**
   * As {@link #minimize(Fst, Determinization)}, with the {@linkplain Determinization#standard
   * standard} settings.
   */
  public static <W> StoredFst<W> minimize(Fst<W> fst) {
    return minimize(fst, Determinization.standard());
  }

  /**
   * Returns the deterministic machine with the fewest states. A machine that is not deterministic,
   * or has epsilons that the settings would remove, is {@linkplain #determinize determinized}
   * first. Weights and outputs move toward the start, so that more states can merge.
   *
   * <p>A transducer is minimal while its arcs write strings. Spelling those out one symbol an arc
   * adds states again, though never more than the deterministic machine had.
   *
   * <p>Needs a {@code DIVISIBLE} semiring unless the machine is unweighted, and what determinizing
   * needs if that is done. Cost, once deterministic: pushing weights and labels, and O(E log V).
   *
   * <p>Follows Mohri (2000), "Minimization algorithms for sequential transducers", and merges
   * states as in Valmari and Lehtinen (2008), "Efficient minimization of DFAs with partial
   * transition functions".
   */
  public static <W> StoredFst<W> minimize(Fst<W> fst, Determinization settings) {
    FlatFst<W> useful = Subgraphs.useful(OpenAlphabet.stored(fst));
    if (writesWildcards(useful)) {
      return asPairs(useful, settings, pairs -> minimize(pairs, settings));
    }
    boolean ready =
        Minimizer.isDeterministic(useful)
            && (settings.literalEpsilons || !EpsilonRemoval.hasEpsilons(useful));
    return Minimizer.minimize(
        ready ? useful : Determinizer.determinize(useful, settings), settings.tolerance);
  }

  /**
   * As {@link #minimize(Fst, Determinization)}, with epsilons as symbols, but a machine that is not
   * deterministic stays so. Its states are merged if, once weights are pushed, their arcs agree one
   * for one. That may not give the fewest states.
   *
   * @param tolerance how far apart two costs may be and still count as one
   */
  public static <W> StoredFst<W> minimizeWithoutDeterminizing(Fst<W> fst, double tolerance) {
    return Minimizer.minimize(
        Subgraphs.useful(OpenAlphabet.stored(fst)),
        Determinization.standard().tolerance(tolerance).tolerance);
  }

  /**
   * Returns a machine in which the paths from each state but the start sum to one, so that a search
   * meets each weight as early as it can.
   *
   * <p>Needs a {@code DIVISIBLE} semiring, and for cycles {@code CLOSED} or {@code PATH}. Cost: the
   * distances, and O(V + E).
   *
   * <p>Follows Mohri and Riley (2001), "A weight pushing algorithm for large vocabulary speech
   * recognition".
   */
  public static <W> StoredFst<W> pushWeightsToStart(Fst<W> fst) {
    return WeightPushing.toStart(OpenAlphabet.stored(fst)).withTotal();
  }

  /**
   * Returns a machine in which the paths to each state but the start sum to one.
   *
   * <p>Needs a {@code DIVISIBLE} and {@code COMMUTATIVE} semiring, and for cycles {@code CLOSED} or
   * {@code PATH}. Cost: the distances, and O(V + E). This is {@link #pushWeightsToStart} in the
   * other direction.
   */
  public static <W> StoredFst<W> pushWeightsToFinal(Fst<W> fst) {
    return WeightPushing.toFinal(OpenAlphabet.stored(fst)).withTotal();
  }

  /**
   * Returns a machine with every path's weight divided by the total, and pushed to the start: in
   * the log and real semirings, each state's arcs and final weight are then a probability
   * distribution. This alone of the operations here changes weights.
   *
   * <p>Needs, cost and source are those of {@link #pushWeightsToStart}.
   */
  public static <W> StoredFst<W> normalize(Fst<W> fst) {
    return WeightPushing.toStart(OpenAlphabet.stored(fst)).fst();
  }

  /**
   * Returns a transducer that writes each symbol as early as it is certain, one symbol an arc.
   *
   * <p>Works in any semiring. Cost: about E times the length of the longest output moved, plus the
   * result, which gains states where output must wait for a free arc.
   *
   * <p>This is the prefix step of Mohri (2000), "Minimization algorithms for sequential
   * transducers".
   */
  public static <W> StoredFst<W> pushLabelsToStart(Fst<W> fst) {
    return LabelPushing.toStart(withMovableOutputs(fst)).splitWithDelay(Fst.DEFAULT_SIZE_LIMIT);
  }

  /**
   * Returns a transducer that holds each symbol back for as long as all paths to a state end in it.
   *
   * <p>Needs and cost are those of {@link #pushLabelsToStart}.
   */
  public static <W> StoredFst<W> pushLabelsToFinal(Fst<W> fst) {
    return LabelPushing.toFinal(withMovableOutputs(fst)).splitWithDelay(Fst.DEFAULT_SIZE_LIMIT);
  }

  private static <W> FlatFst<W> withMovableOutputs(Fst<W> fst) {
    FlatFst<W> trim = Trim.of(OpenAlphabet.stored(fst));
    if (Wildcards.areOn(trim, Side.OUTPUT)) {
      Wildcards.requireClosed(trim, "pushing labels");
    }
    return trim;
  }

  /** As {@link #disambiguate(Fst, Determinization)}, with the standard settings. */
  public static <W> StoredFst<W> disambiguate(Fst<W> fst) {
    return disambiguate(fst, Determinization.standard());
  }

  /**
   * Returns a machine with at most one successful path for each input, which has the weight of all
   * that it had. Unlike {@link #determinize}, it may have to guess, so it can be exponentially
   * smaller, and exists for more machines.
   *
   * <p>Needs a {@code DIVISIBLE} semiring. Cost: removing epsilons, the machine's product with
   * itself, O(E²) at worst, and then subsets as in determinizing.
   *
   * <p>Follows Mohri and Riley (2015), "On the disambiguation of weighted automata".
   *
   * @param settings any but {@code keepBestOutput}; the size limit is by default 2,000,000 + 100 E
   * @throws IllegalArgumentException if an input has two outputs
   */
  public static <W> StoredFst<W> disambiguate(Fst<W> fst, Determinization settings) {
    return Disambiguation.of(OpenAlphabet.stored(fst), settings);
  }

  /** As {@link #synchronize(Fst, long)}, with a limit of 2,000,000 + 100 E. */
  public static <W> StoredFst<W> synchronize(Fst<W> fst) {
    FlatFst<W> flat = OpenAlphabet.stored(fst);
    return synchronize(flat, SizeLimits.usual(flat));
  }

  /**
   * Returns a transducer whose paths read and write in step until one string ends. Arcs with two
   * epsilons may stand anywhere; {@link #removeEpsilons} keeps the form.
   *
   * <p>Works in any semiring. Cost: the result, which can be exponential in how far one tape runs
   * ahead of the other.
   *
   * <p>Follows Mohri (2003), "Edit-distance of weighted automata: general definitions and
   * algorithms".
   *
   * @param sizeLimit the most states and arcs that the result may have
   * @throws IllegalArgumentException if a cycle reads and writes unequal numbers of symbols
   */
  public static <W> StoredFst<W> synchronize(Fst<W> fst, long sizeLimit) {
    return Synchronization.synchronize(OpenAlphabet.stored(fst), sizeLimit);
  }

  /** As {@link #normalizeEpsilons(Fst, long)}, with a limit of 2,000,000 + 100 E. */
  public static <W> StoredFst<W> normalizeEpsilons(Fst<W> fst) {
    FlatFst<W> flat = OpenAlphabet.stored(fst);
    return normalizeEpsilons(flat, SizeLimits.usual(flat));
  }

  /**
   * Returns a transducer with no arc of two epsilons, on whose paths the arcs that read nothing
   * come last. For the arcs that write nothing, invert the machine before and after.
   *
   * <p>Needs and source are those of {@link #removeEpsilons}. Cost: that, and the result, which can
   * be exponential in how far the output runs ahead of the input.
   *
   * @param sizeLimit the most states and arcs that any step may make
   * @throws IllegalArgumentException if arcs must move, and a cycle writes more than it reads
   */
  public static <W> StoredFst<W> normalizeEpsilons(Fst<W> fst, long sizeLimit) {
    return Synchronization.normalizeEpsilons(OpenAlphabet.stored(fst), sizeLimit);
  }

  /**
   * Returns a machine made as small and deterministic as is safe, in any semiring. It removes
   * epsilons, determinizes and minimizes, a transducer as an acceptor of label pairs; a step that
   * the semiring does not allow, or that would grow the machine more than tenfold, is left out or
   * done with weights as labels. So it always ends.
   *
   * <p>Cost: that of the steps, each of which stops at 10 (V + E) + 1,000 states and arcs.
   */
  public static <W> StoredFst<W> optimize(Fst<W> fst) {
    return Optimizer.optimize(OpenAlphabet.stored(fst));
  }
}

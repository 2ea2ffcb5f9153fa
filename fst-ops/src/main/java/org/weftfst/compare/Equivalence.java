package org.weftfst.compare;

import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.ops.Fsts.projectInput;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.internal.graph.Trim;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Determinization;
import org.weftfst.optimize.Encoder;
import org.weftfst.optimize.NotDeterminizableException;
import org.weftfst.optimize.Optimizations;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;

/**
 * Two machines are equivalent if they give every pair of strings the same weight. Symbols match by
 * name. Open alphabets are compared on the symbols that either machine names, and two others.
 */
public final class Equivalence {
  private static final int SAMPLES = 500;
  private static final int MAX_PATHS = 50_000;
  private static final int SPARE_ARCS = 50;
  private static final long MIN_SIZE_LIMIT = 1_000_000;
  private static final long GROWTH = 50;

  /**
   * Determinizing uses this fraction of the comparison's tolerance, so that its own error cannot
   * change the answer.
   */
  private static final double DETERMINIZE_TOLERANCE_RATIO = 1e-3;

  private static final double MIN_DETERMINIZE_TOLERANCE = 1e-13;

  private Equivalence() {}

  /** As {@link #equivalent(Fst, Fst, double)}, with {@link Optimizations#DEFAULT_TOLERANCE}. */
  public static <W> boolean equivalent(Fst<W> a, Fst<W> b) {
    return equivalent(a, b, Optimizations.DEFAULT_TOLERANCE);
  }

  /**
   * As {@link #equivalent(Fst, Fst, double, long)}, with a limit of a million plus 50 times the
   * machines' size.
   */
  public static <W> boolean equivalent(Fst<W> a, Fst<W> b, double tolerance) {
    FlatFst<W> first = OpenAlphabet.stored(a);
    FlatFst<W> second = OpenAlphabet.stored(b);
    return equivalent(
        first,
        second,
        tolerance,
        MIN_SIZE_LIMIT + GROWTH * ((long) first.arcCount() + second.arcCount()));
  }

  /**
   * Returns whether two machines are equivalent. They need no preparation. This is decided for
   * machines that can be {@linkplain Optimizations#determinize determinized} within the limit, and
   * for those with up to 50,000 paths. For others the question is undecidable in general: it is
   * answered if they are equivalent as acceptors of label pairs, or if sampling finds a difference.
   *
   * <p>Needs one semiring, which distributes from the right; determinizing also needs {@code
   * DIVISIBLE}. Cost: determinizing both machines, and for transducers their union, each
   * exponential at worst; then linear in the arcs of the pairs of states that an input reaches.
   * Where that fails, {@link #agreeOnSamples} on all paths or on 500, and determinizing the encoded
   * machines.
   *
   * @param tolerance how far apart two costs may be and still count as one
   * @param sizeLimit how many states and arcs a determinization may take
   * @throws IllegalArgumentException if neither answer can be proved
   */
  public static <W> boolean equivalent(Fst<W> a, Fst<W> b, double tolerance, long sizeLimit) {
    List<FlatFst<W>> both = shareSymbols(a, b);
    FlatFst<W> first = both.get(0);
    FlatFst<W> second = both.get(1);
    if (areIdentical(first, second)) {
      return true;
    }
    Determinization settings =
        Determinization.standard()
            .tolerance(Math.max(MIN_DETERMINIZE_TOLERANCE, DETERMINIZE_TOLERANCE_RATIO * tolerance))
            .sizeLimit(sizeLimit);
    String obstacle = "the " + a.semiring().name() + " semiring cannot divide";
    if (a.semiring().has(Semiring.Property.DIVISIBLE)) {
      try {
        return asFunctions(first, second, settings, tolerance);
      } catch (LimitExceededException e) {
        obstacle = "they cannot be determinized within " + sizeLimit + " states and arcs";
      } catch (NotDeterminizableException e) {
        obstacle = "an input has several outputs";
        if (encodedAlike(
            first, second, Encoder.ofLabels(a.semiring()), fst -> fst, settings, tolerance)) {
          return true;
        }
      }
    }
    if (hasFewPaths(first) && hasFewPaths(second)) {
      return agree(
          first, second, Stream.concat(FstPaths.paths(first), FstPaths.paths(second)), tolerance);
    }
    if (!agreeOnSamples(first, second, SAMPLES, 0, tolerance)) {
      return false;
    }
    // With weights as labels, each path must be there as often in both, unless repeats do not
    // count.
    Semiring<Double> counting =
        a.semiring().has(Semiring.Property.IDEMPOTENT) ? Semirings.TROPICAL : Semirings.LOG;
    if (encodedAlike(
        first,
        second,
        Encoder.ofLabelsAndWeights(a.semiring()),
        fst -> Fsts.convert(fst, counting, any -> 0.0),
        settings,
        tolerance)) {
      return true;
    }
    throw new IllegalArgumentException(
        "cannot tell whether the machines are equivalent, because "
            + obstacle
            + "; they agree on "
            + SAMPLES
            + " random paths of each, and a comparison by samples can try more");
  }

  /**
   * Returns whether two machines give the same weight to the strings of n random paths of each.
   * False is certain, and true is only likely.
   *
   * <p>Needs one semiring, which distributes from the right, and is {@code CLOSED} or {@code PATH}
   * if epsilon cycles must be summed. Cost: for each of the 2n paths, with strings x and y,
   * building and summing x ∘ a ∘ y and x ∘ b ∘ y.
   *
   * @param tolerance how far apart the costs of a pair of strings may be
   */
  public static <W> boolean agreeOnSamples(Fst<W> a, Fst<W> b, int n, long seed, double tolerance) {
    List<FlatFst<W>> both = shareSymbols(a, b);
    SplittableRandom random = new SplittableRandom(seed);
    return agree(
        both.get(0),
        both.get(1),
        both.stream()
            .flatMap(
                fst ->
                    FstPaths.randomWalks(fst, n, random, fst.stateCount() + SPARE_ARCS).stream()),
        tolerance);
  }

  /** As {@link #isomorphic(Fst, Fst, double, long)}, with the default tolerance and size limit. */
  public static <W> boolean isomorphic(Fst<W> a, Fst<W> b) {
    return isomorphic(a, b, Optimizations.DEFAULT_TOLERANCE, Fst.DEFAULT_SIZE_LIMIT);
  }

  /**
   * Returns whether two machines are the same but for the numbers of their states and the order of
   * their arcs. Every state and arc counts, useful or not. They need not be deterministic.
   *
   * <p>Needs one semiring. Cost: O(E log E), unless many states look alike; then the search can be
   * exponential.
   *
   * @param tolerance how far apart two costs may be and still count as one
   * @param stepLimit about how many states and arcs the search may compare
   * @throws LimitExceededException if it passes the limit
   */
  public static <W> boolean isomorphic(Fst<W> a, Fst<W> b, double tolerance, long stepLimit) {
    List<FlatFst<W>> both = OpenAlphabet.storedAndShared(List.of(a, b));
    FlatFst<W> first = both.get(0);
    FlatFst<W> second = both.get(1);
    first.signature.requireSameSemiring("isomorphism", second.signature);
    SymbolTable inputs = SharedSymbols.merge(first.signature.inputs(), second.signature.inputs());
    SymbolTable outputs =
        SharedSymbols.merge(first.signature.outputs(), second.signature.outputs());
    return Isomorphism.holds(
        SharedSymbols.adopt(first, inputs, outputs),
        SharedSymbols.adopt(second, inputs, outputs),
        tolerance,
        stepLimit);
  }

  /** Returns both machines, trimmed, on the same symbol tables. */
  private static <W> List<FlatFst<W>> shareSymbols(Fst<W> a, Fst<W> b) {
    List<FlatFst<W>> closed = withoutWildcards(OpenAlphabet.storedAndShared(List.of(a, b)));
    FlatFst<W> first = closed.get(0);
    FlatFst<W> second = closed.get(1);
    first.signature.requireSameSemiring("equivalence", second.signature);
    first.signature.requireRightDistribution("equivalence");
    SymbolTable inputs = SharedSymbols.merge(first.signature.inputs(), second.signature.inputs());
    SymbolTable outputs =
        SharedSymbols.merge(first.signature.outputs(), second.signature.outputs());
    return Stream.of(first, second)
        .map(fst -> Trim.of(SharedSymbols.adopt(fst, inputs, outputs)))
        .toList();
  }

  /** Two new symbols stand for all others, so that copying one differs from changing it. */
  private static <W> List<FlatFst<W>> withoutWildcards(List<FlatFst<W>> machines) {
    if (machines.stream().noneMatch(Wildcards::isOpen)) {
      return machines;
    }
    SymbolTable others = SymbolTable.of("@_OTHER_SYMBOL_1_@", "@_OTHER_SYMBOL_2_@");
    return machines.stream().map(fst -> FlatFst.of(Fsts.spellOut(fst, others))).toList();
  }

  /**
   * Functional machines are equivalent if they weigh inputs alike and their union is still
   * functional.
   *
   * @throws NotDeterminizableException if one is not functional
   */
  private static <W> boolean asFunctions(
      FlatFst<W> a, FlatFst<W> b, Determinization settings, double tolerance) {
    if (!SharedSymbols.isAcceptor(a) || !SharedSymbols.isAcceptor(b)) {
      Fst<Boolean> one =
          Optimizations.determinize(Fsts.convert(a, Semirings.BOOLEAN, any -> true), settings);
      Fst<Boolean> other =
          Optimizations.determinize(Fsts.convert(b, Semirings.BOOLEAN, any -> true), settings);
      try {
        Optimizations.determinize(Fsts.union(one, other), settings);
      } catch (NotDeterminizableException severalOutputs) {
        return false;
      }
    }
    return asAcceptors(projectInput(a), projectInput(b), settings, tolerance);
  }

  private static <W> boolean asAcceptors(
      Fst<W> a, Fst<W> b, Determinization settings, double tolerance) {
    return Lockstep.equal(
        FlatFst.of(Optimizations.determinize(a, settings)),
        FlatFst.of(Optimizations.determinize(b, settings)),
        tolerance);
  }

  private static boolean areIdentical(FlatFst<?> a, FlatFst<?> b) {
    return a.start() == b.start()
        && Arrays.equals(a.first, b.first)
        && Arrays.equals(a.arcs.input, b.arcs.input)
        && Arrays.equals(a.arcs.output, b.arcs.output)
        && Arrays.equals(a.arcs.target, b.arcs.target)
        && IntStream.range(0, a.arcCount())
            .allMatch(arc -> a.arcs.weights.get(arc).equals(b.arcs.weights.get(arc)))
        && IntStream.range(0, a.stateCount())
            .allMatch(state -> a.finals.get(state).equals(b.finals.get(state)));
  }

  private static boolean hasFewPaths(FlatFst<?> fst) {
    return Components.all(fst).isAcyclic()
        && FstPaths.paths(fst).limit(MAX_PATHS + 1).count() <= MAX_PATHS;
  }

  private static <W> boolean agree(
      FlatFst<W> a, FlatFst<W> b, Stream<FstPath<W>> paths, double tolerance) {
    return paths.allMatch(
        path -> {
          Fst<W> x =
              string(a.semiring(), path.steps().stream().mapToInt(FstPath.Step::input).toArray());
          Fst<W> y =
              string(a.semiring(), path.steps().stream().mapToInt(FstPath.Step::output).toArray());
          return a.semiring()
              .approxEqual(
                  FstPaths.totalWeight(compose(x, a, y)),
                  FstPaths.totalWeight(compose(x, b, y)),
                  tolerance);
        });
  }

  private static <W> Fst<W> string(Semiring<W> semiring, int[] labels) {
    FstBuilder<W> builder = FstBuilder.of(semiring);
    int state = 0;
    for (int label : labels) {
      if (label != Fst.EPSILON) {
        builder.arc(state, state + 1, label, label);
        state++;
      }
    }
    return builder.accept(state).build();
  }

  /**
   * Returns whether the machines are shown to be equivalent as acceptors of codes. False proves
   * nothing.
   */
  private static <W, V> boolean encodedAlike(
      FlatFst<W> a,
      FlatFst<W> b,
      Encoder<W> encoder,
      Function<Fst<W>, Fst<V>> reweigh,
      Determinization settings,
      double tolerance) {
    try {
      return asAcceptors(
          reweigh.apply(encoder.encode(Optimizations.removeEpsilons(a))),
          reweigh.apply(encoder.encode(Optimizations.removeEpsilons(b))),
          settings,
          tolerance);
    } catch (LimitExceededException e) {
      return false;
    }
  }
}

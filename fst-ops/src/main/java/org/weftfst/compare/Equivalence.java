package org.weftfst.compare;

import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.ops.Fsts.projectInput;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.FlatFst;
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
 * name.
 */
public final class Equivalence {
  private static final int SAMPLES = 500;
  private static final int MOST_PATHS = 50_000;
  private static final int SPARE_ARCS = 50;

  private Equivalence() {}

  /** As {@link #equivalent(Fst, Fst, double)}, with {@link Optimizations#DEFAULT_TOLERANCE}. */
  public static <W> boolean equivalent(Fst<W> a, Fst<W> b) {
    return equivalent(a, b, Optimizations.DEFAULT_TOLERANCE);
  }

  /**
   * Returns whether two machines are equivalent. They need no preparation. This is exact for
   * machines that can be {@linkplain Optimizations#determinize determinized}, and for those with up
   * to 50,000 paths. For others the question is undecidable in general: it is answered if they are
   * the same arc for arc but for merged states, or if sampling finds a difference.
   *
   * @param tolerance how far apart two costs on an arc may be and still count as one
   * @throws IllegalArgumentException if neither answer can be proved
   */
  public static <W> boolean equivalent(Fst<W> a, Fst<W> b, double tolerance) {
    List<FlatFst<W>> both = shareSymbols(a, b);
    FlatFst<W> first = both.get(0);
    FlatFst<W> second = both.get(1);
    Determinization settings = Determinization.standard().tolerance(tolerance);
    String obstacle = "the " + a.semiring().name() + " semiring cannot divide";
    if (a.semiring().has(Semiring.Property.DIVISIBLE)) {
      try {
        return asFunctions(first, second, settings, tolerance);
      } catch (NotDeterminizableException e) {
        obstacle =
            e.hasSeveralOutputs() ? "an input has several outputs" : "they cannot be determinized";
      }
    }
    if (hasFewPaths(first) && hasFewPaths(second)) {
      return agree(
          first, second, Stream.concat(FstPaths.paths(first), FstPaths.paths(second)), tolerance);
    }
    if (!agreeOnSamples(first, second, SAMPLES, 0, tolerance)) {
      return false;
    }
    if (areAlike(first, second)) {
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

  /** Returns both machines, trimmed, on the same symbol tables. */
  private static <W> List<FlatFst<W>> shareSymbols(Fst<W> a, Fst<W> b) {
    FlatFst<W> first = FlatFst.of(a);
    FlatFst<W> second = FlatFst.of(b);
    first.signature.requireSameSemiring("equivalence", second.signature);
    first.signature.requireRightDistribution("equivalence");
    SymbolTable inputs = SharedSymbols.merge(first.signature.inputs(), second.signature.inputs());
    SymbolTable outputs =
        SharedSymbols.merge(first.signature.outputs(), second.signature.outputs());
    return Stream.of(first, second)
        .map(fst -> Trim.of(SharedSymbols.adopt(fst, inputs, outputs)))
        .toList();
  }

  /**
   * Functional machines are equivalent if they weigh inputs alike and their union is still
   * functional.
   *
   * @throws NotDeterminizableException if one is not functional, or determinizing does not end
   */
  private static <W> boolean asFunctions(
      FlatFst<W> a, FlatFst<W> b, Determinization settings, double tolerance) {
    Fst<W> first = Optimizations.determinize(projectInput(a), settings);
    if (!Lockstep.equal(first, Optimizations.determinize(projectInput(b), settings), tolerance)) {
      return false;
    }
    if (SharedSymbols.isAcceptor(a) && SharedSymbols.isAcceptor(b)) {
      return true;
    }
    Fst<Boolean> one = Optimizations.determinize(Fsts.convert(a, Semirings.BOOLEAN, any -> true));
    Fst<Boolean> other = Optimizations.determinize(Fsts.convert(b, Semirings.BOOLEAN, any -> true));
    try {
      Optimizations.determinize(Fsts.union(one, other));
      return true;
    } catch (NotDeterminizableException e) {
      if (e.hasSeveralOutputs()) {
        return false;
      }
      throw e;
    }
  }

  private static boolean hasFewPaths(FlatFst<?> fst) {
    return Components.all(fst).isAcyclic()
        && FstPaths.paths(fst).limit(MOST_PATHS + 1).count() <= MOST_PATHS;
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
   * Returns whether the machines have the same paths, labels and weights alike: each once, unless
   * repeats do not count.
   */
  private static <W> boolean areAlike(FlatFst<W> a, FlatFst<W> b) {
    Encoder<W> encoder = Encoder.ofLabelsAndWeights(a.semiring());
    Semiring<Double> counting =
        a.semiring().has(Semiring.Property.IDEMPOTENT) ? Semirings.TROPICAL : Semirings.LOG;
    Fst<Double> first =
        Fsts.convert(encoder.encode(Optimizations.removeEpsilons(a)), counting, any -> 0.0);
    Fst<Double> second =
        Fsts.convert(encoder.encode(Optimizations.removeEpsilons(b)), counting, any -> 0.0);
    try {
      return Lockstep.equal(
          Optimizations.determinize(first),
          Optimizations.determinize(second),
          Optimizations.DEFAULT_TOLERANCE);
    } catch (NotDeterminizableException e) {
      return false;
    }
  }
}

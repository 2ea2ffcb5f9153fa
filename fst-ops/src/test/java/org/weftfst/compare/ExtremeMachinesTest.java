package org.weftfst.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Encoder;
import org.weftfst.optimize.Optimizations;
import org.weftfst.paths.FstPaths;
import org.weftfst.structure.FstStructure;
import org.weftfst.testing.Available;

/**
 * Every operation on machines with nothing in them, and on one so long that recursion or a
 * quadratic step would show.
 */
class ExtremeMachinesTest {
  /** The full length takes minutes, so only .ci/run runs it. */
  private static final int LENGTH = Available.STRICT ? 5_000_000 : 100_000;

  private static final Fst<Double> NOTHING = FstBuilder.of(TROPICAL).build();
  private static final Fst<Double> EMPTY_STRING = FstBuilder.of(TROPICAL).accept(0).build();
  private static final Fst<Double> ANYTHING =
      FstBuilder.of(TROPICAL).arc(0, 0, 1, 1).arc(0, 0, 2, 2).accept(0).build();

  /**
   * Its arcs cost 1 each. It reads 1s, and writes a 2 for every other; each tenth arc is silent.
   */
  private static final StoredFst<Double> CHAIN = chain();

  private static StoredFst<Double> chain() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(LENGTH);
    for (int state = 0; state < LENGTH; state++) {
      builder.arc(state, state + 1, state % 10 == 0 ? 0 : 1, state % 2 * 2, 1.0);
    }
    return builder.build();
  }

  private static Named<UnaryOperator<Fst<Double>>> named(
      String name, UnaryOperator<Fst<Double>> operation) {
    return Named.of(name, operation);
  }

  /** Operations that keep the cost of the best path. */
  static Stream<Named<UnaryOperator<Fst<Double>>>> operations() {
    return Stream.of(
        named("trim", Fsts::trim),
        named("invert", Fsts::invert),
        named("sort", Fsts::sortByOutput),
        named("convert", fst -> Fsts.convert(Fsts.convert(fst, LOG), TROPICAL)),
        named("reverse", Fsts::reverse),
        named("compose", fst -> Fsts.compose(ANYTHING, fst, ANYTHING)),
        named("intersect", fst -> Fsts.intersect(Fsts.projectInput(fst), ANYTHING)),
        named("difference", fst -> Fsts.difference(Fsts.projectOutput(fst), EMPTY_STRING)),
        named("union", fst -> Fsts.union(NOTHING, fst)),
        named("concat", fst -> Fsts.concat(fst, EMPTY_STRING)),
        named("closure", Fsts::closurePlus),
        named("repeat", fst -> Fsts.repeat(fst, 1, 2)),
        named("cross", fst -> Fsts.cross(Fsts.projectInput(fst), EMPTY_STRING)),
        named("relabel", fst -> Fsts.relabel(fst, Map.of(1, 3), Map.of())),
        named("map", fst -> Fsts.mapArcs(fst, arc -> arc)),
        named("replace", fst -> Fsts.replace(fst, Map.of("9", EMPTY_STRING))),
        named("remove epsilons", Optimizations::removeEpsilons),
        named("determinize", Optimizations::determinize),
        named("minimize", Optimizations::minimize),
        named("push weights to start", Optimizations::pushWeightsToStart),
        named("push weights to final", Optimizations::pushWeightsToFinal),
        named("push labels to start", Optimizations::pushLabelsToStart),
        named("push labels to final", Optimizations::pushLabelsToFinal),
        named("optimize", Optimizations::optimize),
        named(
            "encode",
            fst -> {
              Encoder<Double> encoder = Encoder.ofLabelsAndWeights(TROPICAL);
              return encoder.decode(encoder.encode(fst));
            }),
        named("topological sort", FstStructure::topologicalSort),
        named("prune", fst -> FstPaths.prune(fst, 1.0)),
        named("shortest paths", fst -> FstPaths.toFst(fst, FstPaths.shortestPaths(fst, 2))),
        named("distinct paths", fst -> FstPaths.toFst(fst, FstPaths.shortestDistinctPaths(fst, 2))),
        named(
            "A*", fst -> FstPaths.toFst(fst, FstPaths.aStar(fst, prefix -> 0.0).stream().toList())),
        named("all paths", fst -> FstPaths.toFst(fst, FstPaths.paths(fst).toList())),
        named("random paths", fst -> FstPaths.toFst(fst, FstPaths.randomPaths(fst, 1, 1))));
  }

  private static List<Fst<Double>> machinesWithNoPath() {
    return List.of(
        NOTHING,
        FstBuilder.of(TROPICAL).arc(0, 1, 1, 1).build(),
        FstBuilder.of(TROPICAL).arc(0, 1, 1, 2, TROPICAL.zero()).accept(1).build(),
        withNoStart());
  }

  private static Fst<Double> withNoStart() {
    var flat = FlatFst.of(Fsts.acceptor(TROPICAL, "ab"));
    return new FlatFst<>(flat.signature, Fst.NO_STATE, flat.first, flat.arcs, flat.finals);
  }

  @ParameterizedTest
  @MethodSource("operations")
  void anOperationCopes(UnaryOperator<Fst<Double>> operation) {
    machinesWithNoPath()
        .forEach(fst -> assertEquals(TROPICAL.zero(), FstPaths.totalWeight(operation.apply(fst))));
    assertEquals(LENGTH, FstPaths.totalWeight(operation.apply(CHAIN)));
  }

  @Test
  void theyCanBeComparedAndSummarized() {
    for (Fst<Double> fst : machinesWithNoPath()) {
      assertTrue(Equivalence.equivalent(fst, NOTHING));
      assertFalse(Equivalence.equivalent(fst, EMPTY_STRING));
      assertEquals(0, FstStructure.summary(fst).connectedStates());
    }
    assertTrue(Equivalence.equivalent(CHAIN, Optimizations.pushLabelsToStart(CHAIN)));
    assertEquals(LENGTH + 1, FstStructure.components(CHAIN).size());
    assertEquals(1, FstPaths.posteriors(Fsts.convert(CHAIN, LOG)).arc(LENGTH / 2, 0), 1e-9);
  }
}

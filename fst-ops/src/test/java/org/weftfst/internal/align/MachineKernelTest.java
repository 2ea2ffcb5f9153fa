package org.weftfst.internal.align;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.ops.Arc;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.DivergenceException;
import org.weftfst.paths.FstPaths;

/** The kernel against forward-backward on the composition, on machines of every shape. */
class MachineKernelTest {
  private record Strings(int[] input, int[] output) implements LabelPair {
    @Override
    public int read(int i, int j) {
      return input[i];
    }

    @Override
    public int written(int i, int j) {
      return output[j];
    }
  }

  /** Returns a machine over the labels 1 and 2, with cycles of epsilons, and few states or many. */
  private static FlatFst<Double> machine(Random random, double scale) {
    int states = 1 + random.nextInt(random.nextBoolean() ? 4 : 20);
    FstBuilder<Double> fst = FstBuilder.of(LOG);
    for (int state = 0; state < states; state++) {
      for (int labels = 0; labels < 9; labels++) {
        for (int copies = random.nextInt(3); copies > 0; copies--) {
          double cost = labels < 3 ? 2.5 + random.nextDouble() : scale * random.nextGaussian();
          fst.arc(state, random.nextInt(states), labels / 3, labels % 3, cost);
        }
      }
      fst.accept(state, state > 0 && random.nextInt(3) == 0 ? LOG.zero() : random.nextDouble());
    }
    return FlatFst.of(fst.start(random.nextInt(states)).build());
  }

  private static Fst<Double> string(int[] labels) {
    FstBuilder<Double> fst = FstBuilder.of(LOG).accept(labels.length);
    for (int at = 0; at < labels.length; at++) {
      fst.arc(at, at + 1, labels[at], labels[at]);
    }
    return fst.build();
  }

  private static IndexedMachine index(FlatFst<Double> fst) {
    return new IndexedMachine(
        fst,
        3,
        3,
        (pairs, arc) ->
            pairs.arc(
                fst.arcs.input[arc],
                fst.arcs.output[arc],
                fst.arcs.target[arc],
                IndexedMachine.arcParameter(arc)));
  }

  private static double total(FlatFst<Double> fst, Strings pair, boolean anyOutput) {
    Fst<Double> reading = Fsts.compose(string(pair.input), fst);
    return FstPaths.totalWeight(anyOutput ? reading : Fsts.compose(reading, string(pair.output)));
  }

  /** Returns the machine with something added to each parameter's cost. */
  private static FlatFst<Double> moved(FlatFst<Double> fst, double[] direction, double step) {
    double[] costs = IndexedMachine.costs(fst);
    Arrays.setAll(costs, at -> costs[at] + step * direction[at]);
    int stops = IndexedMachine.stopParameter(fst, 0);
    return new FlatFst<>(
        fst.signature,
        fst.start(),
        fst.first,
        new Arcs<>(
            fst.arcs.input,
            fst.arcs.output,
            fst.arcs.target,
            Weights.wrap(LOG, Arrays.copyOfRange(costs, 1, stops))),
        Weights.wrap(LOG, Arrays.copyOfRange(costs, stops, costs.length)));
  }

  @Test
  void sumsBestPathsAndCountsAreThoseOfTheComposition() {
    int possible = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 7919L);
      // Costs of hundreds leave the range of plain probabilities, upward and downward.
      FlatFst<Double> fst = machine(random, List.of(1.0, 1.0, 100.0, 400.0).get(seed % 4));
      boolean anyOutput = seed % 3 == 0;
      Strings pair =
          new Strings(
              random.ints(random.nextInt(6), 1, 3).toArray(),
              random.ints(anyOutput ? 0 : random.nextInt(6), 1, 3).toArray());
      IndexedMachine.Weighted weighted = index(fst).weighted(IndexedMachine.costs(fst));
      Kernel kernel = weighted.over(anyOutput).kernel(pair);
      double expected = total(fst, pair, anyOutput);
      assertEquals(expected, kernel.cost(Double.POSITIVE_INFINITY), 1e-9);
      Counts counts = new Counts(weighted.countSize());
      assertEquals(expected, kernel.count(2, counts), 1e-9);
      double[] uses = weighted.byParameter(counts.toArray());
      if (Double.isInfinite(expected)) {
        assertEquals(0, Arrays.stream(uses).sum());
        continue;
      }
      possible++;
      // A parameter's expected uses are the derivative of the cost.
      double[] direction = random.doubles(uses.length, -1, 1).toArray();
      double slope =
          (total(moved(fst, direction, 1e-4), pair, anyOutput)
                  - total(moved(fst, direction, -1e-4), pair, anyOutput))
              / 2e-4;
      assertEquals(
          2 * slope,
          IntStream.range(0, uses.length).mapToDouble(at -> uses[at] * direction[at]).sum(),
          1e-5);
      if (!anyOutput) {
        checkBestPath(fst, pair, kernel);
      }
    }
    assertTrue(possible > 250 && possible < 400, possible + " pairs had a path");
  }

  private static void checkBestPath(FlatFst<Double> fst, Strings pair, Kernel kernel) {
    FstPath<Double> best =
        FstPaths.shortestPath(Fsts.compose(string(pair.input), fst, string(pair.output)))
            .orElseThrow();
    assertEquals(best.weight(), kernel.bestCost(), 1e-9);
    List<Move> moves = new ArrayList<>();
    assertEquals(best.weight(), kernel.align(moves), 1e-9);
    // Alignments may tie, so the moves are weighed as a machine that allows only them.
    FstBuilder<Double> along = FstBuilder.of(LOG).accept(moves.size());
    for (int k = 0, i = 0, j = 0; k < moves.size(); k++) {
      int edit =
          3 * (moves.get(k).reads() == 0 ? 0 : pair.input[i++])
              + (moves.get(k).writes() == 0 ? 0 : pair.output[j++]);
      along.arc(k, k + 1, edit, edit);
    }
    Fst<Double> edits =
        Fsts.mapArcs(fst, arc -> new Arc<>(3 * arc.input() + arc.output(), 0, arc.weight()));
    assertEquals(
        best.weight(),
        FstPaths.shortestPath(Fsts.compose(along.build(), edits)).orElseThrow().weight(),
        1e-9);
    assertEquals(pair.input.length, moves.stream().mapToInt(Move::reads).sum());
    assertEquals(pair.output.length, moves.stream().mapToInt(Move::writes).sum());
  }

  @Test
  void aDivergentCycleOfEpsilonsIsAnErrorEachTimeItIsMet() {
    FlatFst<Double> fst =
        FlatFst.of(
            FstBuilder.of(LOG).arc(0, 1, 1, 1).arc(1, 1, 0, 0, 0.0).accept(0).accept(1).build());
    WeightedMachine machine = index(fst).weighted(IndexedMachine.costs(fst)).over(false);
    Strings one = new Strings(new int[] {1}, new int[] {1});
    for (int time = 0; time < 2; time++) {
      assertThrows(
          DivergenceException.class, () -> machine.kernel(one).cost(Double.POSITIVE_INFINITY));
      assertEquals(
          0, machine.kernel(new Strings(new int[0], new int[0])).cost(Double.POSITIVE_INFINITY));
    }
  }
}

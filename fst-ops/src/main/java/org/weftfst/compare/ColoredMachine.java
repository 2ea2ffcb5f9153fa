package org.weftfst.compare;

import static it.unimi.dsi.fastutil.HashCommon.murmurHash3;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.CostSemiring;

/**
 * A machine indexed for {@link Isomorphism}. A state's color is a hash of its surroundings, by
 * color refinement, so states that an isomorphism pairs have the same.
 */
final class ColoredMachine<W> {
  /** A long chain would need a round for each state, though the search pairs it without. */
  private static final int MAX_ROUNDS = 50;

  final FlatFst<W> fst;

  /** By state, its color, which is not negative and is below Long.MAX_VALUE. */
  long[] colors;

  /** Each state's arcs, ordered by target, labels and weight. */
  final int[] arcs;

  /** Each state's targets and then all states, each range ordered by color. */
  final int[] candidates;

  /** By arc, a hash of its labels and weight. */
  private final long[] hashes;

  private ColoredMachine(FlatFst<W> fst, ToDoubleFunction<W> size, ToDoubleFunction<W> group) {
    this.fst = fst;
    Arcs<W> all = fst.arcs;
    hashes = new long[all.size];
    Arrays.setAll(
        hashes,
        arc ->
            murmurHash3(((long) all.input[arc] << 32 | all.output[arc]) + 1)
                + Double.hashCode(group.applyAsDouble(all.weights.get(arc))));
    colors = new long[fst.stateCount()];
    Arrays.setAll(
        colors,
        state ->
            2L * Double.hashCode(group.applyAsDouble(fst.finalWeight(state)))
                + (state == fst.start() ? 1 : 0));

    arcs = IntStream.range(0, all.size).toArray();
    sortByState(
        arcs,
        IntComparator.comparingInt(arc -> all.target[arc])
            .thenComparing(IntComparator.comparingInt(arc -> all.input[arc]))
            .thenComparing(IntComparator.comparingInt(arc -> all.output[arc]))
            .thenComparing(
                IntComparator.comparingDouble(arc -> size.applyAsDouble(all.weights.get(arc)))));
    candidates =
        IntStream.concat(Arrays.stream(all.target), IntStream.range(0, colors.length)).toArray();
  }

  /** Colors two machines alike. */
  static <W> List<ColoredMachine<W>> of(FlatFst<W> first, FlatFst<W> second, double tolerance) {
    ToDoubleFunction<W> size = weight -> first.semiring().quantize(weight, tolerance).hashCode();
    ToDoubleFunction<W> group = weight -> 0;
    if (first.semiring() instanceof CostSemiring ring) {
      size = weight -> ring.toCost((Double) weight) + 0.0;
      group =
          groups(
              ring,
              Stream.of(first.arcs.weights, first.finals, second.arcs.weights, second.finals),
              tolerance);
    }

    List<ColoredMachine<W>> both =
        List.of(
            new ColoredMachine<>(first, size, group), new ColoredMachine<>(second, size, group));
    for (int round = 0, known = 0; round < MAX_ROUNDS; round++) {
      both.forEach(ColoredMachine::refine);
      int distinct = new LongOpenHashSet(both.get(0).colors).size();
      if (distinct == known) {
        break;
      }
      known = distinct;
    }
    both.forEach(ColoredMachine::sortCandidates);
    return both;
  }

  /** Groups costs that a chain of close ones links, since a grid could part two that are close. */
  private static <W> ToDoubleFunction<W> groups(
      CostSemiring ring, Stream<Weights<W>> weights, double tolerance) {
    double[] costs =
        weights
            .flatMapToDouble(column -> Arrays.stream(column.doubles()))
            .map(weight -> ring.toCost(weight) + 0.0)
            .sorted()
            .toArray();
    double[] least = costs.clone();
    for (int i = 1; i < costs.length; i++) {
      if (ring.approxEqual(ring.fromCost(costs[i - 1]), ring.fromCost(costs[i]), 2 * tolerance)) {
        least[i] = least[i - 1];
      }
    }
    return weight -> least[Arrays.binarySearch(costs, ring.toCost((Double) weight) + 0.0)];
  }

  private void refine() {
    Interrupts.check();
    long[] sums = colors.clone();
    for (int state = 0; state < sums.length; state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int target = fst.arcs.target[arc];
        sums[state] += murmurHash3(hashes[arc] + colors[target]);
        sums[target] += murmurHash3(~hashes[arc] + 3 * colors[state]);
      }
    }
    Arrays.setAll(colors, state -> murmurHash3(sums[state]) >>> 2);
  }

  private void sortCandidates() {
    IntComparator byColor = (one, other) -> Long.compare(colors[one], colors[other]);
    sortByState(candidates, byColor);
    IntArrays.mergeSort(candidates, fst.arcCount(), candidates.length, byColor);
  }

  private void sortByState(int[] byArc, IntComparator order) {
    for (int state = 0; state < fst.stateCount(); state++) {
      IntArrays.quickSort(byArc, fst.first[state], fst.first[state + 1], order);
    }
  }

  boolean hasColorsOf(ColoredMachine<W> other) {
    return IntStream.range(fst.arcCount(), candidates.length)
        .allMatch(at -> colors[candidates[at]] == other.colors[other.candidates[at]]);
  }

  /** Returns the target of the arc at a position of {@link #arcs}. */
  int target(int at) {
    return fst.arcs.target[arcs[at]];
  }

  /** Returns where in {@link #arcs} those from one state to another begin, or would. */
  int firstArc(int source, int target) {
    return first(fst.first[source], fst.first[source + 1], at -> target(at) >= target);
  }

  /**
   * Returns where in {@link #candidates} a state's targets of a color begin, or would. For NO_STATE
   * these are all states of the color.
   */
  int firstCandidate(int source, long color) {
    IntPredicate reached = at -> colors[candidates[at]] >= color;
    return source == Fst.NO_STATE
        ? first(fst.arcCount(), candidates.length, reached)
        : first(fst.first[source], fst.first[source + 1], reached);
  }

  private static int first(int from, int to, IntPredicate reached) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (reached.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}

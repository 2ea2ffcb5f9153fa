package org.weftfst.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.PathSums;
import org.weftfst.paths.DivergenceException;

/**
 * The states that one step of the subset construction reaches, each with one weight and one output.
 */
final class Frontier<W> {
  private static final int ABSENT = -1;

  /** A superfinal state, which final weights lead to. */
  final int end;

  final IntArrayList states = new IntArrayList();

  /** By state. A string is {@link #ABSENT} for a state not reached. */
  final Weights<W> weights;

  final int[] string;

  private final FlatFst<W> fst;
  private final LabelStrings strings;
  private final boolean bestOutput;
  private final double tolerance;
  private final DeterminizationErrors errors;
  private final Weights<W> candidate;

  /**
   * The arcs that read epsilon, if they are to be followed, and a queue of states in their
   * topological order.
   */
  private final @Nullable FlatFst<W> inputEpsilons;

  private final IntHeapPriorityQueue queue;
  private final boolean[] queued;

  /** The current step, for messages. */
  private int subset;

  private int label;

  Frontier(
      FlatFst<W> fst,
      LabelStrings strings,
      Determinization settings,
      DeterminizationErrors errors) {
    this.fst = fst;
    this.strings = strings;
    this.errors = errors;
    bestOutput = settings.bestOutput;
    tolerance = settings.tolerance;
    end = fst.stateCount();
    weights = Weights.zeros(fst.semiring(), end + 1);
    string = new int[end + 1];
    Arrays.fill(string, ABSENT);
    candidate = Weights.zeros(fst.semiring(), 1);
    if (settings.literalEpsilons
        || Arrays.stream(fst.arcs.input).noneMatch(input -> input == Fst.EPSILON)) {
      inputEpsilons = null;
      queue = new IntHeapPriorityQueue();
      queued = new boolean[0];
      return;
    }
    inputEpsilons = Subgraphs.arcs(fst, arc -> fst.arcs.input[arc] == Fst.EPSILON);
    Components components = Components.all(inputEpsilons);
    if (bestOutput && !components.isAcyclic()) {
      requireNoNegativeCycle(inputEpsilons, components);
    }
    queue =
        new IntHeapPriorityQueue(
            (a, b) -> Integer.compare(components.position[a], components.position[b]));
    queued = new boolean[end];
  }

  private static <W> void requireNoNegativeCycle(FlatFst<W> arcs, Components components) {
    Weights<W> ones = Weights.zeros(arcs.semiring(), arcs.stateCount());
    IntStream.range(0, arcs.stateCount()).forEach(ones::setOne);
    new PathSums<>(
            new FlatFst<>(arcs.signature, arcs.start(), arcs.first, arcs.arcs, ones),
            components,
            DivergenceException::new)
        .toFinal();
  }

  boolean followsEpsilons() {
    return inputEpsilons != null;
  }

  /** Empties the frontier for the step that reads a label from a subset. */
  void begin(int fromSubset, int readLabel) {
    for (int i = 0; i < states.size(); i++) {
      string[states.getInt(i)] = ABSENT;
    }
    states.clear();
    subset = fromSubset;
    label = readLabel;
  }

  /** Adds a path to a state, of weight a[i] ⊗ b[j]. Returns whether that changed anything. */
  boolean reach(int state, int output, Weights<W> a, int i, Weights<W> b, int j) {
    candidate.setProduct(0, a, i, b, j);
    if (string[state] == ABSENT) {
      states.add(state);
    } else if (!bestOutput) {
      if (string[state] != output) {
        throw errors.twoOutputs(subset, label, state, string[state], output);
      }
      weights.add(state, candidate, 0);
      return true;
    } else if (!candidate.improves(0, weights, state) || isRoundingOnly(state)) {
      return false;
    }
    string[state] = output;
    weights.set(state, candidate, 0);
    return true;
  }

  /**
   * Returns whether an improvement is only rounding error, which could make a zero-cost epsilon
   * cycle loop for ever.
   */
  private boolean isRoundingOnly(int state) {
    return inputEpsilons != null
        && fst.semiring()
            .approxEqual(candidate.get(0), weights.get(state), Math.min(tolerance, 1e-12));
  }

  /**
   * Follows arcs that read epsilon, and sorts the states. Each such arc writes a symbol, so a cycle
   * of them either gives an input two outputs, or is no improvement.
   */
  void followEpsilonsAndSort() {
    if (inputEpsilons != null) {
      for (int i = 0; i < states.size(); i++) {
        enqueue(states.getInt(i));
      }
      while (!queue.isEmpty()) {
        int state = queue.dequeueInt();
        queued[state] = false;
        for (int arc = inputEpsilons.first[state]; arc < inputEpsilons.first[state + 1]; arc++) {
          int output = strings.append(string[state], inputEpsilons.arcs.output[arc]);
          if (reach(
              inputEpsilons.arcs.target[arc],
              output,
              weights,
              state,
              inputEpsilons.arcs.weights,
              arc)) {
            enqueue(inputEpsilons.arcs.target[arc]);
          }
        }
      }
      dropEpsilonOnlyStates(inputEpsilons);
    }
    if (states.size() > 1) {
      Arrays.sort(states.elements(), 0, states.size());
    }
  }

  private void enqueue(int state) {
    if (!queued[state]) {
      queued[state] = true;
      queue.enqueue(state);
    }
  }

  /**
   * Drops states that are not final and have only epsilon arcs. They would only shorten the common
   * prefix, and so delay output.
   */
  private void dropEpsilonOnlyStates(FlatFst<W> epsilons) {
    int kept = 0;
    for (int i = 0; i < states.size(); i++) {
      int state = states.getInt(i);
      if (fst.finals.isZero(state)
          && fst.first[state + 1] - fst.first[state]
              == epsilons.first[state + 1] - epsilons.first[state]) {
        string[state] = ABSENT;
      } else {
        states.set(kept++, state);
      }
    }
    states.size(kept);
  }

  /** Takes from every state's output the prefix that they all share, and returns it. */
  int takeCommonPrefix() {
    int some = states.getInt(0);
    int prefix = LabelStrings.EMPTY;
    if (states.size() == 1) {
      prefix = string[some];
      string[some] = LabelStrings.EMPTY;
    }
    while (string[some] != LabelStrings.EMPTY && allBeginWith(strings.first(string[some]))) {
      prefix = strings.append(prefix, strings.first(string[some]));
      for (int i = 0; i < states.size(); i++) {
        string[states.getInt(i)] = strings.rest(string[states.getInt(i)]);
      }
    }
    return prefix;
  }

  private boolean allBeginWith(int first) {
    for (int i = 1; i < states.size(); i++) {
      if (strings.first(string[states.getInt(i)]) != first) {
        return false;
      }
    }
    return true;
  }
}

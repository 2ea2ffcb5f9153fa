package org.weftfst.optimize;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;
import org.weftfst.internal.graph.Components;
import org.weftfst.symbols.SymbolTable;

/**
 * Detects a subset construction that does not terminate, and builds the errors that show why
 * determinization failed.
 *
 * <p>It is endless exactly when some input keeps leading back to the same states with different
 * residual weights or outputs. Whether that stops in the end cannot be told cheaply, so this looks
 * for such an input only once the construction is far larger or deeper than its machine explains.
 */
final class DeterminizationErrors {
  private static final long MIN_WORK = 4_000_000;
  private static final long WORK_PER_ARC = 100;
  private static final long MIN_DEPTH = 5_000;

  /**
   * How often the same set of states must recur along one input before that is reported. Each check
   * that finds no such set lowers this by one.
   */
  private static final int REPEATS_NEEDED = 4;

  private static final int STATES_SHOWN = 4;
  private static final int SYMBOLS_SHOWN = 200;

  private final FlatFst<?> fst;
  private final Subsets<?> subsets;
  private long workLimit;
  private long depthLimit;

  /**
   * Subsets are expanded breadth first: this is the current depth, and {@link #nextLevel} the first
   * subset of the next.
   */
  private int depth;

  private int repeatsNeeded = REPEATS_NEEDED;
  private int nextLevel = 1;
  private int expanded;

  DeterminizationErrors(FlatFst<?> fst, Subsets<?> subsets) {
    this.fst = fst;
    this.subsets = subsets;
    workLimit = MIN_WORK + WORK_PER_ARC * fst.arcCount();
    // Two paths that may differ for ever show it within as many steps as there are pairs of states.
    depthLimit = MIN_DEPTH + (long) fst.stateCount() * fst.stateCount();
  }

  /** Is called after each subset is expanded, with the size of all that has been made. */
  void checkProgress(long work) {
    if (++expanded == nextLevel) {
      depth++;
      nextLevel = subsets.count();
    }
    if (work > workLimit || depth > depthLimit) {
      int[] trail = trail(subsets.count() - 1);
      Map<IntList, IntArrayList> visits = new HashMap<>();
      IntArrayList most = new IntArrayList();
      for (int step = 0; step < trail.length; step++) {
        IntArrayList steps =
            visits.computeIfAbsent(
                IntArrayList.toList(members(trail[step]).map(subsets::state)),
                key -> new IntArrayList());
        steps.add(step);
        most = steps.size() > most.size() ? steps : most;
      }
      if (most.size() >= Math.max(2, repeatsNeeded)) {
        throw endless(trail, most.getInt(0), most.getInt(1));
      }
      if (repeatsNeeded-- == 1 && canBeEndless()) {
        throw new NotDeterminizableException(
            "the machine is not determinizable, as far as can be told: its cycles on the same"
                + " strings differ in weight or output, and "
                + subsets.count()
                + " states are not enough. Optimize it instead, or encode it first; or give a size"
                + " limit, which turns this check off",
            false);
      }
      workLimit = Math.max(workLimit, work + work / 2);
      depthLimit = Math.max(depthLimit, 2L * depth);
    }
  }

  /** Without cycles, or without residuals, a construction may be huge but it ends. */
  private boolean canBeEndless() {
    return !Components.accessible(fst).isAcyclic() && subsets.hasResiduals();
  }

  private IntStream members(int subset) {
    return IntStream.range(subsets.begin(subset), subsets.begin(subset + 1));
  }

  /** Returns the subsets from the start to one, which may be none. */
  private int[] trail(int last) {
    IntArrayList trail = new IntArrayList();
    for (int subset = last; subset != Fst.NO_STATE; subset = subsets.parent.getInt(subset)) {
      trail.add(subset);
    }
    return IntArrays.reverse(trail.toIntArray());
  }

  private NotDeterminizableException endless(int[] trail, int once, int again) {
    boolean outputs =
        !Arrays.equals(
            members(trail[once]).map(subsets::string).toArray(),
            members(trail[again]).map(subsets::string).toArray());
    String states =
        members(trail[once])
            .limit(STATES_SHOWN)
            .mapToObj(member -> fst.describe(subsets.state(member)))
            .collect(joining(" and "));
    SymbolTable inputs = fst.signature.inputs();
    return new NotDeterminizableException(
        "the machine is not determinizable, as far as can be told: after the input "
            + quote(Arrays.stream(trail, 0, once + 1).map(subsets.read::getInt), inputs)
            + ", the input "
            + quote(Arrays.stream(trail, once + 1, again + 1).map(subsets.read::getInt), inputs)
            + " leads back to "
            + states
            + ", but cycles on one string differ in "
            + (outputs ? "output" : "weight")
            + ", so ever more states are needed. Optimize it instead, or encode its "
            + (outputs ? "labels" : "weights")
            + " first; if the difference does settle, give a size limit, which turns this check"
            + " off",
        false);
  }

  /**
   * Returns the error for two different residual outputs at one state, which may be the superfinal
   * one.
   */
  NotDeterminizableException twoOutputs(int subset, int label, int state, int one, int other) {
    int[] trail = trail(subset);
    int[] ending = state == fst.stateCount() ? new int[0] : pathToFinal(state);
    IntStream input =
        IntStream.concat(
            IntStream.concat(Arrays.stream(trail).map(subsets.read::getInt), IntStream.of(label)),
            Arrays.stream(ending).map(arc -> fst.arcs.input[arc]));
    return new NotDeterminizableException(
        "the transducer is not functional: the input "
            + quote(input, fst.signature.inputs())
            + " has the outputs "
            + output(trail, one, ending)
            + " and "
            + output(trail, other, ending)
            + ". Keep only the best output, encode its labels first, or optimize it instead",
        true);
  }

  private String output(int[] trail, int residual, int[] ending) {
    IntStream strings =
        IntStream.concat(Arrays.stream(trail).map(subsets.written::getInt), IntStream.of(residual));
    return quote(
        IntStream.concat(
            strings.flatMap(string -> Arrays.stream(subsets.strings.labels(string))),
            Arrays.stream(ending).map(arc -> fst.arcs.output[arc])),
        fst.signature.outputs());
  }

  /** Returns the slots of the fewest arcs from a state to a final one. */
  private int[] pathToFinal(int from) {
    int[] via = new int[fst.stateCount()];
    int[] before = new int[fst.stateCount()];
    Arrays.fill(before, Fst.NO_STATE);
    before[from] = from;
    IntArrayList queue = IntArrayList.of(from);
    int state = from;
    for (int next = 1; fst.finals.isZero(state); state = queue.getInt(next++)) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int target = fst.arcs.target[arc];
        if (before[target] == Fst.NO_STATE) {
          before[target] = state;
          via[target] = arc;
          queue.add(target);
        }
      }
    }
    IntArrayList arcs = new IntArrayList();
    for (; state != from; state = before[state]) {
      arcs.add(via[state]);
    }
    return IntArrays.reverse(arcs.toIntArray());
  }

  private static String quote(IntStream labels, @Nullable SymbolTable table) {
    var symbols =
        Labels.symbols(
            labels.filter(label -> label != Fst.EPSILON).limit(SYMBOLS_SHOWN + 1), table);
    return symbols.size() > SYMBOLS_SHOWN
        ? "\"" + Labels.join(symbols.subList(0, SYMBOLS_SHOWN), table) + "\"..."
        : "\"" + Labels.join(symbols, table) + "\"";
  }
}

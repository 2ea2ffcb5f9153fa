package org.weftfst.structure;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Labels;
import org.weftfst.internal.graph.Costs;
import org.weftfst.internal.graph.Reachability;
import org.weftfst.structure.PfstCheck.Condition;
import org.weftfst.structure.PfstCheck.Violation;
import org.weftfst.symbols.SymbolTable;

/**
 * Finds a state that breaks a condition of {@link PfstCheck}. With an end marker each state is
 * looked at in two phases, before the marker and after, since it may be reached in both.
 *
 * <p>Needs: the log or real semiring. Cost: the arcs, plus the states times the alphabet.
 */
final class PfstConditions {
  private static final int IGNORED = -1;

  private final FlatFst<Double> fst;
  private final double tolerance;
  private final List<String> symbols;
  private final int phases;
  private final int marker;

  /** By input label, the position of its symbol in {@link #symbols}. */
  private final Int2IntOpenHashMap positions = new Int2IntOpenHashMap();

  PfstConditions(
      FlatFst<Double> machine,
      @Nullable String endMarker,
      @Nullable List<String> alphabet,
      double tolerance) {
    fst = Costs.of(machine, LOG);
    this.tolerance = tolerance;
    SymbolTable table = fst.signature.inputs();
    positions.defaultReturnValue(IGNORED);
    for (int label : fst.arcs.input) {
      positions.put(label, IGNORED);
    }
    positions.remove(Fst.EPSILON);
    int[] labels = positions.keySet().intStream().sorted().toArray();
    Set<String> wanted =
        new LinkedHashSet<>(
            alphabet == null ? Labels.symbols(IntStream.of(labels), table) : alphabet);
    if (endMarker != null) {
      wanted.add(endMarker);
    }
    symbols = new ArrayList<>(wanted);
    SymbolTable.Builder numbering = SymbolTable.builder();
    for (int position = 0; position < symbols.size(); position++) {
      String symbol = symbols.get(position);
      checkArgument(
          !symbol.isEmpty() && (table == null || table.find(symbol) != Fst.EPSILON),
          "epsilon cannot be a symbol of the input");
      numbering.put(symbol, position);
    }
    SymbolTable numbered = numbering.build();
    for (int label : labels) {
      positions.put(label, numbered.find(Labels.symbol(label, table)));
    }
    phases = endMarker == null ? 1 : 2;
    marker = endMarker == null ? IGNORED : numbered.find(endMarker);
  }

  Optional<Violation> firstViolation() {
    if (fst.start() == Fst.NO_STATE) {
      return Optional.of(
          new Violation(
              Condition.COACCESSIBLE, Fst.NO_STATE, Optional.empty(), Optional.empty(), 0));
    }
    FlatFst<Double> phased = phased();
    boolean[] reached = Reachability.accessible(phased);
    double[] sums = new double[symbols.size()];
    for (int node = 0; node < reached.length; node++) {
      Optional<Violation> wrong =
          reached[node] ? wrongSum(node / phases, node % phases, sums) : Optional.empty();
      if (wrong.isPresent()) {
        return wrong;
      }
    }
    boolean[] halts = Reachability.coaccessible(phased);
    return IntStream.range(0, reached.length)
        .filter(node -> reached[node] && !halts[node])
        .mapToObj(node -> violation(Condition.COACCESSIBLE, node / phases, null, 0))
        .findFirst();
  }

  /** Returns the moves that inputs allow, on states numbered state × phases + phase. */
  private FlatFst<Double> phased() {
    FstWriter<Double> out = new FstWriter<>(LOG);
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int phase = 0; phase < phases; phase++) {
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          int target = fst.arcs.target[arc] * phases;
          int position = positions.get(fst.arcs.input[arc]);
          if (fst.arcs.input[arc] == Fst.EPSILON) {
            out.arcs.addCopy(fst.arcs, arc, target + phase);
          } else if (phase == 0 && position != IGNORED) {
            out.arcs.addCopy(fst.arcs, arc, position == marker ? target + 1 : target);
          }
        }
        if (phase == phases - 1) {
          out.endState(fst.finals, state);
        } else {
          out.endState();
        }
      }
    }
    return out.finish(fst.signature.unnamed(), fst.start() * phases);
  }

  private Optional<Violation> wrongSum(int state, int phase, double[] sums) {
    double[] costs = fst.arcs.weights.doubles();
    double silent = 0;
    Arrays.fill(sums, 0);
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      int position = positions.get(fst.arcs.input[arc]);
      if (fst.arcs.input[arc] == Fst.EPSILON) {
        silent += Math.exp(-costs[arc]);
      } else if (position != IGNORED) {
        sums[position] += Math.exp(-costs[arc]);
      }
    }
    for (int position = 0; phase == 0 && position < sums.length; position++) {
      double sum = silent + sums[position];
      if (Math.abs(sum - 1) > tolerance) {
        return Optional.of(violation(Condition.NEXT_SYMBOL, state, symbols.get(position), sum));
      }
    }
    double atEnd = silent + Math.exp(-fst.finals.doubles()[state]);
    return phase == phases - 1 && Math.abs(atEnd - 1) > tolerance
        ? Optional.of(violation(Condition.END_OF_INPUT, state, null, atEnd))
        : Optional.empty();
  }

  private Violation violation(Condition condition, int state, @Nullable String symbol, double sum) {
    return new Violation(condition, state, fst.stateName(state), Optional.ofNullable(symbol), sum);
  }
}

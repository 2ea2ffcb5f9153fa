package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Signature;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.Weights;
import org.weftfst.symbols.SymbolTable;

/**
 * Changes to labels and their symbols that the caller chooses.
 *
 * <p>Needs: nothing. Cost: linear.
 */
final class Relabelling {
  private Relabelling() {}

  static <W> Machine<W> byNumber(
      Machine<W> fst,
      Signature<W> signature,
      Map<Integer, Integer> inputs,
      Map<Integer, Integer> outputs) {
    SpecialArcs special = SpecialArcs.NONE;
    for (Map<Integer, Integer> map : List.of(inputs, outputs)) {
      for (int label : map.values()) {
        SpecialArcs.checkArc(label, label);
        special = special.allowing(label);
      }
      for (int label = Fst.SIGMA; label <= Fst.PHI; label++) {
        if (fst.specialArcs().allows(label) && !map.containsKey(label)) {
          special = special.allowing(label);
        }
      }
    }
    Int2IntOpenHashMap read = new Int2IntOpenHashMap(inputs);
    Int2IntOpenHashMap written = new Int2IntOpenHashMap(outputs);
    return ArcMaps.map(
        fst,
        signature,
        special,
        arcs -> {
          Arcs<W> mapped =
              new Arcs<>(
                  apply(read, arcs.input), apply(written, arcs.output), arcs.target, arcs.weights);
          for (int arc = 0; arc < mapped.size; arc++) {
            SpecialArcs.checkArc(mapped.input[arc], mapped.output[arc]);
          }
          return mapped;
        },
        finals -> finals);
  }

  private static int[] apply(Int2IntOpenHashMap map, int[] labels) {
    return map.isEmpty()
        ? labels
        : Arrays.stream(labels).map(label -> map.getOrDefault(label, label)).toArray();
  }

  static <W> Machine<W> bySymbol(
      Machine<W> fst, Map<String, String> inputs, Map<String, String> outputs) {
    Renaming read = Renaming.of(fst.signature.inputs(), inputs, "input");
    Renaming written = Renaming.of(fst.signature.outputs(), outputs, "output");
    return byNumber(
        fst, fst.signature.withSymbols(read.table, written.table), read.labels, written.labels);
  }

  /** A map of symbols as one of labels, with the table that names them all. */
  private record Renaming(@Nullable SymbolTable table, Map<Integer, Integer> labels) {
    static Renaming of(@Nullable SymbolTable table, Map<String, String> symbols, String side) {
      if (symbols.isEmpty()) {
        return new Renaming(table, Map.of());
      }
      if (table == null) {
        throw new IllegalArgumentException(
            "the machine has no "
                + side
                + " symbols; relabel it by number, or name its labels with withSymbols");
      }
      SymbolTable.Builder grown = table.toBuilder();
      Map<Integer, Integer> labels = new HashMap<>();
      // Sorted, so that new symbols get the same labels on every run.
      new TreeMap<>(symbols)
          .forEach(
              (from, to) -> {
                int label = Labels.find(from, table);
                int special = SpecialArcs.find(to);
                if (label != SymbolTable.NO_LABEL) {
                  labels.put(label, special == SymbolTable.NO_LABEL ? grown.add(to) : special);
                }
              });
      return new Renaming(grown.build(), labels);
    }
  }

  static <W> Machine<W> withSymbols(
      Machine<W> fst, @Nullable SymbolTable inputs, @Nullable SymbolTable outputs) {
    return ArcMaps.map(
        fst,
        fst.signature.withSymbols(inputs, outputs),
        fst.specialArcs(),
        arcs -> {
          requireSymbols(arcs.input, inputs, "input");
          requireSymbols(arcs.output, outputs, "output");
          return arcs;
        },
        finals -> finals);
  }

  private static void requireSymbols(int[] labels, @Nullable SymbolTable table, String side) {
    if (table != null) {
      for (int label : labels) {
        checkArgument(
            label <= Fst.EPSILON || table.symbol(label).isPresent(),
            "%s label %s is on an arc but not in the table given",
            side,
            label);
      }
    }
  }

  static <W> Machine<W> byFunction(Machine<W> fst, UnaryOperator<Arc<W>> function) {
    return ArcMaps.map(
        fst,
        fst.signature,
        fst.specialArcs(),
        arcs -> {
          Arcs<W> mapped = new Arcs<>(fst.semiring(), arcs.size);
          for (int i = 0; i < arcs.size; i++) {
            Arc<W> arc =
                function.apply(new Arc<>(arcs.input[i], arcs.output[i], arcs.weights.get(i)));
            SpecialArcs.checkArc(arc.input(), arc.output());
            Weights.check(fst.semiring(), arc.weight());
            mapped.add(arc.input(), arc.output(), arcs.target[i], arc.weight());
          }
          return mapped;
        },
        finals -> finals);
  }
}

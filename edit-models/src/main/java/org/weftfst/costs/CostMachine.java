package org.weftfst.costs;

import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.costs.CostTable;
import org.weftfst.symbols.SymbolTable;

/**
 * Compiles costs to a tropical transducer. Edits of one symbol are loops at state 0. A
 * transposition ab → cd is the path a:ε b:c ε:d, which need only remember a, so that n symbols take
 * n³ arcs and not n⁴. A substring edit is a cycle of its own, with an arc for each symbol of its
 * longer side.
 */
final class CostMachine {
  private final CostTable table;
  private final List<String> symbols;
  private final FstBuilder<Double> builder;

  private CostMachine(CostTable table, List<String> symbols) {
    this.table = table;
    this.symbols = symbols;
    SymbolTable labels = SymbolTable.of(symbols);
    builder = FstBuilder.of(TROPICAL).symbols(labels, labels).accept(0);
  }

  static StoredFst<Double> of(CostTable table, List<String> symbols, long sizeLimit) {
    double n = symbols.size();
    double arcs =
        n * (n + 2)
            + (table.transposes() ? n * (1 + n * n + n + table.transpositions().size()) : 0);
    for (var edit : table.substrings().rowMap().entrySet()) {
      for (List<String> written : edit.getValue().keySet()) {
        arcs += Math.max(edit.getKey().size(), written.size());
      }
    }
    if (arcs > sizeLimit) {
      throw new LimitExceededException(
          "a machine of these costs over "
              + symbols.size()
              + " symbols could have "
              + (long) arcs
              + " arcs, above the size limit of "
              + sizeLimit
              + "; raise it, or use fewer symbols");
    }
    CostMachine machine = new CostMachine(table, symbols);
    symbols.forEach(machine::addEditsOf);
    for (var edit : table.substrings().rowMap().entrySet()) {
      edit.getValue().forEach((written, cost) -> machine.addCycle(edit.getKey(), written, cost));
    }
    return machine.builder.build();
  }

  private void addEditsOf(String a) {
    arc(0, 0, "", a, table.cost("", a));
    arc(0, 0, a, "", table.cost(a, ""));
    symbols.forEach(b -> arc(0, 0, a, b, table.cost(a, b)));
    if (table.transposes()) {
      addTranspositionsOf(a);
    }
  }

  private void addTranspositionsOf(String a) {
    int held = builder.addState();
    int owed = builder.addState();
    arc(0, held, a, "", 0);
    symbols.forEach(d -> arc(owed, 0, "", d, table.cost(a, d)));
    for (String b : symbols) {
      Map<String, Map<String, Double>> listed = new HashMap<>();
      table
          .transpositions()
          .row(List.of(a, b))
          .forEach(
              (cd, cost) ->
                  listed.computeIfAbsent(cd.get(0), c -> new HashMap<>()).put(cd.get(1), cost));
      for (String c : symbols) {
        double soFar = table.transposition() + table.cost(b, c);
        Map<String, Double> endings = listed.get(c);
        if (endings == null) {
          arc(held, owed, b, c, soFar);
        } else {
          // A listed cost may be the higher one, so it replaces the general path.
          int own = builder.addState();
          arc(held, own, b, c, 0);
          symbols.forEach(
              d -> arc(own, 0, "", d, endings.getOrDefault(d, soFar + table.cost(a, d))));
        }
      }
    }
  }

  private void addCycle(List<String> read, List<String> written, double cost) {
    int length = Double.isFinite(cost) ? Math.max(read.size(), written.size()) : 0;
    for (int k = 0, source = 0; k < length; k++) {
      int target = k + 1 < length ? builder.addState() : 0;
      String a = k < read.size() ? read.get(k) : "";
      String b = k < written.size() ? written.get(k) : "";
      arc(source, target, a, b, k == 0 ? cost : 0);
      source = target;
    }
  }

  private void arc(int source, int target, String read, String written, double cost) {
    if (Double.isFinite(cost)) {
      builder.arc(
          source,
          target,
          read.isEmpty() ? SymbolTable.EPSILON : read,
          written.isEmpty() ? SymbolTable.EPSILON : written,
          cost);
    }
  }
}

package org.weftfst.costs;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.costs.CostTable;

/** Rows under a table of costs. It adds in the kernel's order, so the two agree to the last bit. */
final class TableRows extends PrefixRows {
  private final CostTable table;
  private final List<String> symbols;
  private final List<String> y;
  private final double[] insertions;
  private final double[] transpositions;

  /**
   * By label, once needed: the cost of writing each symbol of y for it, and that of deleting it.
   */
  private final double[] @Nullable [] substitutions;

  private final double[] deletions;
  private final double leastInsertion;
  private final double leastDeletion;
  private final double leastTransposition;

  TableRows(CostTable table, List<String> symbols, List<String> y) {
    super(y.size());
    this.table = table;
    this.symbols = symbols;
    this.y = y;
    insertions = table.costs("", y);
    transpositions = new double[width];
    substitutions = new double[symbols.size()][];
    deletions = symbols.stream().mapToDouble(symbol -> table.cost(symbol, "")).toArray();
    leastInsertion = least(table.edits().row("").values(), table.insertion());
    leastDeletion = least(table.edits().column("").values(), table.deletion());
    leastTransposition = least(table.transpositions().values(), table.transposition());
    double[] first = row(0);
    for (int j = 1; j < width; j++) {
      first[j] = first[j - 1] + insertions[j - 1];
    }
  }

  private static double least(Iterable<Double> listed, double otherwise) {
    double least = otherwise;
    for (double cost : listed) {
      least = Math.min(least, cost);
    }
    return least;
  }

  private double[] substitutionsOf(int label) {
    double[] costs = substitutions[label];
    if (costs == null) {
      costs = table.costs(symbols.get(label), y);
      substitutions[label] = costs;
    }
    return costs;
  }

  @Override
  void fill(int[] x, int i) {
    double[] above = row(i - 1);
    double[] row = row(i);
    double[] substitution = substitutionsOf(x[i - 1]);
    double deletion = deletions[x[i - 1]];
    boolean transposes = i >= 2 && table.transposes();
    double[] twoAbove = transposes ? row(i - 2) : above;
    if (transposes) {
      table.transpositionCosts(
          symbols.get(x[i - 2]),
          symbols.get(x[i - 1]),
          y,
          substitutionsOf(x[i - 2]),
          substitution,
          transpositions);
    }
    row[0] = above[0] + deletion;
    for (int j = 1; j < width; j++) {
      double cost = Math.min(above[j - 1] + substitution[j - 1], above[j] + deletion);
      if (transposes && j >= 2) {
        cost = Math.min(cost, twoAbove[j - 2] + transpositions[j - 2]);
      }
      row[j] = Math.min(cost, row[j - 1] + insertions[j - 1]);
    }
  }

  @Override
  double bound(int i, int fewestMore, int mostMore) {
    double through = onward(row(i), fewestMore, mostMore);
    // A transposition can jump over this row.
    return table.transposes()
        ? Math.min(through, leastTransposition + onward(row(i - 1), fewestMore + 1, mostMore + 1))
        : through;
  }

  /** Only insertions and deletions can make up a difference in the lengths that remain. */
  private double onward(double[] row, int fewest, int most) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < width; j++) {
      int left = width - 1 - j;
      double gap =
          left > most
              ? (left - most) * leastInsertion
              : left < fewest ? (fewest - left) * leastDeletion : 0;
      least = Math.min(least, row[j] + gap);
    }
    return least;
  }
}

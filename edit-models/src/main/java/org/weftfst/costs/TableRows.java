package org.weftfst.costs;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.costs.CostTable;
import org.weftfst.internal.costs.CostTable.Match;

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
  private final double leastTransposition;
  private double leastInsertion; // For each symbol gained, by any edit.
  private double leastDeletion; // For each symbol lost.
  private final List<Match> inserted;
  private final List<String> path = new ArrayList<>();
  private int longestRead;

  /** The substring edits that fit y and read something, under each prefix of what they read. */
  private final ListMultimap<List<String>, Match> begun = ArrayListMultimap.create();

  /** The least cost up to the end of a substring edit that jumps over the row just filled. */
  private double unfinished = Double.POSITIVE_INFINITY;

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
    var matches = table.matches(y);
    inserted = matches.get(List.of());
    for (var entry : matches.entries()) {
      Match match = entry.getValue();
      longestRead = Math.max(longestRead, match.reads());
      for (int k = 1; k <= match.reads(); k++) {
        begun.put(entry.getKey().subList(0, k), match);
      }
      int growth = match.end() - match.start() - match.reads();
      if (growth > 0) {
        leastInsertion = Math.min(leastInsertion, match.cost() / growth);
      } else if (growth < 0) {
        leastDeletion = Math.min(leastDeletion, match.cost() / -growth);
      }
    }
    Arrays.fill(row(0), 1, width, Double.POSITIVE_INFINITY);
    insertInto(row(0));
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
    if (longestRead > 0 || !inserted.isEmpty()) {
      editSubstrings(symbols.get(x[i - 1]), i, row);
      insertInto(row);
    }
  }

  /** Lowers row i by the substring edits that end with its symbol, and notes those that go on. */
  private void editSubstrings(String symbol, int i, double[] row) {
    path.subList(i - 1, path.size()).clear();
    path.add(symbol);
    unfinished = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= Math.min(i, longestRead); k++) {
      for (Match match : begun.get(path.subList(i - k, i))) {
        double cost = row(i - k)[match.start()] + match.cost();
        if (k < match.reads()) {
          unfinished = Math.min(unfinished, cost);
        } else {
          row[match.end()] = Math.min(row[match.end()], cost);
        }
      }
    }
  }

  /** Lowers a row by insertions, of symbols and of substrings, which feed each other. */
  private void insertInto(double[] row) {
    for (int j = 0, next = 0; j + 1 < width; j++) {
      row[j + 1] = Math.min(row[j + 1], row[j] + insertions[j]);
      while (next < inserted.size() && inserted.get(next).start() == j) {
        Match match = inserted.get(next++);
        row[match.end()] = Math.min(row[match.end()], row[j] + match.cost());
      }
    }
  }

  @Override
  double bound(int i, int fewestMore, int mostMore) {
    double through = Math.min(unfinished, onward(row(i), fewestMore, mostMore));
    // A transposition can jump over this row.
    return table.transposes()
        ? Math.min(through, leastTransposition + onward(row(i - 1), fewestMore + 1, mostMore + 1))
        : through;
  }

  /** Only edits that change the length can make up a difference in the lengths that remain. */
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

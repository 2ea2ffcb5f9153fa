package org.weftfst.internal.costs;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableTable;
import java.util.List;

/**
 * The cost of every edit: that of its kind, unless it is listed.
 *
 * @param transposition what ab → cd costs on top of a → d and b → c
 * @param edits by symbol read and symbol written, with "" for none
 * @param transpositions by the two symbols read and the two written, the whole cost
 * @param substrings by the symbols read and those written, of which one side has several
 */
public record CostTable(
    double copy,
    double substitution,
    double insertion,
    double deletion,
    double transposition,
    ImmutableTable<String, String, Double> edits,
    ImmutableTable<List<String>, List<String>, Double> transpositions,
    ImmutableTable<List<String>, List<String>, Double> substrings) {
  /** The most symbols on either side of a substring edit. */
  public static final int LONGEST = 8;

  private static final ImmutableTable<List<String>, List<String>, Double> NONE =
      ImmutableTable.of();
  public static final CostTable LEVENSHTEIN =
      new CostTable(0, 1, 1, 1, Double.POSITIVE_INFINITY, ImmutableTable.of(), NONE, NONE);

  /** A substring edit that writes some y's symbols from {@code start} up to {@code end}. */
  public record Match(int reads, int start, int end, double cost) {}

  /** Returns the substring edits that fit y, by what they read and then in order of start. */
  public ImmutableListMultimap<List<String>, Match> matches(List<String> y) {
    var matches = ImmutableListMultimap.<List<String>, Match>builder();
    for (int j = 0; !substrings.isEmpty() && j <= y.size(); j++) {
      for (int end = j; end <= Math.min(j + LONGEST, y.size()); end++) {
        for (var edit : substrings.column(y.subList(j, end)).entrySet()) {
          matches.put(edit.getKey(), new Match(edit.getKey().size(), j, end, edit.getValue()));
        }
      }
    }
    return matches.build();
  }

  /** Returns the cost of an edit of one symbol, with "" for none. */
  public double cost(String read, String written) {
    Double listed = edits.get(read, written);
    if (listed != null) {
      return listed;
    }
    if (read.isEmpty()) {
      return insertion;
    }
    if (written.isEmpty()) {
      return deletion;
    }
    return read.equals(written) ? copy : substitution;
  }

  public boolean transposes() {
    return Double.isFinite(transposition) || !transpositions.isEmpty();
  }

  /** Returns, by position in y, the cost of writing its symbol for one that is read, or for "". */
  public double[] costs(String read, List<String> y) {
    double[] costs = new double[y.size()];
    for (int j = 0; j < costs.length; j++) {
      costs[j] = cost(read, y.get(j));
    }
    return costs;
  }

  /**
   * Sets {@code into[j]} to the cost of writing y's symbols j and j + 1 for ab, given the {@link
   * #costs} of a and b.
   */
  public void transpositionCosts(
      String a, String b, List<String> y, double[] ofA, double[] ofB, double[] into) {
    for (int j = 0; j + 1 < ofA.length; j++) {
      into[j] = transposition + ofA[j + 1] + ofB[j];
    }
    if (!transpositions.isEmpty() && transpositions.containsRow(List.of(a, b))) {
      var listed = transpositions.row(List.of(a, b));
      for (int j = 0; j + 1 < ofA.length; j++) {
        Double cost = listed.get(y.subList(j, j + 2));
        if (cost != null) {
          into[j] = cost;
        }
      }
    }
  }
}

package org.weftfst.edit;

import java.util.List;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.costs.CostGrid;
import org.weftfst.internal.costs.CostTable;
import org.weftfst.symbols.Tokenizer;

/** The least number of insertions, deletions and substitutions, in O(|x| |y|) time. */
public final class Levenshtein {
  private Levenshtein() {}

  /** Returns the distance between two texts, by characters. */
  public static int distance(String x, String y) {
    return distance(Limits.string(Tokenizer.CHARS, x), Limits.string(Tokenizer.CHARS, y));
  }

  /** Returns the distance between two strings of symbols. */
  public static int distance(List<String> x, List<String> y) {
    return (int) new CostGrid(CostTable.LEVENSHTEIN, x, y).distance();
  }
}

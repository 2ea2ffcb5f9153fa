package org.weftfst.costs;

import java.util.ArrayList;
import java.util.List;
import org.weftfst.edit.Alignment;
import org.weftfst.edit.Edit;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.kernel.Script;
import org.weftfst.symbols.Tokenizer;

/**
 * The least total cost of edits that turn a string x into a string y. A distance is immutable and
 * safe to share among threads.
 */
public abstract sealed class CostDistance permits EditCosts, LowranceWagner {
  private final Tokenizer tokenizer;

  CostDistance(Tokenizer tokenizer) {
    this.tokenizer = tokenizer;
  }

  /** Returns how both strings are split into symbols. */
  public final Tokenizer tokenizer() {
    return tokenizer;
  }

  /** Returns the distance from x to y, which is +∞ if every script has a forbidden edit. */
  public final double distance(String x, String y) {
    return cost(Limits.string(tokenizer, x), Limits.string(tokenizer, y));
  }

  /** Returns a cheapest script, with its cost. A transposition or substring is one edit. */
  public final Alignment align(String x, String y) {
    List<String> read = Limits.string(tokenizer, x);
    List<String> written = Limits.string(tokenizer, y);
    List<Move> moves = new ArrayList<>();
    double cost = script(read, written, moves);
    List<Edit> edits =
        Script.edits(
            read,
            written,
            moves,
            move -> false,
            (a, b) -> new Edit(tokenizer.join(a), tokenizer.join(b)));
    return new Alignment(edits, cost);
  }

  abstract double cost(List<String> x, List<String> y);

  abstract double script(List<String> x, List<String> y, List<Move> into);

  /** Returns an empty table of distances to y, for strings of indexes into {@code symbols}. */
  abstract PrefixRows rows(List<String> symbols, List<String> y);
}

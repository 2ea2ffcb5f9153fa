package org.weftfst.internal.rows;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.weftfst.internal.costs.CostGrid;
import org.weftfst.internal.costs.CostTable;
import org.weftfst.symbols.Tokenizer;

/**
 * A pair from what should be two versions of one text, measured to tell whether its sides match.
 *
 * @param line the line that it starts on
 * @param length that of its longer side
 * @param distance the Levenshtein distance between its sides
 * @param <P> the caller's type of pair
 */
public record Piece<P>(P pair, long line, int length, double distance) {
  /** A pair of up to this many characters is short enough as it is. */
  public static final int SHORT = 1_000;

  /** Two strings are alike if their Levenshtein distance is at most this share of the longer. */
  private static final double ALIKE = 1.0 / 3;

  /** Up to this many edits are errors to learn from, as in a heading that OCR garbles whole. */
  private static final int FEW_EDITS = 30;

  /** Measures a pair of x and y. The distance of a long one is estimated from its beginning. */
  public static <P> Piece<P> of(P pair, String x, String y, long line) {
    int length = Math.max(x.length(), y.length());
    if (x.equals(y)) {
      return new Piece<>(pair, line, length, 0);
    }
    double distance = new CostGrid(CostTable.LEVENSHTEIN, beginning(x), beginning(y)).distance();
    return new Piece<>(
        pair,
        line,
        length,
        Math.max(
            distance * Math.max(1, (double) length / SHORT), Math.abs(x.length() - y.length())));
  }

  private static List<String> beginning(String text) {
    return Tokenizer.CHARS.split(Ascii.truncate(text, SHORT, ""));
  }

  private boolean isAlike() {
    return distance <= ALIKE * length;
  }

  /** Returns whether one side has no counterpart in the other, as when that lacks a page. */
  public boolean isUnmatched() {
    return !isAlike() && distance > FEW_EDITS;
  }

  public static <P> List<Piece<P>> unmatched(List<Piece<P>> pieces) {
    return pieces.stream().filter(Piece::isUnmatched).toList();
  }

  public static <P> double unmatchedShare(List<Piece<P>> pieces) {
    return share(pieces, Piece::isUnmatched);
  }

  public static <P> boolean isOneText(List<Piece<P>> pieces) {
    return share(pieces, Piece::isAlike) >= 0.5;
  }

  /** Returns the share of the text that is in pieces of some kind. */
  private static <P> double share(List<Piece<P>> pieces, Predicate<Piece<P>> kind) {
    return pieces.stream().filter(kind).mapToDouble(Piece::length).sum()
        / pieces.stream().mapToDouble(Piece::length).sum();
  }

  /** Returns the notice that the unmatched pieces are left out, naming the other version. */
  public static <P> String leftOut(List<Piece<P>> pieces, String other) {
    return String.format(
        Locale.ROOT,
        "left out a passage that does not match %s (%d in all, %.2f%% of the text)",
        other,
        unmatched(pieces).size(),
        100 * unmatchedShare(pieces));
  }
}

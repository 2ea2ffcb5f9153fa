package org.weftfst.rules;

import java.util.List;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;

/**
 * One rewrite rule, of several that may apply in parallel.
 *
 * @param pattern the acceptor of what it matches
 * @param change the transducer that rewrites a match
 * @param kind which matches it rewrites
 * @param inserts whether it rewrites just the empty string, and only once at each position
 * @param contexts where it applies
 */
record Rule(
    FlatFst<Double> pattern,
    FlatFst<Double> change,
    Kind kind,
    boolean inserts,
    List<Context> contexts) {

  /**
   * Which of the matches that stand in a context are rewritten.
   *
   * @param obligatory no match is copied whole
   * @param leftmost nor does one begin at a copied symbol and run into a match that is rewritten
   * @param longest no longer match begins where a rewritten one does
   */
  record Kind(boolean obligatory, boolean leftmost, boolean longest) {}

  /**
   * Acceptors of what comes just before a match and just after it.
   *
   * @param leftTape where the left one is looked for: in the input, or in the output
   * @param rightTape likewise for the right one
   */
  record Context(FlatFst<Double> left, FlatFst<Double> right, Side leftTape, Side rightTape) {}

  Rule in(List<Context> places) {
    return new Rule(pattern, change, kind, inserts, places);
  }
}

package org.weftfst.internal.lines;

/**
 * A word that may be meant by the characters [from, to) of a text.
 *
 * @param typing the cost of typing it as it was typed, spaces lost or added included
 * @param alone that and the word's own cost out of context, by which hopeless choices are dropped
 */
record Choice(int from, int to, String word, LinePrior.Piece piece, double typing, double alone) {
  /** Returns this choice at another place, and dearer by some cost. */
  Choice at(int newFrom, int newTo, double extra) {
    return new Choice(newFrom, newTo, word, piece, typing + extra, alone + extra);
  }
}

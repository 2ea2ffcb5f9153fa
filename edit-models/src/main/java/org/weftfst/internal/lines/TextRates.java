package org.weftfst.internal.lines;

import com.google.common.primitives.Doubles;

/**
 * How often a text has misspelled words, and terms: right words that no list holds. A learner's
 * essay has many of the first and a manual many of the second, so both are estimated as it is read.
 */
public final class TextRates {
  /** The rates that a text is expected to have, and how many of its words that is worth. */
  private static final double ERROR_RATE = 0.02;

  private static final double TERM_RATE = 0.01;
  private static final double PRIOR_WORDS = 100;

  /** Evidence fades by a factor of e over this many words. */
  private static final double MEMORY = 2_000;

  /** The most nats by which either rate moves a decision. */
  private static final double MOST_SHIFT = 3;

  private double words = PRIOR_WORDS;
  private double errors = PRIOR_WORDS * ERROR_RATE;
  private double terms = PRIOR_WORDS * TERM_RATE;

  /** Returns what the text so far adds to the odds for leaving a word alone, in nats. */
  public double discount(boolean known) {
    return (known ? 0 : shift(terms, TERM_RATE)) - shift(errors, ERROR_RATE);
  }

  private double shift(double count, double expectedRate) {
    return Doubles.constrainToRange(
        Math.log(count / words / expectedRate), -MOST_SHIFT, MOST_SHIFT);
  }

  /** Counts a sentence. */
  public void add(int newWords, int newErrors, int newTerms) {
    double kept = Math.exp(-newWords / MEMORY);
    words = kept * words + newWords;
    errors = kept * errors + newErrors;
    terms = kept * terms + newTerms;
  }
}

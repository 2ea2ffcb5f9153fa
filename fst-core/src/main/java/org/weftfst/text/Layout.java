package org.weftfst.text;

/** The form in which a file lists its pairs or words. */
public enum Layout {
  /** Rows of delimited fields, or one string on each line. */
  TABLE,
  /** Pairs as {@code wrong->right}, perhaps with several right words. The right word is x. */
  ARROWS,
  /** Pairs as a line {@code $word}, which is x, and then a line for each misspelling of it. */
  BIRKBECK,
  /** A word, perhaps marked as a variant by {@code (2)}, and its phones. The word is x. */
  CMUDICT,
  /**
   * A word, perhaps its weight and probabilities of silence, and phones of any set, as Kaldi and
   * the Montreal Forced Aligner list them. The word is x.
   */
  KALDI,
  /** Pairs as {@code right: wrong, other*2}, where 2 is a count. The right word is x. */
  COLONS
}

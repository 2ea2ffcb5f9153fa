package org.weftfst.internal.lines;

/**
 * How readily a line's corrector suspects each kind of error. Costs are in nats.
 *
 * @param errorFree the chance that a word has no error at all
 * @param copies whether the other words may also come through the edit model unchanged
 * @param editWeight what the edit model's costs are multiplied by
 * @param space the cost of a space lost or added
 * @param knownSpace what that costs more if the words are known as they were typed
 * @param capital the cost of typing a name without its capital
 * @param rarity how much of a word's cost, beyond a usual word's, is taken off that of an error in
 *     it, since rare words are misspelled more often
 */
public record ErrorCosts(
    double errorFree,
    boolean copies,
    double editWeight,
    double space,
    double knownSpace,
    double capital,
    double rarity) {
  private static final double FURTHER_SPACE = 2;

  /** Out of context, a word of running text costs about this. Any beyond the second is as rare. */
  private static final double USUAL_WORD = 7;

  private static final double RARE_WORD = 16;

  /** Returns the plain noisy channel, in which the edit model's costs stand as they are. */
  public static ErrorCosts plain(double errorFree, double space) {
    return new ErrorCosts(errorFree, true, 1, space, 0, 0, 0);
  }

  double error() {
    return -Math.log1p(-errorFree);
  }

  /**
   * Returns the cost of misspelling a word, from the edits' cost and the word's own out of context.
   */
  double misspelling(double edits, double word) {
    return error() + editWeight * edits - rarity * (Math.min(RARE_WORD, word) - USUAL_WORD);
  }

  /** Returns the cost of another space lost or added in the same place. They come in runs. */
  double furtherSpace() {
    return Math.min(space, FURTHER_SPACE);
  }
}

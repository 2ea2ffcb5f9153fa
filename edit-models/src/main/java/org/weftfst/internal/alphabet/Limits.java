package org.weftfst.internal.alphabet;

import com.google.common.base.Preconditions;
import java.util.List;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.symbols.Tokenizer;

/** The sizes of strings and of requests that all models and decoders refuse to go beyond. */
public final class Limits {
  /** The most symbols in a string that is scored, aligned or trained on. */
  public static final int STRING = 20_000;

  /** The most symbols in a search query. */
  private static final int QUERY = 2_000;

  /** The most answers to one query, where no lexicon bounds them. */
  private static final int ANSWERS = 10_000;

  /** The limit on the number of answers times the query's length. */
  private static final int ANSWERED_SYMBOLS = 200_000;

  private static final int QUOTED = 20;

  private Limits() {}

  /** Returns the symbols of a string that is to be scored, aligned or trained on. */
  public static List<String> string(Tokenizer tokenizer, String text) {
    return split(tokenizer, text, STRING, "compare");
  }

  /** Returns the symbols of a search query. */
  public static List<String> query(Tokenizer tokenizer, String text) {
    return split(tokenizer, text, QUERY, "search for");
  }

  private static List<String> split(Tokenizer tokenizer, String text, int most, String use) {
    // No symbol is composed of more than four characters, so a huge text need not be split.
    if (tokenizer == Tokenizer.SPACES || text.length() <= 8L * most) {
      List<String> symbols = tokenizer.split(text);
      if (symbols.size() <= most) {
        return symbols;
      }
    }
    throw new LimitExceededException(
        "the string that begins \""
            + text.substring(0, text.offsetByCodePoints(0, QUOTED))
            + "\" is too long to "
            + use
            + ": it has more than "
            + most
            + " symbols; split it");
  }

  /** Refuses a number of answers that is too low. */
  public static void checkAnswers(int k) {
    Preconditions.checkArgument(k >= 1, "the number of answers must be at least 1, not %s", k);
  }

  /** Refuses a number of answers that is too low, or too high for a query of some length. */
  public static void checkAnswers(int k, int length) {
    checkAnswers(k);
    int most = mostAnswers(length);
    if (k > most) {
      throw new LimitExceededException(
          k
              + " answers are too many: for a string of "
              + length
              + " symbols, ask for "
              + most
              + " at most");
    }
  }

  /** Returns the most answers that a query of some length may have. */
  public static int mostAnswers(int length) {
    return Math.min(ANSWERS, ANSWERED_SYMBOLS / Math.max(1, length));
  }
}

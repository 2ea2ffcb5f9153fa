package org.weftfst.internal.unicode;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Word boundaries, by Unicode Standard Annex 29. The JDK's {@code BreakIterator} follows older
 * rules, so they are stated here on its character properties.
 *
 * <p>There are two tailorings. An apostrophe joins a number to a letter, as in "1990's", and an
 * accent typed for one joins letters. And a run of scripts that are written without spaces, such as
 * Chinese and Thai, stays whole, since only a dictionary could divide it.
 */
public final class Words {
  /**
   * Marks, joiners and soft hyphens belong to the character before (rule WB4). A zero width space
   * does not.
   */
  private static final String EXTEND = "[\\p{M}\\p{Cf}&&[^\\u200B]]";

  private static final String UNSPACED =
      "[\\p{IsIdeographic}\\p{IsHiragana}\\p{IsKatakana}\\u3005\\u3031-\\u3035\\u303B\\u30FC\\uFF70\\uFF9E\\uFF9F"
          + "\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}&&[\\p{L}\\p{Nl}]]";

  private static final String LETTER =
      "[\\p{L}\\p{Nl}\\u055A-\\u055C\\u055E\\u058A\\u05F3&&[^" + UNSPACED + "]]";

  /** What may stand between two letters (rules WB6 and WB7), besides a full stop or a colon. */
  private static final String MID_LETTER =
      "['\\u2018\\u2019\\u00B4\\u00B7\\u0387\\u055F\\u05F4\\u2027\\uFF07]";

  private static final String STOP = "[.\\u2024\\uFE52\\uFF0E]";
  private static final String MID_NUMBER =
      "[,;\\u037E\\u0589\\u060C\\u060D\\u066C\\u2044\\uFF0C\\uFF1B'\\u2018\\u2019" + STOP + "]";

  /** Each letter or digit takes the mark after it, if the right kind of character follows that. */
  public static final String PATTERN =
      String.format(
          Locale.ROOT,
          "(?:%1$s%2$s*+)++|(?:\\p{IsHebrew}%2$s*+(?:\"(?=\\p{IsHebrew})|')%2$s*+"
              + "|%3$s%2$s*+(?:[%4$s%5$s`:\\uFE13\\uFE55\\uFF1A]%2$s*+(?=%3$s))?"
              + "|\\p{Nd}%2$s*+(?:%6$s%2$s*+(?=\\p{Nd})|['\\u2019](?=%3$s))?"
              + "|[\\p{Pc}\\p{No}]%2$s*+)++",
          UNSPACED,
          EXTEND,
          LETTER,
          MID_LETTER,
          STOP,
          MID_NUMBER);

  private static final Pattern OF_LETTERS =
      Pattern.compile("\\p{L}(?:[\\p{L}" + EXTEND + "]|" + MID_LETTER + "(?=\\p{L}))*+");

  private Words() {}

  /**
   * Returns whether a text is one word of letters, with no digit, full stop, colon or underscore.
   */
  public static boolean isOfLetters(String text) {
    return Typography.isBasic(text) || OF_LETTERS.matcher(text).matches();
  }
}

package org.weftfst.internal.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftfst.internal.unicode.Words;

/**
 * A line cut into tokens and the gaps around them: gap i comes before token i, and one more ends
 * the line. An address or a file name is one token.
 */
public record Line(List<String> tokens, List<String> gaps) {
  private static final int LONGEST_WORD = 48;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<!\\S)(?:\\S*(?:://|@|\\\\|[\\p{L}\\p{N}]\\.\\p{Ll})|\\p{P}?[.~]*/)\\S*|"
              + Words.PATTERN);

  /** Cuts a line. An apostrophe after a word belongs to it if that makes a known word. */
  public static Line of(String text, Predicate<String> known) {
    List<String> tokens = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    int end = 0;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      gaps.add(text.substring(end, token.start()));
      end = token.end();
      end +=
          end < text.length()
                  && "'’".indexOf(text.charAt(end)) >= 0
                  && known.test(token.group() + "'")
              ? 1
              : 0;
      tokens.add(text.substring(token.start(), end));
    }
    gaps.add(text.substring(end));
    return new Line(tokens, gaps);
  }

  /** Returns whether a token is capitalized in mid-sentence, and is not all capitals. */
  public boolean looksLikeName(int at) {
    String token = tokens.get(at);
    return at > 0
        && Character.isUpperCase(token.codePointAt(0))
        && token.codePoints().anyMatch(Character::isLowerCase)
        && gaps.get(at).chars().noneMatch(mark -> ".!?".indexOf(mark) >= 0);
  }

  /** Returns whether a token may be corrected, or be a correction. */
  public static boolean isWord(String token) {
    return token.length() <= LONGEST_WORD && Words.isOfLetters(token);
  }
}

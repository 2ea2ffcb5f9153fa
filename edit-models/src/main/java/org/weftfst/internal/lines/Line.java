package org.weftfst.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.unicode.Words;
import org.weftfst.symbols.SymbolTable;

/**
 * A line cut into tokens and the gaps around them: gap i comes before token i, and one more ends
 * the line. An address or a file name is one token.
 */
public final class Line {
  static final int LONGEST_WORD = 48;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<!\\S)(?:\\S*(?:://|@|\\\\|[\\p{L}\\p{N}]\\.\\p{Ll})|\\p{P}?[.~]*/)\\S*|"
              + Words.PATTERN);

  private final List<String> tokens;
  private final List<String> gaps;
  private final String text;

  /** By token, the offset of its end. */
  private final int[] ends;

  private Line(List<String> tokens, List<String> gaps) {
    this.tokens = tokens;
    this.gaps = gaps;
    ends = new int[tokens.size()];
    StringBuilder all = new StringBuilder(gaps.get(0));
    for (int at = 0; at < ends.length; at++) {
      ends[at] = all.append(tokens.get(at)).length();
      all.append(gaps.get(at + 1));
    }
    text = all.toString();
  }

  /** Cuts a line. An apostrophe after a word belongs to it if that makes a known word. */
  public static Line of(String text, Vocabulary vocabulary) {
    List<String> tokens = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    int end = 0;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      gaps.add(text.substring(end, token.start()));
      end = token.end();
      end +=
          end < text.length()
                  && "'’".indexOf(text.charAt(end)) >= 0
                  && vocabulary.find(token.group() + "'") != SymbolTable.NO_LABEL
              ? 1
              : 0;
      tokens.add(text.substring(token.start(), end));
    }
    gaps.add(text.substring(end));
    return new Line(tokens, gaps);
  }

  /** Returns the tokens [from, to) as a line, with the gaps on both sides. */
  public Line part(int from, int to) {
    return new Line(tokens.subList(from, to), gaps.subList(from, to + 1));
  }

  public List<String> tokens() {
    return tokens;
  }

  public List<String> gaps() {
    return gaps;
  }

  public String text() {
    return text;
  }

  int length() {
    return text.length();
  }

  public int start(int token) {
    return ends[token] - tokens.get(token).length();
  }

  int end(int token) {
    return ends[token];
  }

  /** Returns the gap that begins at an offset, or null if no token ends there. */
  @Nullable String gapAt(int offset) {
    int token = Arrays.binarySearch(ends, offset);
    return token < 0 ? null : gaps.get(token + 1);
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

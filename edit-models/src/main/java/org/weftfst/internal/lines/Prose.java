package org.weftfst.internal.lines;

import com.google.common.base.CharMatcher;
import java.util.BitSet;
import org.weftfst.internal.unicode.LetterCase;

/** Finds the sentences of a line, and the tokens whose look says that they are no misspellings. */
public final class Prose {
  /** The odds, in nats, for leaving a token alone that is capitalized in mid-sentence. */
  private static final double NAME = 6;

  /** Likewise at the start of a sentence, where it may be a name all the same. */
  private static final double OPENING = 2;

  /**
   * Likewise beside a hyphen or between quotation marks, as prefixes and terms are, or with an
   * apostrophe.
   */
  private static final double SET_OFF = 4;

  /** Likewise for a known word: lower if it is common, since the language model is surer of it. */
  private static final double KNOWN = -3;

  private static final double KNOWN_PER_NAT = 0.15;

  /** And more if it is short, since nearly any short word is one edit from another. */
  private static final double SHORT = 4.5;

  private static final int LONGEST_SHORT = 3;
  private static final int LONGEST_ACRONYM = 5;
  private static final int LONGEST_TITLE = 3;

  /** A longer sentence is taken in parts, so that time and memory stay linear. */
  private static final int LONGEST_SENTENCE = 200;

  private static final CharMatcher CODE = CharMatcher.anyOf("=$#@/\\<>{}|~^%+&`");
  private static final CharMatcher STOP = CharMatcher.anyOf(".!?…。؟।");
  private static final CharMatcher HYPHEN = CharMatcher.anyOf("-\u2010\u2011");
  private static final CharMatcher QUOTE = CharMatcher.anyOf("\"'“”‘’„«»*[]");

  private final Line line;
  private final LinePrior prior;
  private final Vocabulary vocabulary;
  private final boolean shouted;

  /** The tokens between backticks. */
  private final BitSet code = new BitSet();

  public Prose(Line line, LinePrior prior) {
    this.line = line;
    this.prior = prior;
    vocabulary = prior.vocabulary;
    shouted = !LetterCase.hasSmall(line.text());
    int opened = -1;
    for (int gap = 0; gap < line.gaps().size(); gap++) {
      if (line.gaps().get(gap).indexOf('`') >= 0) {
        code.set(opened < 0 ? gap : opened, gap);
        opened = opened < 0 ? gap : -1;
      }
    }
  }

  /** Returns the token after the last of the sentence that goes on at a token. */
  public int sentenceEnd(int from) {
    int end = from + 1;
    while (end < line.tokens().size() && end - from < LONGEST_SENTENCE && !stopsBefore(end)) {
      end++;
    }
    return end;
  }

  /**
   * Returns whether a sentence ends in a gap. The full stop after a title such as "Dr" ends none.
   */
  public boolean stopsBefore(int gap) {
    if (gap == 0 || STOP.matchesNoneOf(line.gaps().get(gap))) {
      return false;
    }
    String before = line.tokens().get(gap - 1);
    return !(before.length() <= LONGEST_TITLE
        && isCapitalized(before)
        && line.gaps().get(gap).equals(". "));
  }

  /**
   * Returns whether a token starts a sentence. A line that starts in small letters goes on with
   * one.
   */
  public boolean opens(int at) {
    return at == 0 ? !Character.isLowerCase(line.tokens().get(0).codePointAt(0)) : stopsBefore(at);
  }

  private static boolean isCapitalized(String token) {
    return !Character.isLowerCase(token.codePointAt(0)) && LetterCase.hasCapital(token);
  }

  /** Returns the odds for leaving a token alone, in nats: infinite if it is no word of prose. */
  public double discount(int at) {
    String token = line.tokens().get(at);
    String before = line.gaps().get(at);
    String after = line.gaps().get(at + 1);
    char left = before.isEmpty() ? ' ' : before.charAt(before.length() - 1);
    char right = after.isEmpty() ? ' ' : after.charAt(0);
    boolean attached = at > 0 && CharMatcher.whitespace().matchesNoneOf(before);
    boolean inner = LetterCase.hasCapital(token.substring(token.offsetByCodePoints(0, 1)));
    if (code.get(at)
        || CODE.matches(left)
        || CODE.matches(right)
        || right == '('
        || (!attached && (left == '-' || before.endsWith(" .") || before.equals(".")))
        || (inner && !shouted && (LetterCase.hasSmall(token) || token.length() <= LONGEST_ACRONYM))
        || vocabulary.added.containsKey(vocabulary.fold(token))) {
      return Double.POSITIVE_INFINITY;
    }
    boolean setOff =
        QUOTE.matchesAnyOf(token)
            || HYPHEN.matches(left)
            || HYPHEN.matches(right)
            || (QUOTE.matches(left) && QUOTE.matches(right));
    double odds = setOff ? SET_OFF : 0;
    if (isCapitalized(token)) {
      odds += shouted || (opens(at) && !inner) ? OPENING : NAME;
    }
    if (isKnown(at)) {
      odds +=
          KNOWN
              + KNOWN_PER_NAT * prior.alone(prior.word(token))
              + (token.length() <= LONGEST_SHORT ? SHORT : 0);
    }
    return odds;
  }

  /** Returns whether a token is listed, and has its capital if it is a name. */
  public boolean isKnown(int at) {
    String token = line.tokens().get(at);
    return vocabulary.knows(token) && !vocabulary.lacksCapital(token);
  }

  /** Returns whether a token is a word in small letters that no list holds. */
  public boolean isTerm(int at) {
    String token = line.tokens().get(at);
    return Line.isWord(token) && !vocabulary.knows(token) && discount(at) == 0;
  }
}

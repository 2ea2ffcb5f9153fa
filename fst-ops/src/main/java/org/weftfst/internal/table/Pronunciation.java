package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A line of a pronunciation dictionary: a word, perhaps numbers, and phones. X-SAMPA and numbered
 * phone sets have digits for phones, so a whole number is a phone unless tabs set it apart, a
 * decimal follows it, or the file shows it to be a weight.
 *
 * @param numbers the weight, and then any probabilities of silence
 * @param extraColumn whether a tab parts phones that are otherwise parted by spaces
 */
record Pronunciation(String word, List<String> numbers, List<String> phones, boolean extraColumn) {
  static final Splitter TOKENS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Splitter FIELDS = Splitter.on('\t').trimResults().omitEmptyStrings();
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d*+[.,]\\d++([eE][-+]?\\d++)?|\\d++(\\.|[eE][-+]\\d++))");

  /** A weight, the probability of silence after the word, and two corrections before it. */
  private static final int MOST_NUMBERS = 4;

  /** Parses a line that is not blank. With {@code weighted}, a whole number may be its weight. */
  static Pronunciation parse(String line, boolean weighted) {
    List<String> fields = FIELDS.splitToList(line);
    List<String> tokens = TOKENS.splitToList(line);
    // Before a tab, a word may hold spaces.
    int start = fields.size() > 1 ? TOKENS.splitToList(fields.get(0)).size() : 1;
    for (int at = start - 1; at > 0 && isNumber(tokens.get(at)); at--) {
      start = isDecimal(tokens.get(at)) || (weighted && tokens.get(at).equals("1")) ? at : start;
    }
    int lastField = tokens.size() - TOKENS.splitToList(fields.get(fields.size() - 1)).size();
    int end = start;
    int run = start;
    while (run < Math.min(tokens.size(), start + MOST_NUMBERS) && isNumber(tokens.get(run))) {
      end = isDecimal(tokens.get(run++)) ? run : end;
    }
    boolean spaced = tokens.size() - lastField > 1;
    if (end > start + 1 && run == start + MOST_NUMBERS) {
      end = run;
    } else if (lastField > end && lastField <= run && spaced) {
      end = lastField;
    } else if (end == start && run > start && weighted && start + 1 < tokens.size()) {
      end++;
    }
    return new Pronunciation(
        String.join(" ", tokens.subList(0, start)),
        tokens.subList(start, end),
        tokens.subList(end, tokens.size()),
        lastField > end && fields.stream().skip(1).anyMatch(field -> field.contains(" ")));
  }

  static boolean isDecimal(String token) {
    return token.charAt(0) <= '9' && DECIMAL.matcher(token).matches();
  }

  static boolean isNumber(String token) {
    return DIGIT.matchesAllOf(token) || isDecimal(token);
  }

  /** Returns whether this is a recognizer's entry for silence, noise or an unknown word. */
  boolean isNonSpeech() {
    return "<[{!+".indexOf(word.charAt(0)) >= 0
        || (phones.size() == 1 && List.of("sil", "spn").contains(Column.fold(phones.get(0))));
  }
}

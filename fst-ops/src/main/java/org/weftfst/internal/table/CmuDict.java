package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.weftfst.internal.files.Setting;
import org.weftfst.text.Layout;

/**
 * The CMU Pronouncing Dictionary's form: a word, perhaps a variant's number in brackets, and
 * phones. A comment is a line that starts with {@code ;;;}, or follows a {@code #} that stands
 * alone.
 */
public final class CmuDict {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Pattern VARIANT = Pattern.compile("(?<=.)\\(\\d+\\)$");
  private static final Set<String> PHONES =
      Set.copyOf(
          WORDS.splitToList(
              "AA AE AH AO AW AX AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T"
                  + " TH UH UW V W Y Z ZH"));

  private CmuDict() {}

  /** Returns whether a file starts in this form, and not as a list of phones alone. */
  public static boolean matches(List<Source.Line> sample) {
    int entries = 0;
    int others = 0;
    boolean words = false;
    for (Source.Line line : sample) {
      String text = line.text();
      if (isEntry(text)) {
        entries++;
        String word = WORDS.split(text).iterator().next();
        // "vitamin B" is a phrase: a pronunciation has a vowel, and so two letters.
        words |= !isPhone(word) && phones(text).stream().anyMatch(phone -> phone.length() > 1);
      } else if (!isComment(text) && ++others > entries + 2) {
        return false;
      }
    }
    return words && entries > 4 * others;
  }

  /** Returns whether a line with no tab is a word and ARPAbet phones. */
  public static boolean isEntry(String line) {
    if (line.indexOf('\t') >= 0 || line.indexOf(' ') < 0 || line.startsWith(";;;")) {
      return false;
    }
    List<String> phones = phones(line);
    // In "cat,K AE T" and "cat,0.5 K AE T" the comma is a delimiter.
    String word = line.substring(0, line.indexOf(' '));
    int delimiter = CharMatcher.anyOf(",;").lastIndexIn(word);
    String rest = word.substring(delimiter + 1);
    return !phones.isEmpty()
        && phones.stream().allMatch(CmuDict::isPhone)
        && !(delimiter > 0 && (isPhone(rest) || rest.matches("\\d\\.\\d+")));
  }

  /** Gives a notice if a row of a table is a variant as this form marks it. */
  public static void noticeVariant(Source source, String word, String phones) {
    if (!withoutVariant(word).equals(word) && isEntry("a " + phones)) {
      source.notice(
          source.number(),
          source.advice("%s keeps its number; {} takes it off", Setting.layout(Layout.CMUDICT)),
          word);
    }
  }

  static String withoutVariant(String word) {
    return word.endsWith(")") ? VARIANT.matcher(word).replaceFirst("") : word;
  }

  private static List<String> phones(String line) {
    return WORDS.splitToStream(line).skip(1).takeWhile(word -> !word.startsWith("#")).toList();
  }

  private static boolean isPhone(String token) {
    return PHONES.contains(CharMatcher.inRange('0', '2').trimTrailingFrom(token));
  }

  private static boolean isCapitals(String token) {
    return CharMatcher.inRange('a', 'z').matchesNoneOf(token);
  }

  private static boolean isComment(String line) {
    return line.startsWith(";;;")
        || ((line.startsWith("# ") || line.startsWith("##") || line.equals("#")) && !isEntry(line));
  }

  /** Passes on the next word and its phones, or returns false at the end of the file. */
  public static boolean readInto(Source source, PairSink pairs) throws IOException {
    for (Source.Line line = source.next(); line != null; line = source.next()) {
      if (line.isBlank() || isComment(line.text())) {
        continue;
      }
      List<String> phones = phones(line.text());
      if (phones.isEmpty()
          || Pronunciation.isDecimal(phones.get(0))
          || (source.options().layout().isEmpty()
              && !phones.stream().allMatch(CmuDict::isCapitals)
              && !Pronunciation.parse(line.text(), false).isNonSpeech())) {
        throw source.error(
            source.advice(
                "expected a word and its phones, as in CMUdict; give {} for weights or other"
                    + " phones, {} for another form, or {} for a title",
                Setting.layout(Layout.KALDI),
                Setting.LAYOUT,
                Setting.SKIP));
      }
      String word = WORDS.split(line.text()).iterator().next();
      pairs.add(withoutVariant(word), String.join(" ", phones), 1);
      return true;
    }
    return false;
  }
}

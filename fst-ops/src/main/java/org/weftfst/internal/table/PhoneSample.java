package org.weftfst.internal.table;

import static com.google.common.collect.ImmutableMultiset.toImmutableMultiset;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.function.Predicate;

/**
 * Tells pronunciations from phrases without knowing the phone set: phones are shorter than words,
 * about as many as a word's letters, and drawn from a small inventory.
 */
final class PhoneSample {
  /** Joins the two letters of an affricate, as in t͡ʃ. */
  private static final CharMatcher TIE = CharMatcher.anyOf("\u035C\u0361");

  private final List<Pronunciation> entries;
  private final Multiset<String> inventory;

  /** The mean number of letters in a word, and in a phone. */
  private final double wordLength;

  private final double phoneLength;

  PhoneSample(List<Pronunciation> sample) {
    entries = sample.stream().filter(e -> !e.isNonSpeech() && !e.phones().isEmpty()).toList();
    inventory = entries.stream().flatMap(e -> e.phones().stream()).collect(toImmutableMultiset());
    wordLength = entries.stream().mapToInt(e -> letters(e.word())).average().orElse(0);
    phoneLength = inventory.stream().mapToInt(PhoneSample::length).average().orElse(0);
  }

  /** Counts letters without their modifiers. A character that writes a syllable counts three. */
  private static int letters(String text) {
    return text.codePoints()
            .filter(c -> Character.isLetter(c) && Character.getType(c) != Character.MODIFIER_LETTER)
            .map(c -> Character.isIdeographic(c) || (c >= '가' && c <= '힣') ? 3 : 1)
            .sum()
        - TIE.countIn(text);
  }

  /**
   * Counts a phone's letters, without a position or diacritic as in {@code AE_B} and {@code t_h}.
   */
  private static int length(String phone) {
    int suffix = phone.indexOf('_');
    return Math.max(1, letters(suffix > 0 ? phone.substring(0, suffix) : phone));
  }

  /** Returns whether an entry has a "phone" that is as long as a word, and that no other has. */
  boolean isForeign(Pronunciation entry, int letters) {
    return !entry.isNonSpeech()
        && entry.phones().stream().anyMatch(p -> length(p) >= letters && inventory.count(p) < 2);
  }

  boolean hasLater(String phone) {
    return entries.stream().anyMatch(entry -> entry.phones().lastIndexOf(phone) > 0);
  }

  private boolean most(Predicate<Pronunciation> test) {
    return 2 * entries.stream().filter(test).count() > entries.size();
  }

  private boolean recurs(int times) {
    return inventory.size() >= times * inventory.elementSet().size();
  }

  /** Returns whether the entries may be pronunciations, as far as their phones show. */
  boolean isPossible() {
    return entries.stream().anyMatch(entry -> entry.phones().size() > 1)
        && (phoneLength <= 2.2 || (phoneLength <= 3.5 && recurs(4)));
  }

  /** Returns whether the words are unlike the phones, as they are not in a list of phones alone. */
  boolean hasWords() {
    long words = entries.stream().map(Pronunciation::word).distinct().count();
    boolean varied = 2 * words > entries.size();
    return !most(entry -> inventory.contains(entry.word()))
        && (wordLength >= phoneLength + 0.75 ? varied || wordLength >= 3 : varied && words > 60);
  }

  /** Returns whether the entries are pronunciations, though no weight shows it. */
  boolean isLikely() {
    double phonesPerLetter = inventory.size() / (wordLength * entries.size());
    return isPossible()
        && hasWords()
        && phonesPerLetter >= (phoneLength <= 1.75 || recurs(4) ? 0.55 : 0.7)
        && !hasCounts();
  }

  /** Returns whether numbers end the lines as counts or columns would, and not as phones. */
  boolean hasCounts() {
    if (most(entry -> entry.phones().stream().allMatch(Numerals::isNumeric))) {
      // Numbered phones are small, recur, and differ in how many a word has.
      return inventory.stream().anyMatch(phone -> phone.length() > 3)
          || most(entry -> Numerals.isNumeric(String.join(" ", entry.phones())))
          || inventory.elementSet().size() == inventory.size()
          || entries.stream().map(entry -> entry.phones().size()).distinct().count() == 1;
    }
    // Among letters a phone may be one digit, and then does not only end words.
    long ends =
        entries.stream()
            .filter(entry -> Numerals.isNumeric(entry.phones().get(entry.phones().size() - 1)))
            .count();
    List<String> numbers = inventory.stream().filter(Numerals::isNumeric).toList();
    return numbers.stream().anyMatch(number -> number.length() > 1)
        || (numbers.size() == ends && 2 * ends >= entries.size());
  }
}

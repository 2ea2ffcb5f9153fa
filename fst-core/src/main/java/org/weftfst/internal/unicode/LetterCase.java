package org.weftfst.internal.unicode;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** The rules by which letter case is taken off a word, and put back on its correction. */
public enum LetterCase {
  /** Unicode's default rules, except that İ becomes a plain i. */
  USUAL(Locale.ROOT),

  /** As in Turkish and Azerbaijani: I goes with ı, and İ with i. */
  TURKIC(Locale.forLanguageTag("tr"));

  private static final Pattern PART = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern GREEK_ACCENT = Pattern.compile("(?<=\\p{IsGreek}\\u0308?)\\u0301");

  /**
   * Turkish has ı in about half as many words as i; a few names in another language's list have it
   * in far fewer.
   */
  private static final int DOTTED_PER_DOTLESS = 20;

  private final Locale locale;

  LetterCase(Locale locale) {
    this.locale = locale;
  }

  /**
   * Returns the rules of the language of some words. A name such as İzmir is no evidence, unless
   * the words are in capitals.
   */
  public static LetterCase of(Collection<String> words) {
    long turkic =
        words.stream()
            .filter(word -> word.indexOf('ı') >= 0 || (word.indexOf('İ') >= 0 && !hasSmall(word)))
            .count();
    return turkic > 0
            && turkic * DOTTED_PER_DOTLESS
                >= words.stream()
                    .filter(word -> word.indexOf('i') >= 0 || word.indexOf('I') >= 0)
                    .count()
        ? TURKIC
        : USUAL;
  }

  /** Returns the rules of an alphabet, in which one stray ı is no evidence without ş or ğ. */
  public static LetterCase of(SymbolTable alphabet, Tokenizer tokenizer) {
    Predicate<String> has =
        letter -> tokenizer.split(letter).stream().allMatch(part -> alphabet.find(part) > 0);
    Predicate<String> hasAny = letters -> Tokenizer.CHARS.split(letters).stream().anyMatch(has);
    return hasAny.test("ıİ") && hasAny.test("şğŞĞ") ? TURKIC : USUAL;
  }

  /** Returns a word in lower case, with a final sigma where one belongs. */
  public String lower(String word) {
    return Typography.isBasic(word)
        ? word.toLowerCase(locale)
        : composed(composed(word).replace('İ', 'i').toLowerCase(locale));
  }

  public String upper(String word) {
    return composed(word.toUpperCase(locale));
  }

  /** Returns a word in lower case but for its first letter. */
  String title(String word) {
    String lower = lower(word);
    return lower.isEmpty()
        ? lower
        : Character.toString(title(lower.codePointAt(0)))
            + lower.substring(lower.offsetByCodePoints(0, 1));
  }

  private int title(int letter) {
    return this == TURKIC && letter == 'i' ? 'İ' : Character.toTitleCase(letter);
  }

  private int lower(int letter) {
    return this == TURKIC && letter == 'I' ? 'ı' : Character.toLowerCase(letter);
  }

  /**
   * Returns the full case folding of a word's {@linkplain Typography#plain plain} form: ß as ss,
   * and ς as σ.
   */
  public String fold(String word) {
    StringBuilder folded = new StringBuilder();
    lower(Typography.plain(word))
        .codePoints()
        .forEach(
            letter -> {
              if (letter < 0x80 || letter == 'ı') {
                folded.appendCodePoint(letter);
              } else {
                Character.toString(letter)
                    .toUpperCase(Locale.ROOT)
                    .codePoints()
                    .map(Character::toLowerCase)
                    .forEach(folded::appendCodePoint);
              }
            });
    return Typography.plain(folded.toString());
  }

  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Greek in capitals is written without its accents. */
  static String withoutGreekAccents(String word) {
    return word.chars().noneMatch(unit -> unit >= 0x370 && unit < 0x400)
        ? word
        : composed(
            GREEK_ACCENT.matcher(Normalizer.normalize(word, Normalizer.Form.NFD)).replaceAll(""));
  }

  /** Returns whether a text is a word in some case, by the rules of any language. */
  static boolean isFormOf(String typed, String word) {
    String unaccented = isAllCapitals(typed) ? withoutGreekAccents(word) : word;
    // The usual rules give i and ı one capital, which no folding undoes.
    return typed.equals(USUAL.upper(word))
        || Stream.of(values())
            .anyMatch(
                rules ->
                    rules.fold(typed).equals(rules.fold(word))
                        || rules.fold(typed).equals(rules.fold(unaccented)));
  }

  public static boolean hasCapital(String word) {
    return word.codePoints().anyMatch(letter -> Character.toLowerCase(letter) != letter);
  }

  /**
   * A letter with no capital of one character, such as ß, may stand among capitals, and does not
   * count.
   */
  public static boolean hasSmall(String word) {
    return word.codePoints().anyMatch(letter -> Character.toUpperCase(letter) != letter);
  }

  static boolean isAllCapitals(String word) {
    return word.codePointCount(0, word.length()) > 1 && hasCapital(word) && !hasSmall(word);
  }

  /**
   * Returns a correction as it would have been typed. If it is the same word, that is what was
   * typed. Otherwise it is all in capitals if that was. Otherwise it keeps capitals of its own, or
   * takes those of the first letter and of the beginning and end that the two share. Each part of a
   * name such as "Anne-Marie" counts as a word.
   */
  public String restore(String word, String typed) {
    String listed = Typography.plain(word);
    String plain = Typography.plain(typed);
    if (isAllCapitals(plain) ? isFormOf(plain, listed) : isCapitalized(plain, listed)) {
      return typed;
    }
    return Typography.restore(
        isAllCapitals(plain)
            ? capitals(word, plain)
            : hasCapital(word) || !hasCapital(plain) ? word : restoreParts(word, plain),
        typed);
  }

  /**
   * Returns whether a text is a word with perhaps more capitals. A first letter may become two, as
   * ﬁ does.
   */
  private static boolean isCapitalized(String typed, String word) {
    return typed.equals(word)
        || Stream.of(values()).anyMatch(rules -> rules.lower(typed).equals(word))
        || (typed.length() > word.length()
            && hasCapital(typed)
            && !word.isEmpty()
            && typed.endsWith(word.substring(1))
            && isFormOf(typed, word));
  }

  private String capitals(String word, String typed) {
    String upper = upper(typed.indexOf('ẞ') >= 0 ? word.replace('ß', 'ẞ') : word);
    return typed.equals(withoutGreekAccents(typed)) ? withoutGreekAccents(upper) : upper;
  }

  private String restoreParts(String word, String typed) {
    List<String> models = PART.matcher(typed).results().map(MatchResult::group).toList();
    if (PART.matcher(word).results().count() != models.size()) {
      return restorePart(word, typed, false);
    }
    Iterator<String> model = models.iterator();
    return PART.matcher(word).replaceAll(part -> restorePart(part.group(), model.next(), true));
  }

  /** Unless the two are one part each, a capital near the end is kept only where a part starts. */
  private String restorePart(String word, String typed, boolean single) {
    if (isAllCapitals(typed)) {
      return capitals(word, typed);
    }
    int[] model = typed.codePoints().toArray();
    int[] letters = word.codePoints().toArray();
    int shared = Math.min(model.length, letters.length);
    int head = 0;
    for (; head < shared && lower(model[head]) == letters[head]; head++) {
      letters[head] = model[head];
    }
    // The first letter's capital belongs to the word, and does not move with the letter.
    for (int back = 1;
        back <= shared - head
            && back < model.length
            && lower(model[model.length - back]) == letters[letters.length - back];
        back++) {
      int at = letters.length - back;
      if (single || at == 0 || !Character.isLetter(letters[at - 1])) {
        letters[at] = model[model.length - back];
      }
    }
    if (shared > 0 && head == 0 && lower(model[0]) != model[0]) {
      letters[0] = title(letters[0]);
    }
    return new String(letters, 0, letters.length);
  }
}

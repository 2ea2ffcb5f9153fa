package org.weftfst.internal.unicode;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.weftfst.symbols.Tokenizer;

/**
 * Lets a query find the words of a list in whichever case and typography that lists them. A
 * character that is a symbol in its own right, as a phone's capital or a misread letter is, leaves
 * its query alone.
 */
public final class Spellings {
  /** Takes every query as it is. */
  public static final Spellings LITERAL =
      new Spellings(List.of(), word -> false, List.of(), List.of());

  public final LetterCase rules;
  private final boolean lowerListed;
  private final boolean upperListed;

  /** Whether most words are all in capitals, whatever entries such as {@code <unk>} are. */
  private final boolean mostlyCapitals;

  private final char apostrophe;
  private final Set<String> letters;
  private final List<String> ownSymbols;
  private final Predicate<String> listed;

  /** By {@link #key}, the words that differ from it. */
  private final ListMultimap<String, String> variants =
      MultimapBuilder.hashKeys().arrayListValues(1).build();

  /** Makes a result of a word and its cost. */
  public interface Found<T> {
    T make(String word, double cost);
  }

  /**
   * Indexes a list of words in NFC.
   *
   * @param listed tests for those words
   * @param letters their characters
   * @param ownSymbols characters that mean something else than their other case or shape
   */
  public Spellings(
      Collection<String> words,
      Predicate<String> listed,
      Collection<String> letters,
      Collection<String> ownSymbols) {
    this.listed = listed;
    this.letters = Set.copyOf(letters);
    rules = LetterCase.of(words);
    lowerListed = letters.stream().anyMatch(LetterCase::hasSmall);
    upperListed = letters.stream().anyMatch(LetterCase::hasCapital);
    mostlyCapitals =
        upperListed
            && 2
                    * words.stream()
                        .filter(
                            word ->
                                LetterCase.hasSmall(word)
                                    && Character.isLetter(word.codePointAt(0)))
                        .count()
                < words.stream().filter(LetterCase::hasCapital).count();
    apostrophe =
        Stream.of("'", "\u2019", "\u02BC")
            .filter(letters::contains)
            .findFirst()
            .orElse("'")
            .charAt(0);
    this.ownSymbols =
        ownSymbols.stream()
            .filter(
                symbol ->
                    ((!mostlyCapitals && lowerListed)
                            ? LetterCase.hasCapital(symbol)
                            : LetterCase.hasSmall(symbol))
                        || !symbol.equals(styled(symbol)))
            .toList();
    for (String word : words) {
      String key = key(word);
      if (!key.equals(word)) {
        variants.put(key, word);
      }
    }
  }

  /** Returns what all forms of a word have in common, and some other words too. */
  private static String key(String word) {
    return isPlain(word)
        ? word
        : LetterCase.withoutGreekAccents(LetterCase.USUAL.fold(word)).replace('ı', 'i');
  }

  private static boolean isPlain(String word) {
    for (int at = 0; at < word.length(); at++) {
      if (word.charAt(at) < 'a' || word.charAt(at) > 'z') {
        return false;
      }
    }
    return true;
  }

  /** Returns a query with the apostrophes and invisible characters of the list. */
  String styled(String query) {
    return Typography.styled(
        query, apostrophe, invisible -> letters.contains(Character.toString(invisible)));
  }

  /** Returns the listed words of which a text is a form, in any case and typography. */
  public Stream<String> wordsFor(String typed) {
    String key = key(typed);
    return Stream.concat(Stream.of(key).filter(listed), variants.get(key).stream())
        .filter(word -> LetterCase.isFormOf(typed, word));
  }

  /** Returns the spellings of a query that could be nearest to a word as it is listed. */
  private List<String> forms(String typed) {
    String query = styled(typed);
    List<String> forms = new ArrayList<>();
    if ((lowerListed && LetterCase.hasCapital(query))
        || (mostlyCapitals && LetterCase.hasSmall(query) && !listed.test(query))) {
      boolean shouted = LetterCase.isAllCapitals(query);
      for (String form :
          shouted && letters.contains("ß")
              ? List.of(query, query.replace("SS", "ẞ"))
              : List.of(query)) {
        forms.addAll(lowerListed ? List.of(rules.lower(form)) : List.of());
        forms.addAll(
            upperListed
                ? List.of(query, rules.upper(query), shouted ? rules.title(form) : query)
                : List.of());
      }
    } else {
      forms.add(query);
    }
    if (!typed.equals(query) && letters.containsAll(Tokenizer.CHARS.split(typed))) {
      forms.add(typed);
    }
    // A word that is listed is not to become another, as "polish" would "Polish", or "Masse"
    // "Maße".
    if (LetterCase.isAllCapitals(query)
        || !(listed.test(query) || listed.test(rules.lower(query)))) {
      wordsFor(query).forEach(forms::add);
    }
    return forms.stream().distinct().toList();
  }

  /** Returns whether a query surely has no other spelling. */
  private boolean isLiteral(String query) {
    return letters.isEmpty()
        || (isPlain(query) && !mostlyCapitals && !variants.containsKey(query))
        || ownSymbols.stream().anyMatch(query::contains);
  }

  /** Returns the spellings of a query that {@link #search} looks for. */
  public List<String> searched(String query) {
    List<String> forms = isLiteral(query) ? List.of() : forms(query);
    return forms.isEmpty() ? List.of(query) : forms;
  }

  /**
   * Returns the k best words for any spelling of a query, as they would have been typed, once each
   * and best first. There are more if the search gives more, as with ties.
   *
   * @param search returns some number of the best words for one spelling
   */
  public <T> List<T> search(
      String query,
      int k,
      BiFunction<String, Integer, List<T>> search,
      Function<T, String> word,
      ToDoubleFunction<T> cost,
      Found<T> maker) {
    List<String> forms = isLiteral(query) ? List.of() : forms(query);
    if (forms.isEmpty()
        || (forms.equals(List.of(query))
            && !LetterCase.hasCapital(query)
            && Typography.plain(query).equals(query)
            && Typography.APOSTROPHE.matchesNoneOf(query))) {
      return search.apply(query, k);
    }
    // "Polish" and "polish" may come out as one answer.
    int enough = variants.isEmpty() ? k : IntMath.saturatedMultiply(k, 2);
    Set<String> seen = new HashSet<>();
    return forms.stream()
        .flatMap(form -> search.apply(form, enough).stream())
        .sorted(Comparator.comparingDouble(cost))
        .map(
            found -> maker.make(rules.restore(word.apply(found), query), cost.applyAsDouble(found)))
        .filter(found -> seen.add(word.apply(found)))
        .toList();
  }
}

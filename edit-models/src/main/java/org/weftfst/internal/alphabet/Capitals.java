package org.weftfst.internal.alphabet;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Case-insensitive lookup: a capitalized query finds a lexicon's words in any case, and any query
 * finds those of an all-capitals lexicon. A query is searched unchanged if it has a capital that is
 * a distinct symbol, such as a phone or an OCR error.
 */
public final class Capitals {
  /** Takes every query as it is. */
  public static final Capitals IGNORED = new Capitals(false, false, Set.of());

  private final boolean lowerListed;
  private final boolean upperListed;
  private final Set<String> symbols;

  private Capitals(boolean lowerListed, boolean upperListed, Set<String> symbols) {
    this.lowerListed = lowerListed;
    this.upperListed = upperListed;
    this.symbols = symbols;
  }

  /**
   * Returns the treatment of a lexicon with these letters.
   *
   * @param ownSymbols characters that mean something else than their other case
   */
  public static Capitals of(Collection<String> letters, Collection<String> ownSymbols) {
    boolean lowerListed = letters.stream().anyMatch(LetterCase::hasSmall);
    Predicate<String> foreign = lowerListed ? LetterCase::hasCapital : LetterCase::hasSmall;
    return new Capitals(
        lowerListed,
        letters.stream().anyMatch(LetterCase::hasCapital),
        ownSymbols.stream().filter(foreign).collect(Collectors.toUnmodifiableSet()));
  }

  /** Makes a result of a word and its cost. */
  public interface Found<T> {
    T make(String word, double cost);
  }

  /** Returns whether a query needs {@link #search}, rather than a lookup as it is. */
  public boolean applyTo(String query) {
    return (lowerListed ? LetterCase.hasCapital(query) : upperListed && LetterCase.hasSmall(query))
        && symbols.stream().noneMatch(query::contains);
  }

  /** Returns how many words to find so that k remain after merging "Polish" with "polish". */
  public int enoughFor(int k) {
    return lowerListed && upperListed ? IntMath.saturatedMultiply(k, 2) : k;
  }

  /** Returns the words found for any spelling of a query, in its case, once each and best first. */
  public <T> List<T> search(
      String query,
      Function<String, List<T>> search,
      Function<T, String> word,
      ToDoubleFunction<T> cost,
      Found<T> maker) {
    Set<String> seen = new HashSet<>();
    return forms(query).stream()
        .flatMap(form -> search.apply(form).stream())
        .sorted(Comparator.comparingDouble(cost))
        .map(found -> maker.make(like(query, word.apply(found)), cost.applyAsDouble(found)))
        .filter(found -> seen.add(word.apply(found)))
        .toList();
  }

  /** Returns the spellings of a query that could be nearest to a word as it is listed. */
  private List<String> forms(String query) {
    List<String> forms = new ArrayList<>();
    if (lowerListed) {
      forms.add(LetterCase.lower(query));
    }
    if (upperListed) {
      forms.add(query);
      forms.add(query.toUpperCase(Locale.ROOT));
      if (LetterCase.isAllCapitals(query)) {
        int rest = query.offsetByCodePoints(0, 1);
        forms.add(query.substring(0, rest) + LetterCase.lower(query.substring(rest)));
      }
    }
    return forms.stream().distinct().toList();
  }

  /** Returns a word in the case of a query. One with capitals of its own keeps them. */
  private static String like(String query, String word) {
    return LetterCase.hasCapital(word) && !LetterCase.isAllCapitals(query)
        ? word
        : LetterCase.restore(word, query);
  }
}

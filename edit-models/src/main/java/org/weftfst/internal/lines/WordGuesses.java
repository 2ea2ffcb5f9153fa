package org.weftfst.internal.lines;

import com.google.common.base.CharMatcher;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Ranking;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;

/** Finds and caches a case-folded token's candidate words, each with -ln p(token | word). */
public final class WordGuesses {
  private static final int CACHE_SIZE = 100_000;

  /** A word, and -ln p(token | word). */
  public record Guess(String text, double cost) {}

  /** Proposes the words that a token may stand for. */
  public interface Search {
    Stream<String> apply(String token);
  }

  /** A digit may be a misread letter if p(digit | letter) is at least this. */
  private static final double MISREAD = 0.005;

  private final Ranking ranking;
  private final Vocabulary vocabulary;

  /** Whether the edit model was trained on capitals, and so must be asked in them. */
  private final boolean capitals;

  private final CharMatcher misread;
  private final Search search;

  /** A cache that loaded by itself would hand one thread's interruption to all that wait. */
  private final Cache<String, List<Guess>> guesses =
      CacheBuilder.newBuilder().maximumSize(CACHE_SIZE).build();

  public WordGuesses(
      EditModel channel, Vocabulary vocabulary, Function<@Nullable Lexicon, Search> searchOf) {
    this.vocabulary = vocabulary;
    ranking = channel.ranking().orElse(channel::distance);
    List<String> letters =
        Arrays.stream(channel.inputSymbols().labels())
            .mapToObj(label -> channel.inputSymbols().symbol(label).orElseThrow())
            .filter(Line::isWord)
            .toList();
    capitals =
        letters.stream().anyMatch(s -> Character.isUpperCase(s.codePointAt(0)))
            && letters.stream().noneMatch(s -> Character.isLowerCase(s.codePointAt(0)));
    misread = digitsWrittenFor(letters, channel.memoryless());
    search = searchOf.apply(vocabulary.lexicon == null ? null : asTrained(vocabulary.lexicon));
  }

  private static CharMatcher digitsWrittenFor(List<String> letters, ConditionalModel model) {
    StringBuilder digits = new StringBuilder();
    for (String digit : Tokenizer.CHARS.split("0123456789")) {
      if (model.outputSymbols().find(digit) > 0
          && letters.stream().anyMatch(letter -> model.probability(letter, digit) >= MISREAD)) {
        digits.append(digit);
      }
    }
    return CharMatcher.anyOf(digits);
  }

  private String asTrained(String folded) {
    return capitals ? vocabulary.upper(folded) : folded;
  }

  private Lexicon asTrained(Lexicon folded) {
    if (!capitals) {
      return folded;
    }
    Map<String, Double> counts = new LinkedHashMap<>();
    folded
        .words()
        .forEach(word -> counts.merge(asTrained(word), Math.exp(-folded.cost(word)), Double::sum));
    return Lexicon.of(counts);
  }

  private double cost(String word, String token) {
    return ranking.cost(asTrained(word), asTrained(token), Double.POSITIVE_INFINITY);
  }

  /** Returns whether a token is a word, or letters among digits that may be misread letters. */
  public boolean mayBeWord(String token) {
    return !misread.matchesAllOf(token) && Line.isWord(misread.replaceFrom(token, 'a'));
  }

  /** Returns the guesses other than the token itself. */
  public List<Guess> others(String token) {
    List<Guess> found = guesses.getIfPresent(token);
    if (found == null) {
      found =
          search
              .apply(asTrained(token))
              .map(vocabulary::fold)
              .distinct()
              .filter(word -> Line.isWord(word) && !word.equals(token))
              .map(word -> new Guess(word, cost(word, token)))
              .toList();
      guesses.put(token, found);
    }
    return found;
  }

  public double copyCost(String token) {
    return cost(token, token);
  }
}

package org.weftfst.internal.lines;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Ranking;
import org.weftfst.symbols.Tokenizer;

/** Finds a case-folded token's candidate words, each with -ln p(token | word). */
public final class WordGuesses {

  /** A word, and -ln p(token | word). */
  public record Guess(String text, double cost) {}

  /** Proposes the words that a token may stand for. */
  public interface Search {
    /** It may leave out any word whose own cost and the edits' together are above the limit. */
    Stream<String> apply(String token, double limit);
  }

  /** A digit may be a misread letter if p(digit | letter) is at least this. */
  private static final double MISREAD = 0.005;

  private final Ranking ranking;
  private final Vocabulary vocabulary;

  /** Whether the edit model was trained on capitals, and so must be asked in them. */
  private final boolean capitals;

  private final CharMatcher misread;
  private final Search search;

  /** Takes a maker of the search among words, which are given with weights. There may be none. */
  public WordGuesses(
      EditModel channel, Vocabulary vocabulary, Function<Map<String, Double>, Search> searchOf) {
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
    search = searchOf.apply(asTrained(vocabulary.words));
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

  private Map<String, Double> asTrained(Map<String, Double> folded) {
    if (!capitals) {
      return folded;
    }
    Map<String, Double> weights = new LinkedHashMap<>();
    folded.forEach((word, weight) -> weights.merge(asTrained(word), weight, Double::sum));
    return weights;
  }

  private double cost(String word, String token) {
    return ranking.cost(asTrained(word), asTrained(token), Double.POSITIVE_INFINITY);
  }

  /** Returns whether a token is a word, or letters among digits that may be misread letters. */
  public boolean mayBeWord(String token) {
    return !misread.matchesAllOf(token) && Line.isWord(misread.replaceFrom(token, 'a'));
  }

  /** Returns the guesses other than the token itself. */
  List<Guess> others(String token, double limit) {
    return search
        .apply(asTrained(token), limit)
        .map(vocabulary::fold)
        .distinct()
        .filter(word -> Line.isWord(word) && !word.equals(token))
        .map(word -> new Guess(word, cost(word, token)))
        .toList();
  }

  public double copyCost(String token) {
    return cost(token, token);
  }

  private WordGuesses(WordGuesses other, Vocabulary vocabulary, Search search) {
    this.vocabulary = vocabulary;
    this.search = search;
    ranking = other.ranking;
    capitals = other.capitals;
    misread = other.misread;
  }

  /** Returns guesses that also search the words added to a vocabulary. */
  public WordGuesses withAdded(Vocabulary larger, Function<Map<String, Double>, Search> searchOf) {
    List<String> words = larger.added.keySet().stream().filter(Line::isWord).toList();
    if (words.isEmpty()) {
      return this;
    }
    Search more = searchOf.apply(asTrained(Maps.toMap(words, word -> 1.0)));
    return new WordGuesses(
        this,
        larger,
        (token, limit) -> Stream.concat(search.apply(token, limit), more.apply(token, limit)));
  }
}

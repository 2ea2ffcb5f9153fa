package org.weftfst.decode;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.weftfst.edit.Levenshtein;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/** A string to decode in an evaluation, with its right answers and its weight. */
record Query(String text, List<String> right, double weight) {
  /** Returns the query that asks for a pair's x, given its y. */
  static Query correcting(Pair pair) {
    return new Query(pair.output(), List.of(pair.input()), pair.count());
  }

  /** Weighted sums over queries. */
  record Tally(
      double queries,
      double first,
      double listed,
      double symbolErrors,
      double symbols,
      double wordErrors,
      double words) {
    Tally plus(Tally other) {
      return new Tally(
          queries + other.queries,
          first + other.first,
          listed + other.listed,
          symbolErrors + other.symbolErrors,
          symbols + other.symbols,
          wordErrors + other.wordErrors,
          words + other.words);
    }

    ErrorRates rates() {
      return new ErrorRates(
          first / queries,
          listed / queries,
          symbolErrors == 0 ? 0 : symbolErrors / symbols,
          wordErrors == 0 ? 0 : wordErrors / words);
    }
  }

  /**
   * Searches for one answer, and for k only if that is wrong. The first of k would not do, as a
   * search for more answers has a wider beam. No answer counts as an empty one.
   */
  Tally tally(Tokenizer tokenizer, int k, BiFunction<String, Integer, List<String>> search) {
    List<List<String>> wanted = right.stream().map(tokenizer::split).toList();
    List<String> found = search.apply(text, 1);
    List<String> first = found.isEmpty() ? List.of() : tokenizer.split(found.get(0));
    List<String> nearest =
        Collections.min(wanted, Comparator.comparingInt(each -> Levenshtein.distance(each, first)));
    boolean isRight = !found.isEmpty() && nearest.equals(first);
    boolean listed = isRight || (k > 1 && isAmong(search.apply(text, k), tokenizer));
    List<String> words = words(nearest, tokenizer);
    return new Tally(
        weight,
        isRight ? weight : 0,
        listed ? weight : 0,
        weight * Levenshtein.distance(nearest, first),
        weight * nearest.size(),
        weight * Levenshtein.distance(words, words(first, tokenizer)),
        weight * words.size());
  }

  /** Returns whether any of some answers is right. */
  boolean isAmong(List<String> answers, Tokenizer tokenizer) {
    return !Collections.disjoint(
        Lists.transform(answers, tokenizer::split), Lists.transform(right, tokenizer::split));
  }

  private static List<String> words(List<String> symbols, Tokenizer tokenizer) {
    String text = tokenizer.join(symbols);
    return tokenizer == Tokenizer.SPACES
        ? List.of(text)
        : Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(text);
  }
}

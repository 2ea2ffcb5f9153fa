package org.weftfst.internal.lines;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.unicode.Words;

/**
 * Lists what each part of a line may stand for, and lets a {@link LineLattice} choose. A token
 * offers itself, its corrections and its splits, and a run of tokens the word that they spell.
 * Threads may share it.
 */
public final class LineSearch {
  private static final int CACHE_SIZE = 50_000;

  /** A longer run of letters is left whole. */
  private static final int LONGEST_SPLIT = 2_000;

  /** A token's choices, and the least cost of any reading of it out of context. */
  private record Token(Choice unchanged, List<Choice> others, boolean known, double best) {}

  private final WordChoices words;
  private final Vocabulary vocabulary;
  private final ErrorCosts costs;
  private final double beam;

  /** A cache that loaded by itself would hand one thread's interruption to all that wait. */
  private final Cache<String, Token> tokens =
      CacheBuilder.newBuilder().maximumSize(CACHE_SIZE).build();

  public LineSearch(LinePrior prior, WordGuesses guesses, ErrorCosts costs, double beam) {
    words = new WordChoices(prior, guesses, costs);
    vocabulary = prior.vocabulary;
    this.costs = costs;
    this.beam = beam;
  }

  /**
   * Searches a line, or a part of one.
   *
   * @param discounts by token, how much less it costs if left as it is; infinite if it must be
   */
  public LineLattice search(
      Line line, double[] discounts, boolean opensSentence, boolean closesSentence) {
    int count = discounts.length;
    Token[] read = new Token[count];
    Arrays.setAll(read, at -> token(line.tokens().get(at), Double.isInfinite(discounts[at])));
    List<Choice> choices = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      int start = line.start(at);
      boolean fixed = Double.isInfinite(discounts[at]);
      choices.add(read[at].unchanged.at(start, line.end(at), fixed ? 0 : -discounts[at]));
      if (!fixed) {
        for (Choice other : read[at].others) {
          choices.add(other.at(start + other.from(), start + other.to(), 0));
        }
        join(line, at, read, discounts, choices);
      }
    }
    choices.sort(Comparator.comparingInt(Choice::from));
    return new LineLattice(line, choices, words.prior, beam, opensSentence, closesSentence);
  }

  private Token token(String typed, boolean fixed) {
    Token token = tokens.getIfPresent(typed);
    if (token == null && fixed) {
      return new Token(words.unchanged(typed), List.of(), true, 0);
    }
    if (token == null) {
      token = read(typed);
      if (typed.length() <= Line.LONGEST_WORD) {
        tokens.put(typed, token);
      }
    }
    return token;
  }

  private Token read(String typed) {
    Interrupts.check();
    Choice unchanged = words.unchanged(typed);
    boolean known = vocabulary.knows(typed);
    boolean splittable =
        Double.isFinite(costs.space())
            && typed.length() <= LONGEST_SPLIT
            && Words.isOfLetters(typed);
    Splits splits = new Splits(words, splittable ? typed : "", 0, unchanged.alone() + beam);
    double best =
        Math.min(unchanged.alone(), splittable ? splits.best() : Double.POSITIVE_INFINITY);
    List<Choice> others = new ArrayList<>(words.corrections(typed, best + beam));
    for (Choice other : others) {
      best = Math.min(best, other.alone());
    }
    if (!known) {
      splits.mend(best + beam / 2);
    }
    for (Choice piece : splits.under(best + beam)) {
      others.add(known && piece.from() == 0 ? piece.at(0, piece.to(), costs.knownSpace()) : piece);
    }

    return new Token(
        unchanged, List.copyOf(others), known, splittable ? Math.min(best, splits.best()) : best);
  }

  /** Adds the words that the tokens from one on spell, if single spaces were added between them. */
  private void join(Line line, int first, Token[] read, double[] discounts, List<Choice> choices) {
    String joined = line.tokens().get(first);
    double spaces = costs.space();
    double apart = read[first].best;
    boolean known = read[first].known;
    for (int last = first + 1; last < read.length && Double.isFinite(spaces); last++) {
      joined += line.tokens().get(last);
      if (!line.gaps().get(last).equals(" ")
          || Double.isInfinite(discounts[last])
          || !Line.isWord(joined)) {
        return;
      }
      known &= read[last].known;
      apart += read[last].best;

      double extra = spaces + (known && last == first + 1 ? costs.knownSpace() : 0);
      if (last > first + 1) {
        // What protects a short word from being corrected is no reason to leave a word in pieces.
        extra -=
            IntStream.rangeClosed(first, last)
                .filter(at -> line.tokens().get(at).length() == 1)
                .mapToDouble(at -> Math.max(0, discounts[at]))
                .sum();
      }
      double limit = apart + beam - extra;
      List<Choice> found = new ArrayList<>();
      if (vocabulary.knows(joined)) {
        found.add(words.unchanged(joined));
      }
      int seam = line.tokens().get(first).length();
      if (last == first + 1 && !known) {
        found.addAll(new Splits(words, joined, seam, limit).under(limit));
        if (found.isEmpty() || !vocabulary.knows(joined)) {
          found.addAll(
              mendedUnion(joined.substring(0, seam), joined.substring(seam), apart - spaces));
        }
      }
      for (Choice each : found) {
        int start = line.start(first);
        if (each.alone() < limit) {
          choices.add(
              each.at(
                  start + each.from() + (each.from() > seam ? 1 : 0),
                  each.to() == joined.length()
                      ? line.end(last)
                      : start + each.to() + (each.to() > seam ? 1 : 0),
                  each.from() == 0 ? extra : 0));
        }
      }
      spaces += costs.furtherSpace();
    }
  }

  /**
   * Returns the corrections of two tokens joined, but none that one of them would have by itself,
   * dropping the other.
   */
  private List<Choice> mendedUnion(String left, String right, double limit) {
    return words.nearCorrections(left + right, limit).stream()
        .filter(
            choice ->
                Stream.of(left, right)
                    .noneMatch(
                        part ->
                            WordChoices.oneEditApart(
                                vocabulary.fold(choice.word()), vocabulary.fold(part))))
        .toList();
  }
}

package org.weftfst.internal.lines;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import org.weftfst.internal.lines.LinePrior.Piece;
import org.weftfst.internal.unicode.LetterCase;

/** The choices for a text that was typed as one word: itself, or a correction. */
final class WordChoices {

  /** Among shorter words, one edit makes almost any of another. */
  static final int SHORTEST_MENDED = 4;

  final LinePrior prior;
  final ErrorCosts costs;
  private final Vocabulary vocabulary;
  private final WordGuesses guesses;

  WordChoices(LinePrior prior, WordGuesses guesses, ErrorCosts costs) {
    this.prior = prior;
    this.guesses = guesses;
    this.costs = costs;
    vocabulary = prior.vocabulary;
  }

  private Choice choice(String typed, String word, Piece piece, double typing) {
    return new Choice(0, typed.length(), word, piece, typing, typing + prior.alone(piece));
  }

  Choice unchanged(String typed) {
    double typing = 0;
    if (guesses.mayBeWord(typed)) {
      typing = -Math.log(costs.errorFree());
      if (costs.copies()) {
        typing = LOG.plus(typing, costs.error() + guesses.copyCost(vocabulary.fold(typed)));
      }
      typing += costs.capital() > 0 && vocabulary.lacksCapital(typed) ? costs.capital() : 0;
    }
    return choice(typed, typed, prior.word(typed), typing);
  }

  /**
   * Returns the corrections of a text, which need not include any that costs more than a limit
   * alone.
   */
  List<Choice> corrections(String typed, double limit) {
    List<Choice> choices = new ArrayList<>();
    if (costs.errorFree() == 1 || !guesses.mayBeWord(typed)) {
      return choices;
    }
    for (WordGuesses.Guess guess :
        guesses.others(vocabulary.fold(typed), (limit - costs.error()) / costs.editWeight())) {
      String word = vocabulary.cased(guess.text(), typed);
      Piece piece = prior.word(word);
      double typing = costs.misspelling(guess.cost(), prior.alone(piece));
      typing += LetterCase.hasCapital(word) && !LetterCase.hasCapital(typed) ? costs.capital() : 0;
      choices.add(choice(typed, word, piece, typing));
    }
    return choices;
  }

  /**
   * Returns the corrections of a text that was cut out of a token or joined from two. They are one
   * edit from it, since a new space and a free correction together could make a word of anything.
   */
  List<Choice> nearCorrections(String typed, double limit) {
    String folded = vocabulary.fold(typed);
    return typed.length() < SHORTEST_MENDED
        ? List.of()
        : corrections(typed, limit).stream()
            .filter(
                choice ->
                    choice.word().length() >= SHORTEST_MENDED
                        && oneEditApart(vocabulary.fold(choice.word()), folded))
            .toList();
  }

  /** A swap of neighbours is one edit. */
  static boolean oneEditApart(String one, String other) {
    int head = Strings.commonPrefix(one, other).length();
    int tail = Strings.commonSuffix(one.substring(head), other.substring(head)).length();
    int left = one.length() - head - tail;
    int right = other.length() - head - tail;
    return Math.max(left, right) <= 1
        || (left == 2
            && right == 2
            && one.charAt(head) == other.charAt(head + 1)
            && one.charAt(head + 1) == other.charAt(head));
  }
}

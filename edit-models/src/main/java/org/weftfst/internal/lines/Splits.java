package org.weftfst.internal.lines;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The ways to cut a text into known words, any number of them, of which one may be misspelled. A
 * forward and a backward pass over the words' costs out of context show which lie on a cheap path.
 *
 * <p>Cost: the text's length times that of the longest word.
 */
final class Splits {
  /** How many stretches between known words are searched for a misspelled one. */
  private static final int MOST_SEARCHED = 3;

  private static final int SHORT_TEXT = 16;

  /** About the least that a misspelled word costs beyond the error itself, and for each letter. */
  private static final double MISSPELLED_COST = 6;

  private static final double LETTER_COST = 1;

  /** About what a letter of running text costs, by which stretches of different lengths compare. */
  private static final double USUAL_LETTER_COST = 2.5;

  private final WordChoices words;
  private final String text;
  private final List<Choice> pieces = new ArrayList<>();

  /** By offset, the least cost of the text before it, and of the text after it. */
  private final double[] before;

  private final double[] after;

  /**
   * Finds the known words that a way under a limit may have.
   *
   * @param uncut an offset at which not to cut, or 0
   */
  Splits(WordChoices words, String text, int uncut, double limit) {
    this.words = words;
    this.text = text;
    int length = text.length();
    before = new double[length + 1];
    after = new double[length + 1];
    Arrays.fill(before, 1, length + 1, Double.POSITIVE_INFINITY);
    for (int from = 0; from < length; from++) {
      // A word that follows a misspelled one has no known way to it, but ends the text or is in a
      // long one.
      boolean reached = before[from] < limit || length > SHORT_TEXT;
      int last = Math.min(length, from + Line.LONGEST_WORD);
      for (int to = reached ? from + 1 : last; to <= last; to++) {
        String piece = text.substring(from, to);
        if (to != uncut
            && to - from < length
            && words.prior.vocabulary.knows(piece)
            && Line.isWord(piece)) {
          Choice word = placed(words.unchanged(piece), from, to);
          pieces.add(word);
          before[to] = Math.min(before[to], before[from] + word.alone());
        }
      }
    }
    sweep();
  }

  private Choice placed(Choice word, int from, int to) {
    return word.at(from, to, spaceCost(from, to));
  }

  private double spaceCost(int from, int to) {
    return to == text.length() ? 0 : from == 0 ? words.costs.space() : words.costs.furtherSpace();
  }

  private void sweep() {
    Arrays.fill(before, 1, before.length, Double.POSITIVE_INFINITY);
    Arrays.fill(after, 0, text.length(), Double.POSITIVE_INFINITY);
    for (Choice piece : pieces) {
      before[piece.to()] = Math.min(before[piece.to()], before[piece.from()] + piece.alone());
    }
    for (Choice piece : Lists.reverse(pieces)) {
      after[piece.from()] = Math.min(after[piece.from()], piece.alone() + after[piece.to()]);
    }
  }

  /** Returns the cost of the best way, which is infinite if there is none. */
  double best() {
    return after[0];
  }

  /** Adds misspelled words where the rest of the text leaves room for one under a limit. */
  void mend(double limit) {
    record Stretch(int from, int to, double rest) {}
    List<Stretch> stretches = new ArrayList<>();
    for (int from = 0; from < text.length(); from++) {
      for (int to = from + WordChoices.SHORTEST_MENDED;
          to <= Math.min(text.length(), from + Line.LONGEST_WORD);
          to++) {
        double rest = before[from] + spaceCost(from, to) + after[to];
        double least = rest + words.costs.error() + MISSPELLED_COST + LETTER_COST * (to - from);
        if (to - from < text.length()
            && least < limit
            && !words.prior.vocabulary.knows(text.substring(from, to))) {
          stretches.add(new Stretch(from, to, rest));
        }
      }
    }
    stretches.sort(
        Comparator.comparingDouble(each -> each.rest + USUAL_LETTER_COST * (each.to - each.from)));
    for (Stretch each : Iterables.limit(stretches, MOST_SEARCHED)) {
      for (Choice word :
          words.nearCorrections(text.substring(each.from, each.to), limit - each.rest)) {
        pieces.add(placed(word, each.from, each.to));
      }
    }
    pieces.sort(Comparator.comparingInt(Choice::from));
    sweep();
  }

  /** Returns the words on the ways that cost less than a limit, in order of their starts. */
  List<Choice> under(double limit) {
    return pieces.stream()
        .filter(piece -> before[piece.from()] + piece.alone() + after[piece.to()] < limit)
        .toList();
  }
}

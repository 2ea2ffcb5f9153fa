package org.weftfst.internal.lines;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.ngram.NgramCursor;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.Tokenizer;

/**
 * The distribution of the words that a model of words lacks. Half are in the lexicon. The rest are
 * spelled like words, or are compounds as "changelog" is, or are mere letters as "mdadm" is.
 */
public final class UnknownWords {
  /** No letter costs more, so that a word in another script is left alone. */
  private static final double MAX_LETTER_COST = 7;

  /** Multiplies the spelling model's costs: most strings that it likes are misspellings. */
  private static final double SPELLING_WEIGHT = 1.2;

  /** Mere letters cost this, and the entropy of the lexicon's letters for each. */
  private static final double LETTERS_COST = 2;

  /**
   * A part of a compound costs this if it is as common as a usual noun, and more if it is rarer, or
   * as common as "the".
   */
  private static final double PART_COST = 7;

  /** The cost of a letter between two parts, as the s of "Arbeitszimmer". */
  private static final double LINK_COST = 4;

  private static final double USUAL_PART_COST = 9;
  private static final double PART_WEIGHT = 0.7;
  private static final int SHORTEST_PART = 3;

  /** A word that the user added is taken to be one in a hundred of all these. */
  private static final double ADDED_COST = Math.log(100);

  /** What a word costs more if it is listed with a count of 0, as a known misspelling. */
  private static final double MISSPELLING_COST = 7;

  /** The most words in which letters are counted, and their n-grams. */
  private static final int LETTER_SAMPLE = 5_000;

  private static final int SPELLING_SAMPLE = 100_000;

  private final LanguageModel spellings;
  private final double letterCost;

  /** Takes a model of the characters of such words, in small letters. */
  public UnknownWords(Vocabulary vocabulary, LanguageModel spellings) {

    this.spellings = spellings;

    Multiset<Integer> letters = HashMultiset.create();
    sample(vocabulary, LETTER_SAMPLE).forEach(word -> word.codePoints().forEach(letters::add));
    double total = letters.size();
    letterCost =
        letters.entrySet().stream()
            .mapToDouble(letter -> letter.getCount() / total)
            .map(p -> -p * Math.log(p))
            .sum();
  }

  /** Estimates their spelling from a vocabulary's words. A model of characters needs none. */
  public static @Nullable UnknownWords like(Vocabulary vocabulary, int order) {
    if (vocabulary.ofCharacters) {
      return null;
    }
    List<String> words = sample(vocabulary, SPELLING_SAMPLE);
    return new UnknownWords(
        vocabulary, LanguageModel.estimate(Lists.transform(words, Tokenizer.CHARS::split), order));
  }

  double cost(String word, Vocabulary vocabulary) {
    String folded = vocabulary.fold(word);
    if (vocabulary.added.containsKey(folded)) {
      return ADDED_COST;
    }
    List<String> letters = Tokenizer.CHARS.split(folded);
    double cost =
        LOG.plus(SPELLING_WEIGHT * spelled(letters), LETTERS_COST + letterCost * letters.size());
    if (folded.length() <= Line.LONGEST_WORD) {
      cost = LOG.plus(cost, compound(folded, vocabulary));
    }
    double listed = vocabulary.cost(folded);
    if (Double.isFinite(listed)) {
      cost = LOG.plus(cost, Math.max(0, listed + Math.log(vocabulary.unmodelledShare)));
    }
    return Math.log(2)
        + cost
        + (Double.isInfinite(listed) && vocabulary.words.containsKey(folded)
            ? MISSPELLING_COST
            : 0);
  }

  private double spelled(List<String> letters) {
    NgramCursor cursor = NgramCursor.of(spellings);
    cursor.target = spellings.start();
    double cost = 0;
    for (String letter : letters) {
      cost += Math.min(MAX_LETTER_COST, cursor.take(cursor.target, spellings.label(letter)));
    }
    return cost + Math.min(MAX_LETTER_COST, spellings.endCost(cursor.target));
  }

  /** Returns the cost of a word as two or more listed ones. */
  private static double compound(String word, Vocabulary vocabulary) {
    // By offset, the least cost of the text before it, for a part to start there.
    double[] before = new double[word.length() + 2];
    Arrays.fill(before, 1, before.length, Double.POSITIVE_INFINITY);
    double whole = Double.POSITIVE_INFINITY;
    for (int from = 0; from < word.length(); from++) {
      int last = word.length() - (from == 0 ? SHORTEST_PART : 0);
      for (int to = from + SHORTEST_PART; to <= last && Double.isFinite(before[from]); to++) {
        double part = vocabulary.cost(word.substring(from, to));
        double cost = before[from] + PART_COST + PART_WEIGHT * Math.abs(part - USUAL_PART_COST);
        before[to] = Math.min(before[to], cost);
        before[to + 1] = Math.min(before[to + 1], cost + LINK_COST);
        whole = to == word.length() ? Math.min(whole, cost) : whole;
      }
    }
    return whole;
  }

  /** Returns up to so many of a vocabulary's words, evenly spaced. */
  private static List<String> sample(Vocabulary vocabulary, int most) {
    List<String> words = new ArrayList<>(vocabulary.words.keySet());
    int stride = 1 + words.size() / most;
    return IntStream.iterate(0, at -> at < words.size(), at -> at + stride)
        .mapToObj(words::get)
        .toList();
  }
}

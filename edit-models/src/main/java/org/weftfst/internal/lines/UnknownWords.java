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
 * spelled like words. In technical text they may also be compounds as "changelog" is, or mere
 * letters as "mdadm" is.
 */
public final class UnknownWords {
  /** No letter costs more, so that a word in another script is left alone. */
  private static final double MAX_LETTER_COST = 7;

  /** Multiplies the spelling model's costs there: most strings that it likes are misspellings. */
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

  /** A listed word of this many letters is evidence of long compounds. */
  private static final int COMPOUND_LENGTH = 16;

  private static final double LEAST_LONG_SHARE = 0.005;

  /**
   * Each letter beyond the length of the longest words costs this more. Or else a sentence with no
   * spaces would pass for a compound, or for mere letters.
   */
  private static final double OVERLONG_COST = 2;

  /** The longest words are taken to have this many letters at least, since a list may be short. */
  private static final int LONG_WORD = 24;

  /** A word that the user added is taken to be one in a hundred of all these. */
  private static final double ADDED_COST = Math.log(100);

  /** What a word costs more if it is listed with a count of 0, as a known misspelling. */
  private static final double MISSPELLING_COST = 7;

  /** The most words in which letters are counted, and their n-grams. */
  private static final int LETTER_SAMPLE = 5_000;

  private static final int SPELLING_SAMPLE = 100_000;

  private final LanguageModel spellings;

  /** Whether to expect the words of technical text. */
  final boolean technical;

  private final double letterCost;
  private final int longest;

  /**
   * What each part after the second costs more: little in a language of long words, as German is.
   */
  private final double furtherPartCost;

  /** Takes a model of the characters of such words, in small letters. */
  public UnknownWords(Vocabulary vocabulary, LanguageModel spellings, boolean technical) {
    this.technical = technical;
    this.spellings = spellings;
    List<String> words = sample(vocabulary, LETTER_SAMPLE);
    longest = words.stream().mapToInt(String::length).reduce(LONG_WORD, Math::max);
    long longWords = words.stream().filter(word -> word.length() >= COMPOUND_LENGTH).count();
    furtherPartCost = -2 * Math.log(Math.max(LEAST_LONG_SHARE, (double) longWords / words.size()));
    Multiset<Integer> letters = HashMultiset.create();
    words.forEach(word -> word.codePoints().forEach(letters::add));
    double total = letters.size();
    letterCost =
        letters.entrySet().stream()
            .mapToDouble(letter -> letter.getCount() / total)
            .map(p -> -p * Math.log(p))
            .sum();
  }

  /** Estimates their spelling from a vocabulary's words. A model of characters needs none. */
  public static @Nullable UnknownWords like(Vocabulary vocabulary, int order, boolean technical) {
    if (vocabulary.ofCharacters) {
      return null;
    }
    List<String> words = sample(vocabulary, SPELLING_SAMPLE);
    return new UnknownWords(
        vocabulary,
        LanguageModel.estimate(Lists.transform(words, Tokenizer.CHARS::split), order),
        technical);
  }

  double cost(String word, Vocabulary vocabulary) {
    String folded = vocabulary.fold(word);
    if (vocabulary.added.containsKey(folded)) {
      return ADDED_COST;
    }
    List<String> letters = Tokenizer.CHARS.split(folded);
    double cost = spelled(letters);
    if (technical) {
      cost = LOG.plus(SPELLING_WEIGHT * cost, LETTERS_COST + letterCost * letters.size());
    }
    if (technical && folded.length() <= Line.LONGEST_WORD) {
      cost = LOG.plus(cost, compound(folded, vocabulary));
    }
    cost += OVERLONG_COST * Math.max(0, letters.size() - longest);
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
  private double compound(String word, Vocabulary vocabulary) {
    // By offset, the least cost of the text before it, for a part to start there.
    double[] before = new double[word.length() + 2];
    Arrays.fill(before, 1, before.length, Double.POSITIVE_INFINITY);
    double whole = Double.POSITIVE_INFINITY;
    for (int from = 0; from < word.length(); from++) {
      int last = word.length() - (from == 0 ? SHORTEST_PART : 0);
      for (int to = from + SHORTEST_PART; to <= last && Double.isFinite(before[from]); to++) {
        double part = vocabulary.cost(word.substring(from, to));
        double cost = before[from] + PART_COST + PART_WEIGHT * Math.abs(part - USUAL_PART_COST);
        double onward = cost + (from == 0 ? 0 : furtherPartCost);
        before[to] = Math.min(before[to], onward);
        before[to + 1] = Math.min(before[to + 1], onward + LINK_COST);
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

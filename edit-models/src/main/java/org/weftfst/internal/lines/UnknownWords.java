package org.weftfst.internal.lines;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.ngram.NgramCursor;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.Tokenizer;

/**
 * The distribution of the words that a model of words lacks. Half are in the lexicon. The rest are
 * spelled like words, or are two words run together as "changelog" is, or are mere letters as
 * "mdadm" is.
 */
public final class UnknownWords {
  /** No letter costs more, so that a word in another script is left alone. */
  private static final double MAX_LETTER_COST = 7;

  /** Multiplies the spelling model's costs: most strings that it likes are misspellings. */
  private static final double SPELLING_WEIGHT = 1.2;

  /** Mere letters cost this, and the entropy of the lexicon's letters for each. */
  private static final double LETTERS_COST = 2;

  /**
   * A compound costs this if both parts cost as much as a usual noun, and more as they are rarer,
   * or as common as "the".
   */
  private static final double COMPOUND_COST = 14;

  private static final double USUAL_PART_COST = 9;
  private static final double PART_WEIGHT = 0.7;
  private static final int SHORTEST_PART = 3;

  /** A word that the user added is taken to be one in a hundred of all these. */
  private static final double ADDED_COST = Math.log(100);

  /** Letters are counted in about this many words, evenly spaced. */
  private static final int SAMPLE = 5_000;

  private final LanguageModel spellings;
  private final double letterCost;

  /** Takes a model of the characters of such words, in small letters. */
  public UnknownWords(Vocabulary vocabulary, LanguageModel spellings) {

    this.spellings = spellings;
    List<String> words = new ArrayList<>(vocabulary.words.keySet());
    Multiset<Integer> letters = HashMultiset.create();
    for (int at = 0; at < words.size(); at += 1 + words.size() / SAMPLE) {
      words.get(at).codePoints().forEach(letters::add);
    }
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
    List<String> words = List.copyOf(vocabulary.words.keySet());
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
    for (int cut = SHORTEST_PART;
        cut <= folded.length() - SHORTEST_PART && folded.length() <= Line.LONGEST_WORD;
        cut++) {
      cost =
          LOG.plus(
              cost,
              COMPOUND_COST
                  + part(vocabulary.cost(folded.substring(0, cut)))
                  + part(vocabulary.cost(folded.substring(cut))));
    }
    double listed = vocabulary.cost(folded);
    if (Double.isFinite(listed)) {
      cost = LOG.plus(cost, Math.max(0, listed + Math.log(vocabulary.unmodelledShare)));
    }
    return Math.log(2) + cost;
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

  private static double part(double cost) {
    return PART_WEIGHT * Math.abs(cost - USUAL_PART_COST);
  }
}

package org.weftfst.internal.correct;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.graph.Trie;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.SymbolTable;

/**
 * A distribution over the strings that a lexicon lacks: an n-gram model of the symbols of its
 * words, from which the listed words are taken out and the rest renormalized. Leaving them in would
 * let "not listed" explain a query by the very word that it competes with. Each word counts once,
 * since an unlisted word is spelled more like a rare word than like a common one.
 *
 * <p>A state is that of the n-gram model in its high half, and in its low half the node of the
 * words' prefix tree, or -1 once the string has left the tree.
 */
final class UnlistedPrior {
  /** The label of any symbol that no listed word has. */
  static final int FOREIGN = SymbolTable.NO_LABEL;

  /** The chance of such a symbol at any position. A lexicon itself is no evidence for it. */
  private static final double FOREIGN_RATE = 1e-3;

  /**
   * The chance that a symbol is drawn with no regard to those before it. Unlisted words, such as
   * foreign names, break the lexicon's patterns more often than its own words do.
   */
  private static final double UNIGRAM_RATE = 0.03;

  private static final double NGRAM_RATE = 1 - FOREIGN_RATE - UNIGRAM_RATE;

  private static final int MOST_ORDER = 6;

  /** The order rises by one whenever the number of words is multiplied by this. */
  private static final int WORDS_PER_ORDER = 5;

  private final LanguageModel ngrams;

  /** By a label of the word list plus 1, that of the n-gram model. */
  private final int[] ngramLabel;

  /**
   * By the same index, what the two rates above add to a symbol's probability; and to the end's.
   */
  private final double[] floor;

  private final double endFloor;

  private final Trie prefixes;
  private final BitSet listed = new BitSet();

  /** The n-gram model's probability of all unlisted strings. */
  private final double mass;

  /** Counts the n-grams of some words, and takes those words out. */
  UnlistedPrior(WordList words) {
    List<int[]> strings = IntStream.range(0, words.words.size()).mapToObj(words::labels).toList();
    prefixes = new Trie(strings);
    // Symbols go by their numbers, since a token such as <s> has a meaning in a language model.
    List<String> names =
        IntStream.range(0, words.symbols.size()).mapToObj(Integer::toString).toList();
    ngrams =
        LanguageModel.estimate(
            Lists.transform(strings, word -> Arrays.stream(word).mapToObj(names::get).toList()),
            order(strings.size()));
    ngramLabel = new int[names.size() + 1];
    Arrays.setAll(ngramLabel, i -> ngrams.label(i == 0 ? LanguageModel.UNKNOWN : names.get(i - 1)));
    int noHistory = ngrams.next(ngrams.start(), ngramLabel[0]);
    floor =
        Arrays.stream(ngramLabel)
            .mapToDouble(label -> UNIGRAM_RATE * Math.exp(-ngrams.cost(noHistory, label)))
            .toArray();
    floor[0] += FOREIGN_RATE;
    endFloor = UNIGRAM_RATE * Math.exp(-ngrams.endCost(noHistory));
    double rest = 1;
    for (int word = 0; word < strings.size(); word++) {
      if (!listed.get(prefixes.end[word])) {
        rest -= Math.exp(-ngramCost(strings.get(word)));
        listed.set(prefixes.end[word]);
      }
    }
    mass = rest;
  }

  /** Takes other words out of the same n-gram model, of which a mass is to be left. */
  UnlistedPrior(UnlistedPrior other, List<int[]> strings, double mass) {
    ngrams = other.ngrams;
    ngramLabel = other.ngramLabel;
    floor = other.floor;
    endFloor = other.endFloor;
    prefixes = new Trie(strings);
    Arrays.stream(prefixes.end).forEach(listed::set);
    this.mass = mass;
  }

  /** Long n-grams of a short list would expect little but near copies of its words. */
  private static int order(int words) {
    return Math.min(MOST_ORDER, 1 + (int) (Math.log(words) / Math.log(WORDS_PER_ORDER)));
  }

  long start() {
    return (long) ngrams.start() << 32;
  }

  long next(long state, int label) {
    int node = (int) state;
    int child =
        node < 0
            ? -1
            : Arrays.binarySearch(
                prefixes.label, prefixes.firstChild[node], prefixes.firstChild[node + 1], label);
    return (long) ngrams.next((int) (state >> 32), ngramLabel[label + 1]) << 32
        | Integer.toUnsignedLong(Math.max(-1, child));
  }

  /** Returns the probability of a symbol in a state. */
  double probability(long state, int label) {
    double modelled = Math.exp(-ngrams.cost((int) (state >> 32), ngramLabel[label + 1]));
    return NGRAM_RATE * modelled + floor[label + 1];
  }

  /** Returns the final weight of a state, which is 0 after a listed word. */
  double end(long state) {
    return (int) state >= 0 && listed.get((int) state) ? 0 : ngramEnd(state) / mass;
  }

  private double ngramEnd(long state) {
    return NGRAM_RATE * Math.exp(-ngrams.endCost((int) (state >> 32))) + endFloor;
  }

  /** Returns -ln p(string), which is infinite if it is listed. */
  double cost(int[] labels) {
    int node = prefixes.find(labels);
    return node >= 0 && listed.get(node)
        ? Double.POSITIVE_INFINITY
        : ngramCost(labels) + Math.log(mass);
  }

  double ngramCost(int[] labels) {
    long state = start();
    double cost = 0;
    for (int label : labels) {
      cost -= Math.log(probability(state, label));
      state = next(state, label);
    }
    return cost - Math.log(ngramEnd(state));
  }
}

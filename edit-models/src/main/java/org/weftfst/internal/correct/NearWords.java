package org.weftfst.internal.correct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.internal.nearest.BestWords;
import org.weftfst.internal.nearest.EditWeights;
import org.weftfst.internal.nearest.LexiconSearch;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.symbols.Tokenizer;

/**
 * Finds the few words of a lexicon that come near the best one for a query, under a memoryless
 * model. Unlike a search for k words, it never has to go far for one that nobody wants.
 */
public final class NearWords {
  private static final int MOST = 8;

  /** How many nats behind the best word another may be. */
  private static final double MARGIN = 7;

  /** The least share of a word that is searched. A lexicon of words in use has many below it. */
  private static final double RAREST = 5e-9;

  private final WordList words;
  private final LexiconSearch search;

  /** Takes words with their weights, and leaves out the rarest. */
  public NearWords(MemorylessModel model, Map<String, Double> weights, double priorWeight) {
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    List<String> common = new ArrayList<>();
    DoubleArrayList priors = new DoubleArrayList();
    weights.forEach(
        (word, weight) -> {
          if (weight >= RAREST * total) {
            common.add(word);
            priors.add(priorWeight * Math.log(total / weight));
          }
        });
    words = new WordList(common, priors.toDoubleArray(), Tokenizer.CHARS);
    search =
        new LexiconSearch(
            words, new EditWeights(model::probability, words.symbols), LexiconSearch.EXACT, false);
  }

  /** Returns the words, best first. There are none if the best would cost more than a limit. */
  public Stream<String> find(String query, double limit) {
    BestWords found = new BestWords(1, MOST, MARGIN);
    return search.find(Tokenizer.CHARS.split(query), found, limit).inOrder().stream()
        .map(each -> words.words.get(each.word()));
  }
}

package org.weftfst.cli;

import java.util.List;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.Recognizer;
import org.weftfst.decode.Candidate;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;

/** The demo's baseline: the commonest of the words nearest by Levenshtein distance. */
final class NearestWords {
  private final Lexicon lexicon;
  private final Recognizer recognizer;

  NearestWords(Lexicon lexicon) {
    this.lexicon = lexicon;
    recognizer = Recognizer.of(EditCosts.levenshtein(), lexicon);
  }

  /** Returns the best words, which tie. */
  List<String> to(String typed) {
    List<String> words = recognizer.allNearest(typed).stream().map(Candidate::text).toList();
    return words.stream().filter(word -> lexicon.cost(word) == lexicon.cost(words.get(0))).toList();
  }

  /** Returns the share of pairs corrected, with ties shared. */
  double accuracy(List<Pair> pairs) {
    return pairs.parallelStream()
        .mapToDouble(
            pair -> {
              List<String> best = to(pair.output());
              return best.contains(pair.input()) ? 1.0 / best.size() : 0;
            })
        .average()
        .orElse(0);
  }
}

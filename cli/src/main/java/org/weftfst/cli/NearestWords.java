package org.weftfst.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.Edit;
import org.weftfst.edit.Levenshtein;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;

/**
 * The demo's baseline: the commonest of the words nearest by Levenshtein distance. A corrector
 * finds them, under a model in which one more edit outweighs any number of alignments.
 */
final class NearestWords {
  private static final double EDIT = 1e-9;
  private static final List<String> SYMBOLS =
      List.of(" abcdefghijklmnopqrstuvwxyz".split("")).stream().map(String::strip).toList();

  private final Lexicon lexicon;
  private final Corrector corrector;

  NearestWords(Lexicon lexicon) {
    this.lexicon = lexicon;
    Map<Edit, Double> table = new HashMap<>();
    SYMBOLS.forEach(a -> SYMBOLS.forEach(b -> table.put(new Edit(a, b), a.equals(b) ? 1 : EDIT)));
    corrector = Corrector.of(ConditionalModel.of(table), Lexicon.of(lexicon.words())).exact();
  }

  /** Returns the best words, which tie. */
  List<String> to(String typed) {
    for (int k = 2; ; k *= 2) {
      List<String> words = corrector.correct(typed, k).stream().map(Candidate::text).toList();
      List<String> nearest = least(words, word -> Levenshtein.distance(word, typed));
      if (nearest.size() < k) {
        return least(nearest, lexicon::cost);
      }
    }
  }

  private static List<String> least(List<String> words, ToDoubleFunction<String> measure) {
    double least = words.stream().mapToDouble(measure).min().orElse(0);
    return words.stream().filter(word -> measure.applyAsDouble(word) == least).toList();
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

package org.weftfst.classify;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.edit.JointModel;
import org.weftfst.lexicon.Lexicon;

/**
 * Finds the best classes without scoring them all. A corrector for each part of the transducer
 * lists the n best prototypes, each weighted as its heaviest entry is, and their classes are scored
 * in full. Any other class has only prototypes that are no better than the n-th, which bounds its
 * score; n grows until the classes in hand beat that bound.
 */
final class ClassSearch {
  /** Costs that differ by no more than this are tied. */
  static final double TIE = 1e-9;

  /** From this n on, an inexact search drops {@link #logGain} from its bound. */
  private static final int ENOUGH_PROTOTYPES = 32;

  private final Scores scores;
  private final List<Corrector> correctors;

  /** The log of the sum of the prototypes' weights, which a lexicon divides them by. */
  private final double logTotal;

  /** The log of the most by which a class can outscore the best of its weighted prototypes. */
  private final double logGain;

  ClassSearch(Scores scores) {
    this.scores = scores;
    Map<String, Double> heaviest = new LinkedHashMap<>();
    for (int entry = 0; entry < scores.weights.length; entry++) {
      heaviest.merge(scores.entries.text(entry), scores.weights[entry], Math::max);
    }
    logTotal = Math.log(heaviest.values().stream().mapToDouble(Double::doubleValue).sum());
    logGain =
        scores.rule == Rule.NEAREST
            ? 0
            : Math.log(
                scores.entries.byLabel.values().stream()
                    .mapToDouble(
                        own ->
                            Arrays.stream(own)
                                .filter(entry -> scores.weights[entry] > 0)
                                .mapToDouble(
                                    entry ->
                                        scores.weights[entry]
                                            / heaviest.getOrDefault(
                                                scores.entries.text(entry), 1.0))
                                .sum())
                    .max()
                    .orElseThrow());
    Lexicon lexicon = Lexicon.of(heaviest);
    correctors =
        scores.parts.stream()
            .map(
                part ->
                    scores.rule == Rule.CHANNEL
                        ? Corrector.of(part, lexicon)
                        : Corrector.ofJoint((JointModel) part, lexicon))
            .map(Corrector::caseSensitive)
            .toList();
  }

  /** Returns possible classes, best first, among them the k best and all that tie with the k-th. */
  List<Candidate> find(String y, int k, boolean viterbi, boolean exact) {
    Set<String> scored = new HashSet<>();
    List<Candidate> found = new ArrayList<>();
    for (int n = IntMath.saturatedAdd(k, 2); ; n = IntMath.saturatedMultiply(n, 4)) {
      // An even mixture is never better than its best part.
      double unlisted = Double.POSITIVE_INFINITY;
      for (Corrector plain : correctors) {
        Corrector corrector = viterbi ? plain.viterbi() : plain;
        List<Candidate> prototypes = (exact ? corrector.exact() : corrector).correct(y, n);
        if (prototypes.size() == n) {
          unlisted = Math.min(unlisted, prototypes.get(n - 1).cost() - logTotal);
        }
        prototypes.stream()
            .flatMapToInt(prototype -> Arrays.stream(scores.entries.ofText(prototype.text())))
            .mapToObj(scores.entries::label)
            .filter(scored::add)
            .map(label -> new Candidate(label, scores.ofClass(label, y, viterbi)))
            .filter(candidate -> Double.isFinite(candidate.cost()))
            .forEach(found::add);
      }
      found.sort(Comparator.comparingDouble(Candidate::cost).thenComparing(Candidate::text));
      double bound = unlisted - (exact || n < ENOUGH_PROTOTYPES ? logGain : 0);
      if (Double.isInfinite(unlisted)
          || (found.size() >= k && found.get(k - 1).cost() + 2 * TIE < bound)) {
        return found;
      }
    }
  }
}

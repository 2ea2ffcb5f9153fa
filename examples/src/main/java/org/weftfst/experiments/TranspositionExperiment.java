package org.weftfst.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.weftfst.costs.CostDistance;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.LowranceWagner;
import org.weftfst.costs.Recognizer;
import org.weftfst.decode.Candidate;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * Repeats Tables IV and V of Oommen and Loke: how often each distance recognizes a garbled word.
 */
public final class TranspositionExperiment {
  private static final int WORDS = 342;

  /** The paper has 3 noisy copies of each word. More make the sampling error small. */
  private static final int COPIES = 30;

  private TranspositionExperiment() {}

  /**
   * Takes a list of words with counts, and prints rows of set, noise, distance and per cent right.
   */
  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("usage: TranspositionExperiment WORDS");
      System.exit(2);
    }
    try {
      List<String> words = dictionary(Lexicon.read(Path.of(args[0])));
      System.err.printf(
          Locale.ROOT,
          "%d words of %.1f letters on average%n",
          words.size(),
          words.stream().mapToInt(String::length).average().orElse(0));
      for (boolean whole : new boolean[] {true, false}) {
        for (Garbler set : List.of(Garbler.SA, Garbler.SB)) {
          run(words, set, whole, COPIES)
              .forEach(
                  (distance, accuracy) ->
                      System.out.printf(
                          Locale.ROOT,
                          "%s\t%s\t%s\t%.2f%n",
                          set.name(),
                          whole ? "whole pairs" : "anywhere",
                          distance,
                          accuracy));
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("TranspositionExperiment: " + e);
      System.exit(1);
    }
  }

  /**
   * Returns the commonest words of seven or more letters, drawing among those with equal counts.
   */
  static List<String> dictionary(Lexicon lexicon) {
    List<String> words =
        new ArrayList<>(
            lexicon.words().stream().filter(word -> word.matches("[a-z]{7,}")).toList());
    if (words.size() < WORDS) {
      throw new IllegalArgumentException(
          "the list has "
              + words.size()
              + " words of seven or more letters a to z, and "
              + WORDS
              + " are needed");
    }
    Collections.shuffle(words, new Random(1));
    words.sort(Comparator.comparingDouble(lexicon::cost));
    return words.subList(0, WORDS);
  }

  /** Returns each distance's per cent right. */
  static Map<String, Double> run(List<String> words, Garbler set, boolean wholePairs, int copies) {
    List<Pair> noisy =
        set.garble(
            Collections.nCopies(copies, words).stream().flatMap(List::stream).toList(),
            wholePairs,
            new Random(1));
    EditCosts costs = EditCosts.fromConfusions(Garbler.keyboard(), Tokenizer.CHARS);
    Map<String, Double> results = new LinkedHashMap<>();
    results.put("Levenshtein", accuracy(EditCosts.levenshtein(), words, noisy));
    results.put("Wagner-Fischer", accuracy(costs.withoutTranspositions(), words, noisy));
    results.put("Lowrance-Wagner", accuracy(LowranceWagner.unit(), words, noisy));
    results.put("Oommen-Loke", accuracy(costs, words, noisy));
    return results;
  }

  /** Words that tie share the credit. */
  private static double accuracy(CostDistance distance, List<String> words, List<Pair> noisy) {
    Recognizer recognizer = Recognizer.of(distance, Lexicon.of(words));
    double right = 0;
    for (Pair pair : noisy) {
      List<String> tied =
          recognizer.allNearest(pair.output()).stream().map(Candidate::text).toList();
      right += (double) Collections.frequency(tied, pair.input()) / tied.size();
    }
    return 100 * right / noisy.size();
  }
}

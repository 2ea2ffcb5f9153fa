package org.weftfst.experiments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.weftfst.edit.Edit;
import org.weftfst.examples.TypingFeatures;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * Mistypes words of the letters a to z, with as many errors of each kind per letter as a column of
 * Oommen and Loke's Table II.
 */
record Garbler(String name, int insertions, int deletions, int substitutions, int transpositions) {
  static final Garbler SA = new Garbler("SA", 1629, 478, 709, 1565);
  static final Garbler SB = new Garbler("SB", 2747, 164, 687, 2170);

  /** The letters in each of the paper's sets: SA's 4,381 errors are 51.56% of them. */
  private static final double PAPER_LETTERS = 8497;

  private static final List<String> LETTERS = Tokenizer.CHARS.split("abcdefghijklmnopqrstuvwxyz");
  private static final Map<Edit, Double> KEYBOARD = keyboard();

  /**
   * A stand-in for their Table I: a distant key has probability 0.001, and the neighbours share the
   * rest of SA's rate of substitution. Deletions and insertions are the paper's.
   */
  static Map<Edit, Double> keyboard() {
    double wrong = SA.substitutions / PAPER_LETTERS;
    Map<Edit, Double> table = new HashMap<>();
    for (String a : LETTERS) {
      long near = LETTERS.stream().filter(b -> TypingFeatures.areNeighbours(a, b)).count();
      double neighbour = (wrong - 0.001 * (25 - near)) / near;
      LETTERS.forEach(
          b -> table.put(new Edit(a, b), TypingFeatures.areNeighbours(a, b) ? neighbour : 0.001));
      table.put(new Edit(a, a), 1 - wrong - 0.05);
      table.put(new Edit(a, ""), 0.05);
      table.put(new Edit("", a), 1.0 / 26);
    }
    return table;
  }

  /** A position in a word, or with no letter, the end of one. */
  private static final class Place {
    String letter;
    String inserted = "";
    boolean opensPair;
    boolean closesPair;
    boolean substituted;

    Place(String letter) {
      this.letter = letter;
    }

    boolean isPaired() {
      return opensPair || closesPair;
    }
  }

  /**
   * Returns each word with a noisy copy. If pairs are kept whole, no deletion or insertion breaks
   * up a transposition.
   */
  List<Pair> garble(List<String> words, boolean wholePairs, Random random) {
    List<Place> places = new ArrayList<>();
    for (String word : words) {
      Tokenizer.CHARS.split(word).forEach(letter -> places.add(new Place(letter)));
      places.add(new Place(""));
    }
    double scale = (places.size() - words.size()) / PAPER_LETTERS;
    transpose(places, Math.round(scale * transpositions), random);
    for (Place place :
        some(places, scale * substitutions, each -> !each.letter.isEmpty(), random)) {
      place.letter = mistype(place.letter, random);
      place.substituted = true;
    }
    some(
            places,
            scale * deletions,
            each -> !each.letter.isEmpty() && !each.substituted && !(wholePairs && each.isPaired()),
            random)
        .forEach(place -> place.letter = "");
    List<Place> gaps = places.stream().filter(place -> !(wholePairs && place.closesPair)).toList();
    for (long n = Math.round(scale * insertions); n > 0; n--) {
      Place place = gaps.get(random.nextInt(gaps.size()));
      place.inserted += LETTERS.get(random.nextInt(LETTERS.size()));
    }
    List<Pair> pairs = new ArrayList<>();
    int at = 0;
    for (String word : words) {
      StringBuilder noisy = new StringBuilder();
      places
          .subList(at, at + word.length() + 1)
          .forEach(place -> noisy.append(place.inserted).append(place.letter));
      at += word.length() + 1;
      pairs.add(new Pair(word, noisy.toString(), 1));
    }
    return pairs;
  }

  private static void transpose(List<Place> places, long count, Random random) {
    long left = count;
    for (int at : random.ints(0, places.size() - 1).distinct().limit(places.size() - 1).toArray()) {
      Place first = places.get(at);
      Place second = places.get(at + 1);
      String letter = first.letter;
      if (left > 0
          && !letter.isEmpty()
          && !second.letter.isEmpty()
          && !letter.equals(second.letter)
          && !first.isPaired()
          && !second.isPaired()) {
        first.letter = second.letter;
        second.letter = letter;
        first.opensPair = true;
        second.closesPair = true;
        left--;
      }
    }
    if (left > 0) {
      throw new IllegalArgumentException("the words have no room for " + count + " transpositions");
    }
  }

  private static List<Place> some(
      List<Place> places, double count, Predicate<Place> eligible, Random random) {
    List<Place> chosen = new ArrayList<>(places.stream().filter(eligible).toList());
    Collections.shuffle(chosen, random);
    return chosen.subList(0, (int) Math.round(count));
  }

  private static String mistype(String letter, Random random) {
    while (true) {
      String other = LETTERS.get(random.nextInt(LETTERS.size()));
      if (!other.equals(letter)
          && random.nextDouble() < KEYBOARD.getOrDefault(new Edit(letter, other), 0.0)) {
        return other;
      }
    }
  }
}

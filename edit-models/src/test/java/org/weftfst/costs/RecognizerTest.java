package org.weftfst.costs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.decode.Candidate;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class RecognizerTest {
  @Seeded
  void theSearchEqualsScoringEveryWord(@ForAll long seed) {
    Random random = new Random(seed);
    Lexicon lexicon =
        Lexicon.of(
            Stream.generate(() -> RandomCosts.word(random, random.nextInt(8), 4))
                .limit(150)
                .toList());
    double insert = random.nextDouble();
    double delete = 3 * random.nextDouble();
    for (CostDistance distance :
        List.of(
            new RandomCosts(random).costs,
            EditCosts.levenshtein(),
            LowranceWagner.of(
                Tokenizer.CHARS, 3 * random.nextDouble(), insert, delete, (insert + delete) / 2))) {
      Recognizer recognizer = Recognizer.of(distance, lexicon);
      for (int k : new int[] {1, 2, 7, 1000}) {
        String y = RandomCosts.word(random, random.nextInt(8), 4);
        List<Candidate> all =
            lexicon.words().stream()
                .map(x -> new Candidate(x, distance.distance(x, y)))
                .filter(word -> Double.isFinite(word.cost()))
                .sorted(
                    Comparator.comparingDouble(Candidate::cost)
                        .thenComparingDouble(word -> lexicon.cost(word.text())))
                .toList();
        assertEquals(all.stream().limit(k).toList(), recognizer.nearest(y, k));
        assertEquals(
            all.stream().filter(word -> word.cost() < all.get(0).cost() + 1e-10).toList(),
            recognizer.allNearest(y));
      }
    }
  }

  /** A query of up to 31 symbols fits the bits of a word, and a longer one does not. */
  @Seeded
  void levenshteinIsExactOnEitherSideOfTheBitParallelLimit(@ForAll long seed) {
    Random random = new Random(seed);
    Lexicon lexicon =
        Lexicon.of(
            Stream.generate(() -> RandomCosts.word(random, random.nextInt(45), 3))
                .limit(20)
                .toList());
    EditCosts distance = EditCosts.levenshtein();
    Recognizer recognizer = Recognizer.of(distance, lexicon);
    for (int length : new int[] {1, 30, 31, 32}) {
      String y = RandomCosts.word(random, length, 4);
      assertEquals(
          lexicon.words().stream()
              .map(x -> new Candidate(x, distance.distance(x, y)))
              .sorted(
                  Comparator.comparingDouble(Candidate::cost)
                      .thenComparingDouble(word -> lexicon.cost(word.text())))
              .limit(3)
              .toList(),
          recognizer.nearest(y, 3));
    }
  }

  @Test
  void wordsWithTheSameSymbolsAreAllFound() {
    Recognizer recognizer =
        Recognizer.of(
            EditCosts.builder(Tokenizer.SPACES).build(), Lexicon.of(List.of("a b", "a  b", "c")));
    assertEquals(
        List.of(new Candidate("a b", 0), new Candidate("a  b", 0)), recognizer.allNearest("a b"));
  }
}

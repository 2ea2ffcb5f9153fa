package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/** The default search on strings that are nothing like English words. */
class OtherAlphabetsTest {
  /** Random words over some symbols, of which a share is replaced, dropped or given a neighbour. */
  record Source(String name, List<String> symbols, Tokenizer tokenizer, int shortest, int longest, double damage) {
    private String symbol(Random random) {
      return symbols.get(random.nextInt(symbols.size()));
    }

    List<String> words(Random random, int count) {
      return Stream.generate(
              () -> tokenizer.join(Stream.generate(() -> symbol(random)).limit(random.nextInt(shortest, longest + 1)).toList()))
          .distinct()
          .limit(count)
          .toList();
    }

    List<Pair> pairs(Random random, List<String> words, int count) {
      List<Pair> pairs = new ArrayList<>();
      while (pairs.size() < count) {
        String word = words.get(random.nextInt(words.size()));
        List<String> damaged = new ArrayList<>();
        for (String symbol : tokenizer.split(word)) {
          switch (random.nextDouble() < damage ? random.nextInt(3) : -1) {
            case 0 -> damaged.add(symbol(random));
            case 1 -> damaged.addAll(List.of(symbol, symbol(random)));
            case 2 -> {}
            default -> damaged.add(symbol);
          }
        }
        pairs.add(new Pair(word, tokenizer.join(damaged)));
      }
      return pairs;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<String> BASES = List.of("A", "C", "G", "T");

  static Stream<Source> sources() {
    return Stream.of(
        new Source("DNA", BASES, Tokenizer.CHARS, 16, 16, 0.2),
        new Source("digit codes", Tokenizer.CHARS.split("0123456789"), Tokenizer.CHARS, 10, 10, 0.2),
        new Source("phones", IntStream.range(0, 39).mapToObj(phone -> "P" + phone).toList(), Tokenizer.SPACES, 3, 12, 0.25),
        new Source("Chinese", IntStream.range(0x4e00, 0x4e00 + 600).mapToObj(Character::toString).toList(), Tokenizer.CHARS, 2, 6, 0.25));
  }

  private static double leastCost(EditModel model, Lexicon lexicon, String y) {
    return lexicon.words().parallelStream().mapToDouble(x -> lexicon.cost(x) + model.distance(x, y)).min().orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("sources")
  void aMemorylessModelsFirstAnswerIsTheBest(Source source) {
    Random random = new Random(1);
    List<String> words = source.words(random, 10_000);
    EditModel model = ConditionalModel.trainer().tokenizers(source.tokenizer, source.tokenizer).iterations(5).train(source.pairs(random, words, 2000));
    Lexicon lexicon = Lexicon.of(words);
    Corrector corrector = Corrector.of(model, lexicon);
    List<String> queries = source.pairs(random, words, 500).stream().map(Pair::output).toList();
    for (String y : queries) {
      Candidate best = corrector.exact().correct(y, 1).get(0);
      assertEquals(List.of(best), corrector.correct(y, 1), y);
      List<Candidate> ten = corrector.correct(y, 10);
      assertEquals(best, ten.get(0), y);
      assertEquals(10, ten.stream().map(Candidate::text).distinct().count());
      assertEquals(ten.stream().sorted(Comparator.comparingDouble(Candidate::cost)).toList(), ten);
    }
    for (String y : queries.subList(0, 5)) {
      assertEquals(leastCost(model, lexicon, y), corrector.correct(y, 1).get(0).cost(), 1e-9, y);
    }
  }

  @ParameterizedTest
  @MethodSource("sources")
  void anEnsemblesFirstAnswerIsSeldomWorseThanTheBest(Source source) {
    Random random = new Random(2);
    List<String> words = source.words(random, 1000);
    EditModel model =
        EnsembleModel.trainer(ContextualModel.trainer().l2(1)).tokenizers(source.tokenizer, source.tokenizer).iterations(3).train(source.pairs(random, words, 600));
    Corrector corrector = Corrector.of(model, Lexicon.of(words));
    long worse =
        source.pairs(random, words, 200).parallelStream()
            .map(Pair::output)
            .filter(y -> corrector.correct(y, 1).get(0).cost() > corrector.exact().correct(y, 1).get(0).cost() + 1e-9)
            .count();
    assertTrue(worse <= 1, worse + " of 200");
  }

  /** These are too long for plain probabilities, and a walk that proves its answer too wide to keep. */
  @Test
  void longReadsAreFoundWithAndWithoutProof() {
    Random random = new Random(3);
    Source shortReads = new Source("DNA", BASES, Tokenizer.CHARS, 20, 20, 0.2);
    EditModel model = ConditionalModel.trainer().iterations(5).train(shortReads.pairs(random, shortReads.words(random, 500), 500));
    Source reads = new Source("DNA", BASES, Tokenizer.CHARS, 400, 410, 0.2);
    List<String> words = reads.words(random, 300);
    Lexicon lexicon = Lexicon.of(words);
    Pair read = reads.pairs(random, words, 1).get(0);
    Corrector corrector = Corrector.of(model, lexicon);
    for (Corrector each : List.of(corrector, corrector.exact())) {
      Candidate best = each.correct(read.output(), 1).get(0);
      assertEquals(read.input(), best.text());
      assertEquals(lexicon.cost(read.input()) + model.distance(read.input(), read.output()), best.cost(), 1e-9);
    }
  }
}

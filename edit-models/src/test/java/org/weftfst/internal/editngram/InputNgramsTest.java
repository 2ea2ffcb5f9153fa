package org.weftfst.internal.editngram;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

class InputNgramsTest {
  @Test
  void costsAreThoseOfALanguageModelOfTheInputs() {
    List<String> words = List.of("abba", "ab", "b", "bab", "aab");
    InputNgrams model =
        InputNgrams.estimate(
            Alphabet.of(Tokenizer.CHARS, Stream.of("a", "b")),
            words.stream().map(word -> new Pair(word, "")).toList(),
            3);
    LanguageModel expected =
        LanguageModel.estimate(words.stream().map(Tokenizer.CHARS::split).toList(), 3);
    for (String word : List.of("", "abab", "a?b")) {
      List<String> x = Tokenizer.CHARS.split(word);
      assertEquals(expected.cost(x), model.cost(x), 1e-9);
    }
  }
}

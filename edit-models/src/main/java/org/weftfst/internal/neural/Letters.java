package org.weftfst.internal.neural;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.symbols.Tokenizer;

/** The alphabets of a network, which reads the parts of characters. */
public record Letters(Alphabet inputs, Alphabet outputs) {
  /** No character from here on is composed of others. */
  private static final int LAST_COMPOSED = 0x20000;

  /** Returns how a network splits the inputs of a model with some tokenizer. */
  public static Tokenizer tokenizer(Tokenizer ofModel) {
    return ofModel == Tokenizer.CHARS ? Tokenizer.DECOMPOSED : ofModel;
  }

  /** Returns whether an output can hold any input symbol, as a string of phones cannot. */
  boolean copies() {
    return (inputs.tokenizer() == Tokenizer.SPACES) == (outputs.tokenizer() == Tokenizer.SPACES);
  }

  /**
   * Returns the parts of symbols. One with an unseen part stays whole if it can be copied, or if
   * its first part is unseen. Otherwise it is read without its unseen accents.
   */
  public List<String> parts(List<String> symbols) {
    List<String> all = new ArrayList<>();
    for (String symbol : symbols) {
      List<String> parts = inputs.split(symbol);
      if (knows(copies() ? symbol : parts.get(0))) {
        parts.stream().filter(part -> inputs.code(part) != inputs.unseen()).forEach(all::add);
      } else {
        all.add(symbol);
      }
    }
    return all;
  }

  private boolean knows(String symbol) {
    return inputs.unseenAmong(inputs.split(symbol)).findAny().isEmpty();
  }

  /** Returns the alphabet of all symbols of a model's tokenizer whose parts are known. */
  public Alphabet composed(Tokenizer ofModel) {
    if (ofModel == inputs.tokenizer()) {
      return inputs;
    }
    Stream<String> composed =
        IntStream.range(0, LAST_COMPOSED)
            .mapToObj(Character::toString)
            .filter(letter -> !Normalizer.isNormalized(letter, Normalizer.Form.NFD))
            .filter(letter -> knows(letter) && ofModel.split(letter).equals(List.of(letter)));
    return Alphabet.of(ofModel, Stream.concat(inputs.symbols().stream(), composed));
  }
}

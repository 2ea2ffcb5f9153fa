package org.weftfst.examples;

import java.io.IOException;
import java.nio.file.Path;
import org.weftfst.decode.Decoder;
import org.weftfst.decode.LineCorrector;
import org.weftfst.decode.Reading;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/** Corrects a sentence with an edit model and a trigram model of words. */
public final class CorrectSentences {
  private CorrectSentences() {}

  /** Takes a file of pairs, a text of sentences with no punctuation, and a sentence to correct. */
  public static void main(String[] args) throws IOException {
    EditModel typing = ConditionalModel.trainer().train(Pairs.read(Path.of(args[0])));
    LanguageModel language = LanguageModel.estimate(Path.of(args[1]), Tokenizer.SPACES, 3);
    Decoder decoder = LineCorrector.builder(typing, language).build();
    for (Reading reading : decoder.decode(args[2], 3)) {
      System.out.printf("%s\t%.3f%n", reading.text(), reading.posterior());
    }
  }
}

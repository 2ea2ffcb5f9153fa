package org.weftfst.examples;

import java.io.IOException;
import java.nio.file.Path;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.NgramModel;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/**
 * Learns to pronounce from a dictionary, says new words, and spells them again from their sounds.
 */
public final class Pronounce {
  private Pronounce() {}

  /**
   * Takes a file of rows {@code word<TAB>phones}, with spaces between phones, and then the words.
   */
  public static void main(String[] args) throws IOException {
    NgramModel model =
        NgramModel.trainer()
            .tokenizers(Tokenizer.CHARS, Tokenizer.SPACES)
            .train(Pairs.read(Path.of(args[0])));
    Rewriter speaker = Rewriter.of(model);
    Rewriter speller = Rewriter.of(model.inverse());
    for (int i = 1; i < args.length; i++) {
      String phones = speaker.rewrite(args[i], 1).get(0).text();
      System.out.println(args[i] + "\t" + phones + "\t" + speller.rewrite(phones, 1).get(0).text());
    }
  }
}

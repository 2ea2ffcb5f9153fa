package org.weftfst.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.weftfst.decode.BeamDecoder;
import org.weftfst.decode.Decoder;
import org.weftfst.decode.Reading;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/** Finds each name of one list in a register of names, or says that it is not there. */
public final class MatchNames {
  private MatchNames() {}

  /** Takes a file of pairs, the register and the list, each with a name on each line. */
  public static void main(String[] args) throws IOException {
    EditModel typing = ConditionalModel.trainer().train(Pairs.read(Path.of(args[0])));
    List<String> register = Files.readAllLines(Path.of(args[1]));
    Decoder decoder = BeamDecoder.of(typing, Lexicon.of(register)).beam(20, 2000);

    // Some name is always nearest, so a match must explain the letters better than chance does.
    LanguageModel chance = LanguageModel.estimate(Path.of(args[1]), Tokenizer.CHARS, 1);
    for (String name : Files.readAllLines(Path.of(args[2]))) {
      List<Reading> best = decoder.decode(name, 1);
      if (!best.isEmpty() && best.get(0).cost() < chance.cost(Tokenizer.CHARS.split(name))) {
        System.out.printf("%s\t%s\t%.3f%n", name, best.get(0).text(), best.get(0).posterior());
      } else {
        System.out.println(name + "\tno match");
      }
    }
  }
}

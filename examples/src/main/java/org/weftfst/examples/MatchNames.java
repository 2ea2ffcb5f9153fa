package org.weftfst.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Matches;
import org.weftfst.decode.Reading;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pairs;

/** Finds each name of one list in a register of names, or says that it is not there. */
public final class MatchNames {
  /** The share of the list that the register is expected to lack. A rough guess will do. */
  private static final double UNKNOWN_RATE = 0.4;

  private MatchNames() {}

  /**
   * Takes pairs of names and their variants, the register and the list, a name a line. Prints each
   * name, its match or "no match", and the probability of that answer.
   */
  public static void main(String[] args) throws IOException {
    EditModel variants = NgramModel.trainer().train(Pairs.read(Path.of(args[0])));
    Lexicon register = Lexicon.of(Files.readAllLines(Path.of(args[1])));
    Corrector matcher = Corrector.of(variants, register).unknownRate(UNKNOWN_RATE);
    for (String name : Files.readAllLines(Path.of(args[2]))) {
      Matches found = matcher.match(name, 1);
      if (found.words().isEmpty()) {
        System.out.printf("%s\tno match\t%.3f%n", name, found.unlisted());
      } else {
        Reading best = found.words().get(0);
        System.out.printf("%s\t%s\t%.3f%n", name, best.text(), best.posterior());
      }
    }
  }
}

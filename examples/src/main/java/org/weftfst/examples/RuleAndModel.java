package org.weftfst.examples;

import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.convert;
import static org.weftfst.ops.Fsts.search;
import static org.weftfst.semiring.Semirings.LOG;

import java.io.IOException;
import java.nio.file.Path;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.fst.Fst;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pairs;
import org.weftfst.rules.Regex;

/**
 * Corrects text messages. A learned model knows typos, and a rule knows the shorthand that its
 * training pairs never showed.
 */
public final class RuleAndModel {
  private static final String SHORTHAND =
      "[{ate} | {eat} | {ait}] (->) 8::2, {for} (e) (->) 4::2, {to} (o) (->) 2::2";

  private RuleAndModel() {}

  /** Takes a file of pairs, a lexicon and the words to correct. */
  public static void main(String[] args) throws IOException {
    Fst<Double> typos = ConditionalModel.trainer().train(Pairs.read(Path.of(args[0]))).toFst();
    Fst<Double> words = Lexicon.read(Path.of(args[1])).toFst();
    Fst<Double> shorthand = convert(Regex.compile(SHORTHAND), LOG);

    // A word is chosen, mistyped, and then shortened. The rule copies whatever it does not name.
    for (int i = 2; i < args.length; i++) {
      String word = search(words, typos, shorthand, acceptor(args[i])).best(1).get(0).input();
      System.out.println(args[i] + "\t" + word);
    }
  }
}

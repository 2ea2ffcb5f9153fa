package org.weftfst.examples;

import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.search;

import java.io.IOException;
import java.nio.file.Path;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.FstPath;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.CascadeSearch;
import org.weftfst.pairs.Pairs;

/**
 * Learns an edit model and corrects a word with it: first by searching a cascade, then with the
 * tuned search.
 */
public final class ComposeWithLexicon {
  private ComposeWithLexicon() {}

  /** Takes a file of pairs, a lexicon and a misspelling. */
  public static void main(String[] args) throws IOException {
    EditModel model = ConditionalModel.trainer().train(Pairs.read(Path.of(args[0])));
    Lexicon lexicon = Lexicon.read(Path.of(args[1]));
    String typed = args[2];

    // The search works on any cascade of machines, and ranks a word by its best alignment.
    CascadeSearch cascade = search(lexicon.toFst(), model.toFst(), acceptor(typed));
    for (FstPath<Double> path : cascade.bestInputs(3)) {
      System.out.printf("path\t%s\t%.3f%n", path.input(), path.weight());
    }

    // The corrector is tuned for lexicons, and sums each word's alignments.
    for (Candidate word : Corrector.of(model, lexicon).correct(typed, 3)) {
      System.out.printf("word\t%s\t%.3f%n", word.text(), word.cost());
    }
  }
}

package org.weftfst.internal.correct;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.Fst;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.Fsts;

/** The words whose best paths through a model's own machine are the cheapest. */
public final class MachineShortlist {
  private static final double BEAM = 20;
  private static final int WIDTH = 5000;

  private final EditModel model;
  private final WordList words;
  private final Fst<Double> lexicon;

  public MachineShortlist(EditModel model, WordList words, Lexicon lexicon, double priorWeight) {
    this.model = model;
    this.words = words;
    this.lexicon =
        Fsts.convert(lexicon.toFst(model.inputTokenizer()), LOG, cost -> priorWeight * cost);
  }

  /** Returns the positions in the lexicon of some number of words. */
  public IntStream find(String observed, int count) {
    List<String> y = model.outputTokenizer().split(observed);
    Fst<Double> edits =
        model.toFst(Stream.concat(words.symbols.stream().skip(1), y.stream()).distinct().toList());
    return Fsts.search(lexicon, edits, Fsts.acceptor(LOG, y))
        .beam(BEAM, WIDTH)
        .bestInputs(count)
        .stream()
        .mapToInt(path -> words.find(path.symbolsRead()));
  }
}

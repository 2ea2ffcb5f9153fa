package org.weftfst.internal.lines;

import static org.weftfst.semiring.Semirings.LOG;

import org.weftfst.build.FstBuilder;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.SymbolTable;

/**
 * Turns a character model of sentences into an acceptor of one word from the middle of one: it
 * starts after a space, and ends where a space or the sentence's end would come.
 */
public final class OneWord {
  private OneWord() {}

  public static StoredFst<Double> of(LanguageModel characters) {
    StoredFst<Double> sentences = characters.toFst();
    SymbolTable symbols = sentences.inputSymbols().orElseThrow();
    int space = symbols.find(" ");
    if (space == SymbolTable.NO_LABEL) {
      return sentences;
    }
    FstBuilder<Double> word = FstBuilder.of(LOG).symbols(symbols, symbols);
    for (int state = 0; state < sentences.stateCount(); state++) {
      double stop = sentences.finalWeight(state);
      boolean shortestHistory = true;
      int afterSpace = sentences.start();
      for (ArcCursor<Double> arc = sentences.arcs(state); arc.next(); ) {
        shortestHistory &= arc.input() != Fst.PHI;
        if (arc.input() == space) {
          stop = LOG.plus(stop, arc.weight().doubleValue());
          afterSpace = arc.target();
        }
        // An arc of weight zero keeps the space from being matched by backing off.
        word.arc(
            state,
            arc.target(),
            arc.input(),
            arc.output(),
            arc.input() == space ? LOG.zero() : arc.weight());
      }
      word.accept(state, stop);
      if (shortestHistory) {
        word.start(afterSpace);
      }
    }
    return word.build();
  }
}

package org.weftfst.internal.lines;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.weftfst.internal.unicode.Typography;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * p(x) for a line, a word at a time, under a model of words or of characters. Punctuation that the
 * model lacks is passed over. A model of characters with no space takes each word as a sentence.
 */
public final class LinePrior {
  /** The language model's state after some text, and that text's cost. */
  record Step(int state, double cost) {}

  /** Some text as the model's labels, and the part of its cost that no history changes. */
  record Piece(IntList labels, double cost) {}

  private final Vocabulary vocabulary;
  private final LanguageModel model;
  private final double unknownRate;
  private final int unknown;
  private final int space;

  public LinePrior(Vocabulary vocabulary, double unknownRate) {
    this.vocabulary = vocabulary;
    this.unknownRate = unknownRate;
    model = vocabulary.model;
    unknown = model.label(LanguageModel.UNKNOWN);
    space = vocabulary.find(" ");
  }

  private boolean wordByWord() {
    return vocabulary.ofCharacters && space == SymbolTable.NO_LABEL;
  }

  /** Returns what comes before the first word. */
  Step start(String gap) {
    IntArrayList labels = new IntArrayList();
    addGap(gap.stripLeading(), labels);
    return take(model.start(), new Piece(labels, 0));
  }

  /**
   * Returns how much less an unknown word costs if it looks like a name. Half of all names are
   * taken to be unknown.
   */
  public double nameDiscount(String word) {
    boolean unlisted =
        vocabulary.ofCharacters ? !vocabulary.knows(word) : labelOrUnknown(word) == unknown;
    return unlisted ? Math.max(0, Math.log(0.5 / unknownRate)) : 0;
  }

  double endCost(int state) {
    return wordByWord() ? 0 : model.endCost(state);
  }

  /** Returns a word and the gap after it, which may be the line's last. */
  public Piece piece(String word, String gap, boolean last) {
    IntArrayList labels = new IntArrayList();
    double cost;
    if (vocabulary.ofCharacters) {
      Tokenizer.CHARS.split(word).stream()
          .filter(
              letter ->
                  !Typography.isInvisible(letter.codePointAt(0))
                      || model.symbols().find(letter) > 0)
          .forEach(letter -> labels.add(labelOrUnknown(letter)));
      cost = vocabulary.knows(word) ? 0 : -Math.log(unknownRate);
      // An unknown letter is as rare as an unknown word, whether or not the model allows for one.
      cost -= Math.log(unknownRate) * labels.intStream().filter(label -> label == unknown).count();
    } else {
      labels.add(labelOrUnknown(word));
      cost =
          labels.getInt(0) == unknown
              ? vocabulary.unknownCost(word) - Math.log(unknownRate)
              : -Math.log1p(-unknownRate);
    }
    if (wordByWord()) {
      Step spelled = take(model.start(), new Piece(labels, cost));
      return new Piece(IntList.of(), spelled.cost + model.endCost(spelled.state));
    }
    int letters = labels.size();
    addGap(last ? gap.stripTrailing() : gap, labels);
    if (vocabulary.ofCharacters && !last && labels.size() == letters) {
      labels.add(space);
    }
    return new Piece(labels, cost);
  }

  private int labelOrUnknown(String symbol) {
    int label = vocabulary.find(symbol);
    return label == SymbolTable.NO_LABEL ? unknown : label;
  }

  private void addGap(String gap, IntArrayList labels) {
    if (wordByWord()) {
      return;
    }
    for (String mark : Tokenizer.CHARS.split(gap)) {
      int label = mark.isBlank() ? space : vocabulary.find(mark);
      boolean repeated = label == space && !labels.isEmpty() && labels.topInt() == space;
      if (label != SymbolTable.NO_LABEL && !repeated) {
        labels.add(label);
      }
    }
  }

  Step take(int from, Piece piece) {
    int state = from;
    double cost = piece.cost;
    for (int at = 0; at < piece.labels.size(); at++) {
      int label = piece.labels.getInt(at);
      cost += label == unknown ? 0 : model.cost(state, label);
      state = model.next(state, label);
    }
    return new Step(state, cost);
  }
}

package org.weftfst.internal.lines;

import com.google.common.primitives.Doubles;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.ngram.NgramCursor;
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

  /**
   * The most that a history may raise or lower an unknown word's cost. A small model is too sure.
   */
  private static final double MOST_CONTEXT = 4;

  public final Vocabulary vocabulary;

  /** Null for a model of characters, which spells words itself. */
  private final @Nullable UnknownWords unknownWords;

  private final LanguageModel model;
  private final double unknownRate;
  private final int unknown;
  private final int space;

  public LinePrior(Vocabulary vocabulary, @Nullable UnknownWords unknownWords, double unknownRate) {
    this.vocabulary = vocabulary;
    this.unknownWords = unknownWords;
    this.unknownRate = unknownRate;
    model = vocabulary.model;
    unknown = model.label(LanguageModel.UNKNOWN);
    space = vocabulary.find(" ");
  }

  /** Returns a prior that also knows these words. */
  public LinePrior with(Collection<String> words) {
    return new LinePrior(vocabulary.with(words), unknownWords, unknownRate);
  }

  private boolean wordByWord() {
    return vocabulary.ofCharacters && space == SymbolTable.NO_LABEL;
  }

  /** Returns what comes before the first word, which may not be a sentence's first. */
  Step start(String gap, boolean opensSentence) {
    return opensSentence
        ? take(model.start(), gap(gap.stripLeading(), false))
        : new Step(midSentence(), 0);
  }

  private int midSentence() {
    return vocabulary.ofCharacters && !wordByWord()
        ? model.next(vocabulary.noHistory, space)
        : vocabulary.noHistory;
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

  Piece word(String word) {
    if (unknownWords != null) {
      int label = labelOrUnknown(word);
      return new Piece(
          IntList.of(label),
          label == unknown
              ? unknownWords.cost(word, vocabulary) - Math.log(unknownRate)
              : -Math.log1p(-unknownRate));
    }
    IntArrayList labels = new IntArrayList();
    Tokenizer.CHARS.split(word).stream()
        .filter(
            letter ->
                !Typography.isInvisible(letter.codePointAt(0)) || model.symbols().find(letter) > 0)
        .forEach(letter -> labels.add(labelOrUnknown(letter)));
    double cost = vocabulary.knows(word) ? 0 : -Math.log(unknownRate);
    // An unknown letter is as rare as an unknown word, whether or not the model allows for one.
    cost -= Math.log(unknownRate) * labels.intStream().filter(label -> label == unknown).count();
    if (wordByWord()) {
      Step spelled = take(model.start(), new Piece(labels, cost));
      return new Piece(IntList.of(), spelled.cost + model.endCost(spelled.state));
    }
    return new Piece(labels, cost);
  }

  /** Returns a word's cost between spaces, with nothing known of its neighbours. */
  double alone(Piece word) {
    Step step = take(midSentence(), word);
    return step.cost
        + (vocabulary.ofCharacters && !wordByWord() ? model.cost(step.state, space) : 0);
  }

  private int labelOrUnknown(String symbol) {
    int label = vocabulary.find(symbol);
    return label == SymbolTable.NO_LABEL ? unknown : label;
  }

  /**
   * Returns spaces and punctuation. If they part two words, a model of characters sees a space at
   * least.
   */
  Piece gap(String gap, boolean parts) {
    IntArrayList labels = new IntArrayList(1);
    if (wordByWord()) {
      return new Piece(labels, 0);
    }
    for (String mark : gap.equals(" ") ? List.of(gap) : Tokenizer.CHARS.split(gap)) {
      int label = mark.isBlank() ? space : vocabulary.find(mark);
      boolean repeated = label == space && !labels.isEmpty() && labels.topInt() == space;
      if (label != SymbolTable.NO_LABEL && !repeated) {
        labels.add(label);
      }
    }
    if (vocabulary.ofCharacters && parts && labels.isEmpty()) {
      labels.add(space);
    }
    return new Piece(labels, 0);
  }

  Step take(int from, Piece piece) {
    NgramCursor cursor = NgramCursor.of(model);
    cursor.target = from;
    double cost = piece.cost;
    for (int at = 0; at < piece.labels.size(); at++) {
      int label = piece.labels.getInt(at);
      double modelled = cursor.take(cursor.target, label);
      cost += label == unknown ? contextOfUnknown(modelled) : modelled;
    }
    return new Step(cursor.target, cost);
  }

  /** Returns what a history adds to an unknown word's cost, given the model's cost of it there. */
  private double contextOfUnknown(double modelled) {
    return unknownWords == null || Double.isInfinite(modelled)
        ? 0
        : Doubles.constrainToRange(
            modelled - model.cost(vocabulary.noHistory, unknown), -MOST_CONTEXT, MOST_CONTEXT);
  }
}

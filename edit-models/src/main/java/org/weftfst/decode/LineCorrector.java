package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.correct.Chances;
import org.weftfst.internal.lines.ErrorCosts;
import org.weftfst.internal.lines.Line;
import org.weftfst.internal.lines.LinePrior;
import org.weftfst.internal.lines.LineSearch;
import org.weftfst.internal.lines.OneWord;
import org.weftfst.internal.lines.UnknownWords;
import org.weftfst.internal.lines.Vocabulary;
import org.weftfst.internal.lines.WordGuesses;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.Tokenizer;

/**
 * Corrects whole lines in context: misspellings, real words in the wrong place, and spaces lost or
 * added. Punctuation, letter case, addresses and numbers stay as they are, as does a word with a
 * digit that the edit model seldom writes for a letter.
 *
 * <p>A token's candidates are itself, its likeliest corrections, its splits into known words, and
 * the word that it spells with those after it. A beam search under the language model, of words or
 * characters, chooses among them, in time linear in the number of tokens. The edit model must be
 * one of characters. A symbol of the lattice is a word with the spaces and punctuation that follow
 * it, so a path's symbols concatenate to a line.
 */
public final class LineCorrector implements Decoder {
  /** A character model only proposes candidates, for which a narrow search is enough. */
  private static final double PROPOSAL_BEAM = 9;

  private static final int PROPOSAL_WIDTH = 200;

  private static final int SPELLING_ORDER = 3;

  private final LinePrior prior;
  private final LineSearch search;

  private LineCorrector(Builder settings) {
    Vocabulary vocabulary = new Vocabulary(settings.language, settings.lexicon);
    EditModel channel = settings.model.conditional();
    prior =
        new LinePrior(
            vocabulary, UnknownWords.like(vocabulary, SPELLING_ORDER, false), settings.unknownRate);
    search =
        new LineSearch(
            prior,
            new WordGuesses(channel, vocabulary, words -> search(channel, words, settings)),
            ErrorCosts.plain(settings.errorFree, settings.spaceCost),
            settings.beam);
  }

  /** Returns the search for a token's candidates: in the lexicon, or else the character model. */
  private static WordGuesses.Search search(
      EditModel channel, Map<String, Double> words, Builder settings) {
    int count = settings.candidates;
    if (words.isEmpty()) {
      Decoder decoder =
          BeamDecoder.of(channel, OneWord.of(settings.language))
              .beam(PROPOSAL_BEAM, PROPOSAL_WIDTH);
      return (token, limit) -> decoder.decode(token, count).stream().map(Reading::text);
    }
    Corrector pruned = Corrector.of(channel, Lexicon.of(words)).caseSensitive();
    Corrector corrector = settings.exact ? pruned.exact() : pruned;
    return (token, limit) -> corrector.correct(token, count).stream().map(Candidate::text);
  }

  /**
   * Returns a builder. The language model is one of characters if each of its symbols is one.
   *
   * @throws IllegalArgumentException if the edit model's symbols are not whole characters
   */
  public static Builder builder(EditModel model, LanguageModel language) {
    requireCharacters(model);
    return new Builder(model, language);
  }

  /** The settings of a {@link LineCorrector}. */
  public static final class Builder {
    private final EditModel model;
    private final LanguageModel language;
    private @Nullable Lexicon lexicon;
    private double errorFree = 0.95;
    private double spaceCost = 7;
    private double unknownRate = 0.01;
    private double beam = 12;
    private int candidates = 10;
    private boolean exact;

    private Builder(EditModel model, LanguageModel language) {
      this.model = model;
      this.language = language;
    }

    /**
     * Sets the words to correct to. By default they are those of a model of words, and any that a
     * model of characters can spell.
     */
    public Builder lexicon(Lexicon words) {
      lexicon = words;
      return this;
    }

    /**
     * Sets the chance that a word is typed with no error at all, 0.95 by default. The other words
     * go through the edit model, whose training pairs are all errors.
     */
    public Builder errorFree(double chance) {
      Chances.checkErrorFree(chance);
      errorFree = chance;
      return this;
    }

    /** Sets the cost of a space lost or added, 7 by default. Infinity rules them out. */
    public Builder spaceCost(double cost) {
      checkArgument(cost >= 0, "the cost of a space must be at least 0, not %s", cost);
      spaceCost = cost;
      return this;
    }

    /**
     * Sets the chance that a word meant is unknown, as a name may be; 0.01 by default. It replaces
     * the language model's own for {@code <unk>}.
     */
    public Builder unknownRate(double chance) {
      checkArgument(
          chance > 0 && chance < 1,
          "the chance of an unknown word must be between 0 and 1, not %s",
          chance);
      unknownRate = chance;
      return this;
    }

    /**
     * Sets how many nats behind the best a reading may fall and be kept, 12 by default. The
     * runners-up of a clear winner are far behind it, so 30 suits a list of answers.
     */
    public Builder beam(double nats) {
      checkArgument(nats >= 0, "the beam must be at least 0, not %s", nats);
      beam = nats;
      return this;
    }

    /** Sets how many words are tried for each token, 10 by default. */
    public Builder candidates(int count) {
      checkArgument(count >= 1, "the number of candidates must be at least 1, not %s", count);
      candidates = count;
      return this;
    }

    /** Sets whether a lexicon is searched for candidates as by {@link Corrector#exact}. */
    public Builder exact(boolean exact) {
      this.exact = exact;
      return this;
    }

    /** Returns the corrector. */
    public LineCorrector build() {
      return new LineCorrector(this);
    }
  }

  @Override
  public List<Reading> decode(String observed, int k) {
    Limits.checkAnswers(k, length(observed));
    return Hypotheses.best(lattice(observed), k, Tokenizer.CHARS);
  }

  @Override
  public StoredFst<Double> lattice(String observed) {
    length(observed);
    Line line = Line.of(observed, prior.vocabulary);
    double[] discounts = new double[line.tokens().size()];
    Arrays.setAll(
        discounts, at -> line.looksLikeName(at) ? prior.nameDiscount(line.tokens().get(at)) : 0);
    return search.search(line, discounts, true, true).toFst();
  }

  /** Returns the length of a line, and throws if it is too long. */
  private static int length(String line) {
    return Limits.string(Tokenizer.CHARS, line).size();
  }

  static void requireCharacters(EditModel model) {
    checkArgument(
        model.inputTokenizer() != Tokenizer.SPACES && model.outputTokenizer() != Tokenizer.SPACES,
        "correcting lines needs an edit model of characters, not of tokens between spaces");
    checkArgument(
        model.inputTokenizer() == Tokenizer.CHARS && model.outputTokenizer() == Tokenizer.CHARS,
        "correcting lines needs an edit model of whole characters, not of decomposed ones");
  }
}

package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.lines.Line;
import org.weftfst.internal.lines.LineLattice;
import org.weftfst.internal.lines.LineLattice.Choice;
import org.weftfst.internal.lines.LinePrior;
import org.weftfst.internal.lines.OneWord;
import org.weftfst.internal.lines.Vocabulary;
import org.weftfst.internal.lines.WordGuesses;
import org.weftfst.internal.search.BeamSearch.Layer;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Corrects whole lines in context: misspellings, real words in the wrong place, and spaces lost or
 * added. Punctuation, letter case, addresses and numbers stay as they are, as does a word with a
 * digit that the edit model seldom writes for a letter.
 *
 * <p>A token's candidates are itself, its likeliest corrections, its splits in two, and its join
 * with the next. A beam search under the language model, of words or characters, chooses among
 * them, in time linear in the number of tokens. The edit model must be one of characters. A symbol
 * of the lattice is a word with the spaces and punctuation that follow it, so a path's symbols
 * concatenate to a line.
 */
public final class LineCorrector implements Decoder {
  /** A character model only proposes candidates, for which a narrow search is enough. */
  private static final double PROPOSAL_BEAM = 9;

  private static final int PROPOSAL_WIDTH = 200;

  private final WordGuesses guesses;
  private final Vocabulary vocabulary;
  private final LinePrior prior;
  private final double errorFree;
  private final double spaceCost;
  private final double beam;

  private LineCorrector(Builder settings) {
    vocabulary = new Vocabulary(settings.language, settings.lexicon);
    EditModel channel = settings.model.conditional();
    guesses = new WordGuesses(channel, vocabulary, lexicon -> search(channel, lexicon, settings));
    prior = new LinePrior(vocabulary, settings.unknownRate);
    errorFree = settings.errorFree;
    spaceCost = settings.spaceCost;
    beam = settings.beam;
  }

  /** Returns the search for a token's candidates: in the lexicon, or else the character model. */
  private static WordGuesses.Search search(
      EditModel channel, @Nullable Lexicon lexicon, Builder settings) {
    int count = settings.candidates;
    if (lexicon == null) {
      Decoder decoder =
          BeamDecoder.of(channel, OneWord.of(settings.language))
              .beam(PROPOSAL_BEAM, PROPOSAL_WIDTH);
      return token -> decoder.decode(token, count).stream().map(Reading::text);
    }
    Corrector pruned = Corrector.of(channel, lexicon).caseSensitive();
    Corrector corrector = settings.exact ? pruned.exact() : pruned;
    return token -> corrector.correct(token, count).stream().map(Candidate::text);
  }

  /**
   * Returns a builder. The language model is one of characters if each of its symbols is one.
   *
   * @throws IllegalArgumentException if the edit model's symbols are not characters
   */
  public static Builder builder(EditModel model, LanguageModel language) {
    checkArgument(
        model.inputTokenizer() == Tokenizer.CHARS && model.outputTokenizer() == Tokenizer.CHARS,
        "correcting lines needs an edit model of characters, not of tokens between spaces");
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
      checkArgument(
          chance >= 0 && chance <= 1, "the chance of no error must be from 0 to 1, not %s", chance);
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
    Line line = Line.of(observed, word -> vocabulary.find(word) != SymbolTable.NO_LABEL);
    int count = line.tokens().size();
    LineLattice lattice = new LineLattice(prior, beam);
    Layer here = lattice.start(line.gaps().get(0));
    Layer next = lattice.place();
    for (int at = 0; at < count; at++) {
      String token = line.tokens().get(at);
      String gap = line.gaps().get(at + 1);
      boolean last = at == count - 1;
      Layer afterNext = lattice.place();
      int[] nodes = lattice.survivors(here);
      List<Choice> choices = new ArrayList<>(choices(token, true, gap, last, 0));
      if (line.looksLikeName(at)) {
        Choice kept = choices.get(0);
        choices.set(
            0, new Choice(kept.text(), kept.piece(), kept.cost() - prior.nameDiscount(token)));
      }
      lattice.extend(nodes, choices, next);
      if (Line.isWord(token) && Double.isFinite(spaceCost)) {
        split(lattice, nodes, token, gap, last, next);
        if (!last && gap.equals(" ")) {
          lattice.extend(nodes, joined(line, at), afterNext);
        }
      }
      here = next;
      next = afterNext;
    }
    return lattice.finish(here);
  }

  /** Returns the length of a line, and throws if it is too long. */
  private static int length(String line) {
    return Limits.string(Tokenizer.CHARS, line).size();
  }

  /** Adds a token's splits. One half must be a known word, and both if the token is known. */
  private void split(
      LineLattice lattice, int[] from, String token, String gap, boolean last, Layer to) {
    boolean suspect = !vocabulary.knows(token);
    for (int cut = 1; cut < token.length(); cut++) {
      String left = token.substring(0, cut);
      String right = token.substring(cut);
      boolean knowsLeft = vocabulary.knows(left);
      boolean knowsRight = vocabulary.knows(right);
      if (Line.isWord(left)
          && Line.isWord(right)
          && (suspect ? knowsLeft || knowsRight : knowsLeft && knowsRight)) {
        Layer between = lattice.place();
        lattice.extend(from, respaced(left, !knowsLeft, " ", false, spaceCost), between);
        lattice.extend(lattice.survivors(between), respaced(right, !knowsRight, gap, last, 0), to);
      }
    }
  }

  /** Returns the choices for two tokens joined, with corrections only if either is unknown. */
  private List<Choice> joined(Line line, int at) {
    String left = line.tokens().get(at);
    String right = line.tokens().get(at + 1);
    if (!Line.isWord(left + right)) {
      return List.of();
    }
    boolean suspect = !vocabulary.knows(left) || !vocabulary.knows(right);
    return respaced(
        left + right, suspect, line.gaps().get(at + 2), at + 2 == line.tokens().size(), spaceCost);
  }

  /** Returns the choices for a split or joined token, leaving out the token itself if unknown. */
  private List<Choice> respaced(
      String typed, boolean search, String gap, boolean last, double cost) {
    boolean known = vocabulary.knows(typed);
    if (!known && !search) {
      return List.of();
    }
    List<Choice> choices = choices(typed, search, gap, last, cost);
    return known ? choices : choices.subList(1, choices.size());
  }

  /** Returns what was typed, and then its corrections if they are to be searched for. */
  private List<Choice> choices(
      String typed, boolean search, String gap, boolean last, double cost) {
    if (!guesses.mayBeWord(typed)) {
      return List.of(choice(typed, gap, last, cost));
    }
    String folded = vocabulary.fold(typed);
    double errorCost = -Math.log1p(-errorFree);
    double unchanged = LOG.plus(-Math.log(errorFree), errorCost + guesses.copyCost(folded));
    List<Choice> choices = new ArrayList<>(List.of(choice(typed, gap, last, cost + unchanged)));
    if (search && errorFree < 1) {
      for (WordGuesses.Guess guess : guesses.others(folded)) {
        choices.add(
            choice(
                vocabulary.cased(guess.text(), typed), gap, last, cost + errorCost + guess.cost()));
      }
    }
    return choices;
  }

  private Choice choice(String word, String gap, boolean last, double cost) {
    return new Choice(word + gap, prior.piece(word, gap, last), cost);
  }
}

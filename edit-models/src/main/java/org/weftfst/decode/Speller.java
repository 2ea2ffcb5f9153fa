package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.correct.NearWords;
import org.weftfst.internal.lines.ErrorCosts;
import org.weftfst.internal.lines.LinePrior;
import org.weftfst.internal.lines.LineSearch;
import org.weftfst.internal.lines.UnknownWords;
import org.weftfst.internal.lines.Vocabulary;
import org.weftfst.internal.lines.WordGuesses;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;

/**
 * Corrects the spelling of running text, and keeps all else as it is: spacing, line ends, case,
 * punctuation, numbers, addresses and identifiers. It is immutable, and threads may share it.
 *
 * <p>It searches each sentence as a {@link LineCorrector} does a line, but expects text that is
 * mostly right and has names and terms that no list holds. How much it suspects depends on the
 * errors and terms that it has met earlier in the same text.
 */
public final class Speller {
  /**
   * Chosen on learners' essays and technical manuals. Edits weigh more than the model says, since
   * pairs are collected for being wrong, and so have more edits than the errors of running text.
   */
  private static final ErrorCosts COSTS = new ErrorCosts(0.9, false, 1.75, 12, 5, 3, 0.45);

  private static final double UNKNOWN_RATE = 0.05;
  private static final double BEAM = 11;

  /** No correction is sought whose edits and weighted prior cost more, since none would win. */
  private static final double FARTHEST = 28;

  /**
   * The search counts the prior for more, and its memoryless edits cost more than the model's own.
   */
  private static final double SLACK = 2;

  private static final int SPELLING_ORDER = 4;

  private final EditModel channel;
  private final LinePrior prior;

  /** Those of the lexicon alone, without the words added since. */
  private final WordGuesses guesses;

  private final LineSearch search;

  private Speller(EditModel channel, LinePrior prior, WordGuesses guesses) {
    this.channel = channel;
    this.prior = prior;
    this.guesses = guesses;
    search =
        new LineSearch(
            prior, guesses.withAdded(prior.vocabulary, words -> near(channel, words)), COSTS, BEAM);
  }

  /**
   * Returns a speller. A word is known if the lexicon or the language model has it, and corrections
   * come from the lexicon. A word that is listed only with a capital is taken for a name, and one
   * rarer than one in 200 million is never suggested. One with a count of 0 is taken for a
   * misspelling.
   *
   * @param model p(typed | intended), of characters, trained on misspelled words
   * @param language a model of words, best from text in small letters without punctuation
   */
  public static Speller of(EditModel model, LanguageModel language, Lexicon lexicon) {
    return of(
        model,
        language,
        lexicon,
        vocabulary -> UnknownWords.like(vocabulary, SPELLING_ORDER, true));
  }

  /**
   * As {@link #of(EditModel, LanguageModel, Lexicon)}, with a model of the characters of the right
   * words that the lexicon lacks, in small letters. It saves estimating one from the lexicon.
   *
   * @throws IllegalArgumentException if {@code language} is of characters, since it then scores
   *     unlisted words itself
   */
  public static Speller of(
      EditModel model, LanguageModel language, Lexicon lexicon, LanguageModel unlisted) {
    return of(
        model,
        language,
        lexicon,
        vocabulary -> {
          checkArgument(
              !vocabulary.ofCharacters,
              "a model of unlisted words needs a language model of words, not of characters");
          return new UnknownWords(vocabulary, unlisted, true);
        });
  }

  private static Speller of(
      EditModel model,
      LanguageModel language,
      Lexicon lexicon,
      Function<Vocabulary, @Nullable UnknownWords> unknown) {
    LineCorrector.requireCharacters(model);
    EditModel channel = model.conditional();
    Vocabulary vocabulary = new Vocabulary(language, lexicon);
    return new Speller(
        channel,
        new LinePrior(vocabulary, unknown.apply(vocabulary), UNKNOWN_RATE),
        new WordGuesses(channel, vocabulary, words -> near(channel, words)));
  }

  private static WordGuesses.Search near(EditModel channel, Map<String, Double> words) {
    NearWords near = new NearWords(channel.memoryless(), words, 1 - COSTS.rarity());
    return (token, limit) -> near.find(token, Math.min(FARTHEST, limit + SLACK));
  }

  /**
   * Returns a speller that also knows these words: it never changes them, in any case, and may
   * correct others to them. It shares this one's tables, so the cost is that of the added words.
   */
  public Speller withWords(Collection<String> words) {
    return new Speller(channel, prior.with(words), guesses);
  }

  /**
   * Returns whether a word, in any letter case, is in the lexicon or the language model, or was
   * added.
   */
  public boolean knows(String word) {
    return prior.vocabulary.knows(word);
  }

  /** Returns a text with every correction of {@link #check} made. */
  public String correct(String text) {
    return proofreader().correct(text);
  }

  /**
   * Returns the corrections that a text needs, in order and not overlapping, each with up to ten
   * suggestions. An unknown word is not among them if it is likelier meant than misspelled.
   *
   * <p>Cost: linear in the text.
   */
  public List<Correction> check(String text) {
    return proofreader().check(text);
  }

  /** Returns a reader of one text that comes in parts, such as the lines of a long file. */
  public Proofreader proofreader() {
    return new Proofreader(prior, search);
  }
}

package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.correct.Chances;
import org.weftfst.internal.correct.Posteriors;
import org.weftfst.internal.correct.Scored;
import org.weftfst.internal.correct.UnlistedWords;
import org.weftfst.internal.correct.WordRanker;
import org.weftfst.internal.nearest.LexiconSearch;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.internal.unicode.Spellings;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Finds the words of a lexicon that most probably became an observed string: the best x by p(x) p(y
 * | x), summed over alignments, with no cap on the number of edits. A corrector is immutable and
 * safe to share among threads.
 *
 * <p>It searches the lexicon under the model's {@linkplain EditModel#memoryless memoryless} form,
 * and a model with memory then rescores a shortlist. The default search can miss a word, mostly far
 * down the list: see {@link #exact}.
 *
 * <p>A query's capitals are not errors: {@code Teh} finds {@code the} at the cost of {@code teh},
 * and is answered {@code The}. A word listed with capitals keeps them. See {@link #caseSensitive}.
 *
 * <p>By default some word is always the answer. {@link #unknownRate} and {@link #maxCost} make "no
 * match" one too, and {@link #match} gives probabilities.
 */
public final class Corrector {
  /** A capital is a distinct symbol if p(capital | some small letter) is at least this. */
  private static final double OWN_SYMBOL = 0.1;

  private final WordRanker ranker;
  private final Spellings spellings;
  private final double maxCost;

  private Corrector(EditModel channel, MemorylessModel plain, Lexicon lexicon, double priorWeight) {
    WordList words = WordList.of(lexicon, channel.inputTokenizer(), priorWeight);
    ranker = new WordRanker(channel, plain, words, () -> lexicon, priorWeight);
    spellings = spellingsOf(plain, lexicon, words);
    maxCost = Double.POSITIVE_INFINITY;
  }

  private Corrector(WordRanker ranker, Spellings spellings, double maxCost) {
    this.ranker = ranker;
    this.spellings = spellings;
    this.maxCost = maxCost;
  }

  private static Spellings spellingsOf(MemorylessModel model, Lexicon lexicon, WordList words) {
    if (!WordRanker.isOfCharacters(model)) {
      return Spellings.LITERAL;
    }
    ConditionalModel given = model.memoryless();
    List<String> small =
        words.symbols.stream()
            .filter(
                letter ->
                    !letter.isEmpty()
                        && Character.isLowerCase(letter.codePointAt(0))
                        && given.inputSymbols().find(letter) > 0)
            .toList();
    SymbolTable written = given.outputSymbols();
    return new Spellings(
        words.words,
        word -> Double.isFinite(lexicon.cost(word)),
        model.inputTokenizer() == Tokenizer.CHARS ? words.symbols : characters(words.words),
        IntStream.range(1, written.size())
            .mapToObj(written::symbol)
            .flatMap(Optional::stream)
            .filter(symbol -> Character.isUpperCase(symbol.codePointAt(0)))
            .filter(
                capital ->
                    small.stream()
                        .anyMatch(letter -> given.probability(letter, capital) >= OWN_SYMBOL))
            .toList());
  }

  /** Returns the distinct characters of some words, as they are composed there. */
  private static List<String> characters(List<String> words) {
    BitSet seen = new BitSet();
    words.forEach(word -> word.codePoints().forEach(seen::set));
    return seen.stream().mapToObj(Character::toString).toList();
  }

  /**
   * Returns a corrector. A joint model serves through the {@linkplain EditModel#conditional
   * conditional} one that it implies.
   */
  public static Corrector of(EditModel model, Lexicon lexicon) {
    return of(model, lexicon, WordRanker.priorWeight(model));
  }

  /**
   * As {@link #of(EditModel, Lexicon)}, with each word's prior cost multiplied by a weight instead
   * of the model's own, which is mostly 1.
   */
  public static Corrector of(EditModel model, Lexicon lexicon, double priorWeight) {
    checkArgument(
        priorWeight >= 0 && Double.isFinite(priorWeight),
        "the weight of the prior cannot be %s",
        priorWeight);
    return new Corrector(
        model.conditional(), model.conditional().memoryless(), lexicon, priorWeight);
  }

  /**
   * Returns a corrector in which the model's p(x, y) takes the place of p(y | x), so that it ranks
   * words by the lexicon's p(x) times p(x, y).
   */
  public static Corrector ofJoint(JointModel model, Lexicon lexicon) {
    return new Corrector(model, model, lexicon, 1);
  }

  /** Returns a corrector that scores a word by its best alignment alone. */
  public Corrector viterbi() {
    return with(ranker.options.withViterbi());
  }

  /**
   * Returns a corrector to which a capital is a symbol like any other, and whose answers are
   * spelled as listed. This is already the case if the lexicon has no small letters, if the model's
   * symbols are not characters, or if it has learned to write one of the query's capitals for a
   * small letter, as in OCR.
   */
  public Corrector caseSensitive() {
    return new Corrector(ranker, Spellings.LITERAL, maxCost);
  }

  /**
   * Returns a corrector whose answers always equal those of scoring every word. The default one
   * proves only which word is best under the memoryless form, unless the query is long and far from
   * every word, and spends a limited effort on the rest; its costs are still exact.
   */
  public Corrector exact() {
    return withCellBudget(LexiconSearch.EXACT);
  }

  Corrector withCellBudget(long cells) {
    return with(ranker.options.withCellBudget(cells));
  }

  /**
   * Returns a corrector for which a word comes with no error at all by some chance, and otherwise
   * passes through the edit model. The default is 0. A model trained on errors alone needs this to
   * leave right words as they are.
   *
   * @throws IllegalArgumentException if the chance is not from 0 to 1, or is above 0 for a
   *     corrector from {@link #ofJoint}
   */
  public Corrector errorFree(double chance) {
    Chances.checkErrorFree(chance);
    checkArgument(
        chance == 0 || !ranker.channel.has(EditModel.Property.JOINT),
        "a chance of no error needs p(y | x), not the p(x, y) of Corrector.ofJoint");
    return with(ranker.options.withErrorFree(chance));
  }

  /**
   * Returns a corrector for which the word meant is not in the lexicon by some chance, 0 by
   * default. A query then gets no answer if an unlisted word is likelier than the best listed one.
   *
   * <p>Unlisted words are drawn from an n-gram model of the lexicon's spellings, which this method
   * estimates, and edited by the model's memoryless form. To be comparable with that, a {@linkplain
   * EditModel#ranking ranking} is averaged with the memoryless distance, two parts to one and to at
   * most 5 nats above it, and all costs are then multiplied by 0.75.
   *
   * @throws IllegalArgumentException unless the chance is at least 0 and below 1
   */
  public Corrector unknownRate(double chance) {
    Chances.checkUnknownRate(chance);
    WordRanker.Unlisted earlier = ranker.options.unlisted();
    return with(
        ranker.options.withUnlisted(
            chance == 0
                ? null
                : WordRanker.Unlisted.of(
                    earlier == null
                        ? UnlistedWords.of(ranker.words, ranker.memoryless)
                        : earlier.words(),
                    chance,
                    ranker.words.totalPrior())));
  }

  /** Returns a corrector that leaves out answers above a cost. They still count in posteriors. */
  public Corrector maxCost(double cost) {
    checkArgument(!Double.isNaN(cost), "the greatest cost cannot be NaN");
    return new Corrector(ranker, spellings, cost);
  }

  private Corrector with(WordRanker.Options changed) {
    return new Corrector(ranker.with(changed), spellings, maxCost);
  }

  /**
   * Returns the k best words, best first, each with the cost -ln p(x) p(y | x), or that of the
   * model's {@linkplain EditModel#ranking ranking}. Ties are in the lexicon's order. There are
   * fewer than k only if no more words are possible or within {@link #maxCost}, and none if an
   * {@linkplain #unknownRate unlisted word} is likelier than the best.
   */
  public List<Candidate> correct(String observed, int k) {
    Limits.checkAnswers(k);
    return accepted(listed(observed, k, false), unlistedCost(observed))
        .map(found -> new Candidate(found.word(), found.cost()))
        .toList();
  }

  /**
   * As {@link #correct}, with posteriors: each word's share of the whole lexicon and of the
   * unlisted words. That takes a longer search, which proves every word under the memoryless form,
   * and goes on to worse words until they add little, or to the best 1,024. An {@link #exact}
   * corrector sums every word.
   */
  public Matches match(String observed, int k) {
    Limits.checkAnswers(k);
    int words = ranker.words.words.size();
    Posteriors sum =
        Posteriors.sum(
            count -> listed(observed, count, true),
            Math.max(k, ranker.isExact() ? words : Posteriors.FIRST_SUMMED),
            words,
            unlistedCost(observed));
    return new Matches(
        accepted(sum.bestFirst(), sum.unlisted())
            .limit(k)
            .map(found -> new Reading(found.word(), found.cost(), sum.of(found.cost())))
            .toList(),
        sum.ofUnlisted(ranker.options.unlisted() != null));
  }

  private Stream<Scored> accepted(List<Scored> bestFirst, double unlisted) {
    return Posteriors.accepted(bestFirst, unlisted).filter(word -> word.cost() <= maxCost);
  }

  private double unlistedCost(String observed) {
    return ranker.options.unlisted() == null
        ? Double.POSITIVE_INFINITY
        : ranker.unlistedCost(spellings.searched(observed));
  }

  /** Returns the k best listed words, whatever the unlisted ones cost. */
  private List<Scored> listed(String observed, int k, boolean proved) {
    return spellings
        .search(
            observed,
            k,
            (form, count) -> ranker.best(form, count, proved),
            Scored::word,
            Scored::cost,
            Scored::new)
        .stream()
        .limit(k)
        .toList();
  }
}

package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.edit.Ranking;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.correct.BlendedRanking;
import org.weftfst.internal.correct.MachineShortlist;
import org.weftfst.internal.correct.Reranker;
import org.weftfst.internal.correct.UnlistedWords;
import org.weftfst.internal.nearest.BestWords;
import org.weftfst.internal.nearest.EditWeights;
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

  /** How many words are first summed for posteriors, and how many at most unless k is more. */
  private static final int FIRST_SUMMED = 16;

  private static final int MOST_SUMMED = 1024;

  /**
   * The sum ends when as many words again, each as likely as the last, would add less than this.
   */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  /**
   * The hypothesis that the word meant is not listed.
   *
   * @param prior its cost, on the scale of the listed words' prior costs
   */
  private record Unlisted(UnlistedWords words, double prior) {}

  private record Options(double errorFree, @Nullable Unlisted unlisted, double maxCost) {}

  private final EditModel channel;
  private final MemorylessModel memoryless;
  private final WordList words;
  private final EditWeights edits;
  private final @Nullable MachineShortlist byMachine;
  private final Spellings spellings;
  private final long cellBudget;
  private final boolean viterbi;
  private final Options options;
  private final LexiconSearch search;

  private Corrector(EditModel channel, MemorylessModel plain, Lexicon lexicon, double priorWeight) {
    this.channel = channel;
    memoryless = plain;
    words = WordList.of(lexicon, channel.inputTokenizer(), priorWeight);
    edits = new EditWeights(plain::probability, words.symbols);
    byMachine =
        channel.has(EditModel.Property.SEARCHED_BY_MACHINE)
            ? new MachineShortlist(channel, words, lexicon, priorWeight)
            : null;
    spellings = spellingsOf(plain, lexicon, words);
    cellBudget = LexiconSearch.CELL_BUDGET;
    viterbi = false;
    search = new LexiconSearch(words, edits, cellBudget, viterbi);
    options = new Options(0, null, Double.POSITIVE_INFINITY);
  }

  private Corrector(
      Corrector other, Spellings spellings, long cellBudget, boolean viterbi, Options options) {
    channel = other.channel;
    memoryless = other.memoryless;
    words = other.words;
    edits = other.edits;
    byMachine = other.byMachine;
    this.spellings = spellings;
    this.cellBudget = cellBudget;
    this.viterbi = viterbi;
    search = new LexiconSearch(words, edits, cellBudget, viterbi);
    this.options = options;
  }

  private static boolean isOfCharacters(EditModel model) {
    return model.inputTokenizer() != Tokenizer.SPACES
        && model.outputTokenizer() != Tokenizer.SPACES;
  }

  private static Spellings spellingsOf(MemorylessModel model, Lexicon lexicon, WordList words) {
    if (!isOfCharacters(model)) {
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
    return of(model, lexicon, model.ranking().map(Ranking::priorWeight).orElse(1.0));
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
    return new Corrector(this, spellings, cellBudget, true, options);
  }

  /**
   * Returns a corrector to which a capital is a symbol like any other, and whose answers are
   * spelled as listed. This is already the case if the lexicon has no small letters, if the model's
   * symbols are not characters, or if it has learned to write one of the query's capitals for a
   * small letter, as in OCR.
   */
  public Corrector caseSensitive() {
    return new Corrector(this, Spellings.LITERAL, cellBudget, viterbi, options);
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
    return new Corrector(this, spellings, cells, viterbi, options);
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
    checkArgument(
        chance >= 0 && chance <= 1, "the chance of no error must be from 0 to 1, not %s", chance);
    checkArgument(
        chance == 0 || !channel.has(EditModel.Property.JOINT),
        "a chance of no error needs p(y | x), not the p(x, y) of Corrector.ofJoint");
    return with(new Options(chance, options.unlisted, options.maxCost));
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
    checkArgument(
        chance >= 0 && chance < 1,
        "the chance of an unknown word must be at least 0 and below 1, not %s",
        chance);
    Unlisted unlisted =
        chance == 0
            ? null
            : new Unlisted(
                options.unlisted == null
                    ? new UnlistedWords(words, memoryless, edits)
                    : options.unlisted.words,
                words.totalPrior() + Math.log1p(-chance) - Math.log(chance));
    return with(new Options(options.errorFree, unlisted, options.maxCost));
  }

  /** Returns a corrector that leaves out answers above a cost. They still count in posteriors. */
  public Corrector maxCost(double cost) {
    checkArgument(!Double.isNaN(cost), "the greatest cost cannot be NaN");
    return with(new Options(options.errorFree, options.unlisted, cost));
  }

  private Corrector with(Options changed) {
    return new Corrector(this, spellings, cellBudget, viterbi, changed);
  }

  /**
   * Returns the k best words, best first, each with the cost -ln p(x) p(y | x), or that of the
   * model's {@linkplain EditModel#ranking ranking}. Ties are in the lexicon's order. There are
   * fewer than k only if no more words are possible or within {@link #maxCost}, and none if an
   * {@linkplain #unknownRate unlisted word} is likelier than the best.
   */
  public List<Candidate> correct(String observed, int k) {
    checkAnswers(k);
    return accepted(listed(observed, k), unlistedCost(observed)).toList();
  }

  /**
   * As {@link #correct}, with posteriors: each word's share of the whole lexicon and of the
   * unlisted words. That takes a longer search, which goes on to worse words until they add little,
   * or to the best 1,024. An {@link #exact} corrector sums every word.
   */
  public Matches match(String observed, int k) {
    checkAnswers(k);
    double unlisted = unlistedCost(observed);
    int count = Math.max(k, cellBudget == LexiconSearch.EXACT ? words.words.size() : FIRST_SUMMED);
    while (true) {
      List<Candidate> found = listed(observed, count);
      double total = found.stream().mapToDouble(Candidate::cost).reduce(unlisted, LOG::plus);
      if (Double.isInfinite(total)) {
        return new Matches(List.of(), options.unlisted == null ? 0 : 1);
      }
      if (found.size() < count
          || count >= Math.min(MOST_SUMMED, words.words.size())
          || count * share(found.get(count - 1).cost(), total) < NEGLIGIBLE_SHARE) {
        return new Matches(
            accepted(found, unlisted)
                .limit(k)
                .map(word -> new Reading(word.text(), word.cost(), share(word.cost(), total)))
                .toList(),
            share(unlisted, total));
      }
      count = Math.min(MOST_SUMMED, 4 * count);
    }
  }

  private static void checkAnswers(int k) {
    checkArgument(k >= 1, "the number of answers must be at least 1, not %s", k);
  }

  private static double share(double cost, double total) {
    return Math.min(1, Math.exp(total - cost));
  }

  private Stream<Candidate> accepted(List<Candidate> bestFirst, double unlisted) {
    return bestFirst.isEmpty() || unlisted < bestFirst.get(0).cost()
        ? Stream.empty()
        : bestFirst.stream().filter(word -> word.cost() <= options.maxCost);
  }

  /** Returns the cost of "not listed", on the scale of the words' costs. It needs no search. */
  private double unlistedCost(String observed) {
    Unlisted unlisted = options.unlisted;
    if (unlisted == null) {
      return Double.POSITIVE_INFINITY;
    }
    List<String> forms = spellings.searched(observed);
    // A listed word in another case is no unlisted word.
    List<String> listed = forms.stream().filter(y -> words.find(asWord(y)) >= 0).toList();
    double cost = Double.POSITIVE_INFINITY;
    for (String y : listed.isEmpty() ? forms : listed) {
      double edited = unlisted.words.editedCost(symbols(y));
      cost = Math.min(cost, eitherWay(unlisted.words.priorCost(asWord(y)), edited));
    }
    return scale() * (unlisted.prior + cost);
  }

  /** Adds the costs of a query that has no error and of one that passed through the edit model. */
  private double eitherWay(double unchanged, double edited) {
    return LOG.plus(
        unchanged - Math.log(options.errorFree), edited - Math.log1p(-options.errorFree));
  }

  /** Returns the k best listed words, whatever the unlisted ones cost. */
  private List<Candidate> listed(String observed, int k) {
    return spellings
        .search(observed, k, this::asListed, Candidate::text, Candidate::cost, Candidate::new)
        .stream()
        .limit(k)
        .toList();
  }

  private List<Candidate> asListed(String observed, int k) {
    int wanted = Math.min(k, words.words.size());
    BestWords best =
        channel.has(EditModel.Property.MEMORYLESS)
            ? search(observed, new BestWords(wanted))
            : rescore(observed, wanted);
    double scale = scale();
    return (options.errorFree == 0 ? best : withErrorFree(best, observed))
        .inOrder().stream()
            .map(found -> new Candidate(words.words.get(found.word()), scale * found.cost()))
            .toList();
  }

  /** Only the query itself can change its place: all other words lose the same. */
  private BestWords withErrorFree(BestWords edited, String observed) {
    BestWords best = new BestWords(edited.capacity());
    int same = words.find(asWord(observed));
    if (same >= 0) {
      double distance = ranking().cost(words.words.get(same), observed, Double.POSITIVE_INFINITY);
      best.offer(same, words.prior(same) + eitherWay(0, distance));
    }
    for (BestWords.Found found : edited.inOrder()) {
      if (found.word() != same) {
        best.offer(found.word(), eitherWay(Double.POSITIVE_INFINITY, found.cost()));
      }
    }
    return best;
  }

  private Optional<Ranking> ownRanking() {
    return viterbi ? Optional.empty() : channel.ranking();
  }

  private boolean isBlended() {
    return options.unlisted != null && ownRanking().isPresent();
  }

  private double scale() {
    return isBlended() ? BlendedRanking.SCALE : 1;
  }

  private Ranking blended(Ranking ranking) {
    return isBlended() ? new BlendedRanking(ranking, memoryless) : ranking;
  }

  /** Returns what gives a word its cost, apart from its prior. */
  private Ranking ranking() {
    return viterbi
        ? (x, y, limit) -> channel.viterbiDistance(x, y)
        : blended(channel.ranking().orElse(channel::distance));
  }

  private List<String> symbols(String observed) {
    return Limits.query(channel.outputTokenizer(), observed);
  }

  /** Returns the symbols of the word that equals a query. The model may decompose only one side. */
  private List<String> asWord(String observed) {
    return isOfCharacters(channel) ? channel.inputTokenizer().split(observed) : symbols(observed);
  }

  private BestWords rescore(String observed, int k) {
    Ranking screening =
        ownRanking().map(own -> blended(own.screening().orElse(channel::distance))).orElse(null);
    return new Reranker(words, ranking(), screening, byMachine, cellBudget == LexiconSearch.EXACT)
        .best(observed, k, into -> search(observed, into));
  }

  private BestWords search(String observed, BestWords into) {
    return search.find(symbols(observed), into);
  }
}

package org.weftfst.internal.correct;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.edit.Ranking;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.nearest.BestWords;
import org.weftfst.internal.nearest.EditWeights;
import org.weftfst.internal.nearest.LexiconSearch;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;

/**
 * Finds the words of a list that most probably became a query, exactly as that is spelled. It
 * searches under the model's memoryless form, and a model with memory then rescores a shortlist.
 * Threads may share it.
 */
public final class WordRanker {
  /**
   * The hypothesis that the word meant is not listed.
   *
   * @param prior its cost, on the scale of the listed words' prior costs
   */
  public record Unlisted(UnlistedWords words, double prior) {
    /** Takes the hypothesis's chance, and the cost of all listed words together. */
    public static Unlisted of(UnlistedWords words, double chance, double totalPrior) {
      return new Unlisted(words, totalPrior + Math.log1p(-chance) - Math.log(chance));
    }
  }

  /** What a corrector's setters of the same names set. */
  public record Options(
      long cellBudget, boolean viterbi, double errorFree, @Nullable Unlisted unlisted) {
    public static final Options USUAL = new Options(LexiconSearch.CELL_BUDGET, false, 0, null);

    public Options withCellBudget(long cells) {
      return new Options(cells, viterbi, errorFree, unlisted);
    }

    public Options withViterbi() {
      return new Options(cellBudget, true, errorFree, unlisted);
    }

    public Options withErrorFree(double chance) {
      return new Options(cellBudget, viterbi, chance, unlisted);
    }

    public Options withUnlisted(@Nullable Unlisted hypothesis) {
      return new Options(cellBudget, viterbi, errorFree, hypothesis);
    }
  }

  public final EditModel channel;
  public final MemorylessModel memoryless;
  public final WordList words;
  public final Options options;
  private final EditWeights edits;
  private final @Nullable MachineShortlist byMachine;
  private final LexiconSearch quick;
  private final LexiconSearch proving;

  /** Takes the words with their weighted priors, and the lexicon and weight that gave those. */
  public WordRanker(
      EditModel channel,
      MemorylessModel memoryless,
      WordList words,
      Supplier<Lexicon> lexicon,
      double priorWeight) {
    this(
        channel,
        memoryless,
        words,
        new EditWeights(memoryless::probability, words.symbols),
        channel.has(EditModel.Property.SEARCHED_BY_MACHINE)
            ? new MachineShortlist(channel, words, lexicon.get(), priorWeight)
            : null,
        Options.USUAL);
  }

  private WordRanker(
      EditModel channel,
      MemorylessModel memoryless,
      WordList words,
      EditWeights edits,
      @Nullable MachineShortlist byMachine,
      Options options) {
    this.channel = channel;
    this.memoryless = memoryless;
    this.words = words;
    this.edits = edits;
    this.byMachine = byMachine;
    this.options = options;
    quick = new LexiconSearch(words, edits, options.cellBudget, options.viterbi);
    proving = quick.proving();
  }

  public WordRanker with(Options changed) {
    return new WordRanker(channel, memoryless, words, edits, byMachine, changed);
  }

  /** Returns the weight that a model gives the words' prior costs. */
  public static double priorWeight(EditModel model) {
    return model.ranking().map(Ranking::priorWeight).orElse(1.0);
  }

  public static boolean isOfCharacters(EditModel model) {
    return model.inputTokenizer() != Tokenizer.SPACES
        && model.outputTokenizer() != Tokenizer.SPACES;
  }

  public boolean isExact() {
    return options.cellBudget == LexiconSearch.EXACT;
  }

  /**
   * Returns the k best words, best first.
   *
   * @param proved whether the memoryless search is to prove all its words, not the first alone
   */
  public List<Scored> best(String observed, int k, boolean proved) {
    int wanted = Math.min(k, words.words.size());
    UnaryOperator<BestWords> search =
        into -> (proved ? proving : quick).find(symbols(observed), into);
    BestWords best =
        channel.has(EditModel.Property.MEMORYLESS)
            ? search.apply(new BestWords(wanted))
            : reranker().best(observed, wanted, search);
    double scale = scale();
    return (options.errorFree == 0 ? best : withErrorFree(best, observed))
        .inOrder().stream()
            .map(found -> new Scored(words.words.get(found.word()), scale * found.cost()))
            .toList();
  }

  /**
   * Returns the words that a proved search for k would weigh. Those of a lexicon's shards together
   * include those of the whole, so ranking just them gives the same answers.
   */
  public List<String> candidates(String observed, int k) {
    return nearest(
        observed,
        channel.has(EditModel.Property.MEMORYLESS) ? new BestWords(k) : Reranker.shortlist(k));
  }

  private List<String> nearest(String observed, BestWords into) {
    return IntStream.concat(
            proving.find(symbols(observed), into).inOrder().stream()
                .mapToInt(BestWords.Found::word),
            IntStream.of(words.find(asWord(observed))).filter(same -> same >= 0))
        .mapToObj(words.words::get)
        .toList();
  }

  /** Returns the cost of "not listed" for any spelling of a query, on the scale of the words'. */
  public double unlistedCost(List<String> forms) {
    Unlisted unlisted = options.unlisted;
    if (unlisted == null) {
      return Double.POSITIVE_INFINITY;
    }
    // A listed word in another case is no unlisted word.
    List<String> listed = forms.stream().filter(y -> words.find(asWord(y)) >= 0).toList();
    double cost = Double.POSITIVE_INFINITY;
    for (String y : listed.isEmpty() ? forms : listed) {
      UnlistedWords others =
          unlisted.words.near(() -> nearest(y, new BestWords(Posteriors.FIRST_SUMMED)));
      double edited = others.editedCost(symbols(y));
      cost = Math.min(cost, eitherWay(others.priorCost(asWord(y)), edited));
    }
    return scale() * (unlisted.prior + cost);
  }

  /** Adds the costs of a query that has no error and of one that passed through the edit model. */
  private double eitherWay(double unchanged, double edited) {
    return LOG.plus(
        unchanged - Math.log(options.errorFree), edited - Math.log1p(-options.errorFree));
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
    return options.viterbi ? Optional.empty() : channel.ranking();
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
    return options.viterbi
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

  private Reranker reranker() {
    Ranking screening =
        ownRanking().map(own -> blended(own.screening().orElse(channel::distance))).orElse(null);
    return new Reranker(words, ranking(), screening, byMachine, isExact());
  }
}

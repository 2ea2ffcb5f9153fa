package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.edit.Ranking;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.correct.BestWords;
import org.weftfst.internal.correct.Cutoff;
import org.weftfst.internal.correct.EditWeights;
import org.weftfst.internal.correct.LexiconSearch;
import org.weftfst.internal.correct.MachineShortlist;
import org.weftfst.internal.correct.Rescorer;
import org.weftfst.internal.correct.WordList;
import org.weftfst.internal.unicode.Spellings;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Finds the words of a lexicon that most probably became an observed string: the best x by p(x) p(y
 * | x), summed over alignments, with no cap on the number of edits. A corrector is immutable and
 * safe to share among threads.
 *
 * <p>It runs branch and bound on prefix trees of the lexicon under the model's {@linkplain
 * EditModel#memoryless memoryless} form, in O(|y|) time for each node visited. A model with memory
 * then rescores a shortlist. The default search can miss a word: see {@link #exact}.
 *
 * <p>A query's capitals are not errors: {@code Teh} finds {@code the} at the cost of {@code teh},
 * and is answered {@code The}. A word listed with capitals keeps them. See {@link #caseSensitive}.
 */
public final class Corrector {
  /** How many cells a search computes for each word wanted before it prunes harder. */
  private static final long CELL_BUDGET = 1_000_000;

  /** How many words beyond the k wanted the memoryless pass keeps for rescoring. */
  private static final int SHORTLIST = 60;

  /** How many words beyond the k wanted reach the model's own ranking. */
  private static final int FINALISTS = 5;

  /** How many nats behind the k-th word each of those two lists may reach. */
  private static final double SHORTLIST_MARGIN = 7;

  private static final double FINALIST_MARGIN = 4;

  /** A capital is a distinct symbol if p(capital | some small letter) is at least this. */
  private static final double OWN_SYMBOL = 0.1;

  private final EditModel channel;
  private final WordList words;
  private final EditWeights edits;
  private final @Nullable MachineShortlist byMachine;
  private final Spellings spellings;

  private final long cellBudget;
  private final boolean viterbi;

  private Corrector(EditModel channel, MemorylessModel plain, Lexicon lexicon, double priorWeight) {
    this.channel = channel;
    words = new WordList(lexicon, channel.inputTokenizer(), priorWeight);
    edits = new EditWeights(plain, words.symbols);
    byMachine =
        channel.has(EditModel.Property.SEARCHED_BY_MACHINE)
            ? new MachineShortlist(channel, words, lexicon, priorWeight)
            : null;
    spellings = spellingsOf(plain, lexicon, words);
    cellBudget = CELL_BUDGET;
    viterbi = false;
  }

  private Corrector(Corrector other, Spellings spellings, long cellBudget, boolean viterbi) {
    channel = other.channel;
    words = other.words;
    edits = other.edits;
    byMachine = other.byMachine;
    this.spellings = spellings;
    this.cellBudget = cellBudget;
    this.viterbi = viterbi;
  }

  private static Spellings spellingsOf(MemorylessModel model, Lexicon lexicon, WordList words) {
    if (model.inputTokenizer() != Tokenizer.CHARS || model.outputTokenizer() != Tokenizer.CHARS) {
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
        words.symbols,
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
    return new Corrector(this, spellings, cellBudget, true);
  }

  /**
   * Returns a corrector to which a capital is a symbol like any other, and whose answers are
   * spelled as listed. This is already the case if the lexicon has no small letters, if the model's
   * symbols are not characters, or if it has learned to write one of the query's capitals for a
   * small letter, as in OCR.
   */
  public Corrector caseSensitive() {
    return new Corrector(this, Spellings.LITERAL, cellBudget, viterbi);
  }

  /**
   * Returns a corrector whose answers always equal those of scoring every word. The default one
   * prunes harder, the more so once a query takes long, and now and then misses a word; its costs
   * are still exact.
   */
  public Corrector exact() {
    return withCellBudget(Cutoff.EXACT);
  }

  Corrector withCellBudget(long cells) {
    return new Corrector(this, spellings, cells, viterbi);
  }

  /**
   * Returns the k best words, best first, each with the cost -ln p(x) p(y | x), or that of the
   * model's {@linkplain EditModel#ranking ranking}. Ties are in the lexicon's order. There are
   * fewer than k only if no more words are possible.
   */
  public List<Candidate> correct(String observed, int k) {
    checkArgument(k >= 1, "the number of answers must be at least 1, not %s", k);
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
    return best.inOrder().stream()
        .map(found -> new Candidate(words.words.get(found.word()), found.cost()))
        .toList();
  }

  private BestWords rescore(String observed, int k) {
    Ranking plain = viterbi ? (x, y, limit) -> channel.viterbiDistance(x, y) : channel::distance;
    Optional<Ranking> own = viterbi ? Optional.empty() : channel.ranking();
    BestWords shortlist = search(observed, new BestWords(k, SHORTLIST, SHORTLIST_MARGIN));
    if (own.isPresent() && shortlist.inOrder().size() > k) {
      shortlist =
          new Rescorer(
                  own.get().screening().orElse(plain),
                  words,
                  observed,
                  new BestWords(k, FINALISTS, FINALIST_MARGIN))
              .offerAll(shortlist)
              .best();
    }
    Rescorer rescorer =
        new Rescorer(own.orElse(plain), words, observed, new BestWords(k)).offerAll(shortlist);
    if (byMachine != null) {
      byMachine.find(observed, IntMath.saturatedAdd(k, FINALISTS)).forEach(rescorer::offer);
    }
    if (cellBudget == Cutoff.EXACT || Double.isInfinite(rescorer.best().limit())) {
      IntStream.range(0, words.words.size()).forEach(rescorer::offer);
    }
    return rescorer.best();
  }

  private BestWords search(String observed, BestWords into) {
    List<String> y = Limits.query(channel.outputTokenizer(), observed);
    long cells = LongMath.saturatedMultiply(cellBudget, into.capacity());

    Function<CostSemiring, Optional<BestWords>> searchIn =
        ring -> new LexiconSearch(words, edits, y, ring, into, cells).run();
    return (viterbi ? searchIn.apply(TROPICAL) : searchIn.apply(REAL).or(() -> searchIn.apply(LOG)))
        .orElseThrow();
  }
}

package org.weftfst.internal.correct;

import com.google.common.math.IntMath;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.Ranking;
import org.weftfst.internal.nearest.BestWords;
import org.weftfst.internal.nearest.WordList;

/**
 * Finds the best words under a model with memory, by rescoring the shortlist of a memoryless
 * search.
 *
 * @param words the lexicon
 * @param ranking what gives a word its cost, apart from its prior
 * @param screening a quicker ranking that picks the finalists, or null if all are finalists
 * @param byMachine a second source of finalists, or null
 * @param exact whether every word of the lexicon is scored
 */
public record Reranker(
    WordList words,
    Ranking ranking,
    @Nullable Ranking screening,
    @Nullable MachineShortlist byMachine,
    boolean exact) {
  /** How many words beyond the k wanted the memoryless pass keeps for rescoring. */
  private static final int SHORTLIST = 50;

  /** How many words beyond the k wanted reach the model's own ranking. */
  private static final int FINALISTS = 5;

  /** How many may reach it however small k is. Fewer lose first answers on Chinese and on names. */
  private static final int ROOM_FOR_FINALISTS = 11;

  /** How many nats behind the best word each of those two lists may reach, for one answer. */
  private static final double SHORTLIST_MARGIN = 7;

  private static final double FINALIST_MARGIN = 4;

  /** Both margins grow by this times ln k, since the word meant may then be far down the list. */
  private static final double MARGIN_GROWTH = 2;

  /** Returns the empty list that the memoryless search is to fill. */
  static BestWords shortlist(int k) {
    return new BestWords(k, SHORTLIST, SHORTLIST_MARGIN + MARGIN_GROWTH * Math.log(k));
  }

  /**
   * Returns the k best words.
   *
   * @param search fills the list that it is given by the memoryless model, and returns it
   */
  public BestWords best(String observed, int k, UnaryOperator<BestWords> search) {
    double wider = MARGIN_GROWTH * Math.log(k);
    BestWords shortlist = search.apply(shortlist(k));
    // Screening costs about a third of ranking, so it does not pay for a few more words.
    if (screening != null && shortlist.inOrder().size() - k > Math.min(k / 2, FINALISTS)) {
      BestWords finalists =
          new BestWords(k, Math.max(FINALISTS, ROOM_FOR_FINALISTS - k), FINALIST_MARGIN + wider);
      shortlist = new Rescorer(screening, words, observed, finalists).offerAll(shortlist).best();
    }
    Rescorer rescorer =
        new Rescorer(ranking, words, observed, new BestWords(k)).offerAll(shortlist);
    if (byMachine != null) {
      byMachine.find(observed, IntMath.saturatedAdd(k, FINALISTS)).forEach(rescorer::offer);
    }
    if (exact || Double.isInfinite(rescorer.best().limit())) {
      IntStream.range(0, words.words.size()).forEach(rescorer::offer);
    }
    return rescorer.best();
  }
}

package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Parameters;
import org.weftfst.semiring.CostSemiring;

/**
 * Finds the best words of a lexicon for a query under a memoryless model. Threads may share it.
 *
 * <p>Most words of a natural language differ in the symbols that they hold, and then a {@link
 * SignatureScan} is quickest. Where they do not, as in DNA, or where the model's edits are hardly
 * dearer than copies, a {@link WordWalk} takes its place. Both prove the best word by true bounds,
 * and unless the search is exact spend a limited effort on the others.
 *
 * <p>Long strings with many errors can make a walk too large. Then words are scored in the order of
 * their {@link SharedGrams}, as many as a budget allows, which may miss the best.
 */
public final class LexiconSearch {
  /** The cell budget that makes a search exact. */
  public static final long EXACT = Long.MAX_VALUE;

  /** The usual budget for each word wanted: some tens of milliseconds. */
  public static final long CELL_BUDGET = 20_000_000;

  /** The most cells that a walk keeps, and the most that are held on to for the next query. */
  private static final long MOST_KEPT = 1 << 22;

  private static final long MOST_REUSED = 1 << 19;

  /** A cell in the log semiring takes as long as this many of plain probabilities. */
  private static final int LOG_CELL = 10;

  /**
   * A scan is chosen up to these {@link SignatureIndex#lookalikes} and from this {@link
   * SignatureBounds#meanPenalty}, where it takes about as long as a walk.
   */
  private static final double MOST_LOOKALIKES = 500;

  private static final double LEAST_PENALTY = 1;

  private static final double LEAST_TRUSTED_COST = REAL.toCost(Parameters.LEAST_TRUSTED);

  private final WordList words;
  private final EditWeights edits;
  private final long cellBudget;
  private final boolean viterbi;
  private final boolean provesAll;
  private final Queue<Frontier> spare = new ConcurrentLinkedQueue<>();

  /**
   * Prepares a search.
   *
   * @param cellBudget how many cells it computes for each word wanted before it may miss the best
   * @param viterbi whether a word is scored by its best alignment alone
   */
  public LexiconSearch(WordList words, EditWeights edits, long cellBudget, boolean viterbi) {
    this(words, edits, cellBudget, viterbi, cellBudget == EXACT);
  }

  private LexiconSearch(
      WordList words, EditWeights edits, long cellBudget, boolean viterbi, boolean provesAll) {
    this.provesAll = provesAll;
    this.words = words;
    this.edits = edits;
    this.cellBudget = cellBudget;
    this.viterbi = viterbi;
  }

  /** Returns a search that proves all the words that it finds, as far as its budget allows. */
  public LexiconSearch proving() {
    return new LexiconSearch(words, edits, cellBudget, viterbi, true);
  }

  /** Fills a list with the best words, and returns it. */
  public BestWords find(List<String> y, BestWords found) {
    return find(y, found, Double.POSITIVE_INFINITY);
  }

  /** As {@link #find(List, BestWords)}, but with no word that costs more than a limit. */
  public BestWords find(List<String> y, BestWords found, double mostCost) {
    Frontier kept = spare.poll();
    Frontier frontier = kept == null ? new Frontier() : kept;
    if (viterbi) {
      search(TROPICAL, y, found, mostCost, frontier);
    } else {
      search(REAL, y, found, Math.min(mostCost, LEAST_TRUSTED_COST), frontier);
      // With plain probabilities, a word that is still wanted may have underflowed.
      if (Math.min(mostCost, found.limit()) > LEAST_TRUSTED_COST) {
        found.clear();
        search(LOG, y, found, mostCost, frontier);
      }
    }
    if (frontier.columns.length <= MOST_REUSED) {
      spare.add(frontier);
    }
    return found;
  }

  private void search(
      CostSemiring ring, List<String> y, BestWords found, double mostCost, Frontier frontier) {
    QueryTable table = new QueryTable(edits, y, ring, words.longest);
    // Whatever is pruned, a listed query keeps its place.
    int listed = words.find(y);
    if (ring == REAL
        && y.size() <= SignatureBounds.LONGEST
        && words.signatures.lookalikes <= MOST_LOOKALIKES) {
      SignatureBounds bounds = new SignatureBounds(table);
      if (bounds.meanPenalty() >= LEAST_PENALTY) {
        new SignatureScan(words, table, bounds, listed, found, frontier).run(mostCost, provesAll);
        return;
      }
    }
    WordWalk walk = new WordWalk(words, table, found, mostCost, frontier);
    if (listed >= 0) {
      walk.score(listed);
    }
    walk(walk, table, y, found);
  }

  private void walk(WordWalk walk, QueryTable table, List<String> y, BestWords found) {
    // Whatever the budget, there is room to score a few words for each one wanted.
    double perWord =
        (double) cellBudget / (table.ring == LOG ? LOG_CELL : 1)
            + 4.0 * words.longest * table.height;
    long cells = (long) (perWord * found.wanted());
    if (walk.run(provesAll, cells, MOST_KEPT)) {
      return;
    }
    // A good word found early cuts the scoring of the others short.
    for (int word : SharedGrams.order(words, words.labels(y))) {
      Interrupts.check();
      walk.score(word);
      cells -= (long) words.strings[word].length * table.height;
      if (cells < 0 && Double.isFinite(found.kth())) {
        return;
      }
    }
  }
}

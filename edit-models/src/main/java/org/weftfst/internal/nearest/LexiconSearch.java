package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.nearest.BestWords.Found;
import org.weftfst.internal.nearest.EditWeights.WrittenSymbol;
import org.weftfst.semiring.CostSemiring;

/**
 * Finds the best words for one query under a memoryless model, searching from both ends.
 *
 * <p>A prefix tree branches most at the top, where bounds are weakest. But one half of a word holds
 * at most half the errors, so a walk from each end may allow only half as many up to the middle.
 * Exactly: cut x in two, and let F(j) and G(j) be the weights of editing the halves into y before
 * and after j. Then p(y | x) ≤ Σ F(j) G(j) ≤ A B, where A = Σ F(j) w(j) and B = Σ G(j) / w(j) for
 * any positive w. So p(y | x) is at most A² or at most B². The w taken is √(G / F) for the best
 * possible halves, which makes A and B alike.
 *
 * <p>Until k words are known there is nothing to prune by, so a pass has a limit on cost, and a
 * pass that finds too few words is repeated with a higher one.
 */
public final class LexiconSearch {
  /** The first limit is this many nats above the best bound. The margin grows with each pass. */
  private static final double FIRST_MARGIN = 14;

  private static final double MARGIN_GROWTH = 1.4;
  private static final double LEAST_TRUSTED_COST = REAL.toCost(Parameters.LEAST_TRUSTED);

  private final WordList words;
  private final CostSemiring ring;
  private final BestWords found;
  private final int[] query;
  private final QueryTable table;
  private final Cutoff cutoff;
  private final WordWalk forwards;
  private final WordWalk backwards;

  public LexiconSearch(
      WordList words,
      EditWeights edits,
      List<String> y,
      CostSemiring ring,
      BestWords found,
      long cellBudget) {

    this.words = words;
    this.ring = ring;
    this.found = found;
    query = words.labels(y);
    List<WrittenSymbol> written = y.stream().map(symbol -> edits.of(symbol, ring)).toList();
    WrittenSymbol deletions = edits.of("", ring);
    table = new QueryTable(written, deletions, ring);
    cutoff = new Cutoff(table, found, words.longest, cellBudget);
    forwards =
        new WordWalk(
            words.forwards,
            table,
            words.longest,
            cutoff,
            (word, labels, length) -> score(word, labels, length, false));
    backwards =
        new WordWalk(
            words.backwards,
            new QueryTable(Lists.reverse(written), deletions, ring),
            words.longest,
            cutoff,
            (word, labels, length) -> score(word, labels, length, true));
  }

  /** Returns the best words, or nothing if their probabilities underflow in the real semiring. */
  public Optional<BestWords> run() {
    return run(Double.POSITIVE_INFINITY);
  }

  /** As {@link #run()}, but gives up on words once they would cost more than a limit. */
  public Optional<BestWords> run(double mostCost) {
    // Both trees have the same lengths, so the children of their roots have the same numbers.
    int[] firstChild = words.forwards.trie.firstChild;
    List<Found> lengths = new ArrayList<>();
    for (int node = firstChild[0]; node < firstChild[1]; node++) {
      lengths.add(new Found(node, ring.toCost(forwards.bound(node))));
    }
    lengths.sort(BestWords.BEST_FIRST);
    int listed = words.find(query);
    double margin = FIRST_MARGIN;
    // Start lower with a shortlist, whose margin already extends the search past the limit.
    double limit = Math.min(mostCost, lengths.get(0).cost() + margin - found.margin() / 2);
    while (ring != REAL || limit < LEAST_TRUSTED_COST) {
      cutoff.start(limit);
      // Inflated bounds must never cost a listed word its own place.
      if (listed >= 0) {
        score(listed, query, query.length, false);
      }
      for (Found length : lengths) {
        if (cutoff.admits(forwards.bound(length.word()), false)) {
          search(length.word());
        }
      }
      // With plain probabilities, a bound of zero may be an underflow.
      if (found.kth() <= limit
          || (Double.isFinite(mostCost) && limit >= mostCost)
          || (ring != REAL && Double.isInfinite(cutoff.nextLimit()))) {
        return Optional.of(found);
      }
      double raised = Math.max(limit + margin * (MARGIN_GROWTH - 1), cutoff.nextLimit());
      limit = Math.min(Math.min(raised, mostCost), found.kth());
      margin *= MARGIN_GROWTH;
    }
    return Optional.empty();
  }

  private void search(int root) {
    int length = words.forwards.trie.label[root];
    int first = length / 2;
    int second = length - first;
    forwards.search(
        root, table.suffixBounds(middle(forwards.toEnd[second], backwards.toEnd[first]), first));
    backwards.search(
        root,
        backwards.table.suffixBounds(
            middle(backwards.toEnd[first], forwards.toEnd[second]), second));
  }

  /**
   * Returns the class comment's w times √p(halt), from both walks' suffix bounds at the middle. It
   * is zero where no alignment passes.
   */
  private double[] middle(double[] onward, double[] opposite) {
    double[] goal = new double[table.height];
    double halt = table.squareRoot(table.halt());
    for (int j = 0; j < goal.length; j++) {
      double before = opposite[goal.length - 1 - j];
      goal[j] =
          before == ring.zero()
              ? before
              : ring.times(
                  halt, ring.divide(table.squareRoot(onward[j]), table.squareRoot(before)));
    }
    return goal;
  }

  /** Scores left to right whichever walk found the word, so that both round alike. */
  private void score(int word, int[] labels, int length, boolean lastFirst) {
    if (cutoff.isNew(word)) {
      double[] column = table.firstColumn();
      for (int i = 0; i < length; i++) {
        table.extend(column, labels[lastFirst ? length - 1 - i : i], column);
      }
      double prior = words.forwards.bestPrior(ring)[words.forwards.trie.end[word]];
      cutoff.offer(word, ring.times(prior, ring.times(column[table.height - 1], table.halt())));
    }
  }
}

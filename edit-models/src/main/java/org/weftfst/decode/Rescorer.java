package org.weftfst.decode;

import java.util.BitSet;
import org.weftfst.edit.Ranking;

/**
 * Keeps the best of the words offered for one query, under any model. Scoring a word stops once it
 * cannot be among them.
 */
final class Rescorer {
  private final Ranking channel;
  private final WordTree tree;
  private final String observed;

  private final BestWords best;
  private final BitSet offered = new BitSet();

  Rescorer(Ranking channel, WordTree tree, String observed, BestWords best) {
    this.channel = channel;

    this.tree = tree;
    this.observed = observed;
    this.best = best;
  }

  Rescorer offerAll(BestWords shortlist) {
    shortlist.inOrder().forEach(found -> offer(found.word()));
    return this;
  }

  void offer(int word) {
    double prior = tree.prior(word);
    if (!offered.get(word) && prior <= best.limit()) {
      offered.set(word);
      String x = tree.words.get(word);
      double distance = channel.cost(x, observed, best.limit() - prior + BestWords.ROUNDING);
      best.offer(word, prior + distance);
    }
  }

  BestWords best() {
    return best;
  }
}

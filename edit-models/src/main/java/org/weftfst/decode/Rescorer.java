package org.weftfst.decode;

import java.util.BitSet;
import org.weftfst.edit.EditModel;

/**
 * Keeps the best of the words offered for one query, under any model. Scoring a word stops once it
 * cannot be among them.
 */
final class Rescorer {
  private final EditModel channel;
  private final WordTree tree;
  private final String observed;
  private final boolean viterbi;
  private final BestWords best;
  private final BitSet offered = new BitSet();

  Rescorer(EditModel channel, boolean viterbi, WordTree tree, String observed, int wanted) {
    this.channel = channel;
    this.viterbi = viterbi;
    this.tree = tree;
    this.observed = observed;
    best = new BestWords(wanted);
  }

  void offer(int word) {
    double prior = tree.prior(word);
    if (!offered.get(word) && prior <= best.limit()) {
      offered.set(word);
      String x = tree.words.get(word);
      double distance =
          viterbi
              ? channel.viterbiDistance(x, observed)
              : channel.distance(x, observed, best.limit() - prior + BestWords.ROUNDING);
      best.offer(word, prior + distance);
    }
  }

  BestWords best() {
    return best;
  }
}

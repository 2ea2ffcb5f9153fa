package org.weftfst.internal.correct;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.weftfst.edit.Ranking;
import org.weftfst.internal.nearest.BestWords;
import org.weftfst.internal.nearest.WordList;

/**
 * Keeps the best of the words offered for one query, under any model. Scoring a word stops once it
 * cannot be among them.
 */
public final class Rescorer {
  private final Ranking channel;
  private final WordList lexicon;
  private final String observed;
  private final BestWords best;
  private final IntSet offered = new IntOpenHashSet();

  public Rescorer(Ranking channel, WordList lexicon, String observed, BestWords best) {
    this.channel = channel;
    this.lexicon = lexicon;
    this.observed = observed;
    this.best = best;
  }

  public Rescorer offerAll(BestWords shortlist) {
    shortlist.inOrder().forEach(found -> offer(found.word()));
    return this;
  }

  public void offer(int word) {
    double prior = lexicon.prior(word);
    if (prior <= best.limit() && offered.add(word)) {
      String x = lexicon.words.get(word);
      double distance = channel.cost(x, observed, best.limit() - prior + BestWords.ROUNDING);
      best.offer(word, prior + distance);
    }
  }

  public BestWords best() {
    return best;
  }
}

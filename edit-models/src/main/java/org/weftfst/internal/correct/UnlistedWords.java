package org.weftfst.internal.correct;

import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleMaps;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.nearest.EditWeights;
import org.weftfst.internal.nearest.WordList;

/**
 * Scores the hypothesis that a query comes from a word that the lexicon lacks. Such a word is
 * edited like any other, so p(y | not listed) = Σ q(x) p(y | x) over all unlisted x, where q is the
 * {@link UnlistedPrior} and the edit model is memoryless.
 *
 * <p>The sum is the forward algorithm on q ∘ T ∘ y within a beam. It keeps one layer of weights and
 * no lattice, and rules out most edits before it looks up their n-grams.
 *
 * <p>Of a large lexicon, q is estimated on a sample, and only the words nearest to a query are
 * taken out of it. So a lexicon in shards needs no prefix tree of all its words.
 */
public final class UnlistedWords {
  /** A path is dropped when its weight falls below this share of the best in its layer. */
  private static final double BEAM = Math.exp(-10);

  /** The most states of a layer that are extended. */
  private static final int WIDTH = 150;

  /** The most words of a sample, and of a lexicon that needs none. */
  private static final int MOST_WORDS = 200_000;

  private final WordList words;
  private final MemorylessModel model;
  private final EditWeights edits;
  private final UnlistedPrior prior;

  /** The n-grams' probability of all unlisted strings, or NaN if the sample is the lexicon. */
  private final double mass;

  private UnlistedWords(WordList sample, MemorylessModel model) {
    words = sample;
    this.model = model;
    edits = new EditWeights(model::probability, sample.symbols);
    prior = new UnlistedPrior(sample);
    mass = Double.NaN;
  }

  private UnlistedWords(UnlistedWords other, UnlistedPrior prior, double mass) {
    words = other.words;
    model = other.model;
    edits = other.edits;
    this.prior = prior;
    this.mass = mass;
  }

  /** Returns the hypothesis for a lexicon of any size. */
  public static UnlistedWords of(WordList all, MemorylessModel model) {
    int size = all.words.size();
    int stride = stride(size);
    if (stride == 1) {
      return new UnlistedWords(all, model);
    }
    UnlistedWords sampled =
        ofSample(
            IntStream.iterate(0, at -> at < size, at -> at + stride)
                .mapToObj(all.words::get)
                .toList(),
            model);
    return sampled.standingFor(sampled.probability(all.words));
  }

  /** Takes a whole lexicon, or else a sample on which {@link #standingFor} is to be called. */
  public static UnlistedWords ofSample(List<String> sample, MemorylessModel model) {
    return new UnlistedWords(
        new WordList(sample, new double[sample.size()], model.inputTokenizer()), model);
  }

  /** Returns how far apart a sample's words are in the lexicon, from its first word on. */
  public static int stride(long words) {
    return Math.toIntExact(1 + words / MOST_WORDS);
  }

  /** Returns the n-grams' probability of some words, but for those with a symbol that they lack. */
  public double probability(Collection<String> listed) {
    return listed.stream()
        .map(this::labels)
        .filter(word -> !Ints.contains(word, UnlistedPrior.FOREIGN))
        .mapToDouble(word -> Math.exp(-prior.ngramCost(word)))
        .sum();
  }

  private int[] labels(String word) {
    return words.labels(model.inputTokenizer().split(word));
  }

  /**
   * Returns this for the larger lexicon that was sampled, given that one's {@link #probability}.
   */
  public UnlistedWords standingFor(double listed) {
    return new UnlistedWords(this, prior, 1 - listed);
  }

  /** Returns this for one query, given the listed words nearest to it, which it may ask for. */
  UnlistedWords near(Supplier<List<String>> nearest) {
    return Double.isNaN(mass)
        ? this
        : new UnlistedWords(
            this,
            new UnlistedPrior(prior, nearest.get().stream().map(this::labels).toList(), mass),
            mass);
  }

  /** Returns -ln q(x), which is infinite for a listed word. */
  public double priorCost(List<String> x) {
    return prior.cost(words.labels(x));
  }

  /** Returns -ln Σ q(x) p(y | x). A symbol of x that no listed word has can only be copied. */
  double editedCost(List<String> y) {
    double[] deletions = edits.of("", REAL).byLabel;
    int[] labels = words.labels(y);
    Layer layer = new Layer(0);
    layer.add(prior.start(), 1);
    double cost = 0;
    for (int at = 0; at < labels.length && layer.best > 0; at++) {
      Interrupts.check();
      layer.addDeletions(deletions);
      String symbol = y.get(at);
      double[] writing = edits.of(symbol, REAL).byLabel;
      double copy =
          labels[at] == UnlistedPrior.FOREIGN && model.inputTokenizer().split(symbol).size() == 1
              ? model.probability(symbol, symbol)
              : 0;
      // Each layer is scaled by the best weight of the one before, so a long query cannot
      // underflow.
      cost -= Math.log(layer.best);
      Layer next = new Layer(0);
      for (long state : layer.bestFirst()) {
        double weight = layer.weights.get(state) / layer.best;
        next.read(state, UnlistedPrior.FOREIGN, weight * copy);
        next.readAny(state, weight, writing);
        next.add(state, weight * writing[0]);
      }
      layer = next;
    }
    layer.addDeletions(deletions);
    double total = 0;
    for (Long2DoubleMap.Entry entry : Long2DoubleMaps.fastIterable(layer.weights)) {
      total += entry.getDoubleValue() * prior.end(entry.getLongKey());
    }
    return cost - Math.log(total * deletions[0]);
  }

  /** The forward weights of the prior's states after some prefix of y. */
  private final class Layer {
    final Long2DoubleOpenHashMap weights = new Long2DoubleOpenHashMap();

    /** The greatest weight, which the beam is measured from. */
    double best;

    Layer(double best) {
      this.best = best;
    }

    void add(long state, double weight) {
      if (weight > BEAM * best) {
        best = Math.max(best, weights.addTo(state, weight) + weight);
      }
    }

    void read(long state, int label, double weight) {
      if (weight > BEAM * best) {
        double extended = weight * prior.probability(state, label);
        if (extended > BEAM * best) {
          add(prior.next(state, label), extended);
        }
      }
    }

    void readAny(long state, double weight, double[] byLabel) {
      for (int label = 1; label < byLabel.length; label++) {
        read(state, label, weight * byLabel[label]);
      }
    }

    /** Adds the paths that go on to delete one symbol, two, and so on until the beam ends them. */
    void addDeletions(double[] deletions) {
      for (Layer last = this; !last.weights.isEmpty(); ) {
        Layer longer = new Layer(best);
        for (long state : last.bestFirst()) {
          longer.readAny(state, last.weights.get(state), deletions);
        }
        for (Long2DoubleMap.Entry entry : Long2DoubleMaps.fastIterable(longer.weights)) {
          add(entry.getLongKey(), entry.getDoubleValue());
        }
        last = longer;
      }
    }

    long[] bestFirst() {
      long[] states =
          weights.keySet().longStream().filter(s -> weights.get(s) > BEAM * best).toArray();
      LongArrays.quickSort(states, (a, b) -> Double.compare(weights.get(b), weights.get(a)));
      return LongArrays.trim(states, WIDTH);
    }
  }
}

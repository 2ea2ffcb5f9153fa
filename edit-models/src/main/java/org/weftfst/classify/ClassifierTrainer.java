package org.weftfst.classify;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.edit.Progress;
import org.weftfst.edit.TableTrainer;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.counts.Counted;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * Fits a {@link Classifier} to labelled strings by the EM of Ristad and Yianilos (1998), section
 * 3.3. An iteration shares each string among its class's prototypes by their posteriors, and
 * reestimates the lexicon and the transducer from those shares. So it costs an alignment lattice or
 * two for each string and each prototype of its class.
 *
 * <p>Under {@link Rule#NEAREST} a string counts in full for each of those prototypes, and the
 * lexicon is not adapted.
 */
public final class ClassifierTrainer {
  private Rule rule = Rule.JOINT;
  private Tying tying = Tying.UNTIED;
  private @Nullable List<Pair> lexicon;
  private boolean adaptClasses = true;
  private boolean adaptPrototypes = true;
  private double lexiconSmoothing = 0.1;
  private double smoothing = 1;
  private int iterations = 10;
  private int threads = Workers.allCores();
  private Tokenizer prototypeTokenizer = Tokenizer.CHARS;
  private Tokenizer observedTokenizer = Tokenizer.CHARS;
  private Consumer<? super Progress> listener = progress -> {};

  /**
   * What an expectation step finds: weighted (x, y) pairs, counts by entry, and the corpus's cost.
   */
  private static final class ExpectedCounts {
    final List<Pair> pairs = new ArrayList<>();
    final double[] counts;
    double cost;

    ExpectedCounts(int entries) {
      counts = new double[entries];
    }
  }

  /** One part of the transducer, in training. */
  private final class Part<M extends MemorylessModel> {
    private final TableTrainer<M> trainer;
    private M model;

    Part(TableTrainer<M> plain, boolean tied, List<Pair> pairs) {
      trainer =
          (tied ? plain.tied() : plain)
              .tokenizers(prototypeTokenizer, observedTokenizer)
              .smoothing(smoothing)
              .threads(threads);
      model = trainer.iterations(0).train(pairs);
    }

    void step(List<Pair> weighted) {
      model = trainer.startFrom(model).iterations(1).train(weighted);
    }
  }

  ClassifierTrainer() {}

  /** Sets how classes are scored. The default is {@link Rule#JOINT}. */
  public ClassifierTrainer rule(Rule rule) {
    this.rule = rule;
    return this;
  }

  /** Sets the kind of transducer. The default is {@link Tying#UNTIED}. */
  public ClassifierTrainer tying(Tying tying) {
    this.tying = tying;
    return this;
  }

  /**
   * Sets the lexicon: pairs of a class and a prototype. At the start p(w) is in proportion to the
   * mean count of w's prototypes, and p(x | w) to x's count, so both are uniform if all counts are
   * 1. By default each distinct labelled string is a prototype, with count 1.
   */
  public ClassifierTrainer lexicon(Collection<Pair> prototypes) {
    lexicon = List.copyOf(prototypes);
    return this;
  }

  /** Sets whether p(w) is learned, as by default, or stays as it starts. */
  public ClassifierTrainer adaptClasses(boolean adapt) {
    adaptClasses = adapt;
    return this;
  }

  /** Sets whether p(x | w) is learned, as by default, or stays as it starts. */
  public ClassifierTrainer adaptPrototypes(boolean adapt) {
    adaptPrototypes = adapt;
    return this;
  }

  /**
   * Sets the count added to each entry of the lexicon. The default is 0.1. With 0, adapting makes
   * unused entries impossible.
   */
  public ClassifierTrainer lexiconSmoothing(double count) {
    checkArgument(count >= 0 && count < 1e200, "the lexicon's smoothing cannot be %s", count);
    lexiconSmoothing = count;
    return this;
  }

  /** Sets the transducer's {@linkplain TableTrainer#smoothing smoothing}. The default is 1. */
  public ClassifierTrainer smoothing(double edits) {
    smoothing = edits;
    return this;
  }

  /** Sets the number of iterations. The default is 10. */
  public ClassifierTrainer iterations(int count) {
    checkArgument(count >= 0, "the number of iterations cannot be %s", count);
    iterations = count;
    return this;
  }

  /**
   * Sets the number of threads, which the result does not depend on. The default is one for each
   * core.
   */
  public ClassifierTrainer threads(int count) {
    threads = Workers.checkThreads(count);
    return this;
  }

  /** Sets how prototypes and observed strings are split into symbols. The default is characters. */
  public ClassifierTrainer tokenizers(Tokenizer prototypes, Tokenizer observed) {
    prototypeTokenizer = prototypes;
    observedTokenizer = observed;
    return this;
  }

  /**
   * Sets a listener for each iteration. The cost reported is the mean {@link Classifier#cost} of
   * the labelled strings.
   */
  public ClassifierTrainer listener(Consumer<? super Progress> listener) {
    this.listener = listener;
    return this;
  }

  /**
   * Returns a classifier fitted to pairs of a class and an observed string.
   *
   * @throws IllegalArgumentException if none has a count above 0, or one's class is not in the
   *     lexicon
   */
  public Classifier train(Collection<Pair> labelled) {
    List<Pair> corpus = Counted.of(labelled, "labelled strings");
    double total = corpus.stream().mapToDouble(Pair::count).sum();
    checkArgument(
        lexicon != null || prototypeTokenizer == observedTokenizer,
        "with no lexicon the observed strings are the prototypes, so both must split into symbols"
            + " the same way");
    corpus.forEach(pair -> Limits.string(observedTokenizer, pair.output()));
    Entries entries = new Entries(lexicon == null ? corpus : lexicon, prototypeTokenizer);
    double[] start = start(entries);
    List<Pair> everyPair = new ArrayList<>();
    for (Pair pair : corpus) {
      int[] own = entries.ofLabel(pair.input());
      checkArgument(
          Entries.sum(start, own) > 0,
          "the lexicon has no prototype for the class \"%s\" of \"%s\"",
          pair.input(),
          pair.output());
      for (int entry : own) {
        if (start[entry] > 0) {
          everyPair.add(new Pair(entries.text(entry), pair.output(), pair.count()));
        }
      }
    }
    List<Part<?>> parts = new ArrayList<>();
    for (boolean tied :
        tying == Tying.MIXED ? List.of(true, false) : List.of(tying == Tying.TIED)) {
      parts.add(
          rule == Rule.CHANNEL
              ? new Part<>(ConditionalModel.trainer(), tied, everyPair)
              : new Part<>(JointModel.trainer(), tied, everyPair));
    }
    Scores scores = new Scores(rule, entries, start, models(parts));
    try (Workers workers = new Workers(threads)) {
      for (int iteration = 1; iteration <= iterations; iteration++) {
        ExpectedCounts shares = expect(scores, corpus, workers);
        parts.forEach(part -> part.step(shares.pairs));
        scores = new Scores(rule, entries, maximize(entries, start, shares.counts), models(parts));
        listener.accept(
            new Progress(
                iteration,
                (double) iteration / iterations,
                shares.cost / total,
                OptionalDouble.empty()));
      }
    }
    return new Classifier(scores);
  }

  private static List<MemorylessModel> models(List<Part<?>> parts) {
    return parts.stream().<MemorylessModel>map(part -> part.model).toList();
  }

  private double[] start(Entries entries) {
    double[] start = entries.counts();
    if (lexicon == null) {
      Arrays.fill(start, 1);
    }
    for (int[] own : entries.byLabel.values()) {
      for (int entry : own) {
        start[entry] /= own.length;
      }
    }
    return Entries.normalized(start);
  }

  private static ExpectedCounts expect(Scores scores, List<Pair> corpus, Workers workers) {
    Entries entries = scores.entries;
    List<double[]> costs =
        workers.map(
            corpus,
            pair ->
                Arrays.stream(entries.ofLabel(pair.input()))
                    .mapToDouble(entry -> scores.ofEntry(entry, pair.output(), false))
                    .toArray());
    ExpectedCounts shares = new ExpectedCounts(entries.size());
    for (int row = 0; row < corpus.size(); row++) {
      Pair pair = corpus.get(row);
      int[] own = entries.ofLabel(pair.input());
      double[] each = costs.get(row);
      double whole = Arrays.stream(each).reduce(Double.POSITIVE_INFINITY, scores::combine);
      checkArgument(
          Double.isFinite(whole),
          "\"%s\" has probability 0 in the class \"%s\"; use smoothing",
          pair.output(),
          pair.input());
      shares.cost += pair.count() * whole;
      for (int i = 0; i < own.length; i++) {
        double share =
            pair.count()
                * (scores.rule == Rule.NEAREST
                    ? scores.weights[own[i]]
                    : Math.exp(whole - each[i]));
        shares.counts[own[i]] += share;
        shares.pairs.add(new Pair(entries.text(own[i]), pair.output(), share));
      }
    }
    return shares;
  }

  /** Returns p(w) p(x | w), each from the counts if it is adapted, and otherwise from the start. */
  private double[] maximize(Entries entries, double[] start, double[] expected) {
    if (rule == Rule.NEAREST) {
      return start;
    }
    double[] adapted =
        Entries.normalized(
            Arrays.stream(expected).map(count -> count + lexiconSmoothing).toArray());
    double[] result = new double[start.length];
    for (int[] own : entries.byLabel.values()) {
      double prior = Entries.sum(adaptClasses ? adapted : start, own);
      double[] within = adaptPrototypes && Entries.sum(adapted, own) > 0 ? adapted : start;
      double total = Entries.sum(within, own);
      for (int entry : own) {
        result[entry] = total == 0 ? 0 : prior * (within[entry] / total);
      }
    }
    return Entries.normalized(result);
  }
}

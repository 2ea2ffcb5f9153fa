package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.toSet;
import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Ranking;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.rewrite.RewriteHints;
import org.weftfst.internal.search.StringSearch;
import org.weftfst.internal.unicode.AlphabetForms;
import org.weftfst.internal.unicode.LetterCase;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Runs a model forwards, with no lexicon: from an input x to its outputs y. It builds the acceptor
 * {@link EditModel#outputs(String, double)}, which grows with |x| and the model's states, and
 * beam-searches that for strings. A rewriter is immutable and thread-safe.
 *
 * <p>An input with capitals or apostrophes that the model never saw is read in the form that it did
 * see. If the model writes the characters that it reads, the outputs get them back.
 */
public final class Rewriter {
  /** How many outputs beyond the k wanted the model's ranking rescores. */
  private static final int EXTRA_RESCORED = 7;

  /** The beams in nats for k = 1 and for larger k, if the model needs a beam. */
  private static final double NARROW_BEAM = 9;

  private static final double WIDE_BEAM = 11;

  /** For k = 1 under a conditional model, whose edits have already seen what is to come in x. */
  private static final double CONDITIONAL_BEAM = 7;

  /** The fewest outputs among which probabilities are shared out. */
  private static final int POOL = 16;

  private static final double SHARED_SYMBOLS = 0.9;

  private final EditModel model;

  /** Null if every input is read as it is. */
  private final @Nullable AlphabetForms forms;

  /**
   * Whether the model writes much the same characters as it reads, so that outputs can take an
   * input's case.
   */
  private final boolean sameScript;

  private Rewriter(EditModel model, @Nullable AlphabetForms forms, boolean sameScript) {
    this.model = model;
    this.forms = forms;
    this.sameScript = sameScript;
  }

  /** Returns a rewriter. */
  public static Rewriter of(EditModel model) {
    Tokenizer reading = model.inputTokenizer();
    return new Rewriter(
        model,
        reading == Tokenizer.SPACES ? null : new AlphabetForms(model.inputSymbols(), reading),
        model.outputTokenizer() != Tokenizer.SPACES && writesWhatItReads(model));
  }

  private static boolean writesWhatItReads(EditModel model) {
    // Only one side may be decomposed, and then they are compared as if both were.
    Tokenizer common =
        model.inputTokenizer() == model.outputTokenizer() ? Tokenizer.CHARS : Tokenizer.DECOMPOSED;
    Set<String> written = letters(model.outputSymbols(), common);
    int unread = Sets.difference(written, letters(model.inputSymbols(), common)).size();
    int size = written.size() + 1;
    return size - unread >= SHARED_SYMBOLS * size;
  }

  private static Set<String> letters(SymbolTable symbols, Tokenizer tokenizer) {
    return Labels.symbols(Arrays.stream(symbols.labels()), symbols).stream()
        .flatMap(symbol -> tokenizer.split(symbol).stream())
        .collect(toSet());
  }

  /** Returns a rewriter to which a capital or an apostrophe is a symbol like any other. */
  public Rewriter caseSensitive() {
    return new Rewriter(model, null, sameScript);
  }

  /**
   * Returns the distinct symbols of x that training never saw, in order. A capital or an apostrophe
   * that is read in another form counts as that form.
   */
  public List<String> unseenSymbols(String x) {
    return model.inputTokenizer().split(formRead(x)).stream()
        .filter(symbol -> model.inputSymbols().find(symbol) == SymbolTable.NO_LABEL)
        .distinct()
        .toList();
  }

  /**
   * Returns the k most probable outputs of x, summed over alignments, best first. Each cost is the
   * model's distance, or that of its {@linkplain EditModel#ranking ranking}; an ensemble's ranking
   * is not used. If x is read in another form, the cost is that of this form and of the output
   * before it gets its capitals and apostrophes back. The search has a beam, so on a very flat
   * distribution it can miss an output.
   */
  public List<Candidate> rewrite(String x, int k) {
    String read = formRead(x);
    return asRead(read, k).stream()
        .map(y -> new Candidate(restored(y.text(), read, x), y.cost()))
        .toList();
  }

  /**
   * Returns the best outputs of x with their probabilities p(y | x), and stops after k or once
   * those add up to a mass. The costs are those of {@link #rewrite}. A model with a ranking shares
   * the probability of its best 16 or more outputs among them in proportion to exp(-cost), so that
   * the two agree in order.
   *
   * @param mass above 0; with 1, only k limits the outputs
   */
  public List<Reading> posteriors(String x, int k, double mass) {
    checkArgument(mass > 0 && mass <= 1, "the mass must be above 0 and at most 1, not %s", mass);
    Limits.checkAnswers(k, Limits.query(model.inputTokenizer(), x).size());
    String read = formRead(x);
    int fewest = Math.min(POOL, Limits.mostAnswers(model.inputTokenizer().split(read).size()));
    for (int pool = mass == 1 ? Math.max(k, fewest) : fewest; ; pool = Math.min(k, 4 * pool)) {
      List<Candidate> found = asRead(read, pool);
      double[] shares = probabilities(read, found);
      List<Reading> readings = new ArrayList<>();
      double sum = 0;
      for (int at = 0; at < Math.min(k, found.size()) && (sum < mass || mass == 1); at++) {
        readings.add(
            new Reading(restored(found.get(at).text(), read, x), found.get(at).cost(), shares[at]));
        sum += shares[at];
      }
      if (sum >= mass || pool >= k || found.size() < pool) {
        return readings;
      }
    }
  }

  private double[] probabilities(String x, List<Candidate> outputs) {
    EditModel given = model.conditional();
    double together = LOG.zero();
    double ranked = LOG.zero();
    for (Candidate y : outputs) {
      together = LOG.plus(together, given.distance(x, y.text()));
      ranked = LOG.plus(ranked, y.cost());
    }
    double scale = ranked - Math.max(0, together);
    return outputs.stream()
        .mapToDouble(y -> Double.isFinite(y.cost()) ? Math.exp(scale - y.cost()) : 0)
        .toArray();
  }

  private String restored(String y, String read, String typed) {
    if (read.equals(typed) || !sameScript) {
      return y;
    }
    // An alphabet may have Turkish letters from a few names, while this I was read as i.
    LetterCase rules = LetterCase.of(model.outputSymbols(), model.outputTokenizer());
    return (rules.fold(typed).equals(rules.fold(read)) ? rules : LetterCase.USUAL)
        .restore(y, typed);
  }

  private String formRead(String x) {
    Limits.query(model.inputTokenizer(), x);
    List<String> all = forms == null ? List.of(x) : forms.of(x);
    if (all.size() == 1) {
      return all.get(0);
    }
    List<Double> costs = all.stream().map(this::inputCost).toList();
    return all.get(costs.indexOf(Collections.min(costs)));
  }

  /** Returns how unlikely an input is, or 0 if the model does not know. */
  private double inputCost(String x) {
    return model.has(EditModel.Property.JOINT)
        ? asRead(x, 1).stream().mapToDouble(Candidate::cost).min().orElse(Double.POSITIVE_INFINITY)
        : model.ranking().map(ranking -> hints(ranking).inputCost(x)).orElse(0.0);
  }

  private static RewriteHints hints(Ranking ranking) {
    return ranking instanceof RewriteHints own ? own : RewriteHints.DEFAULT;
  }

  private List<Candidate> asRead(String x, int k) {
    Limits.checkAnswers(k, Limits.query(model.inputTokenizer(), x).size());
    Optional<Ranking> ranking = model.ranking().filter(own -> hints(own).outputMargin(k) > 0);
    double margin = ranking.map(own -> hints(own).outputMargin(k)).orElse(0.0);
    double narrow = model.has(EditModel.Property.JOINT) ? NARROW_BEAM : CONDITIONAL_BEAM;
    List<String> found =
        new StringSearch(model.outputs(x, k == 1 ? narrow : WIDE_BEAM))
            .best(k, ranking.isPresent() ? EXTRA_RESCORED : 0, margin).stream()
                .map(this::spell)
                .distinct()
                .toList();
    List<Candidate> best = new ArrayList<>();
    for (String y : found) {
      // Only an output that beats the k-th so far needs its cost.
      double limit = best.size() < k ? Double.POSITIVE_INFINITY : best.get(k - 1).cost();
      best.add(new Candidate(y, ranking.orElse(model::distance).cost(x, y, limit)));
      if (best.size() >= Math.min(k, found.size())) {
        best.sort(Comparator.comparingDouble(Candidate::cost));
      }
    }
    return best.subList(0, Math.min(k, best.size()));
  }

  private String spell(List<String> symbols) {
    if (symbols.size() > Limits.STRING) {
      throw new LimitExceededException(
          "an output passed " + Limits.STRING + " symbols: the model hardly ever halts");
    }
    return model.outputTokenizer().join(symbols);
  }
}

package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Ranking;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.search.StringSearch;
import org.weftfst.internal.unicode.LetterCase;
import org.weftfst.internal.unicode.Spellings;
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

  /** The fewest outputs among which probabilities are shared out. */
  private static final int POOL = 16;

  private static final double SHARED_SYMBOLS = 0.9;

  private final EditModel model;

  private final boolean literal;

  /**
   * Whether the model writes much the same characters as it reads, so that outputs can take an
   * input's case.
   */
  private final boolean sameScript;

  private Rewriter(EditModel model, boolean literal) {
    this.model = model;
    this.literal = literal || model.inputTokenizer() != Tokenizer.CHARS;
    SymbolTable written = model.outputSymbols();
    long shared =
        Arrays.stream(written.labels())
            .filter(label -> model.inputSymbols().find(Labels.symbol(label, written)) >= 0)
            .count();
    sameScript =
        model.outputTokenizer() == Tokenizer.CHARS && shared >= SHARED_SYMBOLS * written.size();
  }

  /** Returns a rewriter. */
  public static Rewriter of(EditModel model) {
    return new Rewriter(model, false);
  }

  /** Returns a rewriter to which a capital or an apostrophe is a symbol like any other. */
  public Rewriter caseSensitive() {
    return new Rewriter(model, true);
  }

  /**
   * Returns the k most probable outputs of x, summed over alignments, best first. Each cost is the
   * model's distance, or that of its {@linkplain EditModel#ranking ranking}; an ensemble's ranking
   * is not used. The search has a beam, so on a very flat distribution it can miss an output.
   */
  public List<Candidate> rewrite(String x, int k) {
    String read = formRead(x);
    return asRead(read, k).stream()
        .map(y -> new Candidate(restored(y.text(), read, x), y.cost()))
        .toList();
  }

  /**
   * Returns the best outputs of x with their probabilities p(y | x), and stops after k or once
   * those add up to a mass. A model with a ranking shares the probability of its best 16 or more
   * outputs among them in proportion to exp(-cost), so that the two agree in order.
   *
   * @param mass above 0; with 1, only k limits the outputs
   */
  public List<Reading> readings(String x, int k, double mass) {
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
    return read.equals(typed) || !sameScript
        ? y
        : LetterCase.of(model.outputSymbols()).restore(y, typed);
  }

  private String formRead(String x) {
    List<String> forms = literal ? List.of(x) : Spellings.within(model.inputSymbols(), x);
    String read = forms.get(0);
    if (forms.size() > 1 && model.has(EditModel.Property.JOINT)) {
      // A joint model knows which form is likeliest.
      read =
          Collections.min(
              forms,
              Comparator.comparingDouble(
                  form ->
                      asRead(form, 1).stream()
                          .mapToDouble(Candidate::cost)
                          .min()
                          .orElse(Double.POSITIVE_INFINITY)));
    }
    return read;
  }

  private List<Candidate> asRead(String x, int k) {
    Limits.checkAnswers(k, Limits.query(model.inputTokenizer(), x).size());
    Optional<Ranking> ranking = model.ranking().filter(own -> own.outputMargin(k) > 0);
    double margin = ranking.map(own -> own.outputMargin(k)).orElse(0.0);
    return new StringSearch(model.outputs(x, k == 1 ? NARROW_BEAM : WIDE_BEAM))
        .best(k, ranking.isPresent() ? EXTRA_RESCORED : 0, margin).stream()
            .map(this::spell)
            .distinct()
            .map(
                y ->
                    new Candidate(
                        y, ranking.orElse(model::distance).cost(x, y, Double.POSITIVE_INFINITY)))
            .sorted(Comparator.comparingDouble(Candidate::cost))
            .limit(k)
            .toList();
  }

  private String spell(List<String> symbols) {
    if (symbols.size() > Limits.STRING) {
      throw new LimitExceededException(
          "an output passed " + Limits.STRING + " symbols: the model hardly ever halts");
    }
    return model.outputTokenizer().join(symbols);
  }
}

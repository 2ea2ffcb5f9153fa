package org.weftfst.classify;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.weftfst.decode.Candidate;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.Fst;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.counts.Counted;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.ops.Fsts;
import org.weftfst.ops.Mapping;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * The hidden-prototype classifier of Ristad and Yianilos (1998), section 3. Each class w has
 * prototypes x, and a transducer edits one of them into the observed string y. A query searches the
 * prototypes as a {@code Corrector} does, and scores only the classes found, in O(|x| |y|) for each
 * prototype. A classifier is immutable and thread-safe. Class names are held in NFC.
 */
public final class Classifier {
  /** How many classes share the posterior unless the classifier is exact. */
  private static final int POSTERIOR_CLASSES = 100;

  private final Scores scores;
  private final Supplier<ClassSearch> search;
  private final boolean viterbi;
  private final boolean exact;

  Classifier(Scores scores) {
    this(scores, Suppliers.memoize(() -> new ClassSearch(scores)), false, false);
  }

  private Classifier(Scores scores, Supplier<ClassSearch> search, boolean viterbi, boolean exact) {
    this.scores = scores;
    this.search = search;
    this.viterbi = viterbi;
    this.exact = exact;
  }

  /** Returns a trainer with the default settings. */
  public static ClassifierTrainer trainer() {
    return new ClassifierTrainer();
  }

  /**
   * Reads a classifier that {@link #save} wrote.
   *
   * @throws org.weftfst.fst.FormatException if the file is no classifier, or is damaged
   */
  public static Classifier load(Path file) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return load(in, file.toString());
    }
  }

  /** Reads a classifier from a stream, which stays open. Errors call it {@code name}. */
  public static Classifier load(InputStream in, String name) throws IOException {
    return new Classifier(ModelInput.readClassifier(in, name, ClassifierFile::read));
  }

  /**
   * Writes the rule, lexicon and transducer to a file, but not {@link #viterbi} or {@link #exact}.
   * If that fails, an older file of the same name stays whole.
   */
  public void save(Path file) throws IOException {
    OutputFiles.write(file, this::save);
  }

  /** Writes the rule, lexicon and transducer to a stream, which stays open. */
  public void save(OutputStream stream) throws IOException {
    ModelOutput.write(stream, out -> ClassifierFile.write(scores, out));
  }

  /** Returns a classifier that scores each prototype by its best alignment alone. */
  public Classifier viterbi() {
    return new Classifier(scores, search, true, exact);
  }

  /**
   * Returns a classifier whose answers always equal those of scoring every class. The default one
   * may miss a class when a query takes long; its costs are still exact.
   */
  public Classifier exact() {
    return new Classifier(scores, search, viterbi, true);
  }

  /**
   * Returns the negative log of a class's score under the {@link Rule}, which is -ln p(w, y) except
   * under {@link Rule#NEAREST}. It is infinite for an unknown class.
   */
  public double cost(String label, String observed) {
    return scores.ofClass(label, observed, viterbi);
  }

  /**
   * Returns the k best classes with their {@linkplain #cost costs}, best first. There are fewer
   * only if no more are possible.
   */
  public List<Candidate> classify(String observed, int k) {
    Limits.checkAnswers(k);
    return search.get().find(observed, k, viterbi, exact).stream().limit(k).toList();
  }

  /** Returns the best class and all that tie with it; none if the string is impossible. */
  public List<String> best(String observed) {
    List<Candidate> found = search.get().find(observed, 1, viterbi, exact);
    return found.stream()
        .takeWhile(each -> each.cost() <= found.get(0).cost() + ClassSearch.TIE)
        .map(Candidate::text)
        .toList();
  }

  /**
   * Returns p(w | y), likeliest class first; nothing if the string is impossible. The 100 best
   * classes share all of it, unless this classifier is {@linkplain #exact exact}, and scores every
   * class.
   */
  public Map<String, Double> posteriors(String observed) {
    List<Candidate> found = classify(observed, exact ? Integer.MAX_VALUE : POSTERIOR_CLASSES);
    double total =
        found.stream().mapToDouble(Candidate::cost).reduce(Double.POSITIVE_INFINITY, LOG::plus);
    Map<String, Double> posteriors = new LinkedHashMap<>();
    found.forEach(each -> posteriors.put(each.text(), Math.exp(total - each.cost())));
    return Collections.unmodifiableMap(posteriors);
  }

  /**
   * Returns the first choice with the greatest expected utility under the {@link #posteriors};
   * nothing if the string is impossible.
   *
   * @param choices the {@link #classes}, or any answers, such as "ask a person"
   * @param utility the finite worth of an answer (its first argument) when the true class is its
   *     second
   */
  public Optional<Decision> decide(
      String observed, Collection<String> choices, ToDoubleBiFunction<String, String> utility) {
    checkArgument(!choices.isEmpty(), "there are no answers to choose from");
    Map<String, Double> posteriors = posteriors(observed);
    if (posteriors.isEmpty()) {
      return Optional.empty();
    }
    return choices.stream()
        .map(
            answer -> {
              double expected =
                  posteriors.entrySet().stream()
                      .mapToDouble(
                          truth -> truth.getValue() * utility.applyAsDouble(answer, truth.getKey()))
                      .sum();
              checkArgument(
                  Double.isFinite(expected),
                  "the answer \"%s\" has a utility that is not finite",
                  answer);
              return new Decision(answer, expected);
            })
        .max(Comparator.comparingDouble(Decision::utility));
  }

  /** Returns a classifier with one more prototype, as likely as the average old entry. */
  public Classifier with(String label, String example) {
    return withExamples(List.of(new Pair(label, example)));
  }

  /**
   * Returns a classifier with more prototypes, given as pairs of a class and a prototype. A count
   * of 1 is as likely as the average old entry.
   */
  public Classifier withExamples(Collection<Pair> examples) {
    double added = Counted.total(examples, "new prototypes");
    return with(
        examples.stream()
            .map(row -> new Prototype(row.input(), row.output(), row.count() / (size() + added)))
            .toList());
  }

  /**
   * Returns a classifier with more prototypes, of new classes or old, and the same transducer. The
   * old entries are scaled down to make room.
   *
   * @throws IllegalArgumentException unless the new probabilities sum to more than 0 and less than
   *     1
   */
  public Classifier with(List<Prototype> added) {
    double share = added.stream().mapToDouble(Prototype::probability).sum();
    checkArgument(
        share > 0 && share < 1,
        "the new prototypes' probabilities must sum to more than 0 and less than 1, not %s",
        share);
    List<Pair> rows = new ArrayList<>();
    prototypes()
        .forEach(
            old -> rows.add(new Pair(old.label(), old.text(), old.probability() * (1 - share))));
    added.forEach(each -> rows.add(new Pair(each.label(), each.text(), each.probability())));
    Entries entries = new Entries(rows, scores.transducer.inputTokenizer());
    Scores more =
        new Scores(scores.rule, entries, Entries.normalized(entries.counts()), scores.parts);
    return new Classifier(more, new Classifier(more).search, viterbi, exact);
  }

  /** Returns how classes are scored. */
  public Rule rule() {
    return scores.rule;
  }

  /** Returns the model of p(x, y), or of p(y | x) under the channel rule. */
  public EditModel transducer() {
    return scores.transducer;
  }

  /** Returns the classes, in the order first listed. */
  public Set<String> classes() {
    return Collections.unmodifiableSet(scores.entries.byLabel.keySet());
  }

  /** Returns the number of entries in the lexicon. */
  public int size() {
    return scores.entries.size();
  }

  /** Returns the lexicon's entries, in the order first listed. */
  public List<Prototype> prototypes() {
    return IntStream.range(0, size())
        .mapToObj(
            entry ->
                new Prototype(
                    scores.entries.label(entry),
                    scores.entries.text(entry),
                    scores.probabilities[entry]))
        .toList();
  }

  /**
   * Returns a lazy machine that reads the characters of a class's name and writes y, with the
   * {@link #cost} as the pair's total weight. Its semiring is tropical for Viterbi distances, and
   * otherwise log.
   *
   * @param moreSymbols symbols of y to admit beside those of training and of the prototypes
   * @throws IllegalStateException if a class has several prototypes, and the score takes a sum over
   *     them but the best alignment, or the reverse; no one semiring does both
   */
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    checkState(
        viterbi == (scores.rule == Rule.NEAREST) || classes().size() == size(),
        "a score that sums over %s has no machine",
        viterbi
            ? "prototypes but takes the best alignment"
            : "alignments but takes the best prototype");
    Tokenizer tokenizer = scores.transducer.inputTokenizer();
    Set<String> symbols = new LinkedHashSet<>(moreSymbols);
    scores.entries.byText.keySet().forEach(text -> symbols.addAll(tokenizer.split(text)));
    List<Mapping<Double>> rows =
        IntStream.range(0, size())
            .filter(entry -> scores.weights[entry] > 0)
            .mapToObj(
                entry ->
                    new Mapping<>(
                        scores.entries.label(entry),
                        scores.entries.text(entry),
                        REAL.toCost(scores.weights[entry])))
            .toList();
    Fst<Double> machine =
        Fsts.composeLazily(
            Fsts.stringMap(LOG, rows, Tokenizer.CHARS, tokenizer),
            scores.transducer.toFst(symbols));
    return viterbi ? Fsts.convert(machine, TROPICAL) : machine;
  }

  @Override
  public String toString() {
    return "classifier of " + classes().size() + " classes and " + size() + " prototypes";
  }
}

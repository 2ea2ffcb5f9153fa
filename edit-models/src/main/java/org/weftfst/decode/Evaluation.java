package org.weftfst.decode;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.weftfst.decode.Query.Tally;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.counts.Counted;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * Measures a model on held-out pairs. Means weigh each pair by its count. Each measure is computed
 * when asked for, and does not depend on the number of threads.
 */
public final class Evaluation {
  private static final int TOP = 5;

  private final EditModel model;
  private final List<Pair> pairs;
  private final int threads;

  private Evaluation(EditModel model, List<Pair> pairs, int threads) {
    this.model = model;
    this.pairs = pairs;
    this.threads = threads;
  }

  /**
   * Returns an evaluation that runs on all cores.
   *
   * @throws IllegalArgumentException if no pair has a count above 0
   */
  public static Evaluation of(EditModel model, Collection<Pair> pairs) {
    return new Evaluation(model, Counted.of(pairs, "pairs"), Workers.allCores());
  }

  /** Returns this evaluation on a given number of threads. */
  public Evaluation threads(int count) {
    return new Evaluation(model, pairs, Workers.checkThreads(count));
  }

  /** Returns the mean of ln p(y | x), or of ln p(x, y) for a joint model. */
  public double logLikelihood() {
    return mean(pair -> -model.distance(pair.input(), pair.output()));
  }

  /** Returns the share of pairs whose x is among the first k corrections of y. */
  public double correctionAccuracy(Corrector corrector, int k) {
    return mean(
        pair -> {
          List<String> found =
              Lists.transform(corrector.correct(pair.output(), k), Candidate::text);
          return Query.correcting(pair).isAmong(found, model.inputTokenizer()) ? 1 : 0;
        });
  }

  /**
   * Returns the share of distinct inputs whose most probable output is the y of any of their pairs.
   */
  public double rewritingAccuracy() {
    return rewriting(1).accuracy();
  }

  /**
   * Measures the outputs of each distinct input. Where it has several pairs, an output is compared
   * with the nearest y.
   */
  public ErrorRates rewritingErrors() {
    return rewriting(TOP);
  }

  private ErrorRates rewriting(int k) {
    Map<String, List<String>> outputs =
        pairs.stream()
            .collect(
                groupingBy(
                    pair -> model.inputTokenizer().join(model.inputTokenizer().split(pair.input())),
                    LinkedHashMap::new,
                    mapping(Pair::output, toList())));
    Rewriter rewriter = Rewriter.of(model);
    return measure(
        outputs.entrySet().stream()
            .map(each -> new Query(each.getKey(), each.getValue(), 1))
            .toList(),
        model.outputTokenizer(),
        k,
        (x, count) -> Lists.transform(rewriter.rewrite(x, count), Candidate::text));
  }

  /** Measures the corrections of each pair's y. */
  public ErrorRates correctionErrors(Corrector corrector) {
    return correction((y, k) -> Lists.transform(corrector.correct(y, k), Candidate::text));
  }

  /** Measures the readings of each pair's y. */
  public ErrorRates decodingErrors(Decoder decoder) {
    return correction((y, k) -> Lists.transform(decoder.decode(y, k), Reading::text));
  }

  private ErrorRates correction(BiFunction<String, Integer, List<String>> search) {
    return measure(Lists.transform(pairs, Query::correcting), model.inputTokenizer(), TOP, search);
  }

  private ErrorRates measure(
      List<Query> queries,
      Tokenizer answers,
      int k,
      BiFunction<String, Integer, List<String>> search) {
    try (Workers workers = new Workers(threads)) {
      return workers.map(queries, query -> query.tally(answers, k, search)).stream()
          .reduce(Tally::plus)
          .orElseThrow()
          .rates();
    }
  }

  /** As {@link #expectedEditDistance(ExpectedDistance)}, with {@link ExpectedDistance#quick}. */
  public Estimate expectedEditDistance() {
    return expectedEditDistance(ExpectedDistance.quick());
  }

  /**
   * Returns the mean Levenshtein distance from an output drawn from p(. | x) to the pair's y. Its
   * standard error is that of sampling outputs, not that of the choice of pairs. An x with no
   * output counts as having the empty one.
   */
  public Estimate expectedEditDistance(ExpectedDistance settings) {
    EditModel conditional = model.conditional();
    List<Estimate> estimates;
    try (Workers workers = new Workers(threads)) {
      estimates =
          workers.map(
              IntStream.range(0, pairs.size()).boxed().toList(),
              index -> {
                Pair pair = pairs.get(index);
                int length = model.outputTokenizer().split(pair.output()).size();
                return settings
                    .forPair(index)
                    .measureIfAny(conditional, pair.input(), pair.output())
                    .orElse(new Estimate(length, 0, true));
              });
    }
    double total = totalCount();
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < pairs.size(); i++) {
      double share = pairs.get(i).count() / total;
      mean += share * estimates.get(i).value();
      variance += Math.pow(share * estimates.get(i).standardError(), 2);
    }
    return new Estimate(mean, Math.sqrt(variance), estimates.stream().allMatch(Estimate::exact));
  }

  private double totalCount() {
    return pairs.stream().mapToDouble(Pair::count).sum();
  }

  private double mean(ToDoubleFunction<Pair> measure) {
    try (Workers workers = new Workers(threads)) {
      return workers.map(pairs, pair -> pair.count() * measure.applyAsDouble(pair)).stream()
              .mapToDouble(value -> value)
              .sum()
          / totalCount();
    }
  }
}

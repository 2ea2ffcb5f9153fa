package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.CascadeSearch;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.paths.FstPaths;

/** Searching lexicon ∘ model ∘ query, against building it. */
final class SearchSection {
  /** Building takes seconds, so it gets only the first few queries. */
  private static final int BUILT = 8;

  private record Job(
      String title, Function<CascadeSearch, List<FstPath<Double>>> answers, String target) {}

  private SearchSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    List<Pair> dev = Pairs.read(bench.spelling("typos.dev.tsv"));
    Path contextual =
        bench.model("contextual", bench.spelling("typos.train.tsv"), "--model", "contextual");
    Table.heading(
        "Searching a cascade for each of %,d queries, one thread".formatted(dev.size()),
        List.of(
            "work", "first pass, with loading", "second pass", "slowest query", "right", "target"));
    for (Job job :
        List.of(
            new Job("1 path", search -> search.best(1), "20 ms"),
            new Job("5 paths", search -> search.best(5), "20 ms"),
            new Job("5 words", search -> search.bestInputs(5), "20 ms"))) {
      time(bench, bench.conditionalModel(), "conditional", job, dev);
    }
    for (Job job :
        List.of(
            new Job("1 path", search -> search.best(1), "100 ms"),
            new Job(
                "5 words, beam of 15 and 2,000",
                search -> search.beam(15, 2000).bestInputs(5),
                "100 ms"))) {
      time(bench, contextual, "contextual", job, dev);
    }
    againstBuilding(bench, dev.subList(0, BUILT));
  }

  private static void time(Bench bench, Path model, String kind, Job job, List<Pair> dev)
      throws IOException {
    long start = System.nanoTime();
    Fst<Double> words = Lexicon.read(bench.spelling("words.txt")).toFst();
    Fst<Double> edits = EditModel.load(model).toFst();
    Function<Pair, List<FstPath<Double>>> answers =
        pair -> job.answers.apply(Fsts.search(words, edits, Fsts.acceptor(pair.output())));
    long right =
        dev.stream()
            .filter(
                pair ->
                    answers.apply(pair).stream()
                        .limit(1)
                        .anyMatch(path -> path.input().equals(pair.input())))
            .count();
    double cold = (System.nanoTime() - start) / 1e6;
    DoubleSummaryStatistics warm =
        dev.stream()
            .mapToDouble(pair -> 1e3 * Times.of(() -> answers.apply(pair).forEach(FstPath::input)))
            .summaryStatistics();
    Table.row(
        kind + ", " + job.title,
        "%.1f ms".formatted(cold / dev.size()),
        "%.1f ms".formatted(warm.getAverage()),
        "%,.0f ms".formatted(warm.getMax()),
        "%.1f%%".formatted(100.0 * right / dev.size()),
        job.target);
  }

  private static void againstBuilding(Bench bench, List<Pair> queries)
      throws IOException, InterruptedException {
    Fst<Double> words = Lexicon.read(bench.spelling("words.txt")).toFst();
    Fst<Double> edits = EditModel.load(bench.conditionalModel()).toFst();
    List<Double> searching = new ArrayList<>();
    List<Double> building = new ArrayList<>();
    for (Pair pair : queries) {
      Fst<Double> query = Fsts.acceptor(pair.output());
      List<FstPath<Double>> paths = new ArrayList<>();
      searching.add(Times.of(() -> paths.addAll(Fsts.search(words, edits, query).best(5))));
      building.add(
          Times.of(
              () -> paths.addAll(FstPaths.shortestPaths(Fsts.compose(words, edits, query), 5))));
      IntStream.range(0, 5)
          .forEach(
              rank ->
                  Table.agree(
                      pair.output(), paths.get(rank).weight(), paths.get(5 + rank).weight(), 1e-9));
    }
    Table.heading("The first %d queries".formatted(queries.size()), "compose, then shortestPaths");
    Table.compare("conditional, 5 paths", new Times(searching), new Times(building), "");
  }
}

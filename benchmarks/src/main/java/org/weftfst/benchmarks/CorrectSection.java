package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Evaluation;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/** Spelling correction: its accuracy, and its speed warm and as whole processes. */
final class CorrectSection {
  private static final List<Integer> ANSWERS = List.of(1, 5, 10);
  private static final int ROUNDS = 3;
  private static final int SHORT_RUNS = 9;

  /** How many points below its reference an accuracy may be. */
  private static final double TOLERANCE = 0.1;

  /** The shares of dev words, in percent, that release 1.0.0 ranks first and in the first ten. */
  private record Reference(String corpus, String model, double first, double tenth) {}

  private static final List<Reference> REFERENCES =
      List.of(
          new Reference("typos", "conditional", 0, 0),
          new Reference("typos", "default", 0, 0),
          new Reference("birkbeck", "conditional", 0, 0),
          new Reference("birkbeck", "default", 0, 0));

  /** A command to time, with its seconds and its peak memory in each round. */
  private record Job(String name, List<String> command, Path input, List<Double> seconds, List<Double> mebibytes) {
    Job(String name, List<String> command, Path input) {
      this(name, command, input, new ArrayList<>(), new ArrayList<>());
    }

    List<String> run(Bench bench) throws IOException, InterruptedException {
      List<String> measured = new ArrayList<>(Bench.notingMemory("correct"));
      measured.addAll(command);
      Bench.Run run = bench.run(measured, input);
      seconds.add(run.seconds());
      mebibytes.add(bench.peakMebibytes("correct"));
      return run.lines();
    }

    String peak() {
      return "%.0f MiB".formatted(new Times(mebibytes).most());
    }
  }

  private CorrectSection() {}

  static void run(Bench bench, String parts) throws IOException, InterruptedException {
    for (String part : parts.split(",", -1)) {
      switch (part) {
        case "accuracy" -> accuracy(bench);
        case "warm" -> warm(bench);
        case "processes" -> processes(bench);
        default -> throw new IllegalArgumentException("'" + part + "' is not accuracy, warm or processes");
      }
    }
  }

  private static Path model(Bench bench, String corpus, String kind) throws IOException, InterruptedException {
    String name = corpus.equals("typos") ? kind : corpus + "-" + kind;
    Path pairs = bench.spelling(corpus + ".train.tsv");
    return kind.equals("default") ? bench.model(name, pairs) : bench.model(name, pairs, "--model", kind);
  }

  private static void accuracy(Bench bench) throws IOException, InterruptedException {
    Lexicon words = Lexicon.read(bench.spelling("words.txt"));
    Table.heading("Misspellings corrected", List.of("corpus", "model", "first", "in the first ten"));
    for (Reference reference : REFERENCES) {
      EditModel model = EditModel.load(model(bench, reference.corpus, reference.model));
      Corrector corrector = Corrector.of(model, words);
      Evaluation dev = Evaluation.of(model, Pairs.read(bench.spelling(reference.corpus + ".dev.tsv")));
      double first = 100 * dev.correctionAccuracy(corrector, 1);
      double tenth = 100 * dev.correctionAccuracy(corrector, 10);
      Table.row(reference.corpus, reference.model, "%.2f%%".formatted(first), "%.2f%%".formatted(tenth));
      if (first < reference.first - TOLERANCE || tenth < reference.tenth - TOLERANCE) {
        throw new IllegalStateException("accuracy has fallen below " + reference);
      }
    }
  }

  private static void warm(Bench bench) throws IOException, InterruptedException {
    List<Pair> dev = Pairs.read(bench.spelling("typos.dev.tsv"));
    List<String> queries = dev.stream().map(Pair::output).toList();
    List<List<String>> right = dev.stream().map(pair -> List.of(pair.input())).toList();
    Lexicon words = Lexicon.read(bench.spelling("words.txt"));
    Decoded aspell = SpellCheckers.aspell(bench, queries);
    List<Decoded> lucene = List.of(SpellCheckers.lucene(words, queries, 0), SpellCheckers.lucene(words, queries, 1));
    Table.heading("Correcting %,d typos, warm, on one thread".formatted(dev.size()), "peer");
    for (String kind : List.of("conditional", "default")) {
      Path file = model(bench, "typos", kind);
      for (int k : ANSWERS) {
        Decoded weft =
            Decoded.of(
                queries,
                () -> {
                  Corrector corrector = Corrector.of(EditModel.load(file), words);
                  return query -> Decoded.first(corrector.correct(query, k));
                });
        String title = "%s, best %d (%.1f%% right)".formatted(kind, k, weft.percentRight(right));
        Table.compare("%s, against Aspell (%.1f%%)".formatted(title, aspell.percentRight(right)), weft.times(), aspell.times(), "");
        for (int prefix = 0; k == 1 && prefix < lucene.size(); prefix++) {
          Decoded peer = lucene.get(prefix);
          Table.compare("%s, against Lucene with minPrefix %d (%.1f%%)".formatted(title, prefix, peer.percentRight(right)), weft.times(), peer.times(), "");
        }
      }
    }
  }

  /** The runs take turns, so that a slow spell of the machine falls on all alike. */
  private static void processes(Bench bench) throws IOException, InterruptedException {
    List<String> queries = Pairs.read(bench.spelling("typos.train.tsv")).stream().map(Pair::output).toList();
    Path input = Files.write(bench.cached("queries"), queries);
    Job aspell = new Job("Aspell", SpellCheckers.ASPELL, SpellCheckers.aspellInput(bench, queries));
    List<Job> jobs = new ArrayList<>();
    for (String kind : List.of("conditional", "default")) {
      for (int k : ANSWERS) {
        jobs.add(new Job(kind + ", best " + k, correct(bench, kind, k), input));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      aspell.run(bench);
      for (int job = 0; job < jobs.size(); job++) {
        int rows = queries.size() * ANSWERS.get(job % ANSWERS.size());
        Table.agree("the number of answers", jobs.get(job).run(bench).size(), rows, 0);
      }
    }
    Table.heading("Correcting %,d typos, as whole processes on one thread".formatted(queries.size()), "Aspell, in " + aspell.peak());
    List<String> targets = List.of("≥ 4×", "", "≥ 1×", "≥ 1.5×", "", "≥ 0.5×");
    for (int at = 0; at < jobs.size(); at++) {
      Job job = jobs.get(at);
      Table.compare(job.name + ", in " + job.peak(), new Times(job.seconds), new Times(aspell.seconds), targets.get(at));
    }
    oneQuery(bench, queries.subList(0, 1));
  }

  private static void oneQuery(Bench bench, List<String> query) throws IOException, InterruptedException {
    Path input = Files.write(bench.cached("queries"), query);
    for (String kind : List.of("conditional", "default")) {
      Job aspell = new Job("Aspell", SpellCheckers.ASPELL, SpellCheckers.aspellInput(bench, query));
      Job weft = new Job(kind + ", one query", correct(bench, kind, 1), input);
      for (int run = 0; run < SHORT_RUNS; run++) {
        aspell.run(bench);
        Table.agree("the number of answers", weft.run(bench).size(), 1, 0);
      }
      Table.compare(weft.name, new Times(weft.seconds), new Times(aspell.seconds), "≤ 0.7 s");
    }
  }

  private static List<String> correct(Bench bench, String kind, int k) throws IOException, InterruptedException {
    return List.of(bench.weft(), "correct", model(bench, "typos", kind).toString(), "--lexicon", bench.spelling("words.txt").toString(), "-n", "" + k, "--threads", "1");
  }
}

package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/** Each job once at its usual size and once at ten times that, as whole processes. */
final class ScaleSection {
  private static final List<Operation> OPERATIONS =
      List.of(
          Operation.DETERMINIZE_ACCEPTOR,
          Operation.MINIMIZE,
          Operation.RMEPSILON,
          Operation.COMPOSE_EDIT,
          Operation.SHORTEST_1000);

  private static final int LONG_STRING = 1000;

  /** Too small for the larger file of pairs, or for a table of the longer strings. */
  private static final String SMALL_HEAP = "-Xmx16m";

  private static final String LEXICON_HEAP = "-Xmx64m";
  private static final String ANY_HEAP = "";

  private final Bench bench;

  private record Usage(double seconds, double mebibytes, int rows) {}

  private ScaleSection(Bench bench) {
    this.bench = bench;
  }

  static void run(Bench bench, List<Operation> operations)
      throws IOException, InterruptedException {
    Workloads.build(bench);
    ScaleSection section = begin(bench);
    for (Operation operation : operations) {
      if (OPERATIONS.contains(operation)) {
        section.states(operation);
      }
    }
    if (operations.size() == Operation.values().length) {
      section.models();
      section.defaultModel();
    }
  }

  /** Runs the row of the default model's training alone. */
  static void runTraining(Bench bench) throws IOException, InterruptedException {
    begin(bench).defaultModel();
  }

  /** Times the default model's training at its usual size, and checks that every run agrees. */
  static void timeTraining(Bench bench) throws IOException, InterruptedException {
    prepare(bench);
    Table.heading(
        "Training the default model on typos.train, whole process",
        List.of("threads", "time", "peak memory"));
    ScaleSection section = new ScaleSection(bench);
    Set<ByteBuffer> models = new HashSet<>();
    for (int threads : new int[] {2, 2, 2, 1}) {
      Usage usage = section.train(bench.spelling("typos.train.tsv"), threads);
      models.add(ByteBuffer.wrap(Files.readAllBytes(bench.cached("scale.weft"))));
      Table.row(
          String.valueOf(threads),
          "%.1f s".formatted(usage.seconds),
          "%,.0f MiB".formatted(usage.mebibytes));
    }
    if (models.size() > 1) {
      throw new IllegalStateException("the runs of training gave different models");
    }
  }

  private static void prepare(Bench bench) throws IOException, InterruptedException {
    Bench.require("time", "time");
    bench.run(List.of(bench.weft(), "--help")); // Any build happens off the clock.
  }

  private static ScaleSection begin(Bench bench) throws IOException, InterruptedException {
    prepare(bench);
    Table.heading(
        "Ten times the size, whole process",
        List.of("job", "usual", "ten times", "ratio of times", "ratio of peak memory"));
    return new ScaleSection(bench);
  }

  private void defaultModel() throws IOException, InterruptedException {
    Path pairs = bench.spelling("typos.train.tsv");
    Path many = Files.write(bench.cached("scale.txt"), Tenfold.lines(Files.readAllLines(pairs)));
    print("pairs: train the default model, two threads", train(pairs, 2), train(many, 2));
  }

  private Usage train(Path pairs, int threads) throws IOException, InterruptedException {
    return measure(
        ANY_HEAP, List.of("train", pairs.toString(), "-o", "scale.weft", "--threads=" + threads));
  }

  private void states(Operation operation) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(("fst " + operation.verb).split(" ")));
    int input = command.size();
    command.addAll(operation.files());
    command.add("scale.out");
    Usage usual = measure(ANY_HEAP, command);
    command.set(input, Tenfold.machine(bench, command.get(input)));
    print("states: " + operation.title(), usual, measure(ANY_HEAP, command));
    Files.delete(bench.cached("scale.out"));
  }

  private void models() throws IOException, InterruptedException {
    String model = bench.conditionalModel().toString();
    String words = bench.spelling("words.txt").toString();
    List<String> pairs = Files.readAllLines(bench.spelling("typos.train.tsv"));
    List<Pair> dev = Pairs.read(bench.spelling("typos.dev.tsv"));
    List<String> typos = dev.stream().map(Pair::output).toList();
    List<String> intended = dev.stream().map(Pair::input).toList();
    Files.write(bench.cached("typos.txt"), typos);

    List<String> train =
        List.of("train", "--model=conditional", "--iterations=10", "-o", "scale.weft");
    print(
        "pairs: train",
        measure(ANY_HEAP, train, pairs),
        measure(ANY_HEAP, train, Tenfold.lines(pairs)));
    List<String> lexicon =
        Files.readString(bench.spelling("words.txt")).replace("\uFEFF", "").lines().toList();
    List<String> correct = List.of("correct", model, "typos.txt", "-n", "1", "--lexicon");
    print(
        "lexicon: correct",
        measure(ANY_HEAP, correct, lexicon),
        measure(ANY_HEAP, correct, Tenfold.lexicon(lexicon)));

    lines(SMALL_HEAP, List.of("score", model), pairs);
    lines(LEXICON_HEAP, List.of("correct", model, "-n", "1", "--lexicon", words), typos);
    lines(SMALL_HEAP, List.of("transduce", model, "-n", "1"), intended);
    List<String> score = List.of("score", model);
    print(
        "two long strings, 100× the cells: score in " + SMALL_HEAP,
        measure(SMALL_HEAP, score, longPair(dev, LONG_STRING)),
        measure(SMALL_HEAP, score, longPair(dev, Tenfold.TIMES * LONG_STRING)));
  }

  /** Repeats the lines as they are, for other strings would be harder or easier to decode. */
  private void lines(String heap, List<String> command, List<String> lines)
      throws IOException, InterruptedException {
    List<String> many =
        Collections.nCopies(Tenfold.TIMES, lines).stream().flatMap(List::stream).toList();
    Usage usual = measure(heap, command, lines);
    Usage large = measure(heap, command, many);
    if (usual.rows != lines.size() || large.rows != many.size()) {
      throw new IllegalStateException(command.get(0) + " did not print one row for each line");
    }
    print("lines: " + command.get(0) + " in " + heap, usual, large);
  }

  private static List<String> longPair(List<Pair> pairs, int length) {
    Function<Function<Pair, String>, String> joined =
        side -> pairs.stream().map(side).collect(Collectors.joining()).substring(0, length);
    return List.of(joined.apply(Pair::input) + "\t" + joined.apply(Pair::output));
  }

  /** Runs a command on one thread, with a file of these lines as its next argument. */
  private Usage measure(String heap, List<String> arguments, List<String> lines)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(Files.write(bench.cached("scale.txt"), lines).toString());
    command.add("--threads=1");
    return measure(heap, command);
  }

  private Usage measure(String heap, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(Bench.notingMemory("scale"));
    command.addAll(List.of("env", "WEFT_JAVA_OPTS=" + heap, bench.weft()));
    command.addAll(arguments);
    Bench.Run run = bench.run(command);
    return new Usage(run.seconds(), bench.peakMebibytes("scale"), run.lines().size());
  }

  private static void print(String job, Usage usual, Usage large) {
    Table.row(
        job,
        "%.2f s, %,.0f MiB".formatted(usual.seconds, usual.mebibytes),
        "%.2f s, %,.0f MiB".formatted(large.seconds, large.mebibytes),
        "%.1f×".formatted(large.seconds / usual.seconds),
        "%.1f×".formatted(large.mebibytes / usual.mebibytes));
  }
}

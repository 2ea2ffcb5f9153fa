package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weftfst.edit.Edit;
import org.weftfst.edit.JointModel;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.TableMachine;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/**
 * Iterations of the joint memoryless model's EM, against the same methods in C++ from the same
 * start.
 */
final class EmSection {
  private static final int ITERATIONS = 30;

  private EmSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    List<Pair> pairs = Pairs.read(bench.spelling("typos.train.tsv"));
    List<String> symbols =
        Stream.concat(Stream.of(""), pairs.stream().flatMap(EmSection::symbols).distinct())
            .toList();
    // Weft's trainer sorts the pairs so, which helps the processor to predict its loops.
    List<Pair> sorted =
        pairs.stream()
            .sorted(
                Comparator.comparingInt((Pair pair) -> pair.output().length())
                    .thenComparingInt(pair -> pair.input().length()))
            .toList();
    List<String> textbook = peer(bench, "textbook", sorted, symbols);
    List<String> shortcut = peer(bench, "shortcut", sorted, symbols);
    List<Double> costs = column(textbook, 1);
    for (int i = 0; i < ITERATIONS; i++) {
      Table.agree("the shortcut in C++", column(shortcut, 1).get(i), costs.get(i), 1e-8);
    }
    JointModel start = start(symbols);
    for (int threads : new int[] {1, 2, 1}) {
      time(pairs, start, threads, costs); // Warms the JIT.
    }
    Times one = time(pairs, start, 1, costs);
    Times two = time(pairs, start, 2, costs);
    Table.heading("An iteration of EM on %,d pairs".formatted(pairs.size()), "peer");
    Table.compare(
        "the shortcut for short pairs, against the same in C++", one, times(shortcut), "");
    Table.compare(
        "the general kernel, against a textbook loop in C++",
        general(sorted, costs),
        times(textbook),
        "");
    Table.compare("the shortcut on two threads, against one", two, one, "≥ 1.7×");
  }

  /** Returns a row for each iteration of the C++: its seconds and its mean cost. */
  private static List<String> peer(
      Bench bench, String method, List<Pair> pairs, List<String> symbols)
      throws IOException, InterruptedException {
    Files.write(
        bench.cached("pairs.txt"),
        pairs.stream()
            .map(
                pair ->
                    pair.input().codePoints().count()
                        + " "
                        + pair.output().codePoints().count()
                        + symbols(pair)
                            .map(symbol -> " " + symbols.indexOf(symbol))
                            .collect(Collectors.joining()))
            .toList());
    return bench
        .run(
            List.of(
                bench.compiled("em", "-march=native"),
                method,
                "pairs.txt",
                Integer.toString(symbols.size() - 1),
                Integer.toString(ITERATIONS)))
        .lines();
  }

  private static Stream<String> symbols(Pair pair) {
    return (pair.input() + pair.output()).codePoints().mapToObj(Character::toString);
  }

  private static List<Double> column(List<String> rows, int index) {
    return rows.stream().map(row -> Double.valueOf(row.split(" ", -1)[index])).toList();
  }

  private static Times times(List<String> rows) {
    return new Times(column(rows, 0).subList(1, ITERATIONS));
  }

  /**
   * Times EM by the kernel that runs any machine. The first half of the iterations warm the JIT.
   */
  private static Times general(List<Pair> pairs, List<Double> costs) {
    MemorylessWork work = MemorylessWork.of(pairs);
    int width = work.table().width;
    double[] counts = new double[CodedPair.parameterCount(work.table())];
    int symbols = work.letters().unseen();
    for (int a = 0; a < symbols; a++) {
      Arrays.fill(counts, a * width, a * width + symbols, 1);
      counts[a * width + a] = symbols;
    }
    List<Double> samples = new ArrayList<>();
    for (double expected : costs) {
      samples.add(
          Times.of(
              () -> {
                double total = Arrays.stream(counts).sum();
                TableMachine machine =
                    work.machine(
                        new Parameters(Arrays.stream(counts).map(n -> n / total).toArray()));
                Counts expectedCounts = new Counts(counts.length);
                double cost = 0;
                for (CodedPair pair : work.pairs()) {
                  cost += machine.kernel(pair).count(1, expectedCounts);
                }
                Arrays.setAll(counts, expectedCounts::get);
                Table.agree("the general kernel's mean cost", cost / pairs.size(), expected, 1e-8);
              }));
    }
    return new Times(samples.subList(ITERATIONS / 2, ITERATIONS));
  }

  private static JointModel start(List<String> symbols) {
    double width = symbols.size();
    Map<Edit, Double> table = new HashMap<>();
    for (String a : symbols) {
      for (String b : symbols) {
        table.put(new Edit(a, b), (a.equals(b) ? width : 1) / (width * (2 * width - 1)));
      }
    }
    return JointModel.of(table);
  }

  private static Times time(List<Pair> pairs, JointModel start, int threads, List<Double> costs) {
    List<Long> ends = new ArrayList<>();
    JointModel.trainer()
        .startFrom(start)
        .smoothing(0)
        .threads(threads)
        .iterations(ITERATIONS)
        .listener(
            progress -> {
              Table.agree("EM's mean cost", progress.trainCost(), costs.get(ends.size()), 1e-8);
              ends.add(System.nanoTime());
            })
        .train(pairs);
    List<Double> samples = new ArrayList<>();
    for (int i = 1; i < ITERATIONS; i++) {
      samples.add((ends.get(i) - ends.get(i - 1)) / 1e9);
    }
    return new Times(samples);
  }
}

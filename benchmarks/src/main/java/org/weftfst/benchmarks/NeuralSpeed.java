package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.neural.Example;
import org.weftfst.internal.neural.Learner;
import org.weftfst.internal.neural.Network;
import org.weftfst.internal.neural.Recipe;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/**
 * One pass of training against a C++ program, with the same network, pairs, dropout, rates and size
 * of batch. Times are of the processor, so Weft's include its garbage collector's threads.
 */
final class NeuralSpeed {
  private static final int PASSES = 5;

  /** The pairs whose costs show that both have learned as much, and how near those must be. */
  private static final int SCORED = 500;

  private static final double TOLERANCE = 0.15;

  private static final Recipe RECIPE = new Recipe(1, 96, 1, 1, 1, 0.25, 4e-3, 0.03);

  private NeuralSpeed() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Tokenizer spaces = Tokenizer.SPACES;
    List<Pair> pairs =
        Pairs.read(bench.data().resolve("g2p2021/medium/dut.train.tsv")).stream()
            .map(
                pair ->
                    new Pair(spaces.join(Tokenizer.DECOMPOSED.split(pair.input())), pair.output()))
            .toList();
    List<String> rows = pairs.stream().map(pair -> pair.input() + "\t" + pair.output()).toList();
    Files.write(bench.cached("spaced.tsv"), rows);
    Alphabet inputs =
        Alphabet.of(spaces, pairs.stream().flatMap(pair -> spaces.split(pair.input()).stream()));
    Alphabet outputs =
        Alphabet.of(spaces, pairs.stream().flatMap(pair -> spaces.split(pair.output()).stream()));
    List<Example> examples =
        pairs.stream()
            .map(
                pair ->
                    new Example(
                        inputs.codes(inputs.split(pair.input())),
                        outputs.codes(outputs.split(pair.output())),
                        1))
            .toList();
    Network start =
        Network.random(
            new Network.Shape(inputs.codeCount(), outputs.codeCount(), 48, 96, 1, 0, false), 1);
    String peer = compiled(bench);

    // This pass also warms the JIT.
    double cost = trained(start, examples).cost(examples.subList(0, SCORED)) / SCORED;
    double peerCost = peerCost(bench, peer, rows.subList(0, SCORED));
    Table.agree("a pair's mean cost after one pass", cost, peerCost, TOLERANCE);

    List<Double> own = new ArrayList<>();
    List<Double> peers = new ArrayList<>();
    for (int pass = 0; pass < PASSES; pass++) {
      double before = ownSeconds();
      trained(start, examples);
      own.add(ownSeconds() - before);
      // With no pass, the program only starts and reads its pairs.
      peers.add(peerSeconds(bench, peer, 1) - peerSeconds(bench, peer, 0));
    }
    Table.heading("A first pass of one network over %,d pairs".formatted(pairs.size()), "C++");
    Table.compare("processor time, one thread", new Times(own), new Times(peers), "≥ 1×");
    Table.row("mean cost after it", "%.2f".formatted(cost), "%.2f".formatted(peerCost), "", "");
  }

  /** Compiles the peer with Weft's batches of 16 pairs, which halves its updates of the weights. */
  private static String compiled(Bench bench) throws IOException, InterruptedException {
    Path source = bench.data().resolve("../tools/neural-yardstick.cc");
    String text = Files.readString(source);
    if (!text.contains("BATCH = 8;")) {
      throw new IOException(source + " does not set its batches by 'BATCH = 8;'");
    }
    Path changed = bench.cached("neural-yardstick-16.cc");
    Files.writeString(changed, text.replace("BATCH = 8;", "BATCH = 16;"));
    return bench.compiled(changed, "-march=native", "-ffast-math");
  }

  private static Learner trained(Network start, List<Example> examples) {
    Learner learner = new Learner(start, RECIPE, 0);
    try (Workers one = new Workers(1)) {
      learner.epoch(examples, 1.01, 0.01, one);
    }
    return learner;
  }

  /** The peer prints the rows asked for among its own best outputs. */
  private static double peerCost(Bench bench, String peer, List<String> rows)
      throws IOException, InterruptedException {
    Files.write(bench.cached("scored.tsv"), rows);
    Set<String> wanted = new HashSet<>(rows);
    return bench
        .run(List.of(peer, "spaced.tsv", "/dev/null", "1", "1", "scored.tsv"))
        .lines()
        .stream()
        .filter(row -> wanted.contains(row.substring(0, row.lastIndexOf('\t'))))
        .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf('\t') + 1)))
        .average()
        .orElseThrow();
  }

  private static double ownSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private static double peerSeconds(Bench bench, String peer, int passes)
      throws IOException, InterruptedException {
    Bench.require("time", "time");
    bench.run(
        List.of(
            "time",
            "-f",
            "%U %S",
            "-o",
            "seconds",
            peer,
            "spaced.tsv",
            "/dev/null",
            "" + passes,
            "1"));
    return Arrays.stream(Files.readString(bench.cached("seconds")).strip().split(" "))
        .mapToDouble(Double::parseDouble)
        .sum();
  }
}

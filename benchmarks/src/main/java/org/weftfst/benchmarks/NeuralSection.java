package org.weftfst.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.NeuralModel;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.neural.Example;
import org.weftfst.internal.neural.Learner;
import org.weftfst.internal.neural.Network;
import org.weftfst.internal.neural.Recipe;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/** The neural model: its training speed against C++, and its errors and speeds on each corpus. */
final class NeuralSection {
  private static final String TRAIN = ".train.tsv";
  private static final int PASSES = 5;

  private NeuralSection() {}

  static void run(Bench bench, String parts) throws IOException, InterruptedException {
    for (String part : parts.split(",", -1)) {
      switch (part) {
        case "speed" -> speed(bench);
        case "low", "medium" -> {
          try (Stream<Path> files = Files.list(bench.data().resolve("g2p2021/" + part))) {
            corpora(part, files.filter(file -> file.toString().endsWith(TRAIN)).sorted().toList());
          }
        }
        case "hebrew" ->
            corpora(part, List.of(bench.data().resolve("transliteration/hebrew" + TRAIN)));
        case "cmudict" -> corpora(part, List.of(bench.data().resolve("g2p/cmudict" + TRAIN)));
        default ->
            throw new IllegalArgumentException(
                "'" + part + "' is not speed, low, medium, hebrew or cmudict");
      }
    }
  }

  /** Times passes of the prototype's network, with its sizes and dropout, in turn with its own. */
  private static void speed(Bench bench) throws IOException, InterruptedException {
    List<Pair> pairs = Pairs.read(bench.data().resolve("g2p2021/medium/dut" + TRAIN));
    Tokenizer letters = Tokenizer.DECOMPOSED;
    Tokenizer phones = Tokenizer.SPACES;
    Files.write(
        bench.cached("spaced.tsv"),
        pairs.stream()
            .map(pair -> phones.join(letters.split(pair.input())) + "\t" + pair.output())
            .toList());
    String peer =
        bench.compiled(
            bench.data().resolve("../tools/neural-yardstick.cc"), "-march=native", "-ffast-math");
    Alphabet inputs =
        Alphabet.of(letters, pairs.stream().flatMap(pair -> letters.split(pair.input()).stream()));
    Alphabet outputs =
        Alphabet.of(phones, pairs.stream().flatMap(pair -> phones.split(pair.output()).stream()));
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
    Recipe recipe = new Recipe(1, 96, 1, 1, 1, 0.25, 4e-3, 0.03);
    List<Double> own = new ArrayList<>();
    List<Double> peers = new ArrayList<>();
    try (Workers one = new Workers(1)) {
      new Learner(start, recipe, 0).epoch(examples, 1, 0, one); // Warms the JIT.
      for (int pass = 0; pass < PASSES; pass++) {
        own.add(Times.of(() -> new Learner(start, recipe, 0).epoch(examples, 1, 0, one)));
        peers.add(bench.run(List.of(peer, "spaced.tsv", "/dev/null", "1", "1")).seconds());
      }
    }
    Table.heading("A first pass of one network over %,d pairs".formatted(pairs.size()), "C++");
    Table.compare("one thread; batches of 16 against 8", new Times(own), new Times(peers), "≥ 1×");
  }

  private static void corpora(String title, List<Path> files) throws IOException {
    Table.heading(
        "The neural model on " + title,
        List.of("corpus", "dev words wrong", "training on all cores", "words/s on one thread"));
    double sum = 0;
    for (Path file : files) {
      List<Pair> pairs = Pairs.read(file);
      List<EditModel> trained = new ArrayList<>();
      double seconds =
          Times.of(
              () ->
                  trained.add(
                      NeuralModel.trainer()
                          .tokenizers(Tokenizer.CHARS, Tokenizer.SPACES)
                          .train(pairs)));
      String name = file.getFileName().toString().replace(TRAIN, "");
      Map<String, List<String>> dev = new LinkedHashMap<>();
      for (Pair pair : Pairs.read(file.resolveSibling(name + ".dev.tsv"))) {
        dev.computeIfAbsent(pair.input(), word -> new ArrayList<>())
            .add(Tokenizer.SPACES.join(Tokenizer.SPACES.split(pair.output())));
      }
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      trained.get(0).save(saved);
      Decoded decoded =
          Decoded.of(
              List.copyOf(dev.keySet()),
              () -> {
                Rewriter speaker =
                    Rewriter.of(
                        EditModel.load(new ByteArrayInputStream(saved.toByteArray()), name));
                return word -> Decoded.first(speaker.rewrite(word, 1));
              });
      double wrong = 100 - decoded.percentRight(List.copyOf(dev.values()));
      sum += wrong;
      Table.row(
          name,
          "%.1f%%".formatted(wrong),
          "%.0f s".formatted(seconds),
          "%,.0f".formatted(dev.size() / decoded.times().median()));
    }
    Table.row("mean", "%.2f%%".formatted(sum / files.size()), "", "");
  }
}

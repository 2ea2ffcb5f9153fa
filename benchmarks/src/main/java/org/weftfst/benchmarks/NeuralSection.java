package org.weftfst.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.math.Stats;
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
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/** The neural model: its errors and speeds on each corpus, and {@link NeuralSpeed}. */
final class NeuralSection {
  private static final String TRAIN = ".train.tsv";

  /**
   * The most dev words that may be wrong, in percent, a little above what is measured. A small
   * language has only 100 dev words, so it has more room, and the mean holds them all.
   */
  private static final Map<String, String> LIMITS =
      Splitter.on(' ')
          .withKeyValueSeparator('=')
          .split(
              "low=23.5 ady=25 gre=9 ice=17 ita=26 khm=42 lav=45 mlt_latn=21 rum=13 slv=47"
                  + " wel_sw=18 medium=8.9 arm_e=5 bul=7 dut=10 fre=8 geo=0.3 hbs_latn=34.5 hun=1.8"
                  + " jpn_hira=7 kor=19 vie_hanoi=1.7 hebrew=42.7 cmudict=22.7");

  private NeuralSection() {}

  static void run(Bench bench, String parts) throws IOException, InterruptedException {
    for (String part : parts.split(",", -1)) {
      switch (part) {
        case "speed" -> NeuralSpeed.run(bench);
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

  private static void corpora(String title, List<Path> files) throws IOException {
    Table.heading(
        "The neural model on " + title,
        List.of("corpus", "dev words wrong", "training on all cores", "words/s on one thread"));
    Map<String, Double> errors = new LinkedHashMap<>();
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
      errors.put(name, wrong);
      Table.row(
          name,
          "%.1f%%".formatted(wrong),
          "%.0f s".formatted(seconds),
          "%,.0f".formatted(dev.size() / decoded.times().median()));
    }
    errors.put(title, Stats.meanOf(errors.values()));
    Table.row("mean", "%.2f%%".formatted(errors.get(title)), "", "");
    errors.forEach(
        (name, wrong) ->
            Table.atMostWrong(
                name,
                wrong,
                Double.parseDouble(requireNonNull(LIMITS.get(name), name + " has no limit"))));
  }
}

package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.EditModel;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/** Pronouncing new words with an n-gram of edits. */
final class PronounceSection {
  /** In percent, a little above what is measured. */
  private static final double MOST_WRONG = 26.2;

  private PronounceSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path folder = bench.data().resolve("g2p");
    Rewriter speaker =
        Rewriter.of(
            EditModel.load(
                bench.model(
                    "cmudict",
                    folder.resolve("cmudict.train.tsv"),
                    "--model",
                    "ngram",
                    "--target-tokens",
                    "spaces")));
    Map<String, List<String>> dev = new LinkedHashMap<>();
    for (Pair pair : Pairs.read(folder.resolve("cmudict.dev.tsv"))) {
      dev.computeIfAbsent(pair.input(), word -> new ArrayList<>()).add(pair.output());
    }
    Decoded weft =
        Decoded.of(
            List.copyOf(dev.keySet()), () -> word -> Decoded.first(speaker.rewrite(word, 1)));
    Times times = weft.times();
    double wrong = 100 - weft.percentRight(List.copyOf(dev.values()));
    Table.heading("Pronouncing, one thread", List.of("corpus", "dev words wrong", "words/s"));
    Table.row(
        "cmudict, %,d words".formatted(dev.size()),
        "%.1f%%".formatted(wrong),
        "%,.0f (%,.0f to %,.0f)"
            .formatted(
                dev.size() / times.median(),
                dev.size() / times.most(),
                dev.size() / times.least()));
    Table.atMostWrong("cmudict", wrong, MOST_WRONG);
  }
}

package org.weftfst.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.experiments.ContextExperiment.Variant.BACKOFF;
import static org.weftfst.experiments.ContextExperiment.Variant.GLOBAL;
import static org.weftfst.experiments.ContextExperiment.Variant.NO_BACKOFF;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.context.Window;
import org.weftfst.experiments.ContextExperiment.Result;
import org.weftfst.experiments.ContextExperiment.Variant;
import org.weftfst.pairs.Pair;
import org.weftfst.testing.Available;

class ContextExperimentTest {
  private static final Path SAMPLE = Available.root().resolve("sample/typos.train.tsv");
  private static final Window MEMORYLESS = new Window(0, 1, 0);
  private static final Window LEFT = new Window(1, 1, 0);

  private static Set<String> words(List<Pair> pairs) {
    return pairs.stream().flatMap(pair -> Stream.of(pair.input(), pair.output())).collect(toSet());
  }

  private static Result find(List<Result> results, Window window, Variant variant, int pairs) {
    return results.stream()
        .filter(
            each ->
                each.window().equals(window) && each.variant() == variant && each.pairs() == pairs)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void thePartsShareNoWordAndRunFromMisspelledToCorrect() throws IOException {
    Split split = ContextExperiment.split(SAMPLE);
    assertTrue(Collections.disjoint(words(split.train()), words(split.dev())));
    assertTrue(Collections.disjoint(words(split.train()), words(split.test())));
    assertTrue(Collections.disjoint(words(split.dev()), words(split.test())));
    assertTrue(
        Stream.of(split.train(), split.dev(), split.test())
            .anyMatch(part -> part.contains(new Pair("aaccess", "access"))));
  }

  @Test
  void pairsThatLinkTwoPartsAreLeftOut() {
    List<String> words = IntStream.range(0, 120).mapToObj(Integer::toString).toList();
    Split split =
        Split.of(words.stream().flatMap(x -> words.stream().map(y -> new Pair(x, y))).toList(), 1);
    assertTrue(Collections.disjoint(words(split.train()), words(split.dev())));
    assertTrue(Collections.disjoint(words(split.train()), words(split.test())));
    assertThrows(IllegalArgumentException.class, () -> Split.of(List.of(new Pair("a", "b")), 1));
  }

  @Test
  void dataContextAndBackoffEachHelp(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    List<Result> results =
        ContextExperiment.run(
            ContextExperiment.split(SAMPLE).limit(400, 60, 150),
            List.of(MEMORYLESS, LEFT),
            2,
            new PrintStream(table, true, UTF_8));
    assertEquals(1 + 2 * (2 + 3), table.toString(UTF_8).lines().count());

    Result best = find(results, LEFT, BACKOFF, 400);
    for (Result worse :
        List.of(
            find(results, LEFT, BACKOFF, 200),
            find(results, MEMORYLESS, BACKOFF, 400),
            find(results, LEFT, NO_BACKOFF, 400))) {
      assertTrue(best.logLikelihood() > worse.logLikelihood() + 0.1, table.toString(UTF_8));
    }
    assertTrue(
        best.distance().value() < find(results, MEMORYLESS, BACKOFF, 400).distance().value() - 0.05,
        table.toString(UTF_8));
    assertEquals(best.logLikelihood(), find(results, LEFT, GLOBAL, 400).logLikelihood(), 0.2);

    ContextExperiment.plot(results, folder);
    for (String name : List.of("context-likelihood.png", "context-distance.png")) {
      BufferedImage plot = ImageIO.read(folder.resolve(name).toFile());
      int[] leftHalf =
          plot.getRGB(0, 0, plot.getWidth() / 2, plot.getHeight(), null, 0, plot.getWidth() / 2);
      assertTrue(
          Arrays.stream(leftHalf).anyMatch(pixel -> pixel == 0xFFE69F00),
          "the second window's curve is drawn");
    }
  }
}

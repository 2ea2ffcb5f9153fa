package org.weftfst.experiments;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.experiments.DamagedLine.Fate;
import org.weftfst.experiments.DamagedLine.Tally;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.testing.Available;

class LineExperimentTest {
  @Test
  void mostErrorsAreFixedAndAlmostNoGoodWordIsSpoiled() throws IOException {
    List<Pair> pairs = Pairs.read(Available.root().resolve("sample/typos.test.tsv"));
    List<String> words = pairs.stream().map(Pair::input).distinct().limit(100).toList();
    Random random = new Random(1);
    List<String> text =
        Stream.generate(
                () ->
                    IntStream.iterate(random.nextInt(100), at -> (7 * at + random.nextInt(3)) % 100)
                        .limit(10)
                        .mapToObj(words::get)
                        .collect(joining(" ", "", ".")))
            .limit(1000)
            .toList();
    LineExperiment experiment = new LineExperiment(text, pairs, 100, 1);
    Tally untouched = experiment.measure(line -> line);
    Tally corrected = experiment.measure(experiment.overWords(2));
    for (Fate error : List.of(Fate.MISSPELLED, Fate.SPLIT, Fate.JOINED)) {
      assertEquals(0, untouched.right(error));
      assertTrue(corrected.right(error) > 0.85 * corrected.all(error), error.name());
    }
    assertEquals(untouched.all(Fate.GOOD), untouched.right(Fate.GOOD));
    assertTrue(corrected.right(Fate.GOOD) > 0.995 * corrected.all(Fate.GOOD));
    assertTrue(corrected.wholeLines > experiment.measure(experiment.wordByWord()).wholeLines);
  }
}

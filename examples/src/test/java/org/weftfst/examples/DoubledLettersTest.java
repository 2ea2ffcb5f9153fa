package org.weftfst.examples;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.testing.Available;

class DoubledLettersTest {
  @Test
  void aModelOfUnderSixtyLinesCorrectsBetterThanTheConditionalOne() throws IOException {
    Path source =
        Available.root().resolve("examples/src/main/java/org/weftfst/examples/DoubledLetters.java");
    assertTrue(Files.readAllLines(source).size() < 60);
    String[] files =
        Stream.of("typos.train.tsv", "typos.test.tsv", "words.txt")
            .map(ExamplesTest::sample)
            .toArray(String[]::new);
    List<Double> accuracies =
        Printed.by(() -> DoubledLetters.main(files)).stream()
            .map(line -> Double.valueOf(line.substring(line.indexOf('\t'))))
            .toList();
    assertTrue(accuracies.get(1) > accuracies.get(0) + 0.003, accuracies.toString());
  }
}

package org.weftfst.examples;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.examples.ExamplesTest.sample;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.EditModel;
import org.weftfst.pairs.Pair;

class TypingFeaturesTest {
  private static String neighbours(String key) {
    return IntStream.rangeClosed('a', 'z')
        .mapToObj(Character::toString)
        .filter(other -> TypingFeatures.areNeighbours(key, other))
        .collect(joining());
  }

  @Test
  void neighboursAreTheKeysThatTouch() {
    assertEquals("bfhtvy", neighbours("g"));
    assertEquals("aw", neighbours("q"));
    assertEquals("jkn", neighbours("m"));
    assertEquals("", neighbours(" ") + neighbours("<s>"));
  }

  @Test
  void withFewPairsTheFeaturesAreLearnedAndHelp() {
    Map<String, Double> printed =
        Printed.by(
                () ->
                    TypingFeatures.main(
                        new String[] {sample("typos.train.tsv"), sample("typos.test.tsv")}))
            .stream()
            .map(line -> line.split("\t"))
            .collect(toMap(row -> row[0], row -> Double.valueOf(row[1])));
    assertTrue(
        printed.get("log-likelihood with") > printed.get("log-likelihood without") + 0.05,
        printed.toString());
    assertTrue(printed.get("typing:neighbour instead") > 0.3, printed.toString());
    assertTrue(
        printed.get("typing:vowel for vowel") > printed.get("typing:consonant for vowel") + 1,
        printed.toString());
  }

  @Test
  void slipsBetweenSomeNeighboursCarryOverToOthers() {
    List<Pair> pairs =
        List.of(
            new Pair("sdf", "ddf", 5),
            new Pair("rtw", "rrw", 5),
            new Pair("cvb", "cvv", 5),
            new Pair("jkp", "jkp", 5));
    EditModel plain = ContextualModel.trainer().window(0, 1, 0).train(pairs);
    EditModel informed =
        ContextualModel.trainer().window(0, 1, 0).features(new TypingFeatures()).train(pairs);
    assertEquals(plain.distance("j", "p"), plain.distance("j", "k"), 0.1);
    assertTrue(informed.distance("j", "k") < informed.distance("j", "p") - 1);
  }
}

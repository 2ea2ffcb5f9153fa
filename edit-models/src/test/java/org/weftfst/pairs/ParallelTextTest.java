package org.weftfst.pairs;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.fst.FormatException;
import org.weftfst.text.ReadOptions;

class ParallelTextTest {
  @TempDir Path folder;

  private static List<String> words(Random random, int count) {
    return random
        .ints(count, 0, 300)
        .mapToObj(word -> "m" + Integer.toString(word * word, 36))
        .toList();
  }

  @Test
  void eachPieceOfAPageGoesWithItsOwnMisreading() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      // A passage that comes twice has no anchor of its own at first.
      String passage = String.join(" ", words(random, 200));
      List<String> words =
          List.of(
              (passage + " " + String.join(" ", words(random, 500)) + " " + passage).split(" "));
      String page = String.join(" ", words);
      String scan =
          words.stream()
              .map(word -> random.nextInt(6) == 0 ? word.replaceFirst("m", "RN") : word)
              .collect(joining(" "));
      List<Pair> pieces = Pairs.cut(List.of(new Pair(page, scan, 2)));
      assertEquals(page, pieces.stream().map(Pair::input).collect(joining(" ")));
      assertEquals(scan, pieces.stream().map(Pair::output).collect(joining(" ")));
      for (Pair piece : pieces) {
        assertEquals(
            new Pair(piece.input(), piece.input(), 2),
            new Pair(piece.input(), piece.output().replace("RN", "m"), piece.count()));
        assertTrue(piece.input().length() < 1_500);
      }
      assertTrue(pieces.size() > 30);
    }
  }

  @Test
  void ideographsAreCutWithNoSpacesAndOtherStringsStayWhole() {
    Random random = new Random(2);
    String chinese =
        random.ints(2_000, 0x20000, 0x20400).mapToObj(Character::toString).collect(joining());
    List<Pair> pieces = Pairs.cut(List.of(new Pair(chinese, "。" + chinese)));
    assertTrue(pieces.size() > 20);
    assertEquals(chinese, pieces.stream().map(Pair::input).collect(joining()));
    pieces.forEach(piece -> assertEquals(piece.input(), piece.output().replace("。", "")));
    List<Pair> whole =
        List.of(new Pair("acgt".repeat(500), "acgt".repeat(499)), new Pair("a b", "a c"));
    assertEquals(whole, Pairs.cut(whole));
  }

  private List<Pair> read(String x, String y, List<String> notices) throws IOException {
    return Pairs.readParallel(
        Files.writeString(folder.resolve("x"), x),
        Files.writeString(folder.resolve("y"), y),
        ReadOptions.defaults().notices(notices::add));
  }

  @Test
  void filesGoLineByLineOrElseAsRunningText() throws IOException {
    List<String> notices = new ArrayList<>();
    assertEquals(
        List.of(new Pair("a\tb", "ab"), new Pair("c", "")),
        read("a\tb\n\nc\nd", "\uFEFFab\r\n\r\n\r\nd\r\n\r\n", notices).subList(0, 2));
    assertEquals(List.of(), notices);
    List<String> words = words(new Random(3), 400);
    List<Pair> pieces = read(String.join("\n", words), String.join(" ", words), notices);
    assertEquals(String.join(" ", words), pieces.stream().map(Pair::input).collect(joining(" ")));
    pieces.forEach(piece -> assertEquals(piece.input(), piece.output()));
    assertTrue(notices.get(0).contains("running text"));
    assertTrue(
        assertThrows(FormatException.class, () -> read("cat\ndog\n", "K AE T\n", notices))
            .getMessage()
            .contains("has 1 lines"));
  }
}

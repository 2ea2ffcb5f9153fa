package org.weftfst.pairs;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
        read("\fa\tb\n\nc\nd", "\uFEFFab  \r\n\r\n\r\nd\r\n\r\n", notices).subList(0, 2));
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

  private static List<String> lines(int count, int wordsEach, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                random
                    .ints(wordsEach, 0, Integer.MAX_VALUE)
                    .mapToObj(word -> Integer.toString(word >> word % 24, 36))
                    .collect(joining(" ")))
        .limit(count)
        .collect(toCollection(ArrayList::new));
  }

  /** Reads a text beside its misreading, in which each m is RN, and checks the pairs. */
  private String noticesOfMisreading(List<String> x, List<String> y) throws IOException {
    List<String> notices = new ArrayList<>();
    String text = String.join("\n", x);
    List<Pair> pairs = read(text, String.join("\n", y).replace("m", "RN"), notices);
    pairs.forEach(pair -> assertEquals(pair.input().replace("m", "RN"), pair.output()));
    assertTrue(pairs.stream().mapToInt(pair -> pair.input().length()).sum() > 0.8 * text.length());
    return String.join("\n", notices).replace(folder + File.separator, "");
  }

  @Test
  void linesThatFallOutOfStepAreMatchedAsRunningText() throws IOException {
    List<String> x = lines(200, 15, 4);
    assertEquals("", noticesOfMisreading(x, x));
    List<String> y = new ArrayList<>(x);
    y.remove(50);
    y.add(150, lines(1, 15, 5).get(0));
    String notices = noticesOfMisreading(x, y);
    assertTrue(notices.startsWith("x:51: falls out of step with y"), notices);
    assertTrue(notices.matches("(?s).*\nx:5[01]: left out .* y \\(2 in all, .*"), notices);
  }

  @Test
  void passagesWithNoCounterpartAreLeftOutWithANotice() throws IOException {
    List<String> pages = lines(20, 300, 6);
    String other = lines(1, 300, 7).get(0);
    List<Consumer<List<String>>> faults =
        List.of(
            y -> y.remove(5),
            y -> y.add(5, other),
            y -> y.set(5, other),
            y -> y.set(5, ""),
            y -> y.set(5, y.get(5).substring(0, 900)),
            y -> Collections.swap(y, 5, 6));
    for (Consumer<List<String>> fault : faults) {
      List<String> y = new ArrayList<>(pages);
      fault.accept(y);
      String notices = noticesOfMisreading(pages, y);
      assertTrue(notices.matches("(?s).*x:[5-7]: left out a passage.*"), notices);
    }
  }

  @Test
  void aHeadingThatIsMisreadWholeIsKept() throws IOException {
    String body = String.join("\n", lines(5, 15, 11));
    Pair heading = new Pair("THE YELLOW-BREASTED BUNTING.", "Tiie Yellow-breasted Euntixo,");
    List<String> notices = new ArrayList<>();
    assertEquals(
        heading,
        read(heading.input() + "\n" + body, heading.output() + "\n" + body, notices).get(0));
    assertEquals(List.of(), notices);
  }

  @Test
  void linesThatShareNoTextAreKeptAndAShiftIsNoticedByTheirLengths() throws IOException {
    List<String> words = lines(400, 1, 8);
    List<String> phones = new ArrayList<>(words);
    phones.replaceAll(word -> word.toUpperCase(Locale.ROOT).replaceAll(".", "$0 "));
    List<String> notices = new ArrayList<>();
    assertEquals(400, read(String.join("\n", words), String.join("\n", phones), notices).size());
    assertEquals(List.of(), notices);
    phones.add(phones.remove(200));
    read(String.join("\n", words), String.join("\n", phones), notices);
    assertTrue(notices.get(0).contains("x:201: by their lengths"), notices.get(0));
    assertTrue(notices.get(0).contains("1 earlier"));

    notices.clear();
    String text = String.join("\n", lines(30, 15, 9));
    assertEquals(30, read(text, String.join("\n", lines(30, 15, 10)), notices).size());
    assertTrue(notices.get(0).contains("shares little text"));
    assertThrows(
        FormatException.class, () -> read(text, String.join("\n", lines(31, 15, 10)), notices));
    assertThrows(FormatException.class, () -> read("\n", "", notices));
  }
}

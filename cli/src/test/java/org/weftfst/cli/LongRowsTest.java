package org.weftfst.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.edit.EditModel;

/** Training on a pairs file whose rows are pages. */
class LongRowsTest {
  private final Random random = new Random(1);

  @TempDir Path folder;

  /** Returns random words of four letters, from the ten that start at one. */
  private String text(char first, int words) {
    return Stream.generate(
            () ->
                random.ints(4, first, first + 10).mapToObj(Character::toString).collect(joining()))
        .limit(words)
        .collect(joining(" "));
  }

  private static String row(String x, String y) {
    return x + "\t" + y + "\n";
  }

  private String notices(String rows) {
    return Run.weft(
            rows, "train", "--model", "conditional", "--iterations", 1, "-o", folder.resolve("m"))
        .succeeds()
        .err();
  }

  private boolean hasLearned(String symbol) throws IOException {
    return EditModel.load(folder.resolve("m")).inputSymbols().find(symbol) > 0;
  }

  @Test
  void aPassageOrAPageWithNoCounterpartIsLeftOut() throws IOException {
    String page = text('a', 300);
    String good = row(page, page.replace("abc", "abd"));
    assertFalse(notices(good).contains("left out"));
    String start = text('a', 150) + " ";
    String end = " " + text('a', 150);
    for (String bad :
        new String[] {
          row(start + text('k', 40) + end, start + end), row(text('k', 210), text('a', 210))
        }) {
      String notices = notices(good + bad + row("uv", "vu"));
      assertTrue(notices.contains("standard input:2: left out a passage"), notices);
      assertFalse(hasLearned("k"));
      assertTrue(hasLearned("a") && hasLearned("u"));
    }
  }

  @Test
  void longRowsThatAreNotOneTextAreKeptWithANotice() throws IOException {
    String notices = notices(row("ab", "ab") + row(text('k', 210), text('a', 210)));
    assertTrue(notices.contains("standard input:2: the sides of this long row share"), notices);
    assertTrue(hasLearned("k"));
  }

  @Test
  void shortRowsAreNeverLeftOut() throws IOException {
    String page = text('a', 300);
    assertFalse(notices(row(page, page) + row(text('k', 20), text('a', 20))).contains("left out"));
    assertTrue(hasLearned("k"));
  }
}

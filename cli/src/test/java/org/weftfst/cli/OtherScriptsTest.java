package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherScriptsTest {
  @TempDir Path folder;

  @Test
  void aSentenceGivenAsOneWordDrawsOneNotice() throws IOException {
    Path model = folder.resolve("m.weft");
    Path words = Files.writeString(folder.resolve("words.txt"), "the\ncat\n");
    weft("the\tteh\ncat\tcat\n", "train", "--model", "conditional", "-o", model).succeeds();
    Run run = weft("teh cat sat\nteh cat ate\n", "correct", model, "--lexicon", words).succeeds();
    assertEquals(1, run.err().lines().filter(line -> line.contains("--lm")).count(), run.err());
    assertEquals("", weft("t he\n", "correct", model, "--lexicon", words).succeeds().err());
  }

  @Test
  void transduceReadsCapitalsAsSmallLettersUnlessToldNotTo() {
    Path model = folder.resolve("m.weft");
    weft(
            "hello\tHH AH L OW\n",
            "train",
            "--model",
            "ngram",
            "--target-tokens",
            "spaces",
            "-o",
            model)
        .succeeds();
    Run run = weft("hello\nHello\nHELLO\n", "transduce", model);
    assertEquals(
        List.of("HH AH L OW"), run.rows().stream().map(row -> row.get(2)).distinct().toList());
    assertEquals("", run.err());
    assertTrue(
        weft("Hello", "transduce", model, "--case-sensitive").succeeds().err().contains("\"H\""));
  }

  @Test
  void rightTextComesBackInItsOwnNormalForm() throws IOException {
    Path model = folder.resolve("m.weft");
    Path language = folder.resolve("lm.arpa");
    Path words = Files.writeString(folder.resolve("words.txt"), "the\ncafé\n");
    weft("the\tteh\ncafé\tcafé\n", "train", "--model", "conditional", "-o", model).succeeds();
    weft("the café\n".repeat(50), "lm", "-o", language).succeeds();
    String typed = "cafe\u0301";
    assertEquals(
        List.of(typed, "1", typed),
        weft(typed, "correct", model, "--lexicon", words).rows().get(0).subList(0, 3));
    assertEquals(
        "the " + typed,
        weft("teh " + typed, "correct", model, "--lm", language).rows().get(0).get(2));
  }
}

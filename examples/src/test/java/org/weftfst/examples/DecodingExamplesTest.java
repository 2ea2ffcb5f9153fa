package org.weftfst.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.testing.Available;

class DecodingExamplesTest {
  private static final String PAIRS = ExamplesTest.sample("typos.test.tsv");

  private static String write(Path folder, String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void theSentenceIsCorrected(@TempDir Path folder) throws IOException {
    String text =
        write(folder, "text", "the letter came from home\nfill in the form\n".repeat(200));
    List<String> lines =
        Printed.by(
            () -> CorrectSentences.main(new String[] {PAIRS, text, "The leter came form home."}));
    assertEquals("The letter came from home.", lines.get(0).split("\t", -1)[0]);
  }

  @Test
  void namesAreMatchedAndAStrangerIsNot(@TempDir Path folder) throws IOException {
    String register =
        write(folder, "register", "Katherine Philips\nJon Meyer\nJoan Mayer\nMohammed Hassan\n");
    String list =
        write(folder, "list", "Catherine Phillips\nJohn Meyer\nMuhamed Hasan\nOlga Petrova\n");
    String pairs = Available.data("names/surnames.train.tsv").toString();
    assertEquals(
        List.of("Katherine Philips", "Jon Meyer", "Mohammed Hassan", "no match"),
        Printed.by(() -> MatchNames.main(new String[] {pairs, register, list})).stream()
            .map(line -> line.split("\t", -1)[1])
            .toList());
  }
}

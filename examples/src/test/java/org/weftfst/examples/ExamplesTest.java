package org.weftfst.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.testing.Available;

class ExamplesTest {
  static String sample(String name) {
    return Available.root().resolve("sample").resolve(name).toString();
  }

  @Test
  void theScannerReadsCornInFourWays() {
    assertEquals(
        List.of("corn\t0.0", "com\t1.5", "c0rn\t2.0", "c0m\t3.5"),
        Printed.by(() -> BuildTransducer.main(new String[0])));
  }

  @Test
  void compositionAndTheCorrectorAgreeOnTheWord() {
    List<String> lines =
        Printed.by(
            () ->
                ComposeWithLexicon.main(
                    new String[] {sample("typos.train.tsv"), sample("words.txt"), "adres"}));
    assertTrue(lines.get(0).startsWith("path\taddress\t"), lines.toString());
    assertTrue(lines.get(3).startsWith("word\taddress\t"), lines.toString());
  }

  @Test
  void theDrawingHasTheScannersArcs(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("corn.dot");
    DrawMachine.main(new String[] {file.toString()});
    assertTrue(Files.readString(file).contains("r:m/1.5"));
  }

  @Test
  void newWordsArePronouncedAndSpelledBack(@TempDir Path folder) throws IOException {
    Path dictionary =
        Files.writeString(
            folder.resolve("dictionary.tsv"),
            "box\tB AA K S\n"
                + "fox\tF AA K S\n"
                + "tax\tT AE K S\n"
                + "bat\tB AE T\n"
                + "fat\tF AE T\n"
                + "tot\tT AA T\n"
                + "bob\tB AA B\n"
                + "tab\tT AE B\n");
    assertEquals(
        List.of("fax\tF AE K S\tfax"),
        Printed.by(() -> Pronounce.main(new String[] {dictionary.toString(), "fax"})));
  }
}

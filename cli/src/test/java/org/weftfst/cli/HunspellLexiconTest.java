package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.cli.Run.weft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.testing.Available;

class HunspellLexiconTest {
  @Test
  void commandsReadADictionaryWithItsAffixFile(@TempDir Path folder) throws IOException {
    Path model = folder.resolve("model");
    Path pairs = Available.root().resolve("sample/typos.train.tsv");
    weft("", "train", pairs, "--model", "conditional", "-o", model).succeeds();
    Path dic = Files.writeString(folder.resolve("tiny.dic"), "3\nhouse/S\nreceive/DS\ncat/S\n");
    Path aff = folder.resolve("tiny.aff");
    weft("recieved\n", "correct", model, "--lexicon", dic)
        .fails(1, aff + " is missing; --lexicon-layout table");

    Files.writeString(aff, "SET UTF-8\nSFX S Y 1\nSFX S 0 s .\nSFX D Y 1\nSFX D 0 d e\n");
    assertEquals(
        "received", weft("recieved\n", "correct", model, "--lexicon", dic).rows().get(0).get(2));
    assertEquals(
        "cats",
        weft("catss\n", "costs", "nearest", "levenshtein", "--lexicon", dic).rows().get(0).get(2));
    weft("received\trecieved\n", "eval", model, "-", "--lexicon", dic).succeeds();
  }
}

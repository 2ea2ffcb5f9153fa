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
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

class CostsCommandTest {
  private static final String TABLE =
      "delete\t1.5\n"
          + "insert\t1.3\n"
          + "substitute\t2\n"
          + "transpose\t1\n"
          + "substitute\te\tr\t0.2\n"
          + "substitute\tv\tb\t0.2\n";

  @Test
  void aTableScoresAndAligns(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("costs.tsv"), TABLE);
    String pair = "develop\tdbrelop\n";
    assertEquals(1.4, weft(pair, "costs", "score", table).number(0, 2), 1e-12);
    assertEquals(
        "d:d ev:br e:e l:l o:o p:p", weft(pair, "costs", "align", table).rows().get(0).get(3));
    assertEquals(
        2.8, weft("ev\tve\n", "costs", "score", table, "--no-transpositions").number(0, 2), 1e-12);
    weft(pair, "costs", "score", table, "--tokens", "spaces").fails(1, "--tokens disagrees");
  }

  @Test
  void aTableEditsSubstrings(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("ocr.tsv"), "substitute\tm\trn\t0.2\n");
    Path words = Files.writeString(folder.resolve("words"), "rodent\nmodern\n");
    String pair = "modern\trnodern\n";
    assertEquals(0.2, weft(pair, "costs", "score", table).number(0, 2));
    assertEquals(
        "m:rn o:o d:d e:e r:r n:n", weft(pair, "costs", "align", table).rows().get(0).get(3));
    assertEquals(
        0.2, weft("rnodern\n", "costs", "nearest", table, "--lexicon", words).number(0, 3));
    weft("", "costs", "export", table, "-o", folder.resolve("t.fst")).succeeds();
    Files.writeString(table, "copy\t0\ndelete\tabcdefghi\t1\n");
    weft(pair, "costs", "score", table).fails(1, "ocr.tsv:2");
  }

  @Test
  void theBaselinesHaveNames() {
    assertEquals(3, weft("ca\tabc\n", "costs", "score", "levenshtein").number(0, 2));
    assertEquals(2, weft("ca\tabc\n", "costs", "score", "lowrance-wagner").number(0, 2));
    assertEquals(
        1,
        weft("AH B\tB AH\n", "costs", "score", "lowrance-wagner", "--tokens", "spaces")
            .number(0, 2));
  }

  @Test
  void nearestWordsAreRanked(@TempDir Path folder) throws IOException {
    Path words = Files.writeString(folder.resolve("words"), "ten 1\nthe 9\nzebra 99\n");
    assertEquals(
        List.of("the", "ten"),
        weft("teh\n", "costs", "nearest", "lowrance-wagner", "--lexicon", words, "-n", 2)
            .rows()
            .stream()
            .map(row -> row.get(2))
            .toList());
  }

  @Test
  void openFstFindsTheDistanceInAnExport(@TempDir Path folder) throws IOException {
    Available.program("fstcompose");
    weft(TABLE, "costs", "export", "-", "-o", folder.resolve("t.fst")).succeeds();
    // The symbols are in order: b e r v.
    String distances =
        Shell.run(
            folder,
            "printf '0 1 2 2\\n"
                + "1 2 4 4\\n"
                + "2\\n"
                + "' | fstcompile > x.fst; printf '0 1 1 1\\n"
                + "1 2 3 3\\n"
                + "2\\n"
                + "' | fstcompile > y.fst; fstcompose x.fst t.fst | fstcompose - y.fst |"
                + " fstshortestdistance --reverse | head -1 | cut -f2");
    assertEquals(1.4, Double.parseDouble(distances), 1e-6);
  }

  @Test
  void whatCannotBeExportedIsRefused() {
    weft("", "costs", "export", "levenshtein", "-o", "-").fails(1, "--alphabet");
    weft("", "costs", "export", "lowrance-wagner", "-o", "-").fails(1, "cannot be exported");
    weft(TABLE, "costs", "export", "-", "-o", "-", "--size-limit", 9).fails(1, "size limit");
  }

  @Test
  void derivedCostsFavourTheConfusionsSeen(@TempDir Path folder) {
    Path model = folder.resolve("model");
    Path table = folder.resolve("costs.tsv");
    weft("abc\tabc\t50\nabc\tbbc\t9\n", "train", "-", "--model", "conditional", "-o", model)
        .succeeds();
    weft("", "costs", "derive", model, "-o", table).succeeds();
    Run scores = weft("a\tb\na\tc\n", "costs", "score", table);
    assertTrue(scores.number(0, 2) < scores.number(1, 2), scores.out());
  }
}

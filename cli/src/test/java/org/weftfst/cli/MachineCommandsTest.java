package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.build.FstBuilder;
import org.weftfst.io.OpenFstBinary;

/** OpenFst files as models and as topologies. */
class MachineCommandsTest {
  private static final String PAIRS = "cat\tkat\ncat\tcat\nact\tact\ntack\ttak\ncatt\tkatt\n";

  @TempDir Path folder;

  private Path write(String name, FstBuilder<Double> fst) throws IOException {
    OpenFstBinary.write(fst.build(), folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void anExportedModelServesEveryCommandAsTheModelDoes() throws IOException {
    Path model = folder.resolve("m.weft");
    Path machine = folder.resolve("m.fst");
    Path words = Files.writeString(folder.resolve("words.txt"), "cat\nact\ntack\n");
    weft(PAIRS, "train", "--model", "conditional", "-o", model).succeeds();
    weft("", "export", model, "-o", machine).succeeds();
    for (int rank = 0; rank < 3; rank++) {
      Run expected = weft("kät", "correct", model, "--lexicon", words, "-n", 3);
      Run found = weft("kät", "correct", machine, "--lexicon", words, "-n", 3);
      assertEquals(expected.rows().get(rank).get(2), found.rows().get(rank).get(2));
      assertEquals(expected.number(rank, 3), found.number(rank, 3), 1e-9);
      assertEquals("", found.err());
    }
    assertEquals(
        weft("cat\tkat", "score", model).number(0, 2),
        weft("cat\tkat", "score", machine).number(0, 2),
        1e-9);
    assertEquals("c:k a:a t:t", weft("cat\tkat", "align", machine).rows().get(0).get(3));
    assertEquals(
        weft("tat", "transduce", model).rows().get(0).get(2),
        weft("tat", "transduce", machine).rows().get(0).get(2));
    assertEquals(1, weft("cat\tkat", "eval", machine, "--lexicon", words).number(2, 1));
    assertTrue(weft("", "inspect", machine).succeeds().out().contains("\"c\" becomes \"k\""));
    assertTrue(weft("", "draw", machine, "--pair", "c", "k").succeeds().out().contains("c:k/"));
    weft("", "mix", machine, model, "-o", folder.resolve("both.weft")).succeeds();
    assertEquals(
        weft("cat\tkat", "score", model).number(0, 2),
        weft("cat\tkat", "score", folder.resolve("both.weft")).number(0, 2),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"conditional, 0.75", "global, 0.75", "joint, 0.1875"})
  void aTopologyIsFittedAndTrainingGoesOnFromIt(String normalization, double probability)
      throws IOException {
    Path topology =
        write(
            "t.fst",
            FstBuilder.of(TROPICAL).arc(0, 0, "x", "KS").arc(0, 0, "x", "Z", 3.0).accept(0));
    Path model = folder.resolve("m.weft");
    String pairs = "x\tKS\t3\nx\tZ\t1\n";
    weft(
            pairs,
            "train",
            "--topology",
            topology,
            "--normalization",
            normalization,
            "--l2",
            0,
            "--iterations",
            9,
            "-o",
            model)
        .succeeds();
    assertEquals(-Math.log(probability), weft("x\tKS", "score", model).number(0, 2), 1e-6);
    assertTrue(weft("", "inspect", model).succeeds().out().contains("0>0 x:Z"));
    weft(
            pairs,
            "train",
            "--start-from",
            model,
            "--iterations",
            0,
            "-o",
            folder.resolve("again.weft"))
        .succeeds();
    assertEquals(
        -Math.log(probability),
        weft("x\tKS", "score", folder.resolve("again.weft")).number(0, 2),
        1e-6);
  }

  @Test
  void whatCannotServeIsRefusedByFileAndReason() throws IOException {
    Path bare = write("bare.fst", FstBuilder.of(LOG).arc(0, 0, 1, 1).accept(0));
    Path loop =
        write("loop.fst", FstBuilder.of(LOG).arc(0, 0, "", "a").arc(0, 0, "a", "a").accept(0));
    Path heavy =
        write("heavy.fst", FstBuilder.of(LOG).arc(0, 0, "a", "b").arc(0, 0, "a", "a").accept(0));
    Path out = folder.resolve("m.weft");
    weft("a\ta", "score", bare)
        .fails(1, "bare.fst: a machine that is to be an edit model needs symbol tables");
    weft("a\ta", "score", loop).fails(1, "loop.fst: the machine's weights are not probabilities");
    assertTrue(weft("a\ta", "score", heavy).succeeds().err().contains("sum to 2.00, not 1"));
    weft("a\ta", "train", "--topology", bare, "-o", out)
        .fails(1, "bare.fst: a topology needs symbol tables");
    weft("a\tz", "train", "--topology", loop, "-o", out).fails(1, "the pair (a, z) has no path");
    weft("a\ta", "train", "--topology", loop, "-o", loop).fails(1, "loop.fst");
    weft("a\ta", "train", "--topology", loop, "--model", "joint", "-o", out)
        .fails(2, "--topology does not apply");
    weft("a\ta", "train", "--normalization", "joint", "-o", out)
        .fails(2, "--normalization does not apply");
    weft("a\ta", "train", "--model", "machine", "-o", out).fails(2, "--topology");
    assertFalse(Files.exists(out));
  }
}

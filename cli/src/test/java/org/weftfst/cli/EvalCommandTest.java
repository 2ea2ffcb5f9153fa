package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
  @Test
  void flagsChooseBetweenSummingAndSampling(@TempDir Path folder) {
    String pairs = "cat\tkat\nact\tcat\n";
    Path model = folder.resolve("model.weft");
    weft(pairs, "train", "-", "-o", model).succeeds();
    Run summed = weft(pairs, "eval", model);
    assertEquals(0, summed.number(4, 1));
    Run few = weft(pairs, "eval", model, "--exact-size", 0);
    Run many = weft(pairs, "eval", model, "--exact-size", 0, "--samples", 20_000);
    assertEquals(summed.number(3, 1), many.number(3, 1), 4 * many.number(4, 1));
    assertEquals(10, few.number(4, 1) / many.number(4, 1), 2);
    assertNotEquals(
        few.out(), weft(pairs, "eval", model, "--exact-size", 0, "--seed", 1).succeeds().out());
    weft(pairs, "eval", model, "--samples", 1).fails(2, "at least 2");
  }

  @Test
  void anInputWithNoOutputCountsAsWrong(@TempDir Path folder) {
    Path model = folder.resolve("model.weft");
    weft("ab\tab\n", "train", "-", "--model", "conditional", "--smoothing", 0, "-o", model)
        .succeeds();
    Run measured = weft("ab\tab\naz\tab\n", "eval", model).succeeds();
    assertEquals(0.5, measured.number(2, 1));
    assertEquals(1, measured.number(3, 1), 0.01);
    assertTrue(
        weft("Az\naz\n", "transduce", model).succeeds().err().matches("[^\n]*symbol \"z\".*\\R"));
  }

  @Test
  void ocrIsTrainedFromParallelFilesAndMeasuredBackwards(@TempDir Path folder) throws IOException {
    Path truth =
        Files.writeString(folder.resolve("truth"), "the modern home\na lemon\n".repeat(20));
    Path scan =
        Files.writeString(folder.resolve("scan"), "the rnodern horne\na 1emon\n".repeat(20));
    Path model = folder.resolve("ocr.weft");
    weft("", "train", "--parallel", truth, scan, "--model", "ngram", "-o", model).succeeds();
    weft("", "train", "--parallel", truth, scan, "--model", "ngram", "-o", scan)
        .fails(1, "also an input");
    weft("", "train", truth, "--parallel", truth, scan, "-o", model).fails(2, "in place of PAIRS");
    Run backwards =
        weft("the modern home\tthe rnodern horne\na melon\ta 1emon\n", "eval", model, "--inverse");
    assertEquals(
        List.of(
            "pairs",
            "log_likelihood",
            "accuracy",
            "top5_accuracy",
            "symbol_error_rate",
            "word_error_rate"),
        backwards.rows().stream().map(row -> row.get(0)).toList());
    assertEquals(
        List.of(0.5, 2 / 22.0, 0.2),
        List.of(backwards.number(2, 1), backwards.number(4, 1), backwards.number(5, 1)));

    Path arpa = folder.resolve("words.arpa");
    weft("", "lm", truth, "-o", arpa).succeeds();
    assertEquals(
        0, weft("the modern home\tthe rnodern horne\n", "eval", model, "--lm", arpa).number(5, 1));
    weft("", "eval", model, "--lm", arpa, "--inverse").fails(2, "--inverse does not apply");
    for (String flag : List.of("--exact-size", "--samples", "--seed")) {
      weft("", "eval", model, "--lm", arpa, flag, 5).fails(2, flag + " does not apply");
      weft("", "eval", model, "--inverse", flag, 5).fails(2, flag + " does not apply");
    }

    Run likeliest =
        weft("a 1emon\n", "transduce", model, "--inverse", "--mass", 0.5, "--posteriors");
    assertEquals(1, likeliest.rows().size());
    assertEquals("a lemon", likeliest.rows().get(0).get(2));
    assertEquals(0.75, likeliest.number(0, 4), 0.25);
    weft("", "transduce", model, "--mass", 2).fails(2, "at most 1");
  }
}

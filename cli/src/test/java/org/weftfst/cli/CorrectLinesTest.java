package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;

class CorrectLinesTest {
  private Path model = Path.of("");
  private Path arpa = Path.of("");

  @BeforeEach
  void train(@TempDir Path folder) throws IOException {
    model = folder.resolve("typos.weft");
    arpa = folder.resolve("text.arpa");
    Path pairs = Available.root().resolve("sample/typos.test.tsv");
    weft("", "train", pairs, "--model", "conditional", "--iterations", 2, "-o", model).succeeds();
    estimate(Tokenizer.SPACES);
  }

  private void estimate(Tokenizer tokenizer) throws IOException {
    LanguageModel.estimate(Collections.nCopies(200, tokenizer.split("the letter came today")), 3)
        .write(arpa);
  }

  @Test
  void aLineIsCorrectedWithEitherKindOfModel() throws IOException {
    for (Tokenizer tokenizer : new Tokenizer[] {Tokenizer.CHARS, Tokenizer.SPACES}) {
      estimate(tokenizer);
      List<String> row = weft("The leter cametoday!", "correct", model, "--lm", arpa).rows().get(0);
      assertEquals(
          List.of("The leter cametoday!", "1", "The letter came today!"), row.subList(0, 3));
      assertEquals(4, row.size());
    }
  }

  @Test
  void posteriorsAreAFifthColumnThatAgreesWithTheCosts() {
    Run run = weft("the leter", "correct", model, "--lm", arpa, "-n", 2, "--posteriors");
    assertEquals(
        run.number(1, 3) - run.number(0, 3), Math.log(run.number(0, 4) / run.number(1, 4)), 1e-9);
    assertTrue(run.number(0, 4) > 0.5 && run.number(0, 4) + run.number(1, 4) < 1 + 1e-9);
  }

  @Test
  void badFlagsAreNamed() {
    weft("", "correct", model).fails(2, "--lexicon");
    weft("", "correct", model, "--lexicon", "words", "--beam", 5).fails(2, "needs --lm");
    weft("", "correct", model, "--lm", arpa, "--error-free", 95).fails(2, "--error-free");
    weft("", "correct", model, "--lm", arpa, "--space-cost", "NaN").fails(2, "--space-cost");
    weft("", "correct", model, "--lm", "none.arpa").fails(1, "none.arpa");
  }
}

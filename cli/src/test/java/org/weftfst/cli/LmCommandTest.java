package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

class LmCommandTest {
  @Test
  void scoringSplitsLinesAsEstimationDid(@TempDir Path folder) {
    Path file = folder.resolve("m.arpa.gz");
    for (Tokenizer tokens : new Tokenizer[] {Tokenizer.CHARS, Tokenizer.SPACES}) {
      weft("the cat\n\nthe hat\n", "lm", "--order", 2, "--tokens", tokens, "-o", file).succeeds();
      LanguageModel model =
          LanguageModel.estimate(List.of(tokens.split("the cat"), tokens.split("the hat")), 2);
      assertEquals(
          model.cost(tokens.split("the dog")),
          weft("the dog\n", "lm", "score", file).number(0, 1),
          1e-9);
    }
    weft("the cat\n", "lm", "--tokens", "decomposed").fails(1, "whole characters");
  }

  @Test
  void openFstReadsTheExport(@TempDir Path folder) {
    Available.program("fstinfo");
    String arpa = weft("a b\n", "lm", "--order", 2).succeeds().out();
    weft(arpa, "lm", "export", "-", "-o", folder.resolve("m.fst")).succeeds();
    String info = Shell.run(folder, "fstinfo m.fst").replaceAll(" +", " ");
    // The histories are <s>, a, b and none, and all but the last back off.
    assertTrue(info.contains("# of states 4\n") && info.contains("# of input epsilons 3\n"), info);
  }

  @Test
  void aCompiledModelStandsForItsArpaFile(@TempDir Path folder) {
    Path arpa = folder.resolve("m.arpa");
    Path compiled = folder.resolve("m.lm");
    weft("a b c\nb c a\n", "lm", "-o", arpa).succeeds();
    weft("", "lm", "compile", arpa, "-o", compiled).succeeds();
    weft("", "lm", "compile", compiled, "-o", compiled).fails(1, "is also an input");
    assertEquals(
        weft("a c\n", "lm", "score", arpa).number(0, 1),
        weft("a c\n", "lm", "score", compiled).number(0, 1),
        3 * 3 / 512.0);
    String pruned = weft("", "lm", "prune", compiled, "--ngrams", 8).succeeds().out();
    assertEquals(8, pruned.lines().filter(line -> line.contains("\t")).count());
    String said = weft("", "lm", "prune", arpa, "--threshold", 9).succeeds().err();
    assertTrue(said.contains("kept 6 of 19 n-grams"), said);
    weft("", "lm", "prune", arpa, "--ngrams", 5).fails(1, "6 1-grams are always kept");
    weft("", "lm", "prune", arpa).fails(2, "either --threshold or --ngrams");
    weft("", "lm", "prune", arpa, "--ngrams", 8, "--threshold", 0).fails(2, "either");
  }

  @Test
  void badInputIsNamed() {
    weft("\n", "lm").fails(1, "standard input: has no sentences");
    weft("a\na </s> b\n", "lm").fails(1, "standard input:2: \"</s>\" cannot be a word");
    weft("a\n", "lm", "--order", 0).fails(2, "from 1 up");
    weft("a\n", "lm", "score", "-").fails(1, "is not an ARPA file");
    weft("", "lm", "--tokens", "chars", "score", "-").fails(2, "arguments go after 'score'");
  }

  @Test
  void spacedCharactersScoreAsWithTokensSpaces(@TempDir Path folder) {
    Path file = folder.resolve("m.arpa");
    String text = "我 爱 北 京\n我 爱 你\n你 在 北 京\n";
    weft(text, "lm", "-o", file).succeeds();
    assertEquals(
        weft(text, "lm", "score", file, "--tokens", "spaces").rows(),
        weft(text, "lm", "score", file).rows());
  }

  @Test
  void aFrequencyListDrawsANotice() {
    String said = weft("the 120\ncat 7\n", "lm").succeeds().err();
    assertTrue(said.contains("standard input: looks like words with their counts"), said);
  }
}

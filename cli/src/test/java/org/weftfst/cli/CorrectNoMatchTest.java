package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.testing.Available;

class CorrectNoMatchTest {
  private Path model = Path.of("");
  private Path words = Path.of("");

  @BeforeEach
  void train(@TempDir Path folder) throws IOException {
    model = folder.resolve("typos.weft");
    words = Files.writeString(folder.resolve("words"), "these 1000000\nterse 1\njazz 100\n");
    Path pairs = Available.root().resolve("sample/typos.test.tsv");
    weft("", "train", pairs, "--model", "conditional", "--iterations", 2, "-o", model).succeeds();
  }

  private Run correct(String queries, Object... flags) {
    return weft(
        queries,
        Stream.concat(Stream.of("correct", model, "--lexicon", words), Stream.of(flags)).toArray());
  }

  @Test
  void noMatchIsOneRowOfRankZeroWithTheChanceOfAnUnlistedWord() {
    assertEquals("1", correct("2024").rows().get(0).get(1));
    List<List<String>> none = List.of(List.of("2024", "0", "", "Infinity"));
    assertEquals(none, correct("2024", "--unknown-rate", 0.1, "-n", 3).rows());
    assertEquals(none, correct("2024", "--max-cost", 15).rows());
    Run run = correct("2024", "--unknown-rate", 0.1, "--posteriors");
    assertEquals(none.get(0), run.rows().get(0).subList(0, 4));
    assertTrue(run.number(0, 4) > 0.99);
  }

  @Test
  void posteriorsAgreeWithTheCosts() {
    Run run = correct("terse", "--error-free", 0.999, "--posteriors", "-n", 3);
    assertEquals("terse", run.rows().get(0).get(2));
    assertEquals(
        run.number(1, 3) - run.number(0, 3), Math.log(run.number(0, 4) / run.number(1, 4)), 1e-9);
    assertEquals(1, run.number(0, 4) + run.number(1, 4) + run.number(2, 4), 1e-9);
  }

  @Test
  void badFlagsAreNamed() {
    correct("", "--unknown-rate", 1).fails(2, "--unknown-rate");
    correct("", "--error-free", 95).fails(2, "--error-free");
    correct("", "--max-cost", "NaN").fails(2, "--max-cost");
    correct("", "--max-cost", 9, "--lm", "none.arpa").fails(2, "--max-cost");
  }
}

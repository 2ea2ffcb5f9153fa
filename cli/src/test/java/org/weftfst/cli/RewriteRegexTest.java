package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code weft rewrite --regex} and {@code --script}. */
class RewriteRegexTest {
  private static final String RULE = "n -> m || _ [b|p]";

  private static List<String> rows(String input, Object... args) {
    return Run.weft(input, args).rows().stream()
        .map(row -> String.join("|", row.subList(0, 3)) + "|" + Double.parseDouble(row.get(3)))
        .toList();
  }

  @Test
  void eachLineIsRewritten() {
    assertEquals(
        List.of("inpossible café|1|impossible café|0.0", "nn|1|nn|0.0"),
        rows("inpossible café\nnn\n", "rewrite", "--regex", RULE));
  }

  @Test
  void theInverseRanksWhatMayHaveBeenRewritten() {
    assertEquals(
        List.of("émp|1|émp|0.0", "émp|2|énp|1.5"),
        rows("émp\n", "rewrite", "--regex", "n -> m::1.5 || _ p", "--inverse", "-n", 5));
  }

  @Test
  void aScriptHasDefinitions(@TempDir Path folder) throws IOException {
    Path script = folder.resolve("a.foma");
    Files.writeString(script, "define L b|p;\nregex n -> m || _ L;\n");
    assertEquals(List.of("nb|1|mb|0.0"), rows("nb\n", "rewrite", "--script", script));

    Files.writeString(script, "define L b|p;\nregex n => _ L;\n");
    assertFails(1, script + ":2: column 9: Weft lacks the operator =>", "--script", script);
  }

  @Test
  void mistakesAreExplained() {
    assertFails(1, "column 11: this [ is never closed", "--regex", "n -> m || [b");
    assertFails(1, "more than 100 states and arcs", "--regex", "a^99", "--size-limit", 100);
    assertFails(2, "--name needs --fst", "--regex", RULE, "--name", "A");
  }

  private static void assertFails(int status, String cause, Object... args) {
    Run.weft("a\n", Lists.asList("rewrite", args).toArray()).fails(status, cause);
  }
}

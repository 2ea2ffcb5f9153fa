package org.weftfst.examples;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

/** A page's Java blocks, run in order as one program, print its text blocks. */
class ManualTest {
  private static final String IMPORTS =
      Stream.of(
              "java.nio.file",
              "java.util",
              "org.weftfst.build",
              "org.weftfst.decode",
              "org.weftfst.draw",
              "org.weftfst.edit",
              "org.weftfst.fst",
              "org.weftfst.io",
              "org.weftfst.lexicon",
              "org.weftfst.pairs",
              "org.weftfst.semiring",
              "org.weftfst.symbols",
              "org.weftfst.costs",
              "org.weftfst.classify",
              "org.weftfst.lm",
              "org.weftfst.structure",
              "org.weftfst.context",
              "static org.weftfst.ops.Fsts",
              "static org.weftfst.optimize.Optimizations",
              "static org.weftfst.paths.FstPaths",
              "static org.weftfst.semiring.Semirings")
          .map(name -> "import " + name + ".*;\n")
          .collect(joining());

  private static String blocks(String page, String language) {
    return Pattern.compile("^```" + language + "\\R(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL)
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/tutorial.md",
        "docs/machines.md",
        "docs/edit-models.md",
        "docs/training-machines.md",
        "docs/cost-distances.md",
        "docs/classifier.md",
        "docs/language-models.md",
        "docs/decoding.md"
      })
  void theCodeOfAPagePrintsWhatThePageSays(String name, @TempDir Path folder) throws IOException {
    String page = Files.readString(Available.root().resolve(name));
    String code = blocks(page, "java");
    assertFalse(code.isEmpty());
    Files.writeString(
        folder.resolve("Page.java"),
        IMPORTS
            + "class Page { public static void main(String[] args) throws Exception {\n"
            + code
            + "}}");
    Files.writeString(
        folder.resolve("options"), "-cp '" + System.getProperty("java.class.path") + "'");
    Shell.run(folder, "cp -R '" + Available.root().resolve("sample") + "' .");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertEquals(
        blocks(page, "text"),
        Shell.run(
            folder,
            "'"
                + java
                + "' -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -Duser.language=en @options"
                + " Page.java"));
  }
}

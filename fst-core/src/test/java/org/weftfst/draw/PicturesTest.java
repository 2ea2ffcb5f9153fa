package org.weftfst.draw;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Errors.assertFails;
import static org.weftfst.semiring.Semirings.TROPICAL;

import guru.nidi.graphviz.engine.Format;
import guru.nidi.graphviz.engine.Graphviz;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Machines;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;
import org.xml.sax.InputSource;

class PicturesTest {
  private static final List<String> AWKWARD =
      List.of(
          "\"",
          "\\",
          "\\\"",
          "a\\",
          "\\N",
          "\\G\\E\\T\\H\\L",
          "\\n",
          "\\l",
          "<",
          ">",
          "<b>x</b>",
          "&",
          "&amp;",
          "&#65;",
          "&lt;",
          "&nosuch;",
          "\"];9[label=\"x",
          "{a|b}",
          "/*",
          "//",
          "-->",
          "]]>",
          "'",
          "%s",
          "$1",
          "😀",
          "image=",
          "image=\"none.png\"",
          "<img src='none.png'/>",
          "dpi=1.2.3");

  @TempDir Path folder;

  /** Returns the lines of text in a picture, which must be well-formed XML. */
  private static Set<String> texts(String svg) throws Exception {
    String withoutDoctype = svg.substring(svg.indexOf("<svg"));
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(withoutDoctype)))
            .getElementsByTagName("text");
    return IntStream.range(0, nodes.getLength())
        .mapToObj(at -> nodes.item(at).getTextContent())
        .collect(Collectors.toSet());
  }

  private void assertShows(Set<String> expected, Dot dot) throws Exception {
    Available.program("dot");
    dot.render(folder.resolve("a.gv"));
    dot.render(folder.resolve("a.svg"));
    assertEquals(expected, texts(Shell.run(folder, "dot -Tsvg a.gv")));
    assertEquals(expected, texts(Files.readString(folder.resolve("a.svg"))));
    assertEquals(expected, texts(Graphviz.fromString(dot.source()).render(Format.SVG).toString()));
  }

  @Test
  void symbolsNamesAndTitlesStayText() throws Exception {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).name(0, "[0]");
    Set<String> expected = new HashSet<>(Set.of("[0]"));
    for (String text : AWKWARD) {
      int state = builder.addState();
      builder.name(state, "name " + text).arc(0, state, text, text);
      expected.addAll(List.of("name " + text, text.replace(' ', '␣'), "title " + text));
    }
    assertShows(
        expected, Dot.of(builder.build()).title("title " + String.join("\ntitle ", AWKWARD)));
  }

  @Test
  void invisibleCharactersAreSpelledEvenOnAMergedArrow() throws Exception {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
    List.of("\0\1", "a\nb", "\u00a0\u202e", "\uD800\uFFFF", "\\")
        .forEach(text -> builder.arc(0, 0, text, text));
    assertShows(
        Set.of("0", "U+0000U+0001", "aU+000Ab", "U+00A0U+202E", "U+D800U+FFFF", "\\"),
        Dot.of(builder.build()).mergeParallelArcs());
  }

  @Test
  void aLabelMayOutgrowGraphvizsScanner() throws Exception {
    String title = "é".repeat(9_000);
    assertShows(Set.of("0", title), Dot.of(FstBuilder.of(TROPICAL).start(0).build()).title(title));
  }

  @Test
  void anEditModelFitsOnAScreen() throws IOException {
    Available.program("dot");
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(0);
    for (int arc = 1; arc < 28 * 28; arc++) {
      builder.arc(0, 0, arc / 28, arc % 28, arc / 100.0);
    }
    Path file = folder.resolve("edits.PNG");
    Dot.of(builder.build()).mergeParallelArcs().mostLikelyArcs(60).probabilities().render(file);
    BufferedImage image = ImageIO.read(file.toFile());
    assertTrue(image.getWidth() < 900 && image.getHeight() < 600, image::toString);
  }

  @Test
  void anUnknownExtensionIsRefused() {
    assertFails(
        IllegalArgumentException.class,
        "must end in .svg",
        () -> Dot.of(Machines.lazyChain(1)).render(folder.resolve("a.jpg")));
  }

  @Test
  void withoutGraphvizAPictureSaysWhatToInstallAndDotFilesStillWork() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String output =
        Shell.run(
            folder,
            "PATH= '%s' -cp '%s' '%s' 2>&1"
                .formatted(java, System.getProperty("java.class.path"), DrawBoth.class.getName()));
    assertTrue(output.matches("SVG and PNG need Graphviz.*install.*\\.dot file.*\n"), output);
    assertArrayEquals(new String[] {"a.dot"}, folder.toFile().list());
  }

  private String drawWithTemporaryDirectory(Path temporary) {
    Available.program("dot");
    return Shell.run(
        folder,
        "'%s/bin/java' -Djava.io.tmpdir='%s' -cp '%s' '%s'"
            .formatted(
                System.getProperty("java.home"),
                temporary,
                System.getProperty("java.class.path"),
                DrawBoth.class.getName()));
  }

  @Test
  void neitherASpaceInTheTemporaryDirectoryNorAnotherUsersFolderMatters() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("my (temporary) files"));
    // A file by this name shuts out even root, as the first user's folder does the second user.
    Files.createFile(temporary.resolve("GraphvizJava"));
    assertEquals("", drawWithTemporaryDirectory(temporary));
    assertTrue(Files.readString(folder.resolve("a.svg")).contains("<svg"));
    assertArrayEquals(new String[] {"GraphvizJava"}, temporary.toFile().list());
  }

  @Test
  void aMissingTemporaryDirectoryIsNamed() {
    String output = drawWithTemporaryDirectory(folder.resolve("absent"));
    assertTrue(output.contains("absent cannot be written to; set java.io.tmpdir"), output);
  }

  static final class DrawBoth {
    public static void main(String[] args) {
      try {
        Dot.of(Machines.lazyChain(1)).render(Path.of("a.dot"));
        Dot.of(Machines.lazyChain(1)).render(Path.of("a.svg"));
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}

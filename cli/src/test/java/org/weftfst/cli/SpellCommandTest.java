package org.weftfst.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.cli.command.Console;
import org.weftfst.testing.Available;

class SpellCommandTest {
  @TempDir Path folder;

  private static byte[] spelled(byte[] text, String... flags) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] args = Stream.concat(Stream.of("spell"), Stream.of(flags)).toArray(String[]::new);
    assertEquals(
        0, Main.run(new Console(new ByteArrayInputStream(text), out, System.err, false), args));
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "windows-1252, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true"
  })
  void allButTheCorrectedWordsStaysByteForByte(Charset charset, boolean marked) {
    String typed =
        (marked ? "\uFEFF" : "") + "The café didn’t recieve\tit.\r\n\r\n  A seperate one\rteh end";
    String meant = typed.replace("recie", "recei").replace("seper", "separ").replace("teh", "the");
    assertArrayEquals(meant.getBytes(charset), spelled(typed.getBytes(charset)));
  }

  @Test
  void bytesThatAreNoCharactersStay() {
    assertArrayEquals(
        "\u0081 a separate \u00ff".getBytes(ISO_8859_1),
        spelled("\u0081 a seperate \u00ff".getBytes(ISO_8859_1)));
  }

  @Test
  void aStrayByteDoesNotSpoilTheWordsOfUtf8InItsLine() {
    String start = new String("He didn’t like the naïve café".getBytes(UTF_8), ISO_8859_1);
    assertEquals(
        start + " £ or a separate one",
        new String(spelled((start + " £ or a seperate one").getBytes(ISO_8859_1)), ISO_8859_1));
  }

  @Test
  void anEncodingThatCannotBeWrittenIsRefused() {
    weft("teh end", "spell", "--encoding", "ISO-2022-CN").fails(1, "convert it to UTF-8");
  }

  @Test
  void anEncodingMayBeNamedAndABinaryFileIsRefused() {
    assertArrayEquals(
        "the end".getBytes(UTF_16LE),
        spelled("teh end".getBytes(UTF_16LE), "--encoding", "UTF-16LE"));
    Run binary = weft("teh end\n\0", "spell");
    binary.fails(1, "standard input:2: has a NUL byte");
    assertEquals("the end\n", binary.out());
  }

  @Test
  void checkListsLinesAndColumnsAndExitsWithThree() {
    Run run = weft("\uFEFFteh end\r\n\r😀 a seperate one\n", "spell", "--check");
    assertEquals(new Run(3, "1\t1\tteh\tthe\n3\t5\tseperate\tseparate\n", ""), run);
    assertEquals(new Run(0, "", ""), weft("the end\n", "spell", "--check"));
    assertEquals(6, weft("I saw a bais", "spell", "--check", "-n", 3).out().split("\t").length);
    weft("", "spell", "-n", 2).fails(2, "-n needs --check");
  }

  @Test
  void wordsMayBeAdded() throws IOException {
    Path words = Files.writeString(folder.resolve("words.txt"), "seperate\nZorblatt\n");
    assertEquals(
        "a seperate Zorblatt",
        weft("a seperate zorbaltt", "spell", "--words", words).succeeds().out());
  }

  @Test
  void addedWordsTakeTheSharedEncodingAndNoFlagOfTheLexicon() throws IOException {
    Path lexicon = Available.root().resolve("sample/words.txt");
    Path words = folder.resolve("words.txt");
    Charset polish = Charset.forName("windows-1250");
    Files.writeString(words, "seperate\nZorblatt\nŁukasiewicz\n", polish);
    byte[] corrected =
        spelled(
            "a seperate zorbaltt Łukasiewiczz".getBytes(polish),
            "--words=" + words,
            "--encoding=windows-1250",
            "--lexicon=" + lexicon,
            "--lexicon-skip=2",
            "--lexicon-encoding=UTF-8");
    assertEquals("a seperate Zorblatt Łukasiewicz", new String(corrected, polish));
  }

  @Test
  void thePartsMayBeReplaced() throws IOException {
    Path words = Files.writeString(folder.resolve("words.txt"), "der\nBrief\nkam\nheute\n");
    Path arpa = folder.resolve("german.arpa");
    weft("der brief kam heute\n".repeat(9), "lm", "-o", arpa).succeeds();
    assertEquals(
        "Der Brief kam heute.",
        weft("Der Brief kam heutte.", "spell", "--lexicon", words, "--lm", arpa).succeeds().out());
  }

  @Test
  void eachPartIsBuiltInForOtherCommands() {
    String english = "builtin:english";
    assertEquals(
        "receive", weft("recieve", "correct", english, "--lexicon", english).rows().get(0).get(2));
    Run scores = weft("phone\tfone\nphone\tzone\n", "score", english);
    assertTrue(scores.number(0, 2) < scores.number(1, 2));
    Run sentences = weft("i do not know\nknow not do i\n", "lm", "score", english);
    assertTrue(sentences.number(0, 1) < sentences.number(1, 1));
    assertTrue(
        weft("", "draw", english, "--pair", "the", "teh").succeeds().out().startsWith("digraph"));
    weft("", "score", "builtin:french").fails(1, "the only one built in is builtin:english");
  }
}

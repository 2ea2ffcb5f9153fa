package org.weftfst.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.fixtures.Errors.assertFails;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.fixtures.Bytes;
import org.weftfst.fst.FormatException;

class LinesTest {
  private static List<String> read(byte[] content) throws IOException {
    List<String> all = new ArrayList<>();
    try (Lines lines = new Lines(Bytes.trickle(content), "in")) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        all.add(line);
      }
    }
    return all;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkChoosesTheEncodingZippedOrNot(String encoding) throws IOException {
    byte[] content = "\uFEFFé\n😀\n".getBytes(encoding);
    assertEquals(List.of("é", "😀"), read(content));
    assertEquals(List.of("é", "😀"), read(Bytes.gzip(content)));
  }

  @Test
  void anyLineEndOrNoneEndsALine() throws IOException {
    assertEquals(List.of("a", "b", "", "c", "d"), read("a\r\nb\r\rc\n\uFEFFd".getBytes(UTF_8)));
    assertEquals(List.of(), read(new byte[0]));
  }

  @Test
  void gzipFilesJoinedEndToEndAreReadWholeFromASlowPipe() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    List<String> expected = List.of("a", "bb", "ccc", "dddd");
    for (String line : expected) {
      joined.write(Bytes.gzip((line + "\n").getBytes(UTF_8)));
    }
    assertEquals(expected, read(joined.toByteArray()));
  }

  @Test
  void bytesThatAreNotTextAreNamedByLine() {
    byte[] latin = ("a\n".repeat(9_000) + "café\n").getBytes(ISO_8859_1);
    assertFails(FormatException.class, "in:9001: is not valid UTF-8", () -> read(latin));
    assertFails(FormatException.class, "in:1: has a NUL byte", () -> read("ab".getBytes(UTF_16LE)));
  }

  @Test
  void gzipCutAnywhereIsRefused() throws IOException {
    byte[] whole = Bytes.gzip("some\nlines\n".getBytes(UTF_8));
    for (int length = 2; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertFails(FormatException.class, "in: the gzip data is damaged", () -> read(cut));
    }
  }

  @Test
  void aDirectoryIsNamed(@TempDir Path folder) {
    assertFails(FormatException.class, folder + ": is a directory", () -> Lines.open(folder));
  }
}

package org.weftfst.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Errors.assertFails;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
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
import org.weftfst.text.ReadOptions;

class LinesTest {
  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);

  private List<String> read(byte[] content) throws IOException {
    return read(content, options);
  }

  private static List<String> read(byte[] content, ReadOptions options) throws IOException {
    return all(new Lines(Bytes.trickle(content), "in", options));
  }

  private static List<String> all(Lines lines) throws IOException {
    List<String> all = new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      all.add(line);
    }
    return all;
  }

  @Test
  void whatIsNotUtf8IsWindows1252WithOneNotice() throws IOException {
    assertEquals(
        List.of("a", "cœur €", "„groß“"), read("a\ncœur €\n„groß“".getBytes("windows-1252")));
    assertEquals(1, notices.size());
    assertTrue(
        notices.get(0).matches("in:2: .*Windows-1252.*encoding\\(\\.\\.\\.\\).*"), notices.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "KOI8-R", "Shift_JIS", "UTF-16LE", "UTF-32BE"})
  void aNamedEncodingIsUsedWithoutNotice(String name) throws IOException {
    Charset charset = Charset.forName(name);
    byte[] content = "a\r\nслово\r\n".getBytes(charset);
    assertEquals(List.of("a", "слово"), read(content, options.encoding(charset)));
    ReadOptions fallback = options.fallbackEncoding(charset);
    for (byte[] bytes : List.of(content, "a\nслово".getBytes(UTF_8))) {
      assertEquals(
          List.of("a", "слово"), all(new Lines(new ByteArrayInputStream(bytes), "in", fallback)));
    }
    assertEquals(List.of(), notices);
  }

  @Test
  void aNamedEncodingIsObeyedButDoubtedIfTheTextIsUtf8() throws IOException {
    assertEquals(List.of("Ã©"), read("é".getBytes(UTF_8), options.encoding(ISO_8859_1)));
    assertTrue(notices.get(0).contains("looks like UTF-8"));
  }

  @Test
  void aLineOverTheLimitIsRefusedBeforeItEnds() throws IOException {
    assertEquals(Lines.LONGEST, read("a".repeat(Lines.LONGEST).getBytes(UTF_8)).get(0).length());
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'a';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) 'a');
            return length;
          }
        };
    assertFails(
        FormatException.class,
        "in:1: the line is over the limit of 1,000,000",
        () -> all(new Lines(endless, "in", options)));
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
    byte[] latin = ("Ã©\n".repeat(9_000) + "café\n").getBytes(ISO_8859_1);
    assertFails(
        FormatException.class,
        "in:2: is UTF-8, but line 1 is not",
        () -> read("é\nÃ©".getBytes(ISO_8859_1)));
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
    assertFails(FormatException.class, folder + ": is a directory", () -> InputFiles.open(folder));
  }
}

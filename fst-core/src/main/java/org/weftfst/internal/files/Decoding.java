package org.weftfst.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.weftfst.internal.files.InputFiles.startsWith;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.text.ReadOptions;

/**
 * Finds a text's encoding without reading ahead, as a pipe requires. For encodings that extend
 * ASCII, the reader gives raw bytes as Latin-1, each line is decoded by itself, and the first line
 * that is not ASCII decides the encoding.
 */
final class Decoding {
  /** Stands in for undecodable bytes. It is a noncharacter, so no text holds it. */
  private static final String UNDECODABLE = "\uFFFF";

  /** A lazy holder, so that an ASCII file never compiles this. */
  private static final class Patterns {
    /** UTF-8 sequences, less those that Windows-1252 text forms by chance, such as ß“. */
    static final Pattern SURELY_UTF_8 =
        Pattern.compile(
            "[\\xC2-\\xC5\\xCC\\xCE-\\xD1\\xD7-\\xD9][\\x80-\\xBF]"
                + "|[\\xE0-\\xF4][\\x80-\\x9F\\xA1-\\xBF][\\x80-\\xBF]");
  }

  final Reader reader;
  private final String name;
  private final ReadOptions options;
  private final boolean decodesByLine;
  private @Nullable CharsetDecoder decoder;

  /** The line by which the encoding was guessed, or 0. */
  private long guessedAt;

  private boolean sawUtf8InOtherEncoding;

  Decoding(InputStream in, String name, ReadOptions options) throws IOException {
    this.name = name;
    this.options = options;
    if (startsWith(in, 'P', 'K', 3, 4) || startsWith(in, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new FormatException(name, "is a workbook or an archive; save it as CSV or text");
    }
    Charset known = byteOrderMarkCharset(in);
    if (known == null) {
      known = options.encoding().orElse(null);
    }
    Charset fallback = options.fallbackEncoding().orElse(UTF_8);
    if (known == null && !extendsAscii(fallback) && hasNul(in)) {
      known = fallback;
    }
    decodesByLine = known == null || extendsAscii(known);
    decoder = known == null ? null : known.newDecoder();
    reader =
        known == null || decodesByLine
            ? new InputStreamReader(in, ISO_8859_1)
            : new InputStreamReader(
                in,
                known
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE)
                    .replaceWith(UNDECODABLE));
  }

  private static @Nullable Charset byteOrderMarkCharset(InputStream in) throws IOException {
    if (startsWith(in, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(in, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(in, 0xff, 0xfe)) {
      return UTF_16LE;
    }
    if (startsWith(in, 0xfe, 0xff)) {
      return UTF_16BE;
    }
    return startsWith(in, 0xef, 0xbb, 0xbf) ? UTF_8 : null;
  }

  /** Returns whether ASCII bytes decode as ASCII. The escape sequence rules out ISO-2022. */
  private static boolean extendsAscii(Charset charset) {
    String ascii = "a\t\r\n\u001b$B!!";
    return new String(ascii.getBytes(ISO_8859_1), charset).equals(ascii);
  }

  private static boolean hasNul(InputStream in) throws IOException {
    byte[] first = new byte[1024];
    in.mark(first.length);
    int length = Math.max(0, in.read(first));
    in.reset();
    return new String(first, 0, length, ISO_8859_1).indexOf(0) >= 0;
  }

  /**
   * Decodes a line from {@link #reader} that is not all ASCII.
   *
   * @param following the whole lines after it that have arrived
   */
  String decodeLine(String line, long number, Supplier<String> following) throws FormatException {
    if (decoder == null) {
      decoder = guess(line, number, following).newDecoder();
    }
    Charset charset = decoder.charset();
    String text = decodesByLine ? decode(line, decoder) : line;
    boolean mixed =
        decodesByLine
            && !sawUtf8InOtherEncoding
            && !charset.equals(UTF_8)
            && options.fallbackEncoding().isEmpty()
            && Patterns.SURELY_UTF_8.matcher(line).find();
    if (guessedAt > 0 && (mixed || (text == null && charset.equals(UTF_8)))) {
      throw new FormatException(
          name,
          number,
          (guessedAt == number
                  ? "is only partly valid UTF-8"
                  : mixed
                      ? "is UTF-8, but line " + guessedAt + " is not"
                      : "is not valid UTF-8, though line " + guessedAt + " is")
              + Setting.advice(
                  options, "; mend the file, or name its encoding with {}", Setting.ENCODING));
    }
    if (text == null || text.contains(UNDECODABLE)) {
      throw new FormatException(
          name,
          number,
          "is not valid "
              + (guessedAt > 0 && !charset.equals(UTF_8) ? "UTF-8 or " : "")
              + charset.name()
              + Setting.advice(
                  options,
                  "; save the file as UTF-8, or name its encoding with {}",
                  Setting.ENCODING));
    }
    if (mixed && isUtf8(line + "\n" + following.get())) {
      notice(
          number,
          "looks like UTF-8, but is read as "
              + charset.name()
              + Setting.advice(options, " as {} says", Setting.ENCODING));
    }
    sawUtf8InOtherEncoding |= mixed;
    if (guessedAt == number && !charset.equals(UTF_8) && options.fallbackEncoding().isEmpty()) {
      notice(
          number,
          Setting.advice(
              options,
              "is not UTF-8, so it is read as Windows-1252; {} names another",
              Setting.ENCODING));
    }
    return text;
  }

  private Charset guess(String line, long number, Supplier<String> following) {
    guessedAt = number;
    if (options.fallbackEncoding().isPresent()) {
      return isUtf8(line) && isUtf8(following.get()) ? UTF_8 : options.fallbackEncoding().get();
    }
    boolean utf8 =
        isUtf8(line) && (Patterns.SURELY_UTF_8.matcher(line).find() || isUtf8(following.get()));
    return utf8 ? UTF_8 : Charset.forName("windows-1252");
  }

  private void notice(long number, String text) {
    options.notices().accept(name + ":" + number + ": " + text);
  }

  private static boolean isUtf8(String bytes) {
    return decode(bytes, UTF_8.newDecoder()) != null;
  }

  private static @Nullable String decode(String bytes, CharsetDecoder decoder) {
    try {
      return decoder.decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1))).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }
}

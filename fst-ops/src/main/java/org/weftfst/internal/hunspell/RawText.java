package org.weftfst.internal.hunspell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.table.Source;
import org.weftfst.text.ReadOptions;

/**
 * A file's lines with one byte in each {@code char}. Fields are decoded one by one, because flags
 * are bytes, which need not be valid in the encoding of the words beside them.
 */
final class RawText {
  /** A line without its line end, and its number from 1. */
  record Line(RawText file, int number, String bytes) {
    FormatException error(String cause) {
      return new FormatException(file.name, number, cause);
    }

    void notice(String text) {
      file.options.notices().accept(file.name + ":" + number + ": " + text);
    }

    /** Returns a field as a message shows it. */
    String quote(String field) {
      return Source.quote(new String(field.getBytes(ISO_8859_1), UTF_8));
    }

    /** Decodes a field. A byte-order mark, and then the options, overrule the declared encoding. */
    String decode(String field, Charset declared) throws FormatException {
      if (CharMatcher.ascii().matchesAllOf(field)) {
        return field;
      }
      Charset charset = file.marked ? UTF_8 : file.options.encoding().orElse(declared);
      if (file.validUtf8 && !charset.equals(UTF_8) && file.options.encoding().isEmpty()) {
        throw misdeclared("is UTF-8, not " + charset);
      }
      try {
        return charset.newDecoder().decode(ByteBuffer.wrap(field.getBytes(ISO_8859_1))).toString();
      } catch (CharacterCodingException e) {
        throw misdeclared("is not valid " + charset);
      }
    }

    private FormatException misdeclared(String cause) {
      String advice = "; name the encoding with SET in the .aff file, or with {}";
      return error(cause + Setting.advice(file.options, advice, Setting.ENCODING));
    }
  }

  final String name;

  /** The lines that are not blank. */
  final List<Line> lines = new ArrayList<>();

  private final ReadOptions options;

  /** Whether there is a byte-order mark, in which case the lines are held in UTF-8. */
  private final boolean marked;

  private boolean validUtf8 = true;

  RawText(InputStream in, String name, ReadOptions options) throws IOException {
    this.name = name;
    this.options = options;
    InputStream content = InputFiles.content(in, name);
    marked =
        InputFiles.startsWith(content, 0xef, 0xbb, 0xbf)
            || InputFiles.startsWith(content, 0xff, 0xfe)
            || InputFiles.startsWith(content, 0xfe, 0xff)
            || InputFiles.startsWith(content, 0, 0, 0xfe, 0xff);
    // With a fallback encoding set, Lines does not remark on UTF-8 that it reads as Latin-1.
    Lines reader =
        new Lines(content, name, options.encoding(ISO_8859_1).fallbackEncoding(ISO_8859_1));
    for (String line = reader.next(); line != null; line = reader.next()) {
      if (!line.isBlank()) {
        byte[] bytes = line.getBytes(marked ? UTF_8 : ISO_8859_1);
        validUtf8 &= Utf8.isWellFormed(bytes);
        lines.add(new Line(this, (int) reader.number(), new String(bytes, ISO_8859_1)));
      }
    }
  }
}

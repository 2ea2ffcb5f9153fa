package org.weftfst.lm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.weftfst.fst.FormatException;

/** Recognizes the binary files in which other toolkits keep language models. */
final class ForeignModels {
  private static final int HEAD = 512;
  private static final String USE_SOURCE = "use the ARPA file that it was built from";
  private static final String IRSTLM =
      "an IRSTLM binary model; convert it with compile-lm --text=yes IN OUT";
  private static final String SPHINX =
      "a Sphinx binary model; convert it with sphinx_lm_convert -i IN -o OUT -ofmt arpa";

  private record Format(int offset, String magic, String description) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              0,
              "mmap lm http://kheafield.com/code",
              "a KenLM binary model, which KenLM cannot convert back; " + USE_SOURCE),
          new Format(0, "blmt", IRSTLM),
          new Format(
              0,
              "Qblmt",
              "a quantized IRSTLM binary model, which IRSTLM cannot convert back; " + USE_SOURCE),
          new Format(0, "Trie Language Model", SPHINX),
          new Format(4, "Darpa Trigram LM", SPHINX),
          new Format(
              0,
              "SRILM_BINARY_NGRAM",
              "an SRILM binary model; convert it with ngram -order N -lm IN -write-lm OUT"),
          new Format(
              0,
              "\326\375\262~",
              "an OpenFst machine; convert one of OpenGrm's with ngramprint --ARPA, or "
                  + USE_SOURCE),
          new Format(257, "ustar\0", "a tar archive; unpack it with tar -xf"),
          new Format(257, "ustar  \0", "a tar archive; unpack it with tar -xf"));

  private ForeignModels() {}

  /** Throws if a stream is in one of these formats, and otherwise rewinds it. */
  static void refuse(InputStream in, String name) throws IOException {
    in.mark(HEAD);
    String head = new String(in.readNBytes(HEAD), ISO_8859_1);
    in.reset();
    for (Format format : FORMATS) {
      if (head.startsWith(format.magic, format.offset)) {
        throw new FormatException(name, "is not an ARPA file but " + format.description);
      }
    }
  }
}

package org.weftfst.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.weftfst.fst.FormatException;

/** Recognizes the compressed formats that Weft does not read. */
final class Compressions {
  private record Format(String name, String magic, String command) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format("xz", "\3757zXZ\0", "xz -d"),
          new Format("lzma", "]\0\0\200\0", "xz -d"),
          new Format("zstd", "(\265/\375", "zstd -d"),
          new Format("lz4", "\4\"M\30", "lz4 -d"),
          new Format("7-Zip", "7z\274\257'\34", "7z x"),
          new Format("compress", "\37\235", "gzip -d"));

  private Compressions() {}

  /** Throws if a stream that {@link InputFiles#startsWith} accepts is in one of them. */
  static void refuse(InputStream in, String name) throws IOException {
    // "BZh" and a block size could begin a text, so the first block's own mark must follow.
    for (int size = '1'; size <= '9'; size++) {
      if (InputFiles.startsWith(in, 'B', 'Z', 'h', size, '1', 'A', 'Y', '&', 'S', 'Y')) {
        throw refusal(name, "bzip2", "bzip2 -d");
      }
    }
    for (Format format : FORMATS) {
      if (InputFiles.startsWith(in, format.magic.chars().toArray())) {
        throw refusal(name, format.name, format.command);
      }
    }
  }

  private static FormatException refusal(String name, String format, String command) {
    return new FormatException(
        name,
        "is compressed with " + format + ", and only gzip is read; unpack it with " + command);
  }
}

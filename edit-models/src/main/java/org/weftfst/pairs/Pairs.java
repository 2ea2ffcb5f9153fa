package org.weftfst.pairs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.table.Source;
import org.weftfst.text.ReadOptions;

/**
 * Reads files of pairs: rows of x, y and perhaps a count, or any other {@linkplain
 * org.weftfst.text.Layout layout}. Strings are returned in NFC.
 */
public final class Pairs {
  private Pairs() {}

  /**
   * Reads every pair of a file, detecting its form.
   *
   * @throws org.weftfst.fst.FormatException if the form is ambiguous, a row is malformed, or there
   *     is none
   */
  public static List<Pair> read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** As {@link #read(Path)}, with options. The columns are x, y and perhaps a count. */
  public static List<Pair> read(Path file, ReadOptions options) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return read(in, file.toString(), options);
    }
  }

  /** As {@link #read(Path)}, from a stream that stays open. Messages call it {@code name}. */
  public static List<Pair> read(InputStream in, String name) throws IOException {
    return read(in, name, ReadOptions.defaults());
  }

  /** As {@link #read(InputStream, String)}, with options. */
  public static List<Pair> read(InputStream in, String name, ReadOptions options)
      throws IOException {
    return new PairRows(Source.whole(in, name, options), null).all(Pair::new);
  }
}

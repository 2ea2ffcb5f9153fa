package org.weftfst.pairs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.rows.Piece;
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

  /**
   * Reads x from one text file and y from another, and {@linkplain #cut cuts} what is long. White
   * space at the ends of lines is ignored. If they have as many lines, each line of one goes with
   * that of the other, and two blank lines are skipped. Otherwise, or if the lines fall out of
   * step, they are two versions of one text, such as a book and its OCR, whose line ends count as
   * spaces. Of two such versions, a passage that has no counterpart is left out. There is a notice
   * for each of these steps.
   *
   * @throws org.weftfst.fst.FormatException if they have different numbers of lines, and are not
   *     two versions of one text
   */
  public static List<Pair> readParallel(Path xs, Path ys, ReadOptions options) throws IOException {
    return new ParallelFiles(xs, ys, options).pairs();
  }

  private static boolean isShort(Pair pair) {
    return Math.max(pair.input().length(), pair.output().length()) <= Piece.SHORT;
  }

  /**
   * Cuts each pair of over 1,000 characters, such as a page and its OCR, into pairs of about 60. A
   * cut is made only at a space or an ideograph whose surroundings are the same in x and y, so
   * strings that share little stay whole. Nothing is lost but the space at each cut.
   */
  public static List<Pair> cut(Collection<Pair> pairs) {
    return pairs.stream()
        .flatMap(pair -> isShort(pair) ? Stream.of(pair) : ParallelText.cut(pair).stream())
        .toList();
  }
}

package org.weftfst.pairs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.table.Source;
import org.weftfst.text.ReadOptions;

/**
 * Reads files of pairs: rows of x, y and perhaps a count, or any other {@linkplain
 * org.weftfst.text.Layout layout}. Strings are returned in NFC.
 */
public final class Pairs {
  /** A pair of up to this many characters is short enough as it is. */
  private static final int SHORT = 1_000;

  /** Two files are taken for one text only if this share of it can be cut into short pairs. */
  private static final double MATCHED = 0.5;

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
   * Reads x from one text file and y from another, and {@linkplain #cut cuts} what is long. If they
   * have as many lines, each line of one goes with that of the other, and two blank lines are
   * skipped. Otherwise they are two versions of one text, such as a book and its OCR, whose line
   * ends count as spaces; there is a notice.
   *
   * @throws org.weftfst.fst.FormatException if they are neither
   */
  public static List<Pair> readParallel(Path xs, Path ys, ReadOptions options) throws IOException {
    List<String> x = lines(xs, options);
    List<String> y = lines(ys, options);
    if (x.size() == y.size()) {
      return cut(
          IntStream.range(0, x.size())
              .filter(at -> !(x.get(at).isBlank() && y.get(at).isBlank()))
              .mapToObj(at -> new Pair(x.get(at), y.get(at)))
              .toList());
    }
    Pair whole = new Pair(running(x), running(y));
    List<Pair> pieces = ParallelText.cut(whole);
    String counts = "has " + y.size() + " lines, and " + xs + " has " + x.size();
    long matched =
        pieces.stream().filter(Pairs::isShort).mapToLong(piece -> piece.input().length()).sum();
    if (pieces.size() == 1 || matched < MATCHED * whole.input().length()) {
      throw new FormatException(ys.toString(), counts + "; nor are they two versions of one text");
    }
    options.notices().accept(ys + ": " + counts + ", so they are matched as running text");
    return pieces;
  }

  private static List<String> lines(Path file, ReadOptions options) throws IOException {
    List<String> all = new ArrayList<>();
    try (InputStream in = InputFiles.open(file)) {
      Lines lines = new Lines(in, file.toString(), options);
      for (String line = lines.next(); line != null; line = lines.next()) {
        all.add(Normalizer.normalize(line, Normalizer.Form.NFC));
      }
    }
    while (!all.isEmpty() && all.get(all.size() - 1).isBlank()) {
      all.remove(all.size() - 1);
    }
    return all;
  }

  private static String running(List<String> lines) {
    return lines.stream().map(String::strip).filter(line -> !line.isEmpty()).collect(joining(" "));
  }

  private static boolean isShort(Pair pair) {
    return Math.max(pair.input().length(), pair.output().length()) <= SHORT;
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

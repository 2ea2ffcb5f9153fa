package org.weftfst.pairs;

import static java.util.stream.Collectors.joining;

import com.google.common.math.PairedStatsAccumulator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.rows.Piece;
import org.weftfst.text.ReadOptions;

/** Pairs the text of two files, line by line or as running text, and checks that it corresponds. */
final class ParallelFiles {
  /** Lengths are correlated over so many lines, shifted by up to so many. */
  private static final int WINDOW = 100;

  private static final int MOST_SHIFT = 3;

  private final Path xs;
  private final Path ys;
  private final ReadOptions options;
  private final List<String> x;
  private final List<String> y;

  ParallelFiles(Path xs, Path ys, ReadOptions options) throws IOException {
    this.xs = xs;
    this.ys = ys;
    this.options = options;
    x = lines(xs);
    y = lines(ys);
  }

  /** Returns the lines with no white space at their ends, up to the last that has text. */
  private List<String> lines(Path file) throws IOException {
    List<String> all = new ArrayList<>();
    try (InputStream in = InputFiles.open(file)) {
      Lines lines = new Lines(in, file.toString(), options);
      for (String line = lines.next(); line != null; line = lines.next()) {
        all.add(Normalizer.normalize(line, Normalizer.Form.NFC).strip());
      }
    }
    while (!all.isEmpty() && all.get(all.size() - 1).isEmpty()) {
      all.remove(all.size() - 1);
    }
    if (all.isEmpty()) {
      throw new FormatException(file.toString(), "has no text");
    }
    return all;
  }

  List<Pair> pairs() throws FormatException {
    if (x.size() != y.size()) {
      List<Piece<Pair>> running = asRunningText();
      String counts = "has " + y.size() + " lines, and " + xs + " has " + x.size();
      if (running.size() == 1 || !Piece.isOneText(running)) {
        throw new FormatException(
            ys.toString(), counts + "; nor are they two versions of one text");
      }
      options.notices().accept(ys + ": " + counts + ", so they are matched as running text");
      return matched(running);
    }
    List<Piece<Pair>> lines = lineByLine();
    double unmatched = Piece.unmatchedShare(lines);
    if (unmatched > 0) {
      List<Piece<Pair>> running = asRunningText();
      if (Piece.isOneText(running) && Piece.unmatchedShare(running) < unmatched / 2) {
        notice(
            Piece.unmatched(lines).get(0).line(),
            "falls out of step with " + ys + ", so they are matched as running text");
        return matched(running);
      }
    }
    noteShift();
    if (Piece.isOneText(lines)) {
      return matched(lines);
    }
    if (unmatched > 0.5) {
      options
          .notices()
          .accept(
              xs + ": shares little text with " + ys + "; check that their lines belong together");
    }
    return lines.stream().map(Piece::pair).toList();
  }

  private List<Piece<Pair>> lineByLine() {
    List<Piece<Pair>> pieces = new ArrayList<>();
    for (int at = 0; at < x.size(); at++) {
      if (!(x.get(at).isEmpty() && y.get(at).isEmpty())) {
        for (Pair pair : Pairs.cut(List.of(new Pair(x.get(at), y.get(at))))) {
          pieces.add(piece(pair, at + 1));
        }
      }
    }
    return pieces;
  }

  private List<Piece<Pair>> asRunningText() {
    String whole = joined(x);
    List<Piece<Pair>> pieces = new ArrayList<>();
    int line = 0;
    int lineEnd = 0;
    int offset = 0;
    for (Pair pair : ParallelText.cut(new Pair(whole, joined(y)))) {
      offset = whole.indexOf(pair.input(), offset);
      for (; lineEnd <= offset; line++) {
        lineEnd += x.get(line).isEmpty() ? 0 : x.get(line).length() + 1;
      }
      pieces.add(piece(pair, line));
      offset += pair.input().length();
    }
    return pieces;
  }

  private static String joined(List<String> lines) {
    return lines.stream().filter(line -> !line.isEmpty()).collect(joining(" "));
  }

  private static Piece<Pair> piece(Pair pair, int line) {
    return Piece.of(pair, pair.input(), pair.output(), line);
  }

  /** Leaves out what has no counterpart, such as the text of a page that one file lacks. */
  private List<Pair> matched(List<Piece<Pair>> pieces) {
    List<Piece<Pair>> left = Piece.unmatched(pieces);
    if (!left.isEmpty()) {
      notice(left.get(0).line(), Piece.leftOut(pieces, ys.toString()));
    }
    return pieces.stream().filter(piece -> !piece.isUnmatched()).map(Piece::pair).toList();
  }

  /**
   * Looks for lines whose lengths go far better with those of nearby lines than with their own.
   * That needs no text in common, so it serves for lists of words and their phones.
   */
  private void noteShift() {
    for (int from = 0; from + WINDOW <= x.size(); from += WINDOW / 2) {
      double own = correlation(from, 0);
      for (int shift = -MOST_SHIFT; shift <= MOST_SHIFT; shift++) {
        if (1 - correlation(from, shift) < Math.min(1, 1 - own) / 3) {
          notice(
              from + 1,
              String.format(
                  Locale.ROOT,
                  "by their lengths, lines from about here belong with those %d %s in %s; check for"
                      + " a missing line",
                  Math.abs(shift),
                  shift < 0 ? "earlier" : "later",
                  ys));
          return;
        }
      }
    }
  }

  private double correlation(int from, int shift) {
    PairedStatsAccumulator lengths = new PairedStatsAccumulator();
    for (int at = Math.max(from, -shift); at < Math.min(from + WINDOW, y.size() - shift); at++) {
      lengths.add(x.get(at).length(), y.get(at + shift).length());
    }
    return lengths.xStats().populationVariance() * lengths.yStats().populationVariance() > 0
        ? lengths.pearsonsCorrelationCoefficient()
        : 0;
  }

  private void notice(long line, String text) {
    options.notices().accept(xs + ":" + line + ": " + text);
  }
}

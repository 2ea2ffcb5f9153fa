package org.weftfst.pairs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.rows.Rows;

/** Reads files of pairs: rows of {@code x<TAB>y} or {@code x<TAB>y<TAB>count}, with no header. */
public final class Pairs {
  private Pairs() {}

  /**
   * Reads every pair of a file.
   *
   * @throws FormatException if a row is malformed, or there is none
   */
  public static List<Pair> read(Path file) throws IOException {
    try (Lines lines = Lines.open(file)) {
      return read(lines);
    }
  }

  /**
   * As {@link #read(Path)}, from a stream that stays open and that errors call by the name given.
   */
  public static List<Pair> read(InputStream in, String name) throws IOException {
    return read(new Lines(in, name));
  }

  private static List<Pair> read(Lines lines) throws IOException {
    List<Pair> pairs = new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!Rows.isBlank(line)) {
        pairs.add(Rows.pair(line, lines, Pair::new));
      }
    }
    if (pairs.isEmpty()) {
      throw new FormatException(lines.name(), "has no pairs");
    }
    return Collections.unmodifiableList(pairs);
  }
}

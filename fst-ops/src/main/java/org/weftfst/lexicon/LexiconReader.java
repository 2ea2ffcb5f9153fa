package org.weftfst.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Counts;
import org.weftfst.internal.files.Lines;

/**
 * Parses word lists. An entry may hold spaces, so without a tab "route 66" and "cat 1,200" could be
 * read two ways. Each is clear in a file whose other lines agree; a file that mixes them is
 * refused.
 */
final class LexiconReader {
  private static final CharMatcher SPACE = CharMatcher.whitespace();

  private static final int BARE_WORDS_PER_COUNT = 20;

  private final Lines lines;
  private final Map<String, Double> counts = new LinkedHashMap<>();

  /** The first line with a space and then a count, and the first with a space and then none. */
  private @Nullable String counted;

  private @Nullable String uncounted;

  /**
   * How many entries there are; how many are bare words; end in a space and a count; or have a
   * count elsewhere.
   */
  private long entries;

  private long bare;
  private long countLast;
  private long countElsewhere;

  private LexiconReader(Lines lines) {
    this.lines = lines;
  }

  static <T> T read(Lines lines, Function<Map<String, Double>, T> make) throws IOException {
    LexiconReader reader = new LexiconReader(lines);
    for (String line = lines.next(); line != null; line = lines.next()) {
      String entry = SPACE.trimFrom(line);
      if (!entry.isEmpty()) {
        reader.add(entry);
      }
    }
    reader.requireOneLayout();
    try {
      return make.apply(reader.counts);
    } catch (IllegalArgumentException e) {
      throw new FormatException(lines.name(), String.valueOf(e.getMessage()));
    }
  }

  private void add(String entry) throws FormatException {
    entries++;
    int tab = entry.indexOf('\t');
    if (tab >= 0) {
      counts.merge(
          SPACE.trimFrom(entry.substring(0, tab)),
          Counts.require(entry.substring(tab + 1), lines),
          Double::sum);
      return;
    }
    int space = SPACE.lastIndexIn(entry);
    if (space < 0) {
      bare++;
      counts.merge(entry, 1.0, Double::sum);
      return;
    }
    String last = entry.substring(space + 1);
    if (Counts.looksLikeOne(last)) {
      countLast++;
      counted = counted == null ? quote(entry) : counted;
      counts.merge(
          SPACE.trimFrom(entry.substring(0, space)), Counts.require(last, lines), Double::sum);
    } else {
      countElsewhere +=
          Splitter.on(SPACE).splitToStream(entry).anyMatch(Counts::looksLikeOne) ? 1 : 0;
      uncounted = uncounted == null ? quote(entry) : uncounted;
      counts.merge(entry, 1.0, Double::sum);
    }
    if (counted != null && uncounted != null) {
      throw lines.error(
          counted
              + " ends in a count but "
              + uncounted
              + " does not; mend the count, or put a tab and a count after entries that hold a"
              + " space");
    }
  }

  private void requireOneLayout() throws FormatException {
    if (entries > 0 && countElsewhere == entries) {
      throw new FormatException(
          lines.name(),
          "every line has a number that is not at its end, as does "
              + uncounted
              + "; write each as a word and then its count, or follow it with a tab and a count");
    }
    if (countLast > 0 && bare >= BARE_WORDS_PER_COUNT * countLast) {
      throw new FormatException(
          lines.name(),
          counted
              + " ends in a number, as few other lines do; put a tab before it if it is a count, or"
              + " else add a tab and a count");
    }
  }

  private String quote(String entry) {
    return "\"" + entry + "\" on line " + lines.number();
  }
}

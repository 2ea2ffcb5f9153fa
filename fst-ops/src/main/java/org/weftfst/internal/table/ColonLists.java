package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.weftfst.internal.files.Setting;
import org.weftfst.text.Layout;

/**
 * Lines of {@code right: wrong, other*2}, as in Peter Norvig's {@code spell-errors.txt}. A comma
 * between digits belongs to its number.
 */
public final class ColonLists {
  private static final Splitter ITEMS =
      Splitter.on(Pattern.compile("(?<!\\d),|,(?!\\d)"))
          .trimResults(CharMatcher.whitespace())
          .omitEmptyStrings();
  private static final Pattern LIST = Pattern.compile("\\s*+[^\\s:,;\"]++ *+:[^:\t]++\\s*+");
  private static final CharMatcher DELIMITER = CharMatcher.anyOf(",;");

  private final Source source;
  private final Schema schema;
  private final Numerals numerals;
  private boolean first = true;

  /** Starts to read a file, whose header would have the names of {@code schema}. */
  public ColonLists(Source source, Schema schema) {
    this.source = source;
    this.schema = schema;
    numerals = new Numerals(source, false);
    List<Source.Line> top = source.sample();
    if (top.size() > 1
        && source.options().header().orElse(true)
        && !top.get(0).text().contains(":")
        && Cells.looksLikeLabel(top.get(0).text())
        && top.get(0).text().contains(" ")) {
      source.dropTitle(top.subList(0, 1), top.get(1));
    }
  }

  /** Returns whether most lines are such lists, and they are not rows of CSV with colons in x. */
  public static boolean matches(List<Source.Line> sample) {
    List<String> lines =
        sample.stream().map(Source.Line::text).filter(line -> !line.startsWith("# ")).toList();
    List<String> lists = lines.stream().filter(line -> LIST.matcher(line).matches()).toList();
    return 2 * lists.size() > lines.size()
        && !lists.stream()
            .allMatch(
                line ->
                    DELIMITER.matchesAnyOf(line) && !(line.contains(": ") && line.contains(", ")));
  }

  /** Gives a notice if a table that is split at colons has a list or a count in a y. */
  public static void noticeList(Source source, String y) {
    if (source.options().delimiter().orElse(' ') == ':' && (y.contains(",") || y.contains("*"))) {
      source.notice(
          source.number(),
          source.advice(
              "%s is read as one string; {} in place of {} reads it as a list with counts",
              Setting.layout(Layout.COLONS), Setting.DELIMITER),
          y);
    }
  }

  /** Passes on the next line's pairs, if any, and returns false at the end of the file. */
  public boolean readInto(PairSink pairs) throws IOException {
    Source.Line line = source.next();
    if (line == null || line.isBlank()) {
      return line != null;
    }
    String text = CharMatcher.whitespace().trimFrom(line.text());
    if (text.startsWith("# ")) {
      source.notice(line.number(), "%s and lines like it are left out as comments", text);
      return true;
    }
    int colon = text.contains(": ") ? text.indexOf(": ") : text.indexOf(':');
    List<String> items = ITEMS.splitToList(text.substring(colon + 1));
    if (colon < 1 || items.isEmpty() || items.stream().anyMatch(item -> item.contains("\t"))) {
      throw source.error(
          source.advice(
              "expected right: wrong, other; give {} for another form, or {} for a title",
              Setting.LAYOUT,
              Setting.SKIP));
    }
    String word = text.substring(0, colon).strip();
    if (!isHeader(word, items.get(0), text)) {
      for (String item : items) {
        int star = item.lastIndexOf('*');
        boolean counted = star > 0 && Numerals.isNumeric(item.substring(star + 1));
        if (CharMatcher.anyOf(":;#").matchesAnyOf(item)) {
          source.notice(line.number(), "%s is read as one string; only commas part them", item);
        }
        pairs.add(
            word,
            counted ? item.substring(0, star).strip() : item,
            counted ? numerals.count(item.substring(star + 1)) : 1);
      }
    }
    return true;
  }

  private boolean isHeader(String x, String y, String text) {
    if (!first) {
      return false;
    }
    first = false;
    boolean named = schema.isKnownName(x) && schema.columns().get(1).hasName(y);
    if (named && !Cells.isSameColumn(x, y, schema) && source.options().header().isEmpty()) {
      source.notice(
          source.number(),
          source.advice("%s is read as data; {} leaves it out", Setting.HEADER),
          text);
    }
    return source.options().header().orElse(false);
  }
}

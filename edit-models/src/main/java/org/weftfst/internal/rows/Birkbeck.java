package org.weftfst.internal.rows;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.util.List;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.table.Numerals;
import org.weftfst.internal.table.PairSink;
import org.weftfst.internal.table.Source;

/**
 * Roger Mitton's form of the Birkbeck, Holbrook, Aspell and Wikipedia corpora: a line {@code
 * $word}, and then a line for each misspelling, perhaps with a count. An underscore stands for a
 * space.
 */
final class Birkbeck {
  /** What Holbrook's corpus has where nobody could tell which word was meant. */
  private static final String UNKNOWN = "?";

  private final Source source;
  private final Numerals numerals;
  private String word = "";

  /** The line of a word that has had no misspelling yet, or 0. */
  private long unpairedWordLine;

  Birkbeck(Source source) {
    this.source = source;
    numerals = new Numerals(source, false);
  }

  static boolean matches(List<Source.Line> sample) {
    List<String> lines = sample.stream().map(Source.Line::text).toList();
    return lines.size() > 1
        && isWord(lines.get(0))
        && !lines.stream().allMatch(Birkbeck::isWord)
        && 2 * lines.stream().filter(CharMatcher.anyOf("\t,;")::matchesNoneOf).count()
            > lines.size();
  }

  private static boolean isWord(String line) {
    return line.length() > 1 && line.startsWith("$");
  }

  boolean readInto(PairSink pairs) throws IOException {
    Source.Line line = source.next();
    String text = line == null ? "" : CharMatcher.whitespace().trimFrom(line.text());
    if ((line == null || isWord(text)) && unpairedWordLine > 0) {
      source.notice(
          unpairedWordLine, "%s has no misspelling after it, and gives no pair", "$" + word);
    }
    if (line == null || text.isEmpty()) {
      return line != null;
    }
    if (isWord(text)) {
      word = withSpaces(text.substring(1));
      unpairedWordLine = line.number();
      return true;
    }
    if (word.isEmpty()) {
      String advice = source.advice("; see {} and {}", Setting.LAYOUT, Setting.SKIP);
      throw source.error("expected a $word above its misspellings" + advice);
    }
    unpairedWordLine = 0;
    int space = CharMatcher.whitespace().lastIndexIn(text);
    boolean counted = space > 0 && Numerals.isNumeric(text.substring(space + 1));
    double count = counted ? numerals.count(text.substring(space + 1)) : 1;
    String typed = withSpaces(counted ? text.substring(0, space).strip() : text);
    if (word.equals(UNKNOWN)) {
      source.notice(line.number(), "%s and others under $? are left out, having no word", typed);
    } else {
      pairs.add(word, typed, count);
    }
    return true;
  }

  private String withSpaces(String text) throws IOException {
    if (text.contains("\t")) {
      String advice = source.advice("; see {}", Setting.LAYOUT);
      throw source.error("expected a $word or a misspelling, but found a tab" + advice);
    }
    if (text.contains("_")) {
      source.notice(source.number(), "underscores are read as spaces, as in %s", text);
    }
    return text.replace('_', ' ');
  }
}

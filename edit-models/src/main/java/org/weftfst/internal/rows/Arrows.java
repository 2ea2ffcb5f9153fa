package org.weftfst.internal.rows;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.table.PairSink;
import org.weftfst.internal.table.Source;

/**
 * Lines of {@code wrong->right} or {@code wrong->right, other}, as Wikipedia and codespell list
 * misspellings. Only a comma before a space or the line's end separates words.
 */
final class Arrows {
  static final String ARROW = "->";

  private static final Splitter SIDES = Splitter.on(ARROW).trimResults();
  private static final Splitter CORRECTIONS =
      Splitter.on(Pattern.compile(",(\\s|$)")).trimResults().omitEmptyStrings();

  /** Matches a line up to its trailing comment: a lone # after the first correction. */
  private static final Pattern COMMENT = Pattern.compile("^(?>.*?->) *+\\S.*?(?= # )");

  private final Source source;
  private boolean first = true;

  Arrows(Source source) {
    this.source = source;
  }

  static boolean matches(List<Source.Line> sample) {
    List<String> lines =
        sample.stream().map(Source.Line::text).filter(line -> !isComment(line)).toList();
    long arrows =
        lines.stream()
            .filter(line -> line.indexOf(ARROW) > 0 && !line.contains("\t"))
            .filter(
                line ->
                    CharMatcher.anyOf(",;").matchesNoneOf(line.substring(0, line.indexOf(ARROW))))
            .count();
    return 2 * arrows > lines.size();
  }

  private static boolean isComment(String line) {
    return line.startsWith("#")
        && (!line.contains(ARROW) || (line.startsWith("# ") && !line.startsWith("# " + ARROW)));
  }

  boolean readInto(PairSink pairs) throws IOException {
    Source.Line line = source.next();
    if (line == null || line.isBlank()) {
      return line != null;
    }
    if (isComment(line.text())) {
      source.notice(line.number(), "%s and lines like it are left out as comments", line.text());
      return true;
    }
    List<String> sides = SIDES.splitToList(withoutComment(line));
    List<String> corrections =
        new ArrayList<>(CORRECTIONS.splitToList(sides.get(sides.size() - 1)));
    if (sides.size() != 2 || corrections.isEmpty() || line.text().strip().contains("\t")) {
      String advice =
          source.advice("{} for another form, or {} for a title", Setting.LAYOUT, Setting.SKIP);
      throw source.error("expected wrong->right, with one arrow and no tab; give " + advice);
    }
    boolean header = first && isHeader(line, sides);
    first = false;
    if (header) {
      return true;
    }
    // codespell ends a list of words with a comma, and may put a reason after that.
    String last = corrections.get(corrections.size() - 1);
    if (corrections.size() > 1
        && !sides.get(1).endsWith(",")
        && CharMatcher.is(' ').countIn(last) > 1) {
      corrections.remove(corrections.size() - 1);
      noticeRemark(line, last);
    }
    for (String answer : corrections) {
      if (answer.contains(",")) {
        source.notice(
            line.number(), "%s is read as one word, as no space follows its comma", answer);
      }
      pairs.add(answer, sides.get(0), 1);
    }
    return true;
  }

  private String withoutComment(Source.Line line) {
    String text = line.text();
    Matcher comment = COMMENT.matcher(text);
    if (!comment.find() || text.stripTrailing().endsWith(",")) {
      return text;
    }
    noticeRemark(line, text.substring(comment.end()));
    return text.substring(0, comment.end());
  }

  private void noticeRemark(Source.Line line, String remark) {
    source.notice(
        line.number(),
        "%s and its like are left out as remarks; a comma after one keeps it",
        remark);
  }

  private boolean isHeader(Source.Line line, List<String> sides) {
    boolean named = PairRows.Y.hasName(sides.get(0)) && PairRows.X.hasName(sides.get(1));
    if (named && source.options().header().isEmpty()) {
      source.notice(
          line.number(),
          source.advice("%s is read as a header; {} reads it as data", Setting.NO_HEADER),
          line.text());
    }
    return source.options().header().orElse(named);
  }
}

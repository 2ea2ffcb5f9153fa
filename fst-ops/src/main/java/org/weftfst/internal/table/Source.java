package org.weftfst.internal.table;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.Setting;
import org.weftfst.text.ReadOptions;

/** A file's lines in NFC, with a look at the first of them from which to tell its form. */
public final class Source {
  /** How many lines are looked at. CMUdict starts with over a hundred of comments. */
  private static final int SAMPLE = 300;

  /** How many lines that are not blank may stand above the first row. */
  static final int HEADING = 12;

  /** A line and its number, from 1. */
  public record Line(String text, long number) {
    public boolean isBlank() {
      return CharMatcher.whitespace().matchesAllOf(text);
    }
  }

  private final Lines lines;
  private final ReadOptions options;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final Set<String> noticed = new HashSet<>();

  /** A fault among the lines looked at, which waits until those before it have been read. */
  private @Nullable FormatException fault;

  private long number;

  private Source(InputStream in, String name, ReadOptions options) throws IOException {
    this.options = options;
    lines = new Lines(in, name, options);
    for (int skipped = 0; skipped < options.skip(); skipped++) {
      if (lines.next() == null) {
        break;
      }
    }
  }

  /** Opens a stream that will be read to its end before anything is done with it. */
  public static Source whole(InputStream in, String name, ReadOptions options) throws IOException {
    Source source = new Source(in, name, options);
    source.lookAhead(true);
    return source;
  }

  /**
   * Opens a stream whose writer may be waiting for an answer. This waits for the first line that
   * could be a row, and looks only at what has arrived by then.
   */
  public static Source live(
      InputStream in, String name, ReadOptions options, Predicate<String> couldBeRow)
      throws IOException {
    Source source = new Source(in, name, options);
    List<String> names = options.columns().stream().filter(Heading::isName).toList();
    boolean block = false;
    for (int seen = 0; seen < HEADING && source.lookAtNext(); ) {
      Line line = source.ahead.getLast();
      if (!line.isBlank() && !line.text.startsWith(";;;")) {
        seen++;
        String folded = Column.fold(line.text);
        if (names.isEmpty()
            ? block || couldBeRow.test(line.text)
            : names.stream().allMatch(each -> folded.contains(Column.fold(each)))) {
          break;
        }
        // What follows a $word that is no row is a misspelling of it.
        block = line.text.startsWith("$");
      }
    }
    source.lookAhead(false);
    return source;
  }

  private void lookAhead(boolean wait) throws IOException {
    boolean more = true;
    while (more && (wait || lines.ready())) {
      more = lookAtNext();
    }
  }

  private boolean lookAtNext() throws IOException {
    if (fault != null || ahead.size() >= SAMPLE) {
      return false;
    }
    try {
      Line line = read();
      return line != null && ahead.add(line);
    } catch (FormatException e) {
      if (ahead.isEmpty()) {
        throw e;
      }
      fault = e;
      return false;
    }
  }

  private @Nullable Line read() throws IOException {
    String text = lines.next();
    if (text == null) {
      return null;
    }
    boolean composed = true;
    for (int at = 0; at < text.length() && composed; at++) {
      composed = text.charAt(at) < 0x300;
    }
    return new Line(
        composed ? text : Normalizer.normalize(text, Normalizer.Form.NFC), lines.number());
  }

  /** Returns the lines looked at and not yet read, without the blank ones. */
  public List<Line> sample() {
    return ahead.stream().filter(line -> !line.isBlank()).toList();
  }

  /** Returns the next line, or null after the last. */
  public @Nullable Line next() throws IOException {
    if (ahead.isEmpty() && fault != null) {
      throw fault;
    }
    Line line = ahead.isEmpty() ? read() : ahead.remove();
    number = line == null ? number : line.number;
    return line;
  }

  /** Leaves out the lines looked at up to a number. */
  void dropThrough(long last) {
    ahead.removeIf(line -> line.number <= last);
  }

  /** Leaves out the lines of a title, and all else above the line after them, with a notice. */
  public void dropTitle(List<Line> title, Line next) {
    dropThrough(next.number - 1);
    long last = title.get(title.size() - 1).number;
    notice(
        title.get(0).number,
        quote(title.get(0).text)
            + (title.size() == 1 ? " is" : " and the rest to line " + last + " are")
            + advice(
                " left out as a title; {} and {} say otherwise", Setting.SKIP, Setting.NO_HEADER));
  }

  public ReadOptions options() {
    return options;
  }

  public String name() {
    return lines.name();
  }

  /** Returns the number of the line last read. */
  public long number() {
    return number;
  }

  /** Returns a template with its settings spelled as {@link Setting#advice} spells them. */
  public String advice(String template, Setting... settings) {
    return Setting.advice(options, template, settings);
  }

  /** Returns an error about the line last read. */
  public FormatException error(String cause) {
    return error(number, cause);
  }

  public FormatException error(long line, String cause) {
    return new FormatException(name(), line, cause);
  }

  /** Gives a notice that quotes some text for its {@code %s}, unless its like has been given. */
  public void notice(long line, String template, String quoted) {
    if (noticed.add(template)) {
      notice(line, template.replace("%s", quote(quoted)));
    }
  }

  public void notice(long line, String text) {
    options.notices().accept(name() + ":" + line + ": " + text);
  }

  /** Gives a notice if a string of the line last read may have spaces that nobody meant. */
  public void noticePadding(String text) {
    CharMatcher space = CharMatcher.whitespace();
    if (!text.isEmpty()
        && (space.matches(text.charAt(0)) || space.matches(text.charAt(text.length() - 1)))
        && noticed.add("padding")) {
      notice(
          number,
          "the spaces at the ends of "
              + quoteWhole(text)
              + " and its like are read as part of the string");
    }
  }

  /** Quotes text for a message, which stays one short line. */
  public static String quote(String text) {
    return quoteWhole(text.strip());
  }

  static String quoteWhole(String text) {
    String shortened = Ascii.truncate(text, 60, "...");
    return '"' + CharMatcher.javaIsoControl().replaceFrom(shortened, ' ') + '"';
  }
}

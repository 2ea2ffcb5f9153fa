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

/** A file's lines in NFC. The first are buffered as a sample, from which its form is detected. */
public final class Source {
  /** The size of the sample. CMUdict starts with over a hundred lines of comments. */
  private static final int SAMPLE_LINES = 300;

  /** How many lines that are not blank may stand above the first row. */
  static final int MAX_HEADING_LINES = 12;

  /** A line and its number, from 1. */
  public record Line(String text, long number) {
    public boolean isBlank() {
      return CharMatcher.whitespace().matchesAllOf(text);
    }
  }

  private final Lines lines;
  private final ReadOptions options;
  private final boolean normalizes;
  private final Deque<Line> buffered = new ArrayDeque<>();
  private final Set<String> noticedTemplates = new HashSet<>();

  /** An error met while sampling, thrown once the lines before it have been read. */
  private @Nullable FormatException deferredError;

  private long number;

  private Source(InputStream in, String name, ReadOptions options, boolean normalizes)
      throws IOException {
    this.normalizes = normalizes;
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
    return whole(in, name, options, true);
  }

  /** Opens a whole stream, whose lines stay as typed unless it {@code normalizes} them to NFC. */
  public static Source whole(InputStream in, String name, ReadOptions options, boolean normalizes)
      throws IOException {
    Source source = new Source(in, name, options, normalizes);
    source.fillSample(true);
    return source;
  }

  /**
   * Opens a stream whose writer may be waiting for an answer. This waits for the first line that
   * could be a row, and samples only what has arrived by then.
   */
  public static Source live(
      InputStream in, String name, ReadOptions options, Predicate<String> couldBeRow)
      throws IOException {
    return live(in, name, options, true, couldBeRow);
  }

  /** Opens a live stream, whose lines stay as typed unless it {@code normalizes} them to NFC. */
  public static Source live(
      InputStream in,
      String name,
      ReadOptions options,
      boolean normalizes,
      Predicate<String> couldBeRow)
      throws IOException {
    Source source = new Source(in, name, options, normalizes);
    List<String> names = options.columns().stream().filter(Heading::isName).toList();
    boolean afterBirkbeckWord = false;
    for (int seen = 0; seen < MAX_HEADING_LINES && source.bufferLine(); ) {
      Line line = source.buffered.getLast();
      if (!line.isBlank() && !line.text.startsWith(";;;")) {
        seen++;
        String folded = Column.fold(line.text);
        if (names.isEmpty()
            ? afterBirkbeckWord || couldBeRow.test(line.text)
            : names.stream().allMatch(each -> folded.contains(Column.fold(each)))) {
          break;
        }
        // In the Birkbeck layout, the line after a $word is a misspelling, and so a row.
        afterBirkbeckWord = line.text.startsWith("$");
      }
    }
    source.fillSample(false);
    return source;
  }

  private void fillSample(boolean wait) throws IOException {
    boolean more = true;
    while (more && (wait || lines.ready())) {
      more = bufferLine();
    }
  }

  private boolean bufferLine() throws IOException {
    if (deferredError != null || buffered.size() >= SAMPLE_LINES) {
      return false;
    }
    try {
      Line line = read();
      return line != null && buffered.add(line);
    } catch (FormatException e) {
      if (buffered.isEmpty()) {
        throw e;
      }
      deferredError = e;
      return false;
    }
  }

  private @Nullable Line read() throws IOException {
    String text = lines.next();
    if (text == null) {
      return null;
    }
    boolean composed = true;
    for (int at = 0; normalizes && !lines.isAscii() && at < text.length() && composed; at++) {
      composed = text.charAt(at) < 0x300;
    }
    return new Line(
        composed ? text : Normalizer.normalize(text, Normalizer.Form.NFC), lines.number());
  }

  /** Returns the sampled lines that are not yet read, without the blank ones. */
  public List<Line> sample() {
    return buffered.stream().filter(line -> !line.isBlank()).toList();
  }

  /** Returns the next line, or null after the last. */
  public @Nullable Line next() throws IOException {
    if (buffered.isEmpty() && deferredError != null) {
      throw deferredError;
    }
    Line line = buffered.isEmpty() ? read() : buffered.remove();
    number = line == null ? number : line.number;
    return line;
  }

  /** Drops the sampled lines up to and including this line number. */
  void dropThrough(long last) {
    buffered.removeIf(line -> line.number <= last);
  }

  /** Drops every line above {@code next}, with a notice that quotes the title. */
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

  /** Gives a notice with {@code %s} replaced by the quoted text, once per template and file. */
  public void notice(long line, String template, String quoted) {
    if (noticedTemplates.add(template)) {
      notice(line, template.replace("%s", quote(quoted)));
    }
  }

  public void notice(long line, String text) {
    options.notices().accept(name() + ":" + line + ": " + text);
  }

  /** Gives a notice, once per file, if a string starts or ends with whitespace. */
  public void noticePadding(String text) {
    CharMatcher space = CharMatcher.whitespace();
    if (!text.isEmpty()
        && (space.matches(text.charAt(0)) || space.matches(text.charAt(text.length() - 1)))
        && noticedTemplates.add("padding")) {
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

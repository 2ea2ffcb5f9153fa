package org.weftfst.internal.rows;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.table.CmuDict;
import org.weftfst.internal.table.ColonLists;
import org.weftfst.internal.table.Column;
import org.weftfst.internal.table.KaldiLexicon;
import org.weftfst.internal.table.PairSink;
import org.weftfst.internal.table.Schema;
import org.weftfst.internal.table.Source;
import org.weftfst.internal.table.Table;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;

/** The pairs of a file in any layout, one at a time. */
public final class PairRows {
  static final Column X =
      Column.of(
          "x",
          Column.Kind.TEXT,
          "x intended correct correction corrections corrected right truth gold expected canonical"
              + " clean class label labels graphemes orthography",
          "input source src from word string text name original output target tgt query inputs"
              + " sources words spelling spellings");

  static final Column Y =
      Column.of(
          "y",
          Column.Kind.TEXT,
          "y observed typed typo wrong misspelling misspelled misspelt mistake error incorrect"
              + " noisy ocr variant prototype pronunciation phones phonemes ipa typos misspellings"
              + " mistakes errors variants prototypes pronunciations",
          "query output target tgt to word string text name original input source src queries"
              + " outputs targets");

  static final Schema SCHEMA = Schema.of("two strings and perhaps a count", X, Y, Column.COUNT);

  private static final int TITLE_LINES = 3;

  /** A pair as it was read. */
  public record Entry(String x, String y, double count) {}

  /** Converts a pair to the caller's type. */
  public interface Maker<T> {
    T make(String x, String y, double count);
  }

  private interface RowParser {
    /** Adds the pairs of the next row, if any, and returns false at the end of the file. */
    boolean readInto(PairSink pairs) throws IOException;
  }

  private final Deque<Entry> pending = new ArrayDeque<>();
  private final Source source;
  private final Layout layout;
  private final RowParser parser;
  private final boolean swap;

  /**
   * Detects a file's layout.
   *
   * @param swapFlag the flag by which the user said that the first of two columns is y, or null. It
   *     changes nothing where the layout or the header already says which is y.
   */
  public PairRows(Source source, @Nullable String swapFlag) throws FormatException {
    this.source = source;
    dropTitle(source);
    layout = layoutOf(source);
    if (layout == Layout.TABLE) {
      Table table = new Table(source, SCHEMA);
      parser = pairs -> readRow(table, source, pairs);
      swap = swapFlag != null && !table.isReordered();
      return;
    }
    if (!source.options().columns().isEmpty() || source.options().delimiter().isPresent()) {
      Setting table = Setting.layout(Layout.TABLE);
      String cause = source.advice("{} and {} need {}", Setting.COLUMNS, Setting.DELIMITER, table);
      throw new FormatException(source.name(), cause);
    }
    parser =
        switch (layout) {
          case ARROWS -> new Arrows(source)::readInto;
          case BIRKBECK -> new Birkbeck(source)::readInto;
          case KALDI -> new KaldiLexicon(source)::readInto;
          case COLONS -> new ColonLists(source, SCHEMA)::readInto;
          default -> pairs -> CmuDict.readInto(source, pairs);
        };
    swap = swapFlag != null && hasPhones();
    if (swapFlag != null && !swap) {
      source.notice(1, swapFlag + " has no effect, as this layout says which word was intended");
    }
  }

  /** Drops a title above arrows or Birkbeck blocks: a capitalized phrase, or lines set apart. */
  private static void dropTitle(Source source) {
    var options = source.options();
    List<Source.Line> sample = source.sample();
    List<Source.Line> title =
        sample.stream()
            .takeWhile(line -> !line.text().contains(Arrows.ARROW) && !line.text().startsWith("$"))
            .toList();
    if (title.isEmpty()
        || title.size() > Math.min(TITLE_LINES, sample.size() - 1)
        || title.stream().anyMatch(line -> line.text().contains("\t"))
        || options.header().equals(Optional.of(false))
        || options.layout().equals(Optional.of(Layout.TABLE))
        || options.delimiter().isPresent()
        || !options.columns().isEmpty()) {
      return;
    }
    List<Source.Line> rest = sample.subList(title.size(), sample.size());
    String first = title.get(0).text();
    boolean apart =
        rest.get(0).number() > title.get(title.size() - 1).number() + 1
            || (title.size() == 1 && Character.isUpperCase(first.charAt(0)) && first.contains(" "));
    if (apart && (Arrows.matches(rest) || Birkbeck.matches(rest))) {
      source.dropTitle(title, rest.get(0));
    }
  }

  private static Layout layoutOf(Source source) {
    var options = source.options();
    if (options.layout().isPresent()
        || options.delimiter().isPresent()
        || !options.columns().isEmpty()) {
      return options.layout().orElse(Layout.TABLE);
    }
    List<Source.Line> sample = source.sample();
    KaldiLexicon kaldi = new KaldiLexicon(source);
    if (kaldi.matches() && !kaldi.isTable() && !Arrows.matches(sample)) {
      noticeLayout(source, kaldi.describe());
      return Layout.KALDI;
    }
    if (sample.isEmpty() || sample.get(0).text().contains("\t")) {
      return Layout.TABLE;
    }
    if (Arrows.matches(sample)) {
      noticeLayout(source, "wrong->right, with the right word as x");
      return Layout.ARROWS;
    }
    if (Birkbeck.matches(sample)) {
      noticeLayout(source, "Birkbeck's blocks, with each $word as x");
      return Layout.BIRKBECK;
    }
    if (CmuDict.matches(sample)) {
      noticeLayout(source, "CMUdict, with each word as x and its phones as y");
      return Layout.CMUDICT;
    }
    if (ColonLists.matches(sample)) {
      noticeLayout(source, "right: wrong, other*count, with the right word as x");
      return Layout.COLONS;
    }
    return Layout.TABLE;
  }

  private static void noticeLayout(Source source, String form) {
    String advice = source.advice("; {} names another", Setting.LAYOUT);
    source.notice(source.sample().get(0).number(), "read as " + form + advice);
  }

  /** Returns whether a line could be a pair, so that a live stream need not wait for more lines. */
  public static boolean couldBeRow(String line, ReadOptions options) {
    if (options.delimiter().isPresent()) {
      return line.indexOf(options.delimiter().get()) >= 0;
    }
    // With its columns chosen, a row may have anything in the others.
    if (!options.columns().isEmpty()) {
      return CharMatcher.anyOf("\t,;").matchesAnyOf(line);
    }
    return options.layout().orElse(Layout.TABLE) != Layout.TABLE
        || Table.revealsDelimiter(line)
        || line.contains(Arrows.ARROW)
        || CmuDict.isEntry(line);
  }

  private static boolean readRow(Table table, Source source, PairSink pairs) throws IOException {
    List<String> fields = table.next();
    if (fields == null) {
      return false;
    }
    if (source.options().layout().isEmpty()) {
      CmuDict.noticeVariant(source, fields.get(0), fields.get(1));
      KaldiLexicon.noticeWeight(source, fields.get(0), fields.get(1));
      ColonLists.noticeList(source, fields.get(1));
    }
    source.noticePadding(fields.get(0));
    source.noticePadding(fields.get(1));
    double count = fields.size() > 2 ? table.numerals().count(fields.get(2)) : 1;
    pairs.add(fields.get(0), fields.get(1), count);
    return true;
  }

  /** Returns whether the layout makes y a string of phones. */
  public boolean hasPhones() {
    return layout == Layout.CMUDICT || layout == Layout.KALDI;
  }

  /** Returns the next pair, or null after the last. */
  public @Nullable Entry next() throws IOException {
    while (pending.isEmpty()) {
      if (!parser.readInto((x, y, count) -> pending.add(new Entry(x, y, count)))) {
        return null;
      }
    }
    Entry pair = pending.remove();
    return swap ? new Entry(pair.y, pair.x, pair.count) : pair;
  }

  /** Returns all remaining pairs, converted, and refuses a file that has none. */
  public <T> List<T> all(Maker<T> maker) throws IOException {
    List<T> all = new ArrayList<>();
    for (Entry pair = next(); pair != null; pair = next()) {
      try {
        all.add(maker.make(pair.x, pair.y, pair.count));
      } catch (LimitExceededException e) {
        throw new FormatException(source.name(), source.number(), String.valueOf(e.getMessage()));
      }
    }
    if (all.isEmpty()) {
      throw new FormatException(source.name(), "has no pairs");
    }
    return Collections.unmodifiableList(all);
  }
}

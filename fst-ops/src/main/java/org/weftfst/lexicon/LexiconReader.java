package org.weftfst.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import it.unimi.dsi.fastutil.objects.Object2DoubleLinkedOpenHashMap;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.table.CmuDict;
import org.weftfst.internal.table.Column;
import org.weftfst.internal.table.KaldiLexicon;
import org.weftfst.internal.table.Numerals;
import org.weftfst.internal.table.PairSink;
import org.weftfst.internal.table.Schema;
import org.weftfst.internal.table.Source;
import org.weftfst.internal.table.Table;
import org.weftfst.text.Layout;

/**
 * Parses word lists. An entry may hold spaces, so with no other delimiter "route 66" could be read
 * two ways. It is clear in a file whose other lines agree; a file that mixes them is refused.
 */
final class LexiconReader {
  private static final Schema SCHEMA =
      Schema.of(
          "a word and perhaps a count",
          Column.of(
              "the word",
              Column.Kind.TEXT,
              "word words headword",
              "term token entry lemma name text string"),
          Column.COUNT);

  private static final CharMatcher SPACE = CharMatcher.whitespace();

  /** Excludes the no-break space, which may group a count's thousands. */
  private static final CharMatcher BREAKING_SPACE = CharMatcher.breakingWhitespace();

  private static final int BARE_WORDS_PER_COUNT = 20;

  /** A double holds every whole number of this many digits. */
  private static final int EXACT_DIGITS = 15;

  private final Source source;
  private final Table table;
  private final boolean countFirst;
  private final Object2DoubleLinkedOpenHashMap<String> counts =
      new Object2DoubleLinkedOpenHashMap<>();

  /** The first line with a space and then a count, and the first with a space and then none. */
  private Source.@Nullable Line firstCounted;

  private Source.@Nullable Line firstUncounted;

  private Source.@Nullable Line firstBare;

  /**
   * How many entries there are; how many are bare words; end in a space and a count; or have a
   * count elsewhere.
   */
  private long entries;

  private long bareWords;
  private long countLast;
  private long countElsewhere;

  /**
   * Of the entries with a space beside their count, how many have several words, and how many of
   * those have a number among the words.
   */
  private long phraseCount;

  private long phrasesWithNumber;
  private Source.@Nullable Line firstPhrase;
  private Source.@Nullable Line firstPhraseWithNumber;

  private LexiconReader(Source source) throws FormatException {
    this.source = source;
    table = new Table(source, SCHEMA);
    countFirst = table.isPositional() && startsWithCounts();
  }

  /** Returns each word's count, in the order first listed. */
  static Object2DoubleLinkedOpenHashMap<String> read(Source source) throws IOException {
    var options = source.options();
    boolean detectLayout =
        options.layout().isEmpty() && options.columns().isEmpty() && options.delimiter().isEmpty();
    Layout layout = detectLayout ? detect(source) : options.layout().orElse(Layout.TABLE);
    return layout == Layout.CMUDICT || layout == Layout.KALDI
        ? headwords(source, layout)
        : new LexiconReader(source).rows();
  }

  private static Layout detect(Source source) {
    if (!KaldiLexicon.hasLongLine(source) && !CmuDict.matches(source.sample())) {
      return Layout.TABLE;
    }
    KaldiLexicon kaldi = new KaldiLexicon(source);
    boolean isKaldi = kaldi.matches();
    if (!isKaldi && !CmuDict.matches(source.sample())) {
      kaldi.noticeResemblance();
      return Layout.TABLE;
    }
    source.notice(
        source.sample().get(0).number(),
        "read as "
            + (isKaldi ? kaldi.describe() : "CMUdict")
            + source.advice(
                ", of which only the words are used; {} reads whole lines",
                Setting.layout(Layout.TABLE)));
    return isKaldi ? Layout.KALDI : Layout.CMUDICT;
  }

  /** Counts each word once: a pronunciation's weight says nothing of how common its word is. */
  private static Object2DoubleLinkedOpenHashMap<String> headwords(Source source, Layout layout)
      throws IOException {
    var words = new Object2DoubleLinkedOpenHashMap<String>();
    PairSink sink = (word, phones, weight) -> words.put(word, 1.0);
    KaldiLexicon kaldi = layout == Layout.KALDI ? new KaldiLexicon(source) : null;
    boolean more = true;
    while (more) {
      more = kaldi == null ? CmuDict.readInto(source, sink) : kaldi.readInto(sink);
    }
    return words;
  }

  private Object2DoubleLinkedOpenHashMap<String> rows() throws IOException {
    for (List<String> row = table.next(); row != null; row = table.next()) {
      entries++;
      List<String> fields = table.isPlainTsv() ? unpadded(row) : row;
      if (countFirst) {
        addCountFirst(fields);
      } else if (fields.size() == 2) {
        add(fields.get(0), table.numerals().count(fields.get(1)));
      } else if (table.isPlainTsv()) {
        if (row.size() > 1 && isCountAlone(fields)) {
          source.notice(
              source.number(),
              "%s is read as a word; if it is a count, its word is missing",
              fields.get(0));
        }
        addLine(SPACE.trimFrom(fields.get(0)));
      } else {
        add(fields.get(0), 1);
      }
    }
    requireOneLayout();
    if (firstBare != null && firstUncounted == null && 2 * bareWords < entries) {
      source.notice(
          firstBare.number(), "%s has no count, and it and its like count once", firstBare.text());
    }
    if (firstCounted != null && countLast < entries) {
      source.notice(
          firstCounted.number(),
          source.advice(
              "%s is read as a word and a count, though other lines have none after a space; {}"
                  + " keeps it whole",
              Setting.TAB_DELIMITER),
          firstCounted.text());
    }
    if (firstPhrase != null && entries > 1 && phraseCount == entries) {
      source.notice(
          firstPhrase.number(),
          source.advice(
              "every word holds a space, as %s does; if these are columns, give {} and {}",
              Setting.SPACE_DELIMITER, Setting.COLUMNS),
          firstPhrase.text());
    }
    return counts;
  }

  private void addCountFirst(List<String> fields) throws FormatException {
    List<String> parts = countAndWord(fields);
    if (isCountAlone(parts)) {
      source.notice(source.number(), "%s counts no word, and is left out", parts.get(0));
    } else if (parts.size() != 2) {
      throw source.error("expected a count and then a word, as on the lines above");
    } else if (fields.size() == 1) {
      addSpaced(parts.get(1), parts.get(0));
    } else {
      add(parts.get(1), table.numerals().count(parts.get(0)));
    }
  }

  /** {@code uniq -c} counts empty lines too. */
  private static boolean isCountAlone(List<String> parts) {
    return parts.size() == 1 && Numerals.isNumeric(parts.get(0));
  }

  /** Adds an entry that only spaces separate from its count, so that it may hide other columns. */
  private void addSpaced(String word, String count) throws FormatException {
    String trimmed = SPACE.trimFrom(word);
    if (BREAKING_SPACE.matchesAnyOf(trimmed)) {
      Source.Line line = new Source.Line(trimmed, source.number());
      firstPhrase = phraseCount++ == 0 ? line : firstPhrase;
      if (holdsNumber(trimmed)) {
        firstPhraseWithNumber = phrasesWithNumber++ == 0 ? line : firstPhraseWithNumber;
      }
    }
    add(trimmed, table.numerals().count(count));
  }

  private static boolean holdsNumber(String text) {
    return Splitter.on(SPACE).splitToStream(text).anyMatch(Numerals::isNumeric);
  }

  private static List<String> unpadded(List<String> row) {
    return row.size() == 1 ? row : row.stream().filter(field -> !field.isBlank()).toList();
  }

  private List<String> countAndWord(List<String> fields) {
    return fields.size() == 1 && table.isPlainTsv()
        ? Splitter.on(BREAKING_SPACE).omitEmptyStrings().limit(2).splitToList(fields.get(0))
        : fields;
  }

  /** Returns whether counts come before words, as {@code uniq -c} writes them. */
  private boolean startsWithCounts() throws FormatException {
    List<List<String>> rows =
        table.firstRows().stream()
            .map(row -> countAndWord(unpadded(row)))
            .filter(row -> !isCountAlone(row))
            .toList();
    if (rows.size() < 2
        || 2 * rows.size() <= table.firstRows().size()
        || !rows.stream().allMatch(row -> row.size() == 2 && Numerals.isNumeric(row.get(0)))
        || 2 * rows.stream().filter(row -> endsInNumber(row.get(1).strip())).count()
            >= rows.size()) {
      return false;
    }
    long line = source.sample().get(0).number();
    int from = rows.get(0).get(0).strip().equals("0") ? 0 : 1;
    if (IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).get(0).strip().equals(String.valueOf(from + i)))) {
      throw source.error(
          line,
          source.advice(
              "the numbers before the words could be ranks or counts; give {} or {}",
              Setting.columns(List.of("2")),
              Setting.columns(List.of("2", "1"))));
    }
    source.notice(
        line,
        source.advice(
            "the number before each word is read as its count; {} and {} say otherwise",
            Setting.DELIMITER,
            Setting.COLUMNS));
    return true;
  }

  private static boolean endsInNumber(String text) {
    return Numerals.isNumeric(text.substring(BREAKING_SPACE.lastIndexIn(text) + 1));
  }

  private void add(String word, double count) throws FormatException {
    String trimmed = SPACE.trimFrom(word);
    if (trimmed.isEmpty()) {
      throw source.error(
          source.advice("the word is missing; mend the row, or see {}", Setting.COLUMNS));
    }
    counts.addTo(trimmed, count);
  }

  /**
   * Adds the usual entry, an ASCII word, a space and a whole number, in one pass. Returns false for
   * any other, or if the file has yet to show that its lines are like that.
   */
  private boolean addUsualLine(String entry) {
    int space = entry.indexOf(' ');
    int digits = entry.length() - space - 1;
    if (firstCounted == null || space < 1 || digits > EXACT_DIGITS || entry.charAt(0) == '#') {
      return false;
    }
    char[] text = entry.toCharArray();
    for (int at = 0; at < space; at++) {
      if (text[at] < '!' || text[at] > '~') {
        return false;
      }
    }
    long count = 0;
    for (int at = space + 1; at < text.length; at++) {
      if (text[at] < '0' || text[at] > '9') {
        return false;
      }
      count = 10 * count + text[at] - '0';
    }
    countLast++;
    counts.addTo(entry.substring(0, space), (double) count);
    return true;
  }

  private void addLine(String entry) throws FormatException {
    if (addUsualLine(entry)) {
      return;
    }
    int space = BREAKING_SPACE.lastIndexIn(entry);
    space = space < 0 ? SPACE.lastIndexIn(entry) : space;
    if (space < 0) {
      firstBare = bareWords++ == 0 ? new Source.Line(entry, source.number()) : firstBare;
      int delimiter = Math.max(entry.indexOf(','), entry.indexOf(';'));
      if (delimiter > 0
          && Character.isLetter(entry.charAt(delimiter - 1))
          && Numerals.isNumeric(entry.substring(delimiter + 1))) {
        source.notice(
            source.number(),
            source.advice("%s is read as one word; {} splits it", Setting.DELIMITER),
            entry);
      }
      add(entry, 1);
      return;
    }
    String last = entry.substring(space + 1);
    if (entry.startsWith("# ")) {
      source.notice(
          source.number(),
          source.advice("%s is read as an entry; {} leaves out lines at the top", Setting.SKIP),
          entry);
    }
    if (Numerals.isNumeric(last)) {
      countLast++;
      firstCounted = firstCounted == null ? new Source.Line(entry, source.number()) : firstCounted;
      addSpaced(entry.substring(0, space), last);
    } else {
      countElsewhere += holdsNumber(entry) ? 1 : 0;
      firstUncounted =
          firstUncounted == null ? new Source.Line(entry, source.number()) : firstUncounted;
      add(entry, 1);
    }
    if (firstCounted != null && firstUncounted != null) {
      throw source.error(
          quote(firstCounted)
              + " ends in a count but "
              + quote(firstUncounted)
              + source.advice(
                  " does not; mend the count, leave out a title with {}, or give {} if only a tab"
                      + " comes before a count",
                  Setting.SKIP,
                  Setting.TAB_DELIMITER));
    }
  }

  private void requireOneLayout() throws FormatException {
    if (firstUncounted != null && countElsewhere == entries) {
      throw source.error(
          firstUncounted.number(),
          "every line has a number that is not at its end, as does "
              + quote(firstUncounted)
              + source.advice(
                  "; give {} and {}, or {} to read lines whole",
                  Setting.SPACE_DELIMITER,
                  Setting.COLUMNS,
                  Setting.TAB_DELIMITER));
    }
    if (firstPhraseWithNumber != null && 2 * phrasesWithNumber > entries) {
      throw source.error(
          firstPhraseWithNumber.number(),
          "most words hold a number besides their count, as does "
              + quote(firstPhraseWithNumber)
              + source.advice(
                  "; give {} and {}, or put a tab between each word and its count",
                  Setting.SPACE_DELIMITER,
                  Setting.COLUMNS));
    }
    if (firstCounted != null && bareWords >= BARE_WORDS_PER_COUNT * countLast) {
      throw source.error(
          firstCounted.number(),
          quote(firstCounted)
              + source.advice(
                  " ends in a number, as few other lines do; put a tab before it if it is a count,"
                      + " or else give {}",
                  Setting.TAB_DELIMITER));
    }
  }

  private static String quote(Source.Line line) {
    return Source.quote(line.text()) + " on line " + line.number();
  }
}

package org.weftfst.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.weftfst.internal.files.Setting;
import org.weftfst.text.Layout;

/**
 * Kaldi's {@code lexicon.txt}, {@code lexiconp.txt} and {@code lexiconp_silprob.txt}, and the
 * dictionaries of the Montreal Forced Aligner: a {@link Pronunciation} on each line.
 */
public final class KaldiLexicon {
  private static final int TITLE_LINES = 3;

  private final Source source;
  private final Numerals numerals;
  private final List<Source.Line> title;
  private final List<Source.Line> lines;
  private final List<Pronunciation> entries;
  private final PhoneSample sample;

  /** Whether every line has a weight, so that a whole number in that place is one too. */
  private final boolean allWeighted;

  private final boolean anyWeighted;
  private boolean started;

  /** Looks at a file's first lines, and consumes none. */
  public KaldiLexicon(Source source) {
    this.source = source;
    numerals = new Numerals(source, false);
    List<Source.Line> all =
        source.sample().stream().filter(line -> !line.text().startsWith(";;;")).toList();
    title = all.subList(0, titleCount(all));
    lines = all.subList(title.size(), all.size());
    List<Pronunciation> plain = parse(lines, false);
    List<Pronunciation> weighted = parse(lines, true);
    allWeighted =
        weighted.stream().noneMatch(entry -> entry.numbers().isEmpty())
            && (plain.stream().anyMatch(entry -> !entry.numbers().isEmpty())
                || (lines.size() > 1 && areWholeWeights(weighted)));
    entries = allWeighted ? weighted : plain;
    anyWeighted = entries.stream().anyMatch(entry -> !entry.numbers().isEmpty());
    sample = new PhoneSample(entries);
  }

  /**
   * Returns whether some sampled line is long enough for a word and two phones. If none is, the
   * file neither {@link #matches} nor resembles this layout.
   */
  public static boolean hasLongLine(Source source) {
    for (Source.Line line : source.sample()) {
      if (Iterables.size(Pronunciation.TOKENS.split(line.text())) > 2) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the whole numbers that follow all the words are too regular to be phones. */
  private static boolean areWholeWeights(List<Pronunciation> entries) {
    return entries.stream().allMatch(entry -> entry.numbers().get(0).equals("1"))
        || entries.stream().flatMap(e -> e.phones().stream()).noneMatch(Pronunciation::isNumber);
  }

  private static List<Pronunciation> parse(List<Source.Line> lines, boolean weighted) {
    return lines.stream().map(line -> Pronunciation.parse(line.text(), weighted)).toList();
  }

  /** Counts the lines at the top that have words, or nothing, where the others have phones. */
  private int titleCount(List<Source.Line> all) {
    if (all.size() < 2 || !source.options().header().orElse(true)) {
      return 0;
    }
    List<Pronunciation> parsed = parse(all, false);
    PhoneSample phones = new PhoneSample(parsed);
    int count = source.options().header().isPresent() ? 1 : 0;
    for (int at = 0; at < Math.min(TITLE_LINES, all.size() - 1); at++) {
      Pronunciation entry = parsed.get(at);
      boolean setOff = all.get(at + 1).number() > all.get(at).number() + 1;
      if (!phones.isForeign(entry, setOff ? 4 : 5) && !(entry.phones().isEmpty() && setOff)) {
        break;
      }
      count = at + 1;
    }
    return count;
  }

  private boolean most(Predicate<String> test) {
    return 2 * lines.stream().map(Source.Line::text).filter(test).count() > lines.size();
  }

  /** Returns whether nothing marks the file as CSV, as lists after colons, or as a headed table. */
  private boolean hasPlainLines() {
    return title.stream().noneMatch(line -> line.text().strip().contains("\t"))
        && 5 * entries.stream().filter(entry -> entry.phones().isEmpty()).count() <= entries.size()
        && 2 * entries.stream().filter(KaldiLexicon::isDelimited).count() <= entries.size()
        && !most(line -> line.startsWith("\""));
  }

  private static boolean isDelimited(Pronunciation entry) {
    String text = entry.word() + String.join("", entry.phones());
    return entry.extraColumn()
        || entry.word().endsWith(":")
        || CharMatcher.anyOf(",;").matchesAnyOf(text);
  }

  /** Returns whether the file is in this layout. One that {@link CmuDict} can read is not. */
  public boolean matches() {
    return hasPlainLines()
        && (anyWeighted
            ? sample.isPossible() && (sample.isLikely() || hasProbabilities())
            : sample.isLikely() && !CmuDict.matches(source.sample()));
  }

  private boolean hasProbabilities() {
    return 2 * entries.stream().filter(KaldiLexicon::hasProbability).count() > entries.size();
  }

  private static boolean hasProbability(Pronunciation entry) {
    return !entry.numbers().isEmpty() && entry.numbers().get(0).matches("0?[.,].+|1[.,]0*");
  }

  /** Returns whether the file is as well read as a table of pairs: a word, a tab and phones. */
  public boolean isTable() {
    boolean tabsAlone =
        lines.stream().noneMatch(line -> line.text().strip().contains(" "))
            && entries.stream()
                .map(Pronunciation::phones)
                .anyMatch(p -> p.size() > 2 || (p.size() == 2 && !Numerals.isNumeric(p.get(1))));
    int from = entries.isEmpty() || entries.get(0).isNonSpeech() ? 0 : 1;
    return !anyWeighted
        && !tabsAlone
        && lines.stream().anyMatch(line -> line.text().strip().contains("\t"))
        && lines.stream().skip(from).allMatch(line -> line.text().contains("\t"));
  }

  /** Returns what to call the file in a notice. */
  public String describe() {
    return "a Kaldi lexicon of words" + (anyWeighted ? ", weights" : "") + " and phones";
  }

  /** Gives a notice if lines that are read whole come close to this layout. */
  public void noticeResemblance() {
    if (lines.size() > 1
        && title.isEmpty()
        && lines.stream().allMatch(line -> line.text().contains(" ") && !line.text().contains("\t"))
        && hasPlainLines()
        && sample.isPossible()
        && sample.hasWords()
        && !sample.hasCounts()) {
      source.notice(
          lines.get(0).number(),
          source.advice(
              "%s is read as one entry; if it is a word and its phones, give {}",
              Setting.layout(Layout.KALDI)),
          lines.get(0).text());
    }
  }

  /** Gives a notice if a table's pair has a weight between its word and its phones. */
  public static void noticeWeight(Source source, String x, String y) {
    if (hasWeight(x, y) || hasWeight(y, x)) {
      source.notice(
          source.number(),
          source.advice(
              "the number in %s is read as text; {} reads a word, its weight and phones, with tabs"
                  + " or spaces between",
              Setting.layout(Layout.KALDI)),
          x + " " + y);
    }
  }

  private static boolean hasWeight(String word, String phones) {
    int space = phones.indexOf(' ');
    String afterWord = word.substring(word.indexOf(' ') + 1);
    return space > 0
        && !afterWord.isBlank()
        && Pronunciation.isDecimal(word.contains(" ") ? afterWord : phones.substring(0, space))
        && new PhoneSample(List.of(Pronunciation.parse(word + "\t" + phones, false))).isPossible();
  }

  /** Passes on the next line's pair, if any, and returns false at the end of the file. */
  public boolean readInto(PairSink pairs) throws IOException {
    if (!started && !title.isEmpty()) {
      source.dropTitle(title, lines.get(0));
    }
    started = true;
    Source.Line line = source.next();
    if (line == null || line.isBlank()) {
      return line != null;
    }
    if (line.text().startsWith(";;;")) {
      source.notice(line.number(), "%s and lines like it are left out as comments", line.text());
      return true;
    }
    Pronunciation entry = Pronunciation.parse(line.text(), allWeighted);
    check(entry, line);
    double weight = entry.numbers().isEmpty() ? 1 : numerals.number(entry.numbers().get(0));
    if (!(weight >= 0)) {
      throw source.error(
          Source.quote(entry.numbers().get(0)) + " is not a weight: a number from 0 up; mend it");
    }
    String word = CmuDict.withoutVariant(entry.word());
    if (!word.equals(entry.word())) {
      source.notice(line.number(), "%s and its like lose their variant's number", entry.word());
    }
    pairs.add(word, String.join(" ", entry.phones()), weight);
    return true;
  }

  private void check(Pronunciation entry, Source.Line line) throws IOException {
    List<String> phones = entry.phones();
    if (phones.isEmpty()
        || entry.extraColumn()
        || phones.stream().anyMatch(Pronunciation::isDecimal)) {
      throw source.error(
          "expected a word, perhaps its weight, and then phones, but found "
              + Source.quote(line.text())
              + source.advice(
                  "; mend it, or give {} for another form, or {} for a title",
                  Setting.LAYOUT,
                  Setting.SKIP));
    }
    if (anyWeighted
        && entry.numbers().isEmpty()
        && phones.size() > 1
        && Pronunciation.isNumber(phones.get(0))
        && !sample.hasLater(phones.get(0))) {
      throw source.error(
          Source.quote(phones.get(0))
              + " could be a weight or a phone; give this line a weight with a decimal point");
    }
    if (allWeighted && entry.numbers().isEmpty()) {
      source.notice(line.number(), "%s has no weight, and it and its like get 1", line.text());
    }
    if (sample.isForeign(entry, 5) || entry.word().equals("#") || phones.contains("#")) {
      source.notice(
          line.number(), "%s is read as a word and phones; if it is not, mend it", line.text());
    }
  }
}

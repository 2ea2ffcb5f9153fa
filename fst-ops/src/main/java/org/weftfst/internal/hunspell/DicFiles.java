package org.weftfst.internal.hunspell;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.hunspell.RawText.Line;
import org.weftfst.internal.table.Source;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;

/** Tells Hunspell dictionaries from word lists, which may also be called .dic and hold slashes. */
public final class DicFiles {
  private static final Pattern NAME = Pattern.compile("(?is)(.*)\\.dic(\\.gz)?");
  private static final Pattern COUNT =
      Pattern.compile("(?s)\\s*(\\d{1,9})(\\s*|\\s+[#/].*|\t\\d+)");
  private static final Pattern FLAGGED = Pattern.compile("[^\\d\\s\\\\/]/[^\\s/]");

  /** A sample of this many entries may be only the start of its file. */
  private static final int LONG_SAMPLE = 250;

  private DicFiles() {}

  /** Returns whether a file's name and the options leave open that it is a Hunspell dictionary. */
  public static boolean isCandidate(Path file, ReadOptions options) {
    return detects(options) && NAME.matcher(file.toString()).matches();
  }

  /**
   * Returns a candidate's .aff file, or nothing if it is a word list.
   *
   * @throws FormatException if it is a Hunspell dictionary whose .aff file is missing
   */
  public static Optional<Path> affixFile(Path file, byte[] content, ReadOptions options)
      throws IOException {
    List<Line> lines;
    try {
      lines = new RawText(new ByteArrayInputStream(content), file.toString(), options).lines;
    } catch (FormatException e) {
      // The reader of word lists reports the fault, unless the options mend it.
      return Optional.empty();
    }
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    int count = count(lines.get(0).bytes());
    int entries = lines.size() - 1;
    long flagged = flagged(lines.stream().map(Line::bytes).toList());
    boolean manyFlags = 4 * flagged > entries;
    Path aff = beside(file);
    if (Files.exists(aff)) {
      if (count >= 0 || manyFlags) {
        return Optional.of(aff);
      }
      if (flagged > 0) {
        lines.get(0).notice("is not a count, so this is read as a word list, without " + aff);
      }
    } else if (count >= 0
        && (manyFlags
            || (flagged > 0 && isNear(count, entries))
            || (count == entries && count > 1 && count(lines.get(1).bytes()) < 0))) {
      throw new FormatException(
          file.toString(),
          "is a Hunspell dictionary, but its affix file "
              + aff
              + " is missing"
              + orWordList(options));
    }
    return Optional.empty();
  }

  /** Throws if what is about to be read as a word list is plainly a Hunspell dictionary. */
  public static void refuse(Source source) throws FormatException {
    List<String> sample = source.sample().stream().map(Source.Line::text).toList();
    if (!detects(source.options()) || sample.isEmpty()) {
      return;
    }
    int count = count(sample.get(0));
    int entries = sample.size() - 1;
    if ((isNear(count, entries) || (entries >= LONG_SAMPLE && count > entries))
        && 4 * flagged(sample) >= sample.size()) {
      throw new FormatException(
          source.name(),
          "is a Hunspell dictionary, which must be read from a file NAME.dic beside its NAME.aff"
              + orWordList(source.options()));
    }
  }

  private static boolean isNear(int count, int entries) {
    return Math.abs(count - entries) <= entries / 10;
  }

  private static boolean detects(ReadOptions options) {
    return options.layout().isEmpty()
        && options.columns().isEmpty()
        && options.delimiter().isEmpty();
  }

  private static Path beside(Path dic) {
    String name = String.valueOf(dic.getFileName());
    String base = NAME.matcher(name).replaceFirst("$1");
    return Stream.of(".aff", ".AFF", ".aff.gz")
        .map(extension -> dic.resolveSibling(base + extension))
        .filter(Files::exists)
        .findFirst()
        .orElse(dic.resolveSibling(base + ".aff"));
  }

  private static long flagged(List<String> lines) {
    return lines.stream().filter(FLAGGED.asPredicate()).count();
  }

  /** Returns the number of entries that a first line states, or -1 if it states none. */
  static int count(String line) {
    Matcher matcher = COUNT.matcher(line);
    return matcher.matches() ? Integer.parseInt(matcher.group(1)) : -1;
  }

  static String orWordList(ReadOptions options) {
    return Setting.advice(options, "; {} reads it as a word list", Setting.layout(Layout.TABLE));
  }
}

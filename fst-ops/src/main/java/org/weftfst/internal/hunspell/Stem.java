package org.weftfst.internal.hunspell;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.hunspell.RawText.Line;

/** An entry of a .dic file. */
record Stem(String word, Flags flags) {
  /** Hunspell has no comments here, but dictionaries write them as entries that match no word. */
  private static final Pattern COMMENT = Pattern.compile("\t|[#/]([ #/]|$)");

  /** Morphological fields begin at a tab, or at a tag such as {@code po:}. */
  private static final Pattern MORPHOLOGY = Pattern.compile("\t| [^ ]{2}:");

  private static final Pattern FLAGS = Pattern.compile("(?<=[^\\\\])/ *([^ ]*)");

  /** Returns the entries below the file's count. */
  static List<Stem> parse(RawText dic, AffixFile affixes) throws FormatException {
    List<Stem> stems = new ArrayList<>();
    for (Line line : dic.lines.subList(1, dic.lines.size())) {
      if (COMMENT.matcher(line.bytes()).lookingAt()) {
        continue;
      }
      String entry = MORPHOLOGY.split(line.bytes(), 2)[0];
      Flags flags = Flags.NONE;
      Matcher slash = FLAGS.matcher(entry);
      if (slash.find()) {
        flags = affixes.flags(slash.group(1), line);
        entry = entry.substring(0, slash.start());
      }
      String word =
          CharMatcher.whitespace().trimFrom(affixes.text(entry.replace("\\/", "/"), line));
      if (!word.isEmpty()) {
        stems.add(new Stem(word, flags));
      }
    }
    return stems;
  }
}

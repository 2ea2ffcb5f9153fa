package org.weftfst.internal.hunspell;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.hunspell.RawText.Line;

/**
 * What an .aff file says about simple words, as hunspell(5) defines it. Like Hunspell, this passes
 * over keywords that it does not know.
 */
final class AffixFile {
  private static final Splitter FIELDS = Splitter.on(CharMatcher.anyOf(" \t")).omitEmptyStrings();

  /** The rules by flag. A word takes up to two inner affixes, normally suffixes, and one outer. */
  final Int2ObjectMap<List<Affix>> inner = new Int2ObjectOpenHashMap<>();

  final Int2ObjectMap<List<Affix>> outer = new Int2ObjectOpenHashMap<>();

  int needAffix = Flags.NO_FLAG;
  int forbidden = Flags.NO_FLAG;
  int onlyInCompound = Flags.NO_FLAG;
  int circumfix = Flags.NO_FLAG;
  boolean fullStrip;

  /** The first line that allows compounds. */
  @Nullable Line compounding;

  private Charset charset;
  private Flags.Syntax syntax = Flags.Syntax.BYTE;

  /** Whether prefixes are the inner affixes. */
  private boolean complexPrefixes;

  private String ignored = "";
  private final List<Flags> aliases = new ArrayList<>();
  private final Map<String, Flags> parsed = new HashMap<>();
  private final Map<String, String> conversions = new HashMap<>();
  private int longestConversion;

  /** Parses a file, whose encoding is {@code undeclared} if it has no SET line. */
  AffixFile(RawText file, Charset undeclared) throws FormatException {
    charset = undeclared;
    // These three govern the lines above them too.
    for (Line line : file.lines) {
      switch (field(line, 0)) {
        case "SET" -> charset = charset(line);
        case "FLAG" -> syntax = syntax(line);
        case "COMPLEXPREFIXES" -> complexPrefixes = true;
        default -> {}
      }
    }
    Iterator<Line> lines =
        file.lines.stream().filter(line -> !field(line, 0, "").startsWith("#")).iterator();
    while (lines.hasNext()) {
      Line line = lines.next();
      switch (field(line, 0)) {
        case "NEEDAFFIX", "PSEUDOROOT" -> needAffix = flag(line);
        case "FORBIDDENWORD" -> forbidden = flag(line);
        case "ONLYINCOMPOUND" -> onlyInCompound = flag(line);
        case "CIRCUMFIX" -> circumfix = flag(line);
        case "FULLSTRIP" -> fullStrip = true;
        case "IGNORE" -> ignored = line.decode(field(line, 1), charset);
        case "PFX", "SFX" -> readClass(line, lines);
        case "AF" -> {
          for (Line row : rows(line, 1, lines)) {
            aliases.add(new Flags(syntax.parse(field(row, 1, ""), row)));
          }
        }
        case "OCONV" -> {
          for (Line row : rows(line, 1, lines)) {
            String from = row.decode(field(row, 1), charset);
            conversions.put(from, row.decode(field(row, 2), charset));
            longestConversion = Math.max(longestConversion, from.length());
          }
        }
        case "COMPOUNDFLAG", "COMPOUNDBEGIN", "COMPOUNDFIRST", "COMPOUNDRULE" ->
            compounding = compounding == null ? line : compounding;
        default -> {}
      }
    }
  }

  private static String field(Line line, int index, String missing) {
    List<String> fields = FIELDS.splitToList(line.bytes());
    return index < fields.size() ? fields.get(index) : missing;
  }

  private static String field(Line line, int index) throws FormatException {
    String field = field(line, index, "");
    if (field.isEmpty()) {
      throw line.error(line.quote(line.bytes()) + " has too few fields");
    }
    return field;
  }

  private static Charset charset(Line line) throws FormatException {
    String name = field(line, 1).toUpperCase(Locale.ROOT);
    try {
      return Charset.forName(
          switch (name) {
            case "MICROSOFT-CP1251" -> "windows-1251";
            case "ISCII-DEVANAGARI" -> "x-ISCII91";
            case "TIS620-2533" -> "TIS-620";
            default -> name.replace("ISO8859", "ISO-8859");
          });
    } catch (IllegalArgumentException e) {
      throw line.error(
          "Java has no encoding " + line.quote(name) + "; convert both files to UTF-8");
    }
  }

  private static Flags.Syntax syntax(Line line) throws FormatException {
    return switch (field(line, 1).toUpperCase(Locale.ROOT)) {
      case "LONG" -> Flags.Syntax.LONG;
      case "NUM" -> Flags.Syntax.NUM;
      case "UTF-8" -> Flags.Syntax.UNICODE;
      default -> throw line.error("FLAG is long, num or UTF-8, not " + line.quote(field(line, 1)));
    };
  }

  private int flag(Line line) throws FormatException {
    int[] flags = syntax.parse(field(line, 1), line);
    if (flags.length == 0) {
      throw line.error(line.quote(line.bytes()) + " names no flag");
    }
    return flags[0];
  }

  /** Takes the rows of a table. Each repeats the header's keyword, and an affix rule its flag. */
  private static List<Line> rows(Line header, int countField, Iterator<Line> lines)
      throws FormatException {
    int count = Flags.number(field(header, countField));
    if (count < 0) {
      throw notHeader(header);
    }
    List<Line> rows = new ArrayList<>();
    while (rows.size() < count) {
      Line row = lines.hasNext() ? lines.next() : null;
      if (row == null
          || !field(row, 0).equals(field(header, 0))
          || (countField > 1 && !field(row, 1).equals(field(header, 1)))) {
        throw header.error(
            header.quote(header.bytes()) + " is followed by only " + rows.size() + " of its rows");
      }
      rows.add(row);
    }
    return rows;
  }

  private static FormatException notHeader(Line line) {
    return line.error(
        "expected a header such as \"SFX A Y 2\" or \"AF 2\", not "
            + line.quote(line.bytes())
            + "; if this is a row, mend the count in the header above");
  }

  private void readClass(Line header, Iterator<Line> lines) throws FormatException {
    boolean suffix = field(header, 0).equals("SFX");
    String crosses = field(header, 2);
    if (!crosses.equals("Y") && !crosses.equals("N")) {
      throw notHeader(header);
    }
    List<Affix> rules =
        (suffix == complexPrefixes ? outer : inner)
            .computeIfAbsent(flag(header), flag -> new ArrayList<>());
    for (Line row : rows(header, 3, lines)) {
      String strip = field(row, 2);
      List<String> add = Splitter.on('/').limit(2).splitToList(field(row, 3));
      rules.add(
          new Affix(
              suffix,
              crosses.equals("Y"),
              strip.equals("0") ? "" : row.decode(strip, charset),
              add.get(0).equals("0") ? "" : text(add.get(0), row),
              add.size() == 1 ? Flags.NONE : flags(add.get(1), row),
              new Condition(row.decode(field(row, 4, "."), charset), suffix, row)));
    }
  }

  /** Parses what follows a slash: flags, or the number of an alias if the file has any. */
  Flags flags(String field, Line line) throws FormatException {
    if (aliases.isEmpty() || field.isEmpty()) {
      Flags flags = parsed.get(field);
      if (flags == null) {
        flags = new Flags(syntax.parse(field, line));
        parsed.put(field, flags);
      }
      return flags;
    }
    int alias = Flags.number(field);
    if (alias < 1 || alias > aliases.size()) {
      throw line.error(line.quote(field) + " is not an AF alias from 1 to " + aliases.size());
    }
    return aliases.get(alias - 1);
  }

  /** Returns whether a flag has any bearing on simple words. */
  boolean defines(int flag) {
    return inner.containsKey(flag)
        || outer.containsKey(flag)
        || flag == needAffix
        || flag == forbidden
        || flag == onlyInCompound;
  }

  /** Decodes a word or an affix, without the characters of IGNORE. */
  String text(String field, Line line) throws FormatException {
    return CharMatcher.anyOf(ignored).removeFrom(line.decode(field, charset));
  }

  /** Returns a word as OCONV spells it, by the longest match at each position. */
  String output(String word) {
    if (conversions.isEmpty()) {
      return word;
    }
    StringBuilder converted = new StringBuilder();
    for (int at = 0, end; at < word.length(); at = end) {
      end = Math.min(word.length(), at + longestConversion);
      while (end > at + 1 && !conversions.containsKey(word.substring(at, end))) {
        end--;
      }
      String from = word.substring(at, end);
      converted.append(conversions.getOrDefault(from, from));
    }
    return converted.toString();
  }
}

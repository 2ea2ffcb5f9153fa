package org.weftfst.internal.hunspell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.text.ReadOptions;

/** Lists the words that a Hunspell dictionary accepts without compounding. */
public final class Hunspell {
  /** The most word forms that a dictionary may have, unless the caller gives another limit. */
  public static final int LIMIT = 5_000_000;

  private Hunspell() {}

  /** Returns the words in NFC, each after its stem. */
  public static Set<String> words(
      InputStream in, String name, Path aff, ReadOptions options, int limit) throws IOException {
    RawText dic = new RawText(in, name, options);
    if (dic.lines.isEmpty() || DicFiles.count(dic.lines.get(0).bytes()) < 0) {
      throw new FormatException(
          name,
          dic.lines.isEmpty() ? 1 : dic.lines.get(0).number(),
          "a Hunspell dictionary starts with the number of its entries"
              + DicFiles.orWordList(options));
    }
    AffixFile affixes;
    try (InputStream rules = InputFiles.open(aff)) {
      affixes =
          new AffixFile(
              new RawText(rules, aff.toString(), options),
              options.fallbackEncoding().orElse(ISO_8859_1));
    }
    List<Stem> stems = Stem.parse(dic, affixes);
    Budget.check(stems, affixes, name, limit);
    if (affixes.compounding != null) {
      affixes.compounding.notice(
          "compounding rules are left out, so the lexicon has only the compounds that are entries");
    }
    if (hasMostlyUnknownFlags(stems, affixes)) {
      dic.lines.get(0).notice("most entries with flags match no affix rule of " + aff);
    }
    return words(stems, affixes);
  }

  /**
   * As in Hunspell, a word's first entry decides whether it is forbidden. Only a word that no entry
   * allows is forbidden for being an affixed form of a forbidden stem.
   */
  private static Set<String> words(List<Stem> stems, AffixFile affixes) {
    Set<String> banned = new HashSet<>();
    Expansion banning = new Expansion(affixes, Interrupts::check, banned::add);
    stems.stream().filter(stem -> stem.flags().has(affixes.forbidden)).forEach(banning::expand);
    Set<String> seen = new HashSet<>();
    Set<String> bannedEntries = new HashSet<>();
    for (Stem stem : stems) {
      if (seen.add(stem.word()) && stem.flags().has(affixes.forbidden)) {
        bannedEntries.add(stem.word());
      }
    }
    banned.addAll(bannedEntries);

    Set<String> words = new LinkedHashSet<>();
    Consumer<String> add =
        word -> words.add(Normalizer.normalize(affixes.output(word), Normalizer.Form.NFC));
    Expansion expansion =
        new Expansion(
            affixes,
            Interrupts::check,
            form -> {
              if (!banned.contains(form)) {
                add.accept(form);
              }
            });
    for (Stem stem : stems) {
      Flags flags = stem.flags();
      if (!flags.has(affixes.forbidden)) {
        if (!flags.has(affixes.needAffix)
            && !flags.has(affixes.onlyInCompound)
            && !bannedEntries.contains(stem.word())) {
          add.accept(stem.word());
        }
        expansion.expand(stem);
      }
    }
    return words;
  }

  /** Returns whether the .aff file seems to be that of another dictionary. */
  private static boolean hasMostlyUnknownFlags(List<Stem> stems, AffixFile affixes) {
    int balance = 0;
    for (Stem stem : stems) {
      if (stem.flags().sorted.length > 0) {
        balance += Arrays.stream(stem.flags().sorted).anyMatch(affixes::defines) ? 1 : -1;
      }
    }
    return balance < 0;
  }
}

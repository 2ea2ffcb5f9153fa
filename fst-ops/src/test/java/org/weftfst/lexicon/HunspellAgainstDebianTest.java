package org.weftfst.lexicon;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;
import org.weftfst.text.ReadOptions;

/** Expands a seeded sample of each dictionary's entries by all of its rules. */
class HunspellAgainstDebianTest {
  private static final int SAMPLE = 5000;

  @ParameterizedTest
  @CsvSource({
    "en_US, she unlocked the oldest doors and carried their libraries happily across rivers",
    "de_DE, die Kinder spielten gestern unter den schönsten Bäumen und lasen ihre Bücher",
    "es_ES, los niños cantaban canciones pequeñas mientras nosotros buscábamos las luces",
    "ru_RU, дети читали интересные книги и долго гуляли по широким улицам старого города"
  })
  void weftAndHunspellAcceptTheSameSimpleWords(String language, String text, @TempDir Path folder)
      throws IOException {
    Available.program("hunspell");
    Path dic = Available.file("/usr/share/hunspell/" + language + ".dic");
    Path aff = dic.resolveSibling(language + ".aff");
    Random random = new Random(1);
    List<String> sentence = List.of(text.split(" "));
    Path sample = Files.write(folder.resolve("x.dic"), entries(dic, sentence, random));
    List<String> words =
        Lexicon.readHunspell(sample, aff, ReadOptions.defaults().notices(notice -> {}), 5_000_000)
            .words();

    List<String> listed = random.ints(SAMPLE, 0, words.size()).mapToObj(words::get).toList();
    List<String> rejected = rejected(folder, dic.resolveSibling(language), listed);
    assertTrue(rejected.size() <= 0.005 * SAMPLE, rejected::toString);

    // Without its compounding rules, Hunspell accepts simple words alone.
    Files.write(
        folder.resolve("x.aff"),
        Files.readAllLines(aff).stream().filter(line -> !line.startsWith("COMPOUND")).toList());
    List<String> accepted = new ArrayList<>(sentence);
    accepted.addAll(splices(words, random));
    accepted.removeAll(Set.copyOf(rejected(folder, folder.resolve("x"), accepted)));
    assertEquals(sentence, accepted.subList(0, sentence.size()));
    assertTrue(accepted.size() > SAMPLE / 20, () -> accepted.size() + " words");
    Set<String> known = words.stream().map(HunspellAgainstDebianTest::lower).collect(toSet());
    assertEquals(List.of(), accepted.stream().filter(w -> !known.contains(lower(w))).toList());
  }

  /** Returns a .dic file of random entries, and of those that could be a sentence's stems. */
  private static List<String> entries(Path dic, List<String> sentence, Random random)
      throws IOException {
    List<String> all = Files.readAllLines(dic);
    List<String> starts =
        sentence.stream()
            .map(word -> lower(word).replaceFirst("(...).*", "$1"))
            .flatMap(start -> Stream.of(start, start.replace('ä', 'a')))
            .toList();
    List<String> chosen = new ArrayList<>(all.subList(0, 1));
    for (String entry : all.subList(1, all.size())) {
      if (random.nextInt(all.size()) < SAMPLE
          || starts.stream().anyMatch(lower(entry)::startsWith)) {
        chosen.add(entry);
      }
    }
    return chosen;
  }

  /** Returns words with the ending or the beginning of a neighbour, of which some are words too. */
  private static List<String> splices(List<String> words, Random random) {
    List<String> plain = words.stream().filter(word -> word.matches("\\p{L}{5,}")).toList();
    return random
        .ints(SAMPLE, 0, plain.size() - 50)
        .boxed()
        .flatMap(
            at -> {
              String word = plain.get(at);
              String other = plain.get(at + random.nextInt(50));
              return Stream.of(
                  word.substring(0, word.length() - random.nextInt(4))
                      + other.substring(other.length() - random.nextInt(5)),
                  other.substring(0, random.nextInt(4)) + word.substring(random.nextInt(3)));
            })
        // Hunspell takes STRASSE for Straße, which is a matter of case and not of affixes.
        .filter(word -> !word.equals(word.toUpperCase(Locale.ROOT)))
        .toList();
  }

  private static List<String> rejected(Path folder, Path dictionary, List<String> words)
      throws IOException {
    Files.write(folder.resolve("words"), words);
    return Shell.run(folder, "LC_ALL=C.UTF-8 hunspell -i UTF-8 -L -d '" + dictionary + "' words")
        .lines()
        .toList();
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}

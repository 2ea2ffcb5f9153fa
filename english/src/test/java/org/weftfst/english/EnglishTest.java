package org.weftfst.english;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.decode.Correction;
import org.weftfst.decode.Proofreader;
import org.weftfst.testing.Available;

class EnglishTest {
  private static final Pattern WORD = Pattern.compile("[\\w']+");
  private static final Pattern PARAGRAPH = Pattern.compile("<p\\b[^>]*>(.*?)</p>", Pattern.DOTALL);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Dear Dr. Okonkwo, I dont know wich train Siobhan took.|Dear Dr. Okonkwo, I don't know"
            + " which train Siobhan took.",
        "Kubernetes is seperate from teh Wi-Fi at the office.|Kubernetes is separate from the Wi-Fi"
            + " at the office.",
        "My iPhone didn’t recieve alot of mail on Wendesday.|My iPhone didn’t receive a lot of mail"
            + " on Wednesday.",
        "whatareyoudoingtoday|what are you doing today",
        "the pro f i t in the year was small|the profit in the year was small",
        "She is older then me, and I want to no why.|She is older than me, and I want to know why.",
        "I had enugh of their fysical exersize.|I had enough of their physical exercise.",
        "PLEASE SEND THE ADRESS|PLEASE SEND THE ADDRESS"
      })
  void misspellingsAreMended(String typed, String meant) {
    assertEquals(meant, English.speller().correct(typed));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "My favourite café charges $4.50; write to help@example.com.",
        "We must minimise the colour of the theatre, and apologise to our neighbours.",
        "We must minimize the color of the theater, and apologize to our neighbors.",
        "Siobhan met Nguyen and Przybylski in Ouagadougou.",
        "Run mdadm and systemctl, and then read the changelog with xmodmap."
      })
  void rightTextStays(String text) {
    assertEquals(text, English.speller().correct(text));
  }

  @Test
  void theDataIsUnder25Megabytes() throws IOException {
    try (Stream<Path> files =
        Files.list(Available.root().resolve("english/src/main/resources/org/weftfst/english"))) {
      assertTrue(files.mapToLong(file -> file.toFile().length()).sum() < 25_000_000);
    }
  }

  @Test
  void mostOfLearnersErrorsAreFixedAndFewRightWordsSpoiled() throws IOException {
    Proofreader reader = English.speller().proofreader();
    double wrong = 0;
    double right = 0;
    int fixed = 0;
    int spoiled = 0;
    for (String row : Files.readAllLines(Available.data("sentences/jfleg.dev.tsv"))) {
      List<String> meant = words(row.split("\t")[0]);
      BitSet before = found(meant, words(row.split("\t")[1]));
      BitSet after = found(meant, words(reader.correct(row.split("\t")[1])));
      right += before.cardinality();
      wrong += meant.size() - before.cardinality();
      fixed += (int) after.stream().filter(word -> !before.get(word)).count();
      spoiled += (int) before.stream().filter(word -> !after.get(word)).count();
    }
    assertTrue(fixed / wrong >= 0.84, "fixed " + fixed / wrong);
    assertTrue(spoiled / right <= 0.0018, "spoiled " + spoiled / right);
  }

  private static List<String> words(String line) {
    return WORD.matcher(line.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }

  /** Returns the words meant that are in a longest common subsequence with a line's. */
  private static BitSet found(List<String> meant, List<String> line) {
    int[][] common = new int[meant.size() + 1][line.size() + 1];
    for (int i = meant.size() - 1; i >= 0; i--) {
      for (int j = line.size() - 1; j >= 0; j--) {
        common[i][j] =
            meant.get(i).equals(line.get(j))
                ? common[i + 1][j + 1] + 1
                : Math.max(common[i + 1][j], common[i][j + 1]);
      }
    }
    BitSet found = new BitSet();
    for (int i = 0, j = 0; i < meant.size() && j < line.size(); ) {
      if (meant.get(i).equals(line.get(j))) {
        found.set(i++);
        j++;
      } else if (common[i + 1][j] >= common[i][j + 1]) {
        i++;
      } else {
        j++;
      }
    }
    return found;
  }

  @Test
  void aManualIsLeftAlmostAlone() throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> pages = Files.list(Available.file("/usr/share/doc/debian/FAQ"))) {
      for (Path page :
          pages.filter(file -> file.toString().endsWith(".en.html")).sorted().toList()) {
        PARAGRAPH
            .matcher(Files.readString(page))
            .results()
            .forEach(
                found ->
                    text.append(found.group(1).replaceAll("<[^>]*>", "").replaceAll("\\s+", " "))
                        .append('\n'));
      }
    }
    int words = text.toString().split("\\s+").length;
    List<Correction> changes = English.speller().check(text.toString());
    assertTrue(words > 15_000 && changes.size() <= words / 1_000, words + " words: " + changes);
  }
}

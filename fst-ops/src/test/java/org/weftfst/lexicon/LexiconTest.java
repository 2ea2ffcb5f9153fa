package org.weftfst.lexicon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.semiring.Semirings.LOG;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fst.FormatException;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;
import org.weftfst.text.ReadOptions;

class LexiconTest {
  private static Lexicon read(String text) throws IOException {
    return Lexicon.read(
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        "words.txt",
        ReadOptions.defaults().notices(notice -> {}));
  }

  @Seeded
  void theAcceptorGivesEachWordItsShareOfTheCounts(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, Integer> counts = new HashMap<>();
    for (int words = 1 + random.nextInt(20); words > 0; words--) {
      counts.put(Integer.toString(random.nextInt(100), 3).substring(1), 1 + random.nextInt(9));
    }
    double total = counts.values().stream().mapToInt(count -> count).sum();
    Map<Strings, Double> expected = new HashMap<>();
    counts.forEach(
        (word, count) -> expected.put(new Strings(word, word), -Math.log(count / total)));
    assertSameWeights(LOG, expected, relation(Lexicon.of(counts).toFst()));
  }

  @Test
  void countsAreOptionalAndRepeatsAddUp() throws IOException {
    Lexicon lexicon =
        read("\uFEFFthe 5\r\n\r\ncafé\ncafe\u0301\t2\nnew york 1.5\nroute 66\t0.5\n1984\t0\n");
    assertEquals(List.of("the", "café", "new york", "route 66", "1984"), lexicon.words());
    assertEquals(-Math.log(0.3), lexicon.cost("café"), 1e-12);
    assertEquals(-Math.log(0.15), lexicon.cost("new york"), 1e-12);
    assertEquals(Double.POSITIVE_INFINITY, lexicon.cost("1984"));
    assertEquals(Double.POSITIVE_INFINITY, lexicon.cost("dog"));
  }

  /** Plain lines after the first take a shorter path than the others. */
  @Seeded
  void aCountAfterASpaceIsReadWhateverItsWordAndSize(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> words = List.of("cat", "it's", "#tag", "café", "b52", "dog ", "Zoo");
    Map<String, Double> counts = new LinkedHashMap<>(Map.of("the", 7.0));
    StringBuilder text = new StringBuilder("the 7\n");
    for (int line = 0; line < 20; line++) {
      String word = words.get(random.nextInt(words.size()));
      String count =
          "0".repeat(random.nextInt(2)) + new BigInteger(10 + random.nextInt(60), random);
      counts.merge(word.strip(), Double.parseDouble(count), Double::sum);
      text.append(word).append(' ').append(count).append('\n');
    }
    Lexicon expected = Lexicon.of(counts);
    Lexicon lexicon = read(text.toString());
    assertEquals(expected.words(), lexicon.words());
    counts.keySet().forEach(word -> assertEquals(expected.cost(word), lexicon.cost(word), 1e-12));
  }

  @Test
  void entriesMayBeStringsOfTokens() throws IOException {
    var fst = read("K AE T\nK  AE T\nK AA\n").toFst(Tokenizer.SPACES);
    assertEquals(4, fst.arcCount());
    assertEquals(-Math.log(2 / 3.0), relation(fst).get(new Strings("KAET", "KAET")), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dog -3",
        "dog NaN",
        "dog 1,200",
        "dog 1e999",
        "dog many",
        "dog\tmany",
        "dog\t1\t2",
        "dog 3d"
      })
  void aBadCountIsRefusedWithItsLine(String line) {
    String message = assertThrows(FormatException.class, () -> read("cat 2\n" + line)).getMessage();
    assertTrue(message.startsWith("words.txt:2: "), message);
  }

  @Test
  void aLayoutThatWouldBeMisreadIsRefused() {
    for (String text :
        List.of(
            "the 900 DET\ntea 20 N\n",
            "1 the 900\n2 of 80\n",
            "the 900 0.9\nof 80 0.08\n",
            "the 1 234 567\nof 987 654\nand 12\n",
            "900 the 4 DET\n80 of 3 P\n",
            "cat\n".repeat(20) + "route 66\n")) {

      String message = assertThrows(FormatException.class, () -> read(text)).getMessage();
      String advice = text.endsWith("N\n") ? "delimiter('\\t')" : "put a tab";
      assertTrue(message.contains("on line") && message.contains(advice), message);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "the,3\nnew york,1",
        "the;1,5\nnew york;0,5",
        "the 1,5\nnew york 0,5",
        "the 3,000,000\nnew york 1,000,000",
        "      3 the\n      1 new york",
        "     90 \n      3 the\n      1 new york",
        "      3 the\n      1 new york\n      1",
        "the;3 000 000\nnew york;1 000 000",
        "3\tthe\n1\tnew york",
        "word count\nthe 3\nnew york 1",
        "Common words\n\nthe 3\nnew york 1",
        "Common words\nWord\tFrequency\nthe\t3\nnew york\t1\nTotal\t4",
        "Counts of 2024\n\nthe\t3\nnew york\t1",
        "# Made: 2024-05-01\n# By: me\nthe 3\nnew york 1",
        "Wort;Anzahl\nthe;3\nnew york;1",
        "rank,word,pos,count\n1,the,DET,3\n2,\"new york\",N,1",
        "\"the\"\t3\n\"new york\"\t1"
      })
  void aListOfCountsReadsTheSameInAnyForm(String text) throws IOException {
    Lexicon lexicon = read(text);
    assertEquals(List.of("the", "new york"), lexicon.words());
    assertEquals(-Math.log(0.75), lexicon.cost("the"), 1e-12);
  }

  @Test
  void marksThatArePartOfAWordStayInIt() throws IOException {
    List<String> words =
        List.of("word", "#hash", "$5", "\"so\"", "\"open", "1,000", "Smith, J", "a;b", "vitamin B");
    assertEquals(words, read(String.join("\n", words)).words());
    assertEquals(List.of("$1,000", "$2,500"), read("$1,000\n$2,500\n").words());
    assertEquals(List.of("a,b", "c,d"), read("a,b 2\nc,d 1\n").words());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "iPhone 12/Kindle|iPhone|1|delimiter('\\t')",
        "the\t5/of\t4/route 66|route|3|delimiter('\\t')",
        "the DT 50/of IN 40|the DT|1|columns(...)",
        "the\t23.135/and\t997|the|1|decimalMark(",
        "the\t5/\t40|40|2|word is missing",
        "5 the/3 of/2 /1 and|and|3|left out"
      })
  void aGuessIsPointedOut(String rows, String word, int line, String advice) throws IOException {
    List<String> notices = new ArrayList<>();
    assertTrue(
        words(rows.replace('/', '\n'), ReadOptions.defaults().notices(notices::add))
            .contains(word));
    assertTrue(
        notices.stream().anyMatch(n -> n.startsWith("words:" + line + ": ") && n.contains(advice)),
        notices::toString);
  }

  @Test
  void cmudictGivesEachWordOnce() throws IOException {
    Lexicon lexicon = read(";;; note\nREAD  R EH1 D\nREAD(1)  R IY1 D\n#SIGN  S AY1 N\n");
    assertEquals(List.of("READ", "#SIGN"), lexicon.words());
    assertEquals(Math.log(2), lexicon.cost("READ"), 1e-12);
  }

  @Test
  void theSettingThatAMessageNamesSettlesIt() throws IOException {
    String ranked = "1 the\n2 of\n";
    assertTrue(
        assertThrows(FormatException.class, () -> read(ranked))
            .getMessage()
            .contains("columns(\"2\")"));
    ReadOptions options = ReadOptions.defaults().notices(notice -> {});
    assertEquals(List.of("3 men", "12 apes"), words("3 men\n12 apes", options.delimiter('\t')));
    assertEquals(List.of("the", "of"), words(ranked, options.columns("2")));
    assertEquals(List.of("route 66", "a b"), words("route 66\na b", options.delimiter('\t')));
  }

  private static List<String> words(String text, ReadOptions options) throws IOException {
    return Lexicon.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "words", options).words();
  }

  @Test
  void aFileWithNoWordsIsRefused() {
    assertEquals(
        "words.txt: the lexicon has no word with a count above 0",
        assertThrows(FormatException.class, () -> read("\n")).getMessage());
  }
}

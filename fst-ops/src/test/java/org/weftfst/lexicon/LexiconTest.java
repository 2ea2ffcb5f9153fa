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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fst.FormatException;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class LexiconTest {
  private static Lexicon read(String text) throws IOException {
    return Lexicon.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "words.txt");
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
            "  900 the\n   20 tea\n",
            "the 900 DET\ntea 20 N\n",
            "cat\n".repeat(20) + "route 66\n")) {
      String message = assertThrows(FormatException.class, () -> read(text)).getMessage();
      assertTrue(message.contains("on line") && message.contains("tab"), message);
    }
  }

  @Test
  void aFileWithNoWordsIsRefused() {
    assertEquals(
        "words.txt: the lexicon has no word with a count above 0",
        assertThrows(FormatException.class, () -> read("\n")).getMessage());
  }
}

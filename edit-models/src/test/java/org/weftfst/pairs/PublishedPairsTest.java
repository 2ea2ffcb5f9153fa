package org.weftfst.pairs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.fst.FormatException;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;

/** Pronunciation dictionaries and lists after colons. In a file's text, / ends a line. */
class PublishedPairsTest {
  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);

  private static InputStream file(String text) {
    return new ByteArrayInputStream(text.replace('/', '\n').getBytes(UTF_8));
  }

  private List<Pair> pairs(String text) throws IOException {
    return Pairs.read(file(text), "f", options);
  }

  private List<String> words(String text) throws IOException {
    return Lexicon.read(file(text), "f", options).words();
  }

  private void assertNoticed(int line, String part) {
    assertTrue(
        notices.stream().anyMatch(n -> n.startsWith("f:" + line + ": ") && n.contains(part)),
        notices::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "!SIL=SIL/<SPOKEN_NOISE>=SPN/<UNK>=SPN/CAT=K AE T/BAT=B AE T/AT=AE T",
        "<unk>=spn/cat=k ae t/bat=b ae t/at=ae t",
        "<unk>=spn/A=AH0/CAT=K AE1 T/BAT=B AE1 T/TAB=T AE1 B/AT=AE1 T",
        "cat=K_B AE1_I T_E/at=AE1_B T_E",
        "chat=t͡ʃ æ t/thing=θ ɪ ŋ/pea=pʰ iː",
        "oeuf=9 f/eux=2/peur=p 9 R/deux=d 2/bade=b a: d @/tasse=t_h a s",
        "cat=3 1 20/bat=2 1 20/at=1 20/stab=19 20 1 2",
        "你好=n i3 h ao3/好=h ao3/中国=zh ong1 g uo2",
        "кот=k o t/ток=t o k"
      })
  void anyPhoneSetIsReadInAnyForm(String entries) throws IOException {
    for (String between :
        List.of(
            " ",
            "\t",
            "  ",
            " 1 ",
            " 0.5 ",
            "\t0.5 ",
            " 0.5\t",
            "\t0.5\t",
            " 0,5 ",
            " 5e-01 ",
            " 0.5 0.2 1.1 0.9 ",
            " 1 0.2 1 1 ",
            "\t0.5\t0.2\t1.0\t1.0\t")) {
      List<Pair> expected = new ArrayList<>();
      for (String entry : entries.split("/", -1)) {
        String[] sides = entry.split("=", -1);
        expected.add(new Pair(sides[0], sides[1], between.contains("5") ? 0.5 : 1));
      }
      String text = entries.replace("=", between);
      assertEquals(expected, pairs(text), text);
      assertEquals(expected.stream().map(Pair::input).toList(), words(text), text);
      if (between.contains("\t")) {
        assertEquals(expected, pairs(text.replace(' ', '\t')), text);
      }
    }
  }

  @Test
  void linesMayDifferInTheirNumbers() throws IOException {
    assertEquals(
        List.of(
            new Pair("cat", "k æ t", 0.99),
            new Pair("a bat", "ə b æ t", 0.5),
            new Pair("at", "æ t"),
            new Pair("tab", "t æ b")),
        pairs("cat\t0.99\t0.2\t1.0\t1.0\tk æ t/a bat\t0.5\tə b æ t/at\t1\tæ t/tab\tt æ b"));
    assertNoticed(1, "words, weights and phones");
  }

  @Test
  void aLexiconCountsEachWordOnce() throws IOException {
    Lexicon lexicon =
        Lexicon.read(file("read 1.0 r i d/read 0.5 r e d/red 0.1 r e d"), "f", options);
    assertEquals(Math.log(2), lexicon.cost("red"), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new york/los angeles/rio de janeiro",
        "let it be/give it up/here we go",
        "Smith J R/Kennedy J F/Johnson L B",
        "vitamin B/plan A/malcolm X",
        "k æ t/b æ t/t͡ʃ æ t",
        "我 爱 你/你 好 吗"
      })
  void phrasesAndStringsOfTokensStayWhole(String text) throws IOException {
    assertEquals(List.of(text.split("/", -1)), words(text));
  }

  @Test
  void whatCannotBeDetectedIsPointedOutAndCanBeNamed() throws IOException {
    String text = "thought T t/through T r";
    assertEquals(2, words(text).size());
    assertNoticed(1, "layout(Layout.KALDI)");
    assertEquals(
        List.of(new Pair("thought", "T t"), new Pair("through", "T r")),
        Pairs.read(file(text), "f", options.layout(Layout.KALDI)));
    assertEquals("0.5 k a t", pairs("dog,d o g/cat,0.5 k a t").get(1).output());
    assertNoticed(2, "layout(Layout.KALDI)");
    notices.clear();
    assertEquals("CAT", pairs("CAT,0.5 K AE T").get(0).input());
    assertNoticed(1, "layout(Layout.KALDI)");
  }

  @Test
  void aTitleAndAFooterArePointedOut() throws IOException {
    assertEquals(3, pairs("English dictionary/cat k a t/bat b a t/tab t a b").size());
    assertNoticed(1, "title");
    assertEquals(4, pairs("cat k a t/bat b a t/stab s t a b/The finish").size());
    assertNoticed(4, "The finish");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dog 0.5|expected a word",
        "dog d o g 0.5|expected a word",
        "dog\td o g\t3|expected a word",
        "dog -0.5 d o g|not a weight",
        "dog 1 d o g|a weight or a phone"
      })
  void aDoubtfulLineIsRefused(String line, String cause) {
    String text = "cat 0.5 k a t/bat b a t/tab 1.0 t a b/stab 1.0 s t a b/" + line;
    String message =
        String.valueOf(assertThrows(FormatException.class, () -> pairs(text)).getMessage());
    assertTrue(message.startsWith("f:5: ") && message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "letter: leter, lettre*2/office: ofice",
        "letter:leter,lettre*2/office:ofice",
        "Spelling errors//# mine/letter : leter, lettre * 2,//office: ofice\t"
      })
  void aListAfterAColonGivesAPairForEachItem(String text) throws IOException {
    assertEquals(
        List.of(
            new Pair("letter", "leter"),
            new Pair("letter", "lettre", 2),
            new Pair("office", "ofice")),
        pairs(text));
  }

  @Test
  void colonsInATableStayInItsStrings() throws IOException {
    assertEquals(List.of(new Pair("re: a", "re a")), pairs("re: a,re a"));
    assertEquals(List.of(new Pair("re: a", "re, a")), pairs("re: a\tre, a"));
    Pairs.read(file("letter: leter, lettre*2"), "f", options.delimiter(':'));
    assertNoticed(1, "layout(Layout.COLONS)");
  }
}

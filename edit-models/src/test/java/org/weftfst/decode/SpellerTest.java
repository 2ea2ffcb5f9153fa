package org.weftfst.decode;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.TransposingModel;
import org.weftfst.internal.lines.Changes;
import org.weftfst.internal.lines.ErrorCosts;
import org.weftfst.internal.lines.Line;
import org.weftfst.internal.lines.LineLattice;
import org.weftfst.internal.lines.LinePrior;
import org.weftfst.internal.lines.LineSearch;
import org.weftfst.internal.lines.UnknownWords;
import org.weftfst.internal.lines.Vocabulary;
import org.weftfst.internal.lines.WordGuesses;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;

class SpellerTest {
  private static final List<String> TEXT =
      List.of(
          "the letter came from the office",
          "we received the letter together",
          "what are you doing today",
          "the profit in the year was small",
          "a letter from london");

  private static EditModel typing;
  private static LanguageModel language;
  private static Speller speller;

  @BeforeAll
  static void train() throws IOException {
    typing =
        TransposingModel.trainer()
            .iterations(3)
            .train(Pairs.read(Available.root().resolve("sample/typos.test.tsv")));
    List<List<String>> sentences = new ArrayList<>();
    TEXT.forEach(line -> sentences.addAll(Collections.nCopies(50, Tokenizer.SPACES.split(line))));
    language = LanguageModel.estimate(sentences, 3);
    List<String> words =
        Tokenizer.SPACES.split(String.join(" ", TEXT).replace("london", "London ministry"));
    speller = Speller.of(typing, language, Lexicon.of(words));
  }

  @Test
  void aCorrectionHasItsOffsetsAmongAllLines() {
    String text = "😀 The lettter came\r\n\r\n  we recieved the letter to gether.\n";
    List<Correction> found = speller.check(text);
    assertEquals(
        List.of("lettter", "recieved", "to gether"),
        found.stream().map(each -> text.substring(each.start(), each.end())).toList());
    assertEquals(
        List.of("letter", "received", "together"),
        found.stream().map(Correction::replacement).toList());
    assertEquals(
        "😀 The letter came\r\n\r\n  we received the letter together.\n", speller.correct(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " \t\r\n",
        "we `recieved` the $lettter",
        "--lettter lettter() lettter=1 <lettter> .lettter #lettter",
        "`the lettter came`",
        "the letTter came",
        "the OFICE was small",
        "lettter_1 lettter.txt lettter@ofice.example 3lettter",
        "\uD800 \u0000 東京"
      })
  void whatIsNoProseStays(String text) {
    assertEquals(text, speller.correct(text));
  }

  @Test
  void aNameGetsItsCapital() {
    assertEquals("a letter from London", speller.correct("a letter from londdon"));
  }

  @Test
  void addedWordsAreKeptAndCorrectedToAndTheFirstSpellerIsUnchanged() {
    Speller larger = speller.withWords(List.of("lettter")).withWords(List.of("Kubernetes"));
    assertEquals(
        "the lettter came from Kubernetes", larger.correct("the lettter came from kuberentes"));
    assertTrue(larger.knows("KUBERNETES") && larger.knows("Ministry"));
    assertFalse(speller.knows("lettter"));
    assertEquals("the letter came", speller.correct("the lettter came"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"recieved-the", "recieved lettter"})
  void anAddedEntryOfSeveralWordsIsKept(String entry) {
    String text = "we " + entry + " letter";
    assertNotEquals(text, speller.correct(text));
    assertEquals(text, speller.withWords(List.of(entry)).correct(text));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void anySpacesMayBeLostOrAdded(int seed) {
    Random random = new Random(seed);
    String meant = TEXT.get(seed % 4);
    int at = meant.indexOf("letter") + meant.indexOf("profit") + meant.indexOf("doing") + 2;
    String word = meant.substring(at, meant.indexOf(' ', at));
    String lost = meant.replace(" ", "");
    String added = meant.replace(word, String.join(" ", word.split("")));
    LineCorrector lines = LineCorrector.builder(typing, language).build();
    StringBuilder either = new StringBuilder();
    meant
        .chars()
        .filter(next -> next != ' ' || random.nextInt(3) > 0)
        .forEach(either::appendCodePoint);
    for (String typed :
        List.of(lost, added, either.toString(), lost.repeat(1 + random.nextInt(9)))) {
      String corrected = lines.decode(typed, 1).get(0).text();
      assertEquals(typed.replace(" ", ""), corrected.replace(" ", ""));
      assertEquals(typed.replace(" ", ""), speller.correct(typed).replace(" ", ""));
      assertTrue(corrected.startsWith(meant), corrected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "whatareyoudoingtodya, what are you doing today",
    "th eletter came, the letter came",
    "a recieved letter, a received letter",
    "the the lettter, the the letter"
  })
  void respacingDropsAndInventsNoWord(String typed, String meant) {
    assertEquals(
        meant, LineCorrector.builder(typing, language).build().decode(typed, 1).get(0).text());
  }

  @Test
  void aModelOfCharactersJoinsStrayLettersButNotUnknownWords() {
    List<List<String>> sentences = new ArrayList<>();
    TEXT.forEach(line -> sentences.addAll(Collections.nCopies(50, Tokenizer.CHARS.split(line))));
    LineCorrector lines =
        LineCorrector.builder(typing, LanguageModel.estimate(sentences, 2)).errorFree(1).build();
    for (String text : List.of("we met Xi Jin Ping", "das ist ein haus", "Kim Jong Un came")) {
      assertEquals(text, lines.decode(text, 1).get(0).text());
    }
    assertEquals("the profit", lines.decode("the p r o f i t", 1).get(0).text());
  }

  @Test
  void aSpansPosteriorsAreThoseOfListingEverySentence() {
    Vocabulary words = new Vocabulary(language, null);
    LinePrior prior = new LinePrior(words, UnknownWords.like(words, 2, false), 0.01);
    WordGuesses all =
        new WordGuesses(typing, words, listed -> (token, limit) -> Stream.of("the", "are", "came"));
    LineLattice lattice =
        new LineSearch(
                prior,
                all,
                ErrorCosts.plain(0.5, Double.POSITIVE_INFINITY),
                Double.POSITIVE_INFINITY)
            .search(Line.of("we ame you", words), new double[3], true, true);
    Map<String, Double> expected = new HashMap<>();
    for (Reading sentence : Hypotheses.best(lattice.toFst(), 100, Tokenizer.CHARS)) {
      expected.merge(sentence.text().split(" ")[1], sentence.posterior(), Double::sum);
    }
    List<Reading> found =
        Hypotheses.best(new Changes(lattice).readings(new Changes.Span(3, 6)), 9, Tokenizer.CHARS);
    assertEquals(4, found.size());
    found.forEach(each -> assertEquals(-Math.log(expected.get(each.text())), each.cost(), 1e-7));
  }

  @Test
  void partsOfATextAndManyThreadsGiveTheSameAnswer() {
    String text =
        "we recieved the lettter. The profit was smalll\nwhatareyou doing todya\n".repeat(20);
    Proofreader reader = speller.withWords(List.of()).proofreader();
    String expected = text.lines().map(line -> reader.correct(line + "\n")).collect(joining());
    assertFalse(expected.contains("lettter"));
    Speller shared = speller.withWords(List.of());
    IntStream.range(0, 16)
        .parallel()
        .forEach(unused -> assertEquals(expected, shared.correct(text)));
  }

  @Test
  void aLineHasNoLimit() {
    assertEquals(
        "we received the letter ".repeat(3_000),
        speller.correct("we recieved the letter ".repeat(3_000)));
    String letters = "x".repeat(100_000);
    assertEquals(letters, speller.correct(letters));
  }

  @Test
  void aModelOfUnlistedWordsNeedsALanguageModelOfWords() {
    LanguageModel letters = LanguageModel.estimate(List.of(Tokenizer.CHARS.split("ministry")), 2);
    Lexicon lexicon = Lexicon.of(List.of("letter"));
    Speller ofWords = Speller.of(typing, language, lexicon, letters);
    assertEquals("the letter came", ofWords.correct("the lettter came"));
    Exception refusal =
        assertThrows(
            IllegalArgumentException.class, () -> Speller.of(typing, letters, lexicon, letters));
    assertTrue(String.valueOf(refusal.getMessage()).contains("not of characters"));
  }

  @Test
  void aWordThatOnlyTheLanguageModelHasIsKnown() {
    Speller few = Speller.of(typing, language, Lexicon.of(List.of("letter")));
    assertTrue(few.knows("Office"));
    assertFalse(few.knows("ministry"));
  }
}

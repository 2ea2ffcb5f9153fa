package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Tables;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;

class LineCorrectorTest {
  private static final List<String> TEXT =
      List.of(
          "the letter came from the office",
          "please fill in the form today",
          "we received the letter together",
          "they walked home together");

  private static EditModel typing = Tables.model(new Random(0));

  @BeforeAll
  static void train() throws IOException {
    typing =
        ConditionalModel.trainer()
            .iterations(3)
            .train(Pairs.read(Available.root().resolve("sample/typos.test.tsv")));
  }

  private static LineCorrector.Builder over(Tokenizer tokenizer, int order) {
    List<List<String>> sentences = new ArrayList<>();
    TEXT.forEach(line -> sentences.addAll(Collections.nCopies(300, tokenizer.split(line))));
    return LineCorrector.builder(typing, LanguageModel.estimate(sentences, order));
  }

  private static String best(LineCorrector.Builder settings, String line) {
    return settings.build().decode(line, 1).get(0).text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "We recieved the LETER, together!|We received the LETTER, together!",
        "The letter came form the office.|The letter came from the office.",
        "Please fill in the form today|Please fill in the form today",
        "(They walkedhome to gether)|(They walked home together)",
        "Hte letter came|The letter came"
      })
  void wordAndCharacterModelsBothCorrectInContext(String typed, String meant) {
    assertEquals(meant, best(over(Tokenizer.SPACES, 3), typed));
    assertEquals(meant, best(over(Tokenizer.CHARS, 7), typed));
  }

  @ParameterizedTest
  @CsvSource({"SPACES, tokens between spaces", "DECOMPOSED, decomposed ones"})
  void aModelOfOtherSymbolsIsRefusedForWhatTheyAre(Tokenizer tokenizer, String cause) {
    EditModel model =
        ConditionalModel.trainer()
            .tokenizers(Tokenizer.CHARS, tokenizer)
            .train(List.of(new Pair("a", "a")));
    LanguageModel language = LanguageModel.estimate(List.of(List.of("a")), 1);
    Exception refusal =
        Assertions.assertThrows(
            IllegalArgumentException.class, () -> LineCorrector.builder(model, language));
    assertTrue(String.valueOf(refusal.getMessage()).endsWith("not of " + cause));
  }

  @Test
  void aWordMayBeMisspelledAndLoseItsSpace() {
    assertEquals(
        "they walked home together", best(over(Tokenizer.SPACES, 3), "they walkedhoem together"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ... ",
        "  the  letter came from Kowalczyk ",
        "the 2nd leter9 came from https://ofice.example/teh",
        "the letter came from 東京 😀",
        "<eps> <s> <phi>"
      })
  void whatIsNoMisspellingSurvives(String line) {
    assertEquals(line, best(over(Tokenizer.SPACES, 3).errorFree(0.999), line));
  }

  @Test
  void theSettingsTurnEachKindOfCorrectionOff() {
    String line = "they walkedhome togehter";
    assertEquals("they walked home togehter", best(over(Tokenizer.SPACES, 3).errorFree(1), line));
    assertEquals(
        line,
        best(over(Tokenizer.SPACES, 3).errorFree(1).spaceCost(Double.POSITIVE_INFINITY), line));
  }

  @Test
  void aLexiconOffersWordsThatTheLanguageModelLacks() {
    assertEquals(
        "the letter came from the ministry",
        best(
            over(Tokenizer.SPACES, 3).lexicon(Lexicon.of(List.of("ministry", "letter"))),
            "the leter came from the minstry"));
  }

  @Test
  void aCommonWordIsACandidateThoughTheLexiconsCountsAreAgainstIt() {
    Lexicon lexicon =
        Lexicon.of(Map.of("the", 1, "tech", 1e9, "tea", 1e9, "ten", 1e9, "zoo", 1e13));
    assertEquals(
        "the letter came",
        best(over(Tokenizer.SPACES, 3).lexicon(lexicon).candidates(3), "teh letter came"));
  }

  @Test
  void aLongLineDoesNotUnderflow() {
    String line = "we recieved the letter ".repeat(300);
    assertEquals(line.replace("recie", "recei"), best(over(Tokenizer.SPACES, 2), line));
  }

  @Test
  void aWideBeamEqualsScoringEverySentence() {
    List<String> words = List.of("ab", "ba", "abc", "cab");
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      EditModel model = Tables.model(random).conditional();
      List<List<String>> text = new ArrayList<>(List.of(words));
      for (int i = 0; i < 10; i++) {
        text.add(random.ints(3, 0, 4).mapToObj(words::get).toList());
      }
      LanguageModel language = LanguageModel.estimate(text, 3);
      List<String> y = random.ints(3, 0, 4).mapToObj(words::get).toList();
      Map<String, Double> joint = new HashMap<>();
      for (int code = 0; code < 64; code++) {
        List<String> x =
            List.of(words.get(code % 4), words.get(code / 4 % 4), words.get(code / 16));
        double p = Math.exp(-language.cost(x));
        for (int i = 0; i < 3; i++) {
          double edited = 0.4 * Math.exp(-model.distance(x.get(i), y.get(i)));
          p *= 0.99 * (edited + (x.get(i).equals(y.get(i)) ? 0.6 : 0));
        }
        joint.put(String.join(" ", x), p);
      }
      double total = joint.values().stream().mapToDouble(p -> p).sum();
      List<Reading> found =
          LineCorrector.builder(model, language)
              .errorFree(0.6)
              .spaceCost(Double.POSITIVE_INFINITY)
              .beam(Double.POSITIVE_INFINITY)
              .build()
              .decode(String.join(" ", y), 64);
      assertEquals(64, found.size());
      for (Reading reading : found) {
        double p = joint.getOrDefault(reading.text(), 0.0);
        assertEquals(-Math.log(p), reading.cost(), 1e-9);
        assertEquals(p / total, reading.posterior(), 1e-9);
      }
      assertTrue(found.get(0).cost() <= found.get(1).cost());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"www.hoem.com", "hoem.txt", "/usr/hoem", "(~/hoem)", "./hoem", "C:\\hoem"})
  void addressesAndFileNamesAreLeftAlone(String address) {
    assertEquals(
        "they walked home " + address,
        best(over(Tokenizer.SPACES, 3), "they walked hoem " + address));
  }

  private static LineCorrector reader(String text, Pair... pairs) {
    return LineCorrector.builder(
            ConditionalModel.trainer().train(List.of(pairs)),
            LanguageModel.estimate(Collections.nCopies(300, Tokenizer.SPACES.split(text)), 2))
        .build();
  }

  @Test
  void digitsThatTheModelWritesForLettersAreCorrectedButNumbersAreNot() {
    LineCorrector ocr =
        reader("a letter from home", new Pair("home", "h0me"), new Pair("letter", "1etter"));
    assertEquals(
        "a letter from home 10 h7me", ocr.decode("a 1etter from h0me 10 h7me", 1).get(0).text());
  }

  @Test
  void aModelOfCapitalsIsAskedInCapitals() {
    LineCorrector ocr = reader("from home", new Pair("HOME", "HQME"));
    Reading learned = ocr.decode("FROM HQME", 1).get(0);
    assertEquals("FROM HOME", learned.text());
    Assertions.assertTrue(learned.cost() + 1 < ocr.decode("FROM HZME", 1).get(0).cost());
  }

  @Test
  void aCorrectionHasTheCapitalsThatItIsListedWith() {
    LineCorrector names = reader("a man in London", new Pair("london", "londn"));
    assertEquals("a man in London", names.decode("a man in londn", 1).get(0).text());
    assertEquals("a man in london", names.decode("a man in london", 1).get(0).text());
  }
}

package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.Recognizer;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

class CapitalizedQueriesTest {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzé";
  private static final Pair COPY = new Pair(LETTERS, LETTERS, 20);
  private static final EditModel TYPING =
      train(COPY, new Pair("the", "teh"), new Pair("is", "iss"));

  private static EditModel train(Pair... pairs) {
    return ConditionalModel.trainer().train(List.of(pairs));
  }

  private static Lexicon words(String... words) {
    return Lexicon.of(List.of(words));
  }

  private static List<String> texts(List<Candidate> found) {
    return found.stream().map(Candidate::text).toList();
  }

  private static List<String> best(Corrector corrector, String... queries) {
    return List.of(queries).stream()
        .map(query -> corrector.correct(query, 1).get(0).text())
        .toList();
  }

  @Test
  void capitalsCostNothingAndComeBack() {
    Corrector corrector = Corrector.of(TYPING, words("the", "he", "école", "istanbul"));
    assertEquals(
        List.of("The", "THE", "École", "İstanbul", "ISTANBUL"),
        best(corrector, "Thee", "THEE", "E\u0301colle", "İstanbull", "ISTANBULL"));
    assertEquals(
        corrector.correct("thee", 2).get(1).cost(), corrector.correct("THEE", 2).get(1).cost());
    assertEquals(List.of("istanbul"), best(corrector.caseSensitive(), "Istanbull"));
  }

  @ParameterizedTest
  @CsvSource({"DECOMPOSED, DECOMPOSED", "DECOMPOSED, CHARS", "CHARS, DECOMPOSED"})
  void aModelMayDecomposeEitherSide(Tokenizer input, Tokenizer output) {
    EditModel model =
        ConditionalModel.trainer()
            .tokenizers(input, output)
            .train(List.of(COPY, new Pair("the", "teh"), new Pair("is", "iss")));
    Corrector corrector = Corrector.of(model, words("the", "école", "Orléans"));
    assertEquals(
        List.of("The", "École", "ÉCOLE", "Orléans"),
        best(corrector, "Thee", "E\u0301colle", "ÉCOLLE", "Orléanss"));
    assertEquals(
        corrector.correct("écolle", 1).get(0).cost(), corrector.correct("ÉCOLLE", 1).get(0).cost());
    // The query is a listed word, however each side splits it.
    Matches unchanged = corrector.errorFree(1).unknownRate(0.5).match("école", 1);
    assertEquals(new Matches(List.of(new Reading("école", Math.log(3), 1)), 0), unchanged);
  }

  @Test
  void aWordListedWithCapitalsKeepsThem() {
    Corrector corrector =
        Corrector.of(TYPING, words("the", "Paris", "parish", "NASA", "Polish", "polish"));
    assertEquals(
        List.of("Paris", "PARIS", "Parish", "NASA", "The"),
        best(corrector, "Pariss", "PARISS", "Parissh", "NASSA", "Thee"));
    assertEquals(List.of("Polish", "Parish"), texts(corrector.correct("Polissh", 2)));
    assertEquals(List.of("CAT"), best(Corrector.of(TYPING, words("CAT", "DOG")), "Cat"));
  }

  @Test
  void eachPartOfANameKeepsItsCapitalInFront() {
    Recognizer names =
        Recognizer.of(
            EditCosts.levenshtein(), words("new york", "o'brien", "anne-marie", "mcdonald"));
    assertEquals(
        List.of("New York", "New York", "O'Brien", "Anne-Marie", "McDonald", "New york"),
        Stream.of("New Ork", "New Tork", "O'Rien", "Anne-Arie", "MDonald", "NewOrk")
            .map(query -> names.nearest(query, 1).get(0).text())
            .toList());
  }

  @Test
  void aWordListedAllInCapitalsIsFound() {
    Recognizer mixed = Recognizer.of(EditCosts.levenshtein(), words("NASA", "nasal"));
    assertEquals(List.of(new Candidate("NASA", 0)), mixed.nearest("Nasa", 1));
    Lexicon capitals = words("THE", "RECEIVE");
    assertEquals(
        List.of(new Candidate("RECEIVE", 2)),
        Recognizer.of(EditCosts.levenshtein(), capitals).nearest("recieve", 1));
    assertEquals(
        List.of("RECEIVE", "THE"), best(Corrector.of(TYPING, capitals), "recieve", "Thee"));
  }

  @Test
  void aCapitalThatTheModelWritesForAnotherLetterIsASymbol() {
    EditModel ocr = train(COPY, new Pair("all", "aII", 20));
    assertEquals(List.of("fall"), best(Corrector.of(ocr, words("fail", "fall")), "faIl"));
  }

  @Test
  void theNearestWordComesBackCapitalizedUnlessTheCostsNameTheCapital() {
    Lexicon lexicon = words("the", "tea", "lea");
    Recognizer plain = Recognizer.of(EditCosts.levenshtein(), lexicon);
    assertEquals(List.of(new Candidate("THE", 1)), plain.nearest("THEE", 1));
    assertEquals(List.of("Tea", "Lea"), texts(plain.allNearest("Sea")));
    assertEquals(List.of(new Candidate("the", 1)), plain.caseSensitive().nearest("The", 1));
    EditCosts ocr = EditCosts.builder().substitute("l", "I", 0.1).build();
    assertEquals(List.of(new Candidate("lea", 0.1)), Recognizer.of(ocr, lexicon).nearest("Iea", 1));
  }
}

package org.weftfst.decode;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.Recognizer;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.edit.Tables;
import org.weftfst.internal.Labels;
import org.weftfst.internal.unicode.LetterCase;
import org.weftfst.internal.unicode.Words;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

/** Words of many scripts, with ICU as the judge of folding, casing and word boundaries. */
class UnicodeTest {
  private static final String SHY = "\u00AD";
  private static final String ZWNJ = "\u200C";

  /** By language tag, letters to make words of. */
  private static final Map<String, String> ALPHABETS =
      Map.of(
          "de", "aßsäöuf", "tr", "ıişkğçl", "el", "οδσάέϊΐ", "ru", "жёийщъ", "hy", "աբևու", "hr",
          "ǆǉaćž", "ka", "აბგდ", "fr", "éœ'çali", "vi", "ệưđai", "en", "ﬁiaks");

  private static final EditModel TYPING = typing();

  private static EditModel typing() {
    String letters = "abcdefghijklmnopqrstuvwxyz";
    return ConditionalModel.trainer()
        .train(
            List.of(
                new Pair(letters, letters, 20),
                new Pair("receive", "recieve"),
                new Pair("fluss", "fuss"),
                new Pair("letter", "leter")));
  }

  @Test
  void foldingIsUnicodesFullFolding() {
    for (int letter = 0; letter <= Character.MAX_CODE_POINT; letter++) {
      if (Character.isLetter(letter) && letter != 'İ') {
        String text = Character.toString(letter);
        String expected =
            UCharacter.foldCase(Normalizer.normalize(text, Normalizer.Form.NFD), true);
        // Each folding joins all that the other does. They may choose different members of a class.
        if (expected.codePoints().allMatch(Character::isDefined)) {
          assertEquals(LetterCase.USUAL.fold(text), LetterCase.USUAL.fold(expected), text);
          assertEquals(
              expected.replace('ʼ', '\''),
              UCharacter.foldCase(
                  Normalizer.normalize(LetterCase.USUAL.fold(text), Normalizer.Form.NFD), true),
              text);
        }
      }
    }
  }

  @Seeded
  void wordBoundariesAreThoseOfIcu(@ForAll long seed) {
    // Left out are the tailorings: an apostrophe after a digit, and scripts without spaces.
    Random random = new Random(seed);
    String shared = "aZéжבשकरب\u0301\u093F\u00AD\u200C\u200D\u200B .,;:·-!\"_";
    String text = "a" + Tables.string(random, shared + (random.nextBoolean() ? "'’" : "1٢"), 14);
    BreakIterator boundaries = BreakIterator.getWordInstance(ULocale.ROOT);
    boundaries.setText(text);
    List<String> expected = new ArrayList<>();
    for (int from = 0, to = boundaries.next();
        to != BreakIterator.DONE;
        from = to, to = boundaries.next()) {
      String piece = text.substring(from, to);
      if (piece.codePoints().anyMatch(each -> Character.isLetterOrDigit(each) || each == '_')) {
        expected.add(piece);
      }
    }
    assertEquals(
        expected,
        Pattern.compile(Words.PATTERN).matcher(text).results().map(MatchResult::group).toList(),
        Labels.visible(text));
  }

  @Seeded
  void aListedWordInAnyCaseIsAtNoDistanceFromItself(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> languages = ALPHABETS.keySet().stream().sorted().toList();
    String language = languages.get(random.nextInt(languages.size()));
    ULocale locale = ULocale.forLanguageTag(language);
    String letters = requireNonNull(ALPHABETS.get(language));
    List<String> words =
        Stream.generate(
                () -> letters.charAt(0) + Tables.string(random, letters, 4) + letters.charAt(1))
            .map(word -> word.endsWith("δ") ? word + "ος" : word)
            .map(word -> random.nextInt(4) == 0 ? UCharacter.toTitleCase(locale, word, null) : word)
            .limit(6)
            .toList();
    Recognizer nearest = Recognizer.of(EditCosts.levenshtein(), Lexicon.of(words));
    for (String word : words) {
      String lower = UCharacter.toLowerCase(locale, word);
      List<String> forms =
          List.of(
              word,
              UCharacter.toUpperCase(ULocale.ROOT, word),
              word.toUpperCase(locale.toLocale()),
              UCharacter.toTitleCase(locale, word, null),
              word.replace('\'', '’'),
              Normalizer.normalize(word, Normalizer.Form.NFD),
              word.charAt(0) + SHY + word.substring(1));
      for (String form : forms) {
        assertTrue(
            nearest.allNearest(form).contains(new Candidate(form, 0)),
            form + " of " + words + ": " + nearest.allNearest(form));
      }
      assertEquals(0, nearest.nearest(lower, 1).get(0).cost(), lower + " of " + words);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Fuß Fluss weiß weise Straße, FUSS, FUSS, 0",
    "Fuß Fluss weiß weise Straße, WEISS, WEISS, 0",
    "Fuß Fluss weiß weise Straße, STRAẞE, STRAẞE, 0",
    "Fuß Fluss weiß weise Straße, STRAßE, STRAßE, 0",
    "Fuß Fluss weiß weise Straße, STRAẞEE, STRAẞE, 1",
    "Fuß Fluss weiß weise Straße, STRASSEE, STRASSE, 1",
    "ışık ılık bilgi, IŞIK, IŞIK, 0",
    "ışık ılık bilgi, BİLGG, BİLGİ, 1",
    "ışık ılık iyi, Yyi, İyi, 1",
    "ışık ılık bilgi, bılgi, bilgi, 1",
    "οδός ήλιος, ΟΔΟΣ, ΟΔΟΣ, 0",
    "οδός ήλιος, ΉΛΙΙΟΣ, ΉΛΙΟΣ, 1",
    "don't done, don’t, don’t, 0",
    "don’t done, don't, don't, 0",
    "don't done, Donn’t, Don’t, 1",
    "Polish polish, polish, polish, 0",
    "Maße Maße Maße Masse, Masse, Masse, 0",
    "ice item Indiana İzmir, Itemm, Item, 1",
    "PEOPLE SUN <unk> [noise], peoplle, PEOPLE, 1",
    "don't done, don´t, don´t, 0",
    "Paris pairs, paris, Paris, 0",
    "received, re" + SHY + "ceeved, re" + SHY + "ceived, 1",
    "letter, lett" + SHY + "ter, let" + SHY + "ter, 1"
  })
  void aWordComesBackAsItWouldHaveBeenTyped(
      String listed, String typed, String meant, double edits) {
    Lexicon lexicon = Lexicon.of(Tokenizer.SPACES.split(listed));
    assertEquals(
        List.of(new Candidate(meant, edits)),
        Recognizer.of(EditCosts.levenshtein(), lexicon).nearest(typed, 1));
    assertEquals(meant, Corrector.of(TYPING, lexicon).correct(typed, 1).get(0).text());
  }

  @Test
  void aFewTurkishNamesDoNotMakeAListTurkish() {
    List<String> words = new ArrayList<>(Tables.allStrings("in", 5));
    words.addAll(List.of("receive", "Işık"));
    Recognizer nearest = Recognizer.of(EditCosts.levenshtein(), Lexicon.of(words));
    assertEquals(List.of(new Candidate("RECEIVE", 1)), nearest.nearest("RECEVE", 1));
    assertEquals(List.of(new Candidate("IŞIK", 0)), nearest.nearest("IŞIK", 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "they received a letter|they re" + SHY + "ceived a let" + SHY + "ter|",
        "they received a letter|they re"
            + SHY
            + "cie"
            + SHY
            + "ved a letter|they re"
            + SHY
            + "cei"
            + SHY
            + "ved a letter",
        "او کتاب" + ZWNJ + "ها را خواند|او کتاب" + ZWNJ + "ها را خواند|",
        "او کتاب"
            + ZWNJ
            + "ها را خواند|او کتابب"
            + ZWNJ
            + "ها را خواند|او کتاب"
            + ZWNJ
            + "ها را خواند",
        "der Fuß ist weiß|DER FUSS IST WEISS|",
        "ışık ve bilgi|IŞIK VE BİLGG|IŞIK VE BİLGİ",
        "we don't know|We don’t knoww|We don’t know",
        "la col·lecció és gran|la col·lecció és gran|",
        "the dogs' bowl is the dog's|the dogs' bowl is the dog's|",
        "we don't know|we don`t know|",
        "यह किताब है|यह किताब है|"
      })
  void aLineKeepsAllButItsErrors(String text, String typed, String meant) {
    for (Tokenizer tokenizer : new Tokenizer[] {Tokenizer.CHARS, Tokenizer.SPACES}) {
      LanguageModel language =
          LanguageModel.estimate(Collections.nCopies(300, tokenizer.split(text)), 4);
      Decoder lines =
          LineCorrector.builder(TYPING, language)
              .lexicon(Lexicon.of(Tokenizer.SPACES.split(text)))
              .build();
      assertEquals(
          meant == null ? typed : meant, lines.decode(typed, 1).get(0).text(), tokenizer.name());
    }
  }

  @Test
  void anInputIsReadInTheCaseThatTheModelKnows() {
    for (String word : List.of("he'll", "HE'LL")) {
      Rewriter speaker =
          Rewriter.of(
              NgramModel.trainer()
                  .tokenizers(Tokenizer.CHARS, Tokenizer.SPACES)
                  .train(List.of(new Pair(word, "HH IY L"))));
      for (String typed : List.of("he'll", "He’ll", "HE'LL")) {
        assertEquals(speaker.rewrite(word, 2), speaker.rewrite(typed, 2));
      }
      assertFalse(speaker.rewrite(word, 1).equals(speaker.caseSensitive().rewrite("He'll", 1)));
    }
    Rewriter typist = Rewriter.of(TYPING);
    assertEquals(
        List.of(new Candidate("Hand", typist.rewrite("hand", 1).get(0).cost())),
        typist.rewrite("Hand", 1));
  }

  @Test
  void capitalsThatOnlyMarkersHaveAreNotTakenForLetters() {
    List<Pair> pairs = new ArrayList<>(List.of(new Pair("<UNK>", "SPN"), new Pair("yıl", "y i l")));
    for (String word : List.of("nun", "sun", "ink", "kin", "lane", "mud", "bit", "sink")) {
      pairs.add(new Pair(word, String.join(" ", Tokenizer.CHARS.split(word)), 3));
    }
    Rewriter speaker =
        Rewriter.of(
            NgramModel.trainer().tokenizers(Tokenizer.CHARS, Tokenizer.SPACES).train(pairs));
    for (String typed : List.of("Nun", "NUN", "INK", "Ink")) {
      assertEquals(speaker.rewrite(typed.toLowerCase(Locale.ROOT), 1), speaker.rewrite(typed, 1));
    }
  }

  @Test
  void aListedWordIsFoundHoweverHardTheSearchPrunes() {
    Random random = new Random(1);
    List<String> words =
        Stream.generate(() -> "receive" + Tables.string(random, "abcdefgh", 20))
            .limit(3000)
            .distinct()
            .toList();
    Corrector hasty = Corrector.of(TYPING, Lexicon.of(words)).withCellBudget(1);
    for (String word : words.subList(0, 100)) {
      assertTrue(
          hasty.correct(word, 1).get(0).cost()
              <= Math.log(words.size()) + TYPING.distance(word, word) + 1e-9,
          word);
    }
  }
}

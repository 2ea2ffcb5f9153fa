package org.weftfst.lexicon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;

/** In the files here, a semicolon ends a line. */
class HunspellTest {
  private static final String PLURAL = "SFX S Y 1;SFX S 0 s .";

  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);
  private Path folder = Path.of("");

  @BeforeEach
  void useFolder(@TempDir Path temporary) {
    folder = temporary;
  }

  /** A dictionary, all of its words, and some near misses. */
  record Case(String aff, String dic, String words, String misses) {}

  static List<Case> cases() {
    return List.of(
        new Case(
            "PFX A Y 1;PFX A 0 re .;PFX U N 1;PFX U t unt tr;SFX B Y 2;SFX B 0 ed [^y];SFX B y ied"
                + " y",
            "2;try/BU;work/ABU",
            "try tried untry work worked rework reworked",
            "tryed retry untried unwork"),
        new Case("FLAG long;SFX Y1 Y 1;SFX Y1 0 s;SFX 1Z Y 1;SFX 1Z 0 x", "1;a/Y1Z3", "a as", "ax"),
        new Case("FLAG num;SFX 650 Y 1;SFX 650 0 s;SFX 6 Y 1;SFX 6 0 x", "1;a/650,1", "a as", "ax"),
        new Case("FLAG UTF-8;SFX é Y 1;SFX é 0 s;SFX è Y 1;SFX è 0 x", "1;a/é", "a as", "ax"),
        new Case(
            "AF 2;AF X # 1;AF S;SFX X Y 1;SFX X 0 able/2 .;" + PLURAL,
            "1;drink/1",
            "drink drinkable drinkables",
            "drinks"),
        new Case(
            "PFX P Y 1;PFX P 0 un .;SFX R Y 1;SFX R 0 able/PS .;" + PLURAL,
            "2;drink/R\t[verb];drink/S po:noun",
            "drink drinks drinkable drinkables undrinkable undrinkables",
            "undrink undrinks"),
        new Case("PFX P Y 1;PFX P 0 un/S .;" + PLURAL, "1;do/P", "do undo undos", "dos"),
        new Case(
            "SFX A Y 1;SFX A 0 b/B .;SFX B Y 1;SFX B 0 c/S .;" + PLURAL,
            "1;a/A",
            "a ab abc",
            "abcs"),
        new Case(
            "CIRCUMFIX X;PFX A Y 1;PFX A 0 leg/X .;SFX C Y 2;SFX C 0 obb .;SFX C 0 abb/AX .",
            "1;nagy/C",
            "nagy nagyobb legnagyabb",
            "nagyabb legnagy legnagyobb"),
        new Case(
            "NEEDAFFIX X;PFX P Y 1;PFX P 0 un/X .;SFX A Y 1;SFX A 0 er/XS .;" + PLURAL,
            "1;do/XPAS",
            "dos undos doers undoers",
            "do undo doer undoer"),
        new Case(
            "FORBIDDENWORD F;" + PLURAL,
            "5;foot/S;foots/F;bar/FS;bars;baz/FS",
            "foot bars",
            "foots bar baz bazs"),
        new Case(
            "ONLYINCOMPOUND O;SFX A Y 1;SFX A 0 en/O .;" + PLURAL,
            "2;a/OS;b/AS",
            "b bs",
            "a as ben"),
        new Case("FULLSTRIP;SFX A Y 1;SFX A go went go", "1;go/A", "go went", "gowent"),
        new Case("SFX A Y 1;SFX A go went go", "1;go/A", "go", "went"),
        new Case(
            "COMPLEXPREFIXES;PFX A Y 1;PFX A 0 tek/B .;PFX B Y 1;PFX B 0 met .",
            "1;ouro/A",
            "ouro tekouro mettekouro",
            "metouro"),
        new Case("IGNORE x;SFX S Y 1;SFX S 0 xs .", "1;cxat/S", "cat cats", "cas"),
        new Case("ICONV 1;ICONV ij ĳ;OCONV 1;OCONV ĳ ij;" + PLURAL, "1;bĳ/S", "bij bijs", "bis"));
  }

  private Path write(String name, String text, Charset charset) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(';', '\n') + "\n", charset);
  }

  private Path dictionary(String aff, String dic) throws IOException {
    write("x.aff", "SET UTF-8;" + aff, UTF_8);
    return write("x.dic", dic, UTF_8);
  }

  private List<String> words(Path file) throws IOException {
    return Lexicon.read(file, options).words();
  }

  private static void assertRefused(String message, Executable reading) {
    String actual = String.valueOf(assertThrows(FormatException.class, reading).getMessage());
    assertTrue(actual.contains(message), actual);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void rulesGiveTheirWords(Case given) throws IOException {
    assertEquals(
        Set.of(given.words.split(" ")), Set.copyOf(words(dictionary(given.aff, given.dic))));
    assertEquals(List.of(), notices);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void hunspellAgreesWithTheCases(Case given) throws IOException {
    Available.program("hunspell");
    dictionary(given.aff, given.dic);
    write("text", given.words + " " + given.misses, UTF_8);
    String rejected = Shell.run(folder, "LC_ALL=C.UTF-8 hunspell -i UTF-8 -d ./x -l text");
    assertEquals(given.misses, rejected.strip().replace('\n', ' '));
  }

  @Test
  void entriesMayHoldSlashesAndSpaces() throws IOException {
    Path dic = dictionary(PLURAL, "3;\tA licence;# A note;km\\/h;;a lot po:adv;ice cap/S ");
    assertEquals(List.of("km/h", "a lot", "ice cap", "ice caps"), words(dic));
  }

  @Test
  void aWordCountsOnceHoweverItIsDerived() throws IOException {
    Lexicon lexicon = Lexicon.read(dictionary(PLURAL, "3;é/S;és;e\u0301"), options);
    assertEquals(Math.log(2), lexicon.cost("é"), 1e-12);
    assertEquals(Math.log(2), lexicon.cost("és"), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"KOI8-R,KOI8-R", "microsoft-cp1251,windows-1251", "ISO8859-5,ISO-8859-5"})
  void theAffixFileNamesTheEncodingOfBoth(String name, Charset charset) throws IOException {
    write("x.aff", "SET " + name + ";SFX я Y 1;SFX я а ы [^к]а", charset);
    assertEquals(
        List.of("рыба", "рыбы", "рука"), words(write("x.dic", "2;рыба/я;рука/я", charset)));
  }

  @Test
  void aWrongEncodingIsRefusedUnlessAMarkOrAnOptionOverrulesIt() throws IOException {
    write("x.aff", PLURAL, UTF_8);
    List<String> words = List.of("café", "cafés");
    assertEquals(words, words(write("x.dic", "1;café/S", ISO_8859_1)));
    assertEquals(words, words(write("x.dic", "1\r;café/S\r", UTF_16)));
    Path dic = write("x.dic", "1;café/S", UTF_8);
    assertRefused("x.dic:2: is UTF-8, not ISO-8859-1", () -> words(dic));
    assertEquals(words, Lexicon.read(dic, options.encoding(UTF_8)).words());
    write("x.aff", "SET UTF-8;" + PLURAL, UTF_8);
    assertRefused("x.dic:2: is not valid UTF-8", () -> words(write("x.dic", "1;é", ISO_8859_1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SET EBCDIK                      | 1;a       | x.aff:2: Java has no encoding
          FLAG short                      | 1;a       | x.aff:2: FLAG is long, num or UTF-8
          SFX S Y 2;SFX S 0 s             | 1;a       | x.aff:2: "SFX S Y 2" is followed by only 1
          SFX S Y 1;SFX S 0 s;SFX S 0 x   | 1;a       | x.aff:4: expected a header
          SFX S Y 1;SFX S 0               | 1;a       | x.aff:3: "SFX S 0" has too few fields
          SFX S Y 1;SFX S 0 s [ab         | 1;a       | x.aff:3: the condition "[ab" has a [
          FLAG long                       | 1;a/ABC   | x.dic:2: FLAG long needs two characters
          FLAG num                        | 1;a/1,B   | x.dic:2: FLAG num needs numbers
          AF 1;AF S                       | 2;a/1;b/2 | x.dic:3: "2" is not an AF alias
          SFX S Y 1;SFX S 0 s             | a/S;b/S   | x.dic:1: a Hunspell dictionary starts with
          """)
  void aFaultNamesItsFileAndLine(String aff, String dic, String message) {
    assertRefused(message, () -> words(dictionary(aff, dic)));
  }

  @Test
  void whatIsLeftOutGetsANotice() throws IOException {
    words(dictionary("COMPOUNDFLAG C;" + PLURAL, "1;a/CS"));
    words(dictionary(PLURAL, "1;a/Q"));
    assertEquals(2, notices.size());
    assertTrue(notices.get(0).contains("x.aff:2: compounding rules are left out"));
    assertTrue(notices.get(1).contains("x.dic:1: most entries with flags match no affix rule"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3;house/S;receive/DS;cat/S", "90;a/S;b", "2;house;cat"})
  void aMissingAffixFileIsNamed(String text) throws IOException {
    Path dic = write("x.dic", text, UTF_8);
    assertRefused(folder.resolve("x.aff") + " is missing", () -> words(dic));
    assertEquals(List.of(text.split(";")), Lexicon.read(dic, options.layout(Layout.TABLE)).words());
  }

  @Test
  void aStreamHasNoAffixFile() {
    var in = new ByteArrayInputStream("2\nhouse/S\ncat/S\n".getBytes(UTF_8));
    assertRefused("beside its NAME.aff", () -> Lexicon.read(in, "pipe"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cat;dog", "km/h;m/s", "2;3;4", "1984;and/or;a;b;c;d", "1;1/2;24/7"})
  void aWordListMayBeCalledDic(String text) throws IOException {
    assertEquals(List.of(text.split(";")), words(write("x.dic", text, UTF_8)));
    assertEquals(List.of(), notices);
  }

  @Test
  void aWordListMayLieBesideAnAffixFile() throws IOException {
    Lexicon lexicon = Lexicon.read(dictionary(PLURAL, "cat 3;dog 1"), options);
    assertEquals(Math.log(4), lexicon.cost("dog"), 1e-12);
  }

  @Test
  void theCallerMaySetTheLimit() throws IOException {
    Path dic = dictionary(PLURAL, "2;a/S;b/S");
    Path aff = folder.resolve("x.aff");
    assertEquals(4, Lexicon.readHunspell(dic, aff, options, 4).words().size());
    assertThrows(LimitExceededException.class, () -> Lexicon.readHunspell(dic, aff, options, 3));
  }

  @Test
  @Timeout(30)
  void aBillionFormsAreRefusedQuickly() throws IOException {
    Path dic =
        dictionary("SFX A Y 1000" + ";SFX A 0 a/A".repeat(1000), "1000" + ";b/A".repeat(1000));
    Exception refusal = assertThrows(LimitExceededException.class, () -> words(dic));
    assertTrue(String.valueOf(refusal.getMessage()).contains("more than 5,000,000 word forms"));
  }
}

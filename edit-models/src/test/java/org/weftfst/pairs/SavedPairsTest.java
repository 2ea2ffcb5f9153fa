package org.weftfst.pairs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.table.Source;
import org.weftfst.testing.Seeded;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;

class SavedPairsTest {
  private static final List<Pair> CLEAN =
      List.of(new Pair("café", "cafe"), new Pair("a lot", "alot"));

  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);

  private List<Pair> read(String text) throws IOException {
    return read(text, options);
  }

  private static List<Pair> read(String text, ReadOptions options) throws IOException {
    return Pairs.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "f", options);
  }

  private void assertRefused(String text, int line, String advice) {
    String message =
        String.valueOf(assertThrows(FormatException.class, () -> read(text)).getMessage());
    assertTrue(message.startsWith("f:" + line + ": ") && message.contains(advice), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cafe\u0301\tcafe\ra lot\talot",
        "café\tcafe\t\t\n \n\t\t\t\na lot\talot\t\t\n",
        "café,cafe\n,\n\"a lot\",alot",
        "café;cafe;1,0\na lot;alot;1",
        "sep=|\ncafé|cafe\na lot|alot"
      })
  void plainFormsNeedNoNotice(String text) throws IOException {
    assertEquals(CLEAN, read(text));
    assertEquals(List.of(), notices);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x\ty\ncafé\tcafe\na lot\talot",
        "Correct word\tMisspelled word\ncafé\tcafe\n\t\na lot\talot",
        "wrong,right\ncafe,café\nalot,a lot",
        "word,correction\ncafe,café\nalot,a lot",
        "Typos\nintended\ttyped\ncafé\tcafe\nintended\ttyped\na lot\talot",
        "Typos, May\nintended,typed\ncafé,cafe\na lot,alot",
        "Typos of May\t\n\t\t\ncafé\tcafe\na lot\talot",
        "Typos May 2024,\ncafé,cafe\na lot,alot",
        "Typos,,\n,,\ncafé,cafe,1\na lot,alot,1",
        "Typos;\nRichtig;Falsch\ncafé;cafe\na lot;alot",
        "Typos, May 2024\ncafé,cafe\na lot,alot",
        "Table 1\ncafé,cafe\na lot,alot",
        "Column1,Column2\ncafé,cafe\na lot,alot",
        "spelling,misspelling\ncafé,cafe\na lot,alot",
        "Misspellings,Corrections\ncafe,café\nalot,a lot",
        "Common typos\n\ncafe->café\nalot->a lot",
        "Birkbeck corpus\n$café\ncafe\n$a_lot\nalot",
        "cafe->café # common\n# teh->the\nalot->a lot",
        "# by hand\ncafé\tcafe\na lot\talot",
        "Liste\nWort;Fehler\ncafé;cafe\na lot;alot",
        "correct,typo,year\ncafé,cafe,2019\na lot,alot,2020",
        "café,cafe\na lot,alot,1",
        "mot\tfaute\tnombre\ncafé\tcafe\t1\na lot\talot\t1",
        "id,typo,note,word\n7,cafe,\"two\nlines, these\",café\n8,alot,,a lot",
        "\"café\"\t\"cafe\"\n\"a lot\"\t\"alot\"",
        "café, cafe\n\"a lot\", \"alot\"",
        "# typos\nwrong->right\n cafe->café\n alot -> a lot",
        "$café\ncafe\n\n$a_lot\nalot 1\n$?\nwhat 2"
      })
  void whatIsGuessedOrLeftOutGetsANotice(String text) throws IOException {
    assertEquals(CLEAN, read(text));
    assertTrue(
        !notices.isEmpty() && notices.stream().allMatch(n -> n.matches("f:\\d+: .*")),
        notices::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from\tform",
        "word\tword",
        "outputs\toutput",
        "targets\ttarget",
        "input\tinputs",
        "queries\tquery",
        "correct\tcorect",
        "#a\t$b",
        "\"so\t\"os",
        "a,b\tc;d",
        "a->b\ta-b",
        "$a\t$",
        "a\t"
      })
  void aRealFirstPairIsKept(String row) throws IOException {
    String[] fields = row.split("\t", -1);
    assertEquals(
        List.of(new Pair(fields[0], fields[1]), new Pair("the", "teh")), read(row + "\nthe\tteh"));
    assertEquals(List.of(), notices);
  }

  @ParameterizedTest
  @CsvSource({"target,output", "source,input", "name,word", "Correct,Right", "Of,Ov"})
  void twoNamesForOneColumnOrANearSpellingAreAPair(String x, String y) throws IOException {
    String text = x + "\t" + y + "\nthe\tteh\nand\tadn";
    List<Pair> rest = List.of(new Pair("the", "teh"), new Pair("and", "adn"));
    assertEquals(List.of(new Pair(x, y), rest.get(0), rest.get(1)), read(text));
    assertNoticed(1, "is read as data");
    assertEquals(rest, read(text, options.header(true)));
    assertEquals(rest, read(x + "," + y + ",count\nthe,teh,1\nand,adn,1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\"Where are you?\"", "\"Well, no.\"", "\"Yes,\" he said, \"I do\"", "\"Bud\""})
  void speechAndNicknamesDrawNoNotice(String quoted) throws IOException {
    assertEquals(quoted, read("Bob\tRob\n" + quoted + "\tBudd").get(1).input());
    assertEquals(List.of(), notices);
  }

  @Test
  void quotesThatASpreadsheetMayHaveAddedArePointedOut() throws IOException {
    assertEquals("\"Smith, J.\"", read("Bob\tRob\n\"Smith, J.\"\tSmyth").get(1).input());
    assertNoticed(2, "quotes(true)");
  }

  @Test
  void aPairThatLooksLikeAHeaderCanBeKept() throws IOException {
    Pair pair = new Pair("right", "wrong");
    assertEquals(pair, read("right\twrong\na\tb", options.header(false)).get(0));
    assertEquals(List.of(new Pair("x", "y")), read("x\ty"));
    assertEquals(List.of(), notices);
    assertEquals(pair, read("a\tb\nright\twrong").get(1));
    assertTrue(
        notices.get(0).matches("f:2: .*skip\\(\\.\\.\\.\\) \\(set in ReadOptions\\)"),
        notices::toString);
  }

  private void assertNoticed(int line, String part) {
    assertTrue(
        notices.stream().anyMatch(n -> n.startsWith("f:" + line + ": ") && n.contains(part)),
        notices::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Typos,/the,teh|1|Typos||skip(...)",
        "the,teh,2/and,adn,3/Summe,,5|3|Summe||footer",
        "the,teh,2/and,adn,3/,,5|3|||footer",
        "correcto,incorrecto/the,teh|1|correcto|incorrecto|header(true)",
        "Xmas,Christmas/the,teh/and,adn|1|Xmas|Christmas|header(true)",
        "you,u/right,wrong/are,r|2|right|wrong|skip(...)",
        "you,u/are,r/why,y/right,wrong|4|right|wrong|skip(...)"
      })
  void aDoubtfulRowIsKeptAndPointedOut(
      String rows, int line, @Nullable String x, @Nullable String y, String advice)
      throws IOException {
    List<Pair> pairs = read(rows.replace('/', '\n'));
    assertEquals(rows.split("/", -1).length, pairs.size());
    assertEquals(x == null ? "" : x, pairs.get(line - 1).input());
    assertEquals(y == null ? "" : y, pairs.get(line - 1).output());
    assertNoticed(line, advice);
  }

  @Test
  void emptyStringsAmongTheRowsNeedNoNotice() throws IOException {
    assertEquals(5, read("uh,\nthe,teh\n,er\nand,adn\num,").size());
    assertEquals(List.of(), notices);
  }

  @Test
  void aDeclaredHeaderIsFoundBelowAPaddedTitle() throws IOException {
    assertEquals(CLEAN, read("typos,\nmot,faute\ncafé,cafe\na lot,alot", options.header(true)));
  }

  @Test
  void aSecondHeaderIsPointedOutWhereverItIs() throws IOException {
    assertEquals(
        402, read("typo,correct\n" + "teh,the\n".repeat(400) + "correct,typo\nand,adn").size());
    assertNoticed(402, "if it is a header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"y,x|teh,the|1", "Typos,May|typo,correct|2"})
  void aHeaderThatAPauseHidesIsPointedOut(String first, String second, int line)
      throws IOException {
    InputStream paused =
        new SequenceInputStream(
            new ByteArrayInputStream((first + "\n").getBytes(UTF_8)),
            new ByteArrayInputStream((second + "\nadn,and\n").getBytes(UTF_8)));
    Source source = Source.live(paused, "f", options, text -> PairRows.couldBeRow(text, options));
    assertEquals(3, new PairRows(source, null).all(Pair::new).size());
    assertNoticed(line, "if it is a header");
  }

  @Test
  void aNoticeSaysWhatWasMadeOfAHeader() throws IOException {
    assertEquals(CLEAN, read("Wort,Fehler\ncafé,cafe\na lot,alot"));
    assertNoticed(1, "x is by default \"Wort\"");
    assertEquals(CLEAN, read("correct,typo,total\ncafé,cafe,3\na lot,alot,4"));
    assertNoticed(1, "with no count");
    assertRefused("correct,typo,count,freq\nthe,teh,3,0.1", 1, "columns(...)");
  }

  @Test
  void aChosenColumnThatNoRowHasIsRefused() {
    assertEquals(
        "f:1: has no column 9; see columns(...) and delimiter(...) (set in ReadOptions)",
        assertThrows(
                FormatException.class, () -> read("a,b,1\nc,d,2", options.columns("2", "1", "9")))
            .getMessage());
  }

  @Test
  void whatMayHaveChangedAStringOrCountIsPointedOut() throws IOException {
    assertEquals(23.135, read("the\tteh\t23.135").get(0).count());
    assertNoticed(1, "decimalMark(");
    assertEquals(23135, read("the\tteh\t23.135", options.decimalMark(',')).get(0).count());
    assertEquals(new Pair("1", "000"), read("correct,typo,note\n1,000,1000").get(0));
    assertNoticed(2, "\"1,000\"");
    assertEquals("teh\u00a0", read("the\tteh\u00a0").get(0).output());
    assertNoticed(1, "\"teh\u00a0\"");
  }

  @Test
  void anUnknownHeaderIsPointedOut() throws IOException {
    String text = "richtig\tfalsch\nhaus\thuas\nkatze\tkatse\nhund\thunt";
    assertEquals(4, read(text).size());
    assertTrue(notices.get(0).matches("f:1: .*header\\(true\\).*"), notices::toString);
    assertEquals(3, read(text, options.header(true)).size());
  }

  @Test
  void columnsAreChosenByNameOrNumber() throws IOException {
    String rows = "1;cafe;2;café\n2;alot;3;a lot";
    List<Pair> counted = List.of(new Pair("café", "cafe", 2), new Pair("a lot", "alot", 3));
    assertEquals(counted, read(rows, options.columns("4", "2", "3")));
    String headed = "Liste\nNr;Ist;Mal;Soll\n" + rows;
    assertEquals(counted, read(headed, options.columns("soll", "IST", "3")));
    assertEquals(CLEAN, read(headed, options.columns("4", "2")));
    assertRefused(rows, 1, "columns(...)");
    assertRefused(headed, 2, "columns(...)");
    assertThrows(FormatException.class, () -> read(headed, options.columns("soll", "war")));
  }

  @Test
  void anAmbiguityNamesItsLineAndTheFlagThatSettlesIt() throws IOException {
    assertRefused("a,b;c", 1, "delimiter(...)");
    assertEquals(List.of(new Pair("a,b", "c")), read("a,b;c", options.delimiter(';')));
    assertRefused("a,b\n\"c,d\ne,f", 2, "quotes(false)");
    assertRefused("a,b\n\"c,d\ne\",f", 2, "quotes(false)");
    assertEquals(List.of(new Pair("\"c", "d")), read("\"c,d", options.quotes(false)));
    assertRefused("a b\nc\td\ne\tf", 1, "skip(...)");
    assertEquals(2, read("a b\nc\td\ne\tf", options.skip(1)).size());
    assertRefused("x,y\nten,tne\n1,000,1000", 3, "delimiter(...)");
    assertRefused("the\tteh\tweb\ncat\tkat\t2", 1, "columns(...)");
    assertRefused("word\tcount\nthe\t3", 1, "columns(...)");
  }

  @Test
  void threeDigitsAfterAMarkAreNotGuessed() throws IOException {
    assertRefused("a\tb\t1,200", 1, "decimalMark(");
    assertRefused("a;b;1.200", 1, "decimalMark(");
    assertRefused("a\tb\t1.200\nc\td\t0,5", 1, "decimalMark(");
    assertEquals(1200, read("a\tb\t1,200", options.decimalMark('.')).get(0).count());
    assertEquals(1.2, read("a\tb\t1,200", options.decimalMark(',')).get(0).count());
    assertEquals(1.2, read("a\tb\t1.200").get(0).count());
    assertEquals(1.2, read("a\tb\t0,5\nc\td\t1,200").get(1).count());
    assertEquals(1200, read("a\tb\t1,200,000\nc\td\t1,200").get(1).count());
    assertEquals(1234.5, read("a;b;1.234,5").get(0).count());
    assertEquals(1234.5, read("a;b;1\u00a0234,5").get(0).count());
  }

  @Test
  void anArrowGivesAPairForEachRightWord() throws IOException {
    assertEquals(
        List.of(
            new Pair("one", "oen"),
            new Pair("own", "oen"),
            new Pair("class", "clas"),
            new Pair("1,000", "#1,00")),
        read("oen->one, own,\nclas->class, a name in some code\n#1,00->1,000"));
    assertRefused("a->b\nc->d\ne f", 3, "layout(...)");
  }

  @Test
  void birkbeckKeepsCountsAndInnerDollars() throws IOException {
    assertEquals(
        List.of(new Pair("us$", "u$", 2), new Pair("us$", "su$"), new Pair("$5", "5")),
        read("$us$\nu$ 2\nsu$\n$$5\n5"));
  }

  @Test
  void cmudictLosesOnlyItsCommentsAndVariantNumbers() throws IOException {
    assertEquals(
        List.of(
            new Pair("#HASH", "HH AE1 SH"),
            new Pair("\"QUOTE", "K W OW1 T"),
            new Pair(";SEMI", "S EH1 M IY0"),
            new Pair(",COMMA", "K AA1 M AH0"),
            new Pair("(a)", "EY1")),
        read(
            ";;; a, b\n".repeat(130)
                + "#HASH  HH AE1 SH\n"
                + "\"QUOTE  K W OW1 T\n"
                + ";SEMI  S EH1 M IY0\n"
                + ",COMMA  K AA1 M AH0\n"
                + "(a)(2) EY1 # name, old"));
    assertEquals(
        List.of(new Pair("été", "e t e")), read("été(2)\te t e", options.layout(Layout.CMUDICT)));
    assertEquals(List.of(new Pair("cat", "K AE T")), read("cat,K AE T"));
  }

  @Seeded
  void anyStringsSurviveTabsOrCsvUnderAHeader(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Pair> pairs =
        Stream.generate(() -> new Pair(word(random), word(random), random.nextInt(9)))
            .limit(1 + random.nextInt(6))
            .toList();
    for (String delimiter : List.of(",", ";")) {
      String rows =
          pairs.stream()
              .map(
                  pair ->
                      String.join(
                          delimiter,
                          csv(pair.input(), delimiter),
                          csv(pair.output(), delimiter),
                          "" + pair.count()))
              .collect(joining("\r\n"));
      assertEquals(pairs, read(String.join(delimiter, "x", "y", "count\n") + rows), rows);
    }
    String rows =
        pairs.stream()
            .map(p -> p.input() + "\t" + p.output() + "\t" + p.count())
            .collect(joining("\n"));
    assertEquals(pairs, read(rows, options.quotes(false)), rows);
  }

  @Seeded
  void rowsWithTabsAreReadAsWrittenOrElseWithANotice(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> words =
        List.of(
            "x",
            "y",
            "right",
            "wrong",
            "Word",
            "My list",
            "# a",
            "\"a\"",
            "\"\"\"\"",
            "a,b",
            "$a",
            "the",
            "teh",
            "1",
            "");
    List<Pair> pairs = new ArrayList<>();
    StringBuilder text = new StringBuilder("\n");
    for (int rows = random.nextInt(5); rows >= 0; rows--) {
      Pair pair =
          rows == 0
              ? new Pair("cat", "kat")
              : new Pair(
                  words.get(random.nextInt(words.size())), words.get(random.nextInt(words.size())));
      pairs.add(pair);
      text.append(pair.input())
          .append('\t')
          .append(pair.output())
          .append("\n".repeat(1 + random.nextInt(2)));
    }
    notices.clear();
    assertTrue(read(text.toString()).equals(pairs) || !notices.isEmpty(), text::toString);
  }

  private static String word(Random random) {
    List<String> parts = List.of("a", "é", "😀", "\"", ",", ";", "#", "$", " ", "->", "1");
    return Stream.generate(() -> parts.get(random.nextInt(parts.size())))
        .limit(1 + random.nextInt(4))
        .collect(joining());
  }

  private static String csv(String field, String delimiter) {
    return field.contains("\"") || field.contains(delimiter)
        ? '"' + field.replace("\"", "\"\"") + '"'
        : field;
  }
}

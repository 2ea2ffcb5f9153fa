package org.weftfst.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.fixtures.Errors.assertFails;
import static org.weftfst.fixtures.Machines.assertIdentical;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Bytes;
import org.weftfst.fixtures.Machines;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.testing.Seeded;

class OpenFstTextTest {
  private static final OpenFstText PLAIN = OpenFstText.of(TROPICAL);
  private static final SymbolTable LETTERS = SymbolTable.of("a", "b");

  private static StoredFst<Double> read(OpenFstText format, String text) throws IOException {
    return format.read(Bytes.trickle(text.getBytes(UTF_8)), "in");
  }

  private static String text(OpenFstText format, Fst<Double> fst) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(fst, out);
    return out.toString(UTF_8);
  }

  private static OpenFstText withTablesOf(Fst<Double> fst, OpenFstText format) {
    return fst.inputSymbols()
        .map(table -> format.inputSymbols(table).outputSymbols(fst.outputSymbols().orElseThrow()))
        .orElse(format);
  }

  @Seeded
  void aMachineReadsBackExactly(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StoredFst<Double> fst =
        Machines.random(
            random, LOG, () -> random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300));
    OpenFstText format = OpenFstText.of(LOG).keepStateNumbers(true);
    assertIdentical(fst, read(withTablesOf(fst, format), text(format, fst)));
  }

  @Test
  void statesAreNumberedAsTheyAppearUnlessKept() throws IOException {
    String text = "5 2 1 1\n2 0.5\n";
    assertEquals("0\t1\t1\t1\n1\t0.5\n", text(PLAIN, read(PLAIN, text)));
    StoredFst<Double> kept = read(PLAIN.keepStateNumbers(true), text);
    assertEquals(5, kept.start());
    assertEquals(0.5, kept.finalWeight(2));
    assertFails(
        FormatException.class,
        "in:2: state 2147483647",
        () -> read(PLAIN.keepStateNumbers(true), "0\n2147483647\n1\n"));
  }

  @Test
  void anAcceptorHasOneLabelAndOneTable() throws IOException {
    OpenFstText format = PLAIN.acceptor(true).inputSymbols(LETTERS);
    StoredFst<Double> fst = read(format, "0 1 b 2\n1\n");
    assertEquals(List.of("2:2/2.0>1"), Machines.arcs(fst, 0));
    assertEquals(Optional.of(LETTERS), fst.outputSymbols());
    assertEquals("0\t1\tb\t2\n1\n", text(format, fst));
    assertEquals("0\t1\t2\t2\n1\n", text(format.numeric(true), fst));
  }

  @Test
  void symbolsWithSpacesReadBack() throws IOException {
    StoredFst<Double> fst =
        FstBuilder.of(TROPICAL)
            .arc(0, 1, " ", " ")
            .arc(0, 1, "New York", " a", 2.0)
            .accept(1)
            .build();
    assertIdentical(fst, read(withTablesOf(fst, PLAIN), text(PLAIN, fst) + " \t \n"));
  }

  @Test
  void aMissingWeightIsTheSemiringsOne() throws IOException {
    OpenFstText format = OpenFstText.of(REAL);
    StoredFst<Double> fst = read(format, "0 1 1 1\n0 1 1 1 0\n");
    assertEquals(List.of("1:1/1.0>1", "1:1/0.0>1"), Machines.arcs(fst, 0));
    assertEquals("0\t1\t1\t1\n0\t1\t1\t1\t0\n1\t0\n", text(format, fst));
  }

  @Test
  void paddingBlankLinesAndOtherSpellingsOfNumbersAreRead() throws IOException {
    assertEquals(
        List.of("1:1/Infinity>0", "1:1/-0.05>0"),
        Machines.arcs(read(PLAIN, "\r\n  0 0\t1  1 inf \r\n\t\r\n0 0 1 1 -.5e-1"), 0));
  }

  @Test
  void lazyAndEmptyMachinesAreWritten() throws IOException {
    assertEquals("0\t1\t1\t2\t0.5\n1\n", text(PLAIN, Machines.lazyChain(1)));
    assertEquals("", text(PLAIN, FstBuilder.of(TROPICAL).build()));
    assertEquals(Fst.NO_STATE, read(PLAIN, "").start());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 1 2          | if this is an acceptor
          0 1 2 3 4 5    | has 6 fields
          -1 1 2 2       | state "-1"
          0 1 a 2        | symbols need an input symbol table
          0 1 2 -2       | output label "-2"
          0 1 2147483648 2 | input label "2147483648"
          0 1 2 2 NaN    | "NaN" is not a weight
          0 -Infinity    | "-Infinity" is not a weight
          0 0,5          | "0,5" is not a weight
          0 1f           | "1f" is not a weight
          0 1e999        | beyond the range
          """)
  void aBadLineIsNamed(String line, String words) {
    assertFails(FormatException.class, "in:3: ", () -> read(PLAIN, "0\n\n" + line));
    assertFails(FormatException.class, words, () -> read(PLAIN, line));
  }

  @Test
  void anUnknownSymbolIsNamed() {
    assertFails(
        FormatException.class,
        "in:1: symbol \"c\" is not in the output",
        () -> read(PLAIN.outputSymbols(LETTERS), "0 1 1 c"));
  }

  @Test
  void whatTextCannotHoldIsRefusedBeforeAnyIsWritten() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Class<IllegalArgumentException> refusal = IllegalArgumentException.class;
    Fst<Double> tab = FstBuilder.of(TROPICAL).arc(0, 1, "a", "\t").build();
    assertFails(refusal, "\"\\x09\" holds a tab", () -> PLAIN.write(tab, out));
    assertFails(refusal, "not an acceptor", () -> PLAIN.acceptor(true).write(tab, out));
    assertFails(
        refusal,
        "label 1 is not in the input",
        () -> PLAIN.inputSymbols(SymbolTable.of()).write(tab, out));
    assertFails(refusal, "not tropical", () -> OpenFstText.of(LOG).write(tab, out));
    assertEquals(0, out.size());
  }
}

package org.weftfst.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.StoredFst;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.text.ReadOptions;

class AttTextTest {
  private final List<String> notices = new ArrayList<>();

  private List<StoredFst<Double>> read(String text) throws IOException {
    return AttText.read(
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        "g.att",
        ReadOptions.defaults().notices(notices::add));
  }

  private String arc(String line) throws IOException {
    StoredFst<Double> fst = read(line + "\n1\n").get(0);
    SymbolTable table = fst.inputSymbols().orElseThrow();
    ArcCursor<Double> arc = fst.arcs(fst.start());
    assertTrue(arc.next());
    return table.symbol(arc.input()).orElseThrow()
        + "|"
        + table.symbol(arc.output()).orElseThrow()
        + "|"
        + arc.weight();
  }

  private void refuses(String text, String message) {
    String found =
        String.valueOf(assertThrows(FormatException.class, () -> read(text)).getMessage());
    assertTrue(found.startsWith(message), found);
  }

  @Test
  void symbolsAreReadAsEachProgramSpellsThem() throws IOException {
    assertEquals("<eps>|0|0.0", arc("0\t1\t@0@\t0"));
    assertEquals("@|<eps>|-1.5", arc("0\t1\t@\t@_EPSILON_SYMBOL_@\t-1.500000"));
    assertEquals(" |a b|0.0", arc("0\t1\t \ta b"));
    assertEquals("a b|\t:|0.0", arc("0\t1\ta@_SPACE_@b\t@_TAB_@@_COLON_@\t0.000000"));
    assertEquals("\t|\t|0.0", arc("0\t1\t\t\t\t"));
    assertEquals("\t|a|0.0", arc("0\t1\t\t\ta"));
    assertEquals("a|a|0.0", arc("0\t1\ta"));
    assertEquals("a|b|2.0", arc("0 1 a b 2"));
    assertEquals(List.of(), notices);
  }

  @Test
  void dashesPartMachines() throws IOException {
    assertEquals(
        List.of(2, 0, 1),
        read("0\t1\ta\tb\n1\n--\n--\n0\t0.5\n").stream().map(StoredFst::stateCount).toList());
  }

  @Test
  void numbersThatMayBeLabelsGetANotice() throws IOException {
    assertEquals("97|98|0.0", arc("0\t1\t97\t98"));
    assertEquals(1, notices.size());
  }

  @Test
  void whatCannotBeReadIsNamed() {
    refuses("0\n0\t1\t@U.CASE.GEN@\ta\n", "g.att:2: \"@U.CASE.GEN@\" is a flag diacritic");
    refuses("0\t1\t\n\ta\n", "g.att:1: ends where a symbol should be");
    refuses("0\t1\ta\tb\tc\n", "g.att:1: \"c\" is not a weight");
    refuses("0\t1\ta\tb \n1 \n", "g.att:2: lines end in spaces");
    refuses("##foma-net 1.0##\n", "g.att: is in foma's own format");
    refuses("HFST\0.\0\0version", "g.att: is in HFST's binary format");
  }
}

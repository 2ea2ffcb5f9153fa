package org.weftfst.symbols;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.weftfst.fixtures.Errors.assertFails;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class SymbolTableTest {
  @Test
  void symbolsAreNumberedFromOneAndRepeatsCountOnce() {
    SymbolTable table = SymbolTable.of("b", "a", "b", "", "<eps>");
    assertArrayEquals(new int[] {0, 1, 2}, table.labels());
    assertEquals(2, table.find("a"));
    assertEquals(Optional.of("b"), table.symbol(1));
    assertEquals(SymbolTable.NO_LABEL, table.find("c"));
    assertEquals(Optional.empty(), table.symbol(3));
  }

  @Test
  void theEmptyStringIsEpsilonUnderAnyName() {
    assertEquals(0, SymbolTable.builder().put("<epsilon>", 0).build().find(""));
  }

  @Test
  void aNewSymbolFollowsTheHighestLabelAndLeavesTheOldTableAlone() {
    SymbolTable table = SymbolTable.builder().put("a", 40).put("b", 2).build();
    assertEquals(41, table.toBuilder().add("c"));
    assertEquals(2, table.size());
  }

  @Test
  void tablesAreEqualByTheirEntriesInAnyOrder() {
    SymbolTable shuffled = SymbolTable.builder().put("b", 2).put("<eps>", 0).put("a", 1).build();
    assertEquals(SymbolTable.of("a", "b"), shuffled);
    assertEquals(SymbolTable.of("a", "b").hashCode(), shuffled.hashCode());
    assertNotEquals(SymbolTable.of("b", "a"), shuffled);
  }

  @Test
  void aTableStaysOneToOne() {
    SymbolTable.Builder builder = SymbolTable.of("a").toBuilder();
    assertFails(IllegalArgumentException.class, "two labels", () -> builder.put("a", 2));
    assertFails(IllegalArgumentException.class, "two symbols", () -> builder.put("b", 1));
    assertFails(IllegalArgumentException.class, "negative", () -> builder.put("b", -1));
    assertFails(IllegalArgumentException.class, "empty", () -> builder.put("", 2));
  }

  @Test
  void onlyCharactersAndMarkersAreRunTogether() {
    assertEquals(Tokenizer.CHARS, SymbolTable.of("a", "😀", "<unk>").tokenizer());
    assertEquals(Tokenizer.SPACES, SymbolTable.of("K", "AH0").tokenizer());
  }
}

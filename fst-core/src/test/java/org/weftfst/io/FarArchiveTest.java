package org.weftfst.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.io.FarArchive.Type;
import org.weftfst.testing.Mutations;

class FarArchiveTest {
  private static final Fst<Double> ARC =
      FstBuilder.of(TROPICAL).arc(0, 1, "a", "b").accept(1).build();
  private static final Fst<Double> NONE = FstBuilder.of(TROPICAL).build();

  private static byte[] bytes(FarArchive archive) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    archive.write(out);
    return out.toByteArray();
  }

  private static byte[] sample(Type type) throws IOException {
    // UTF-16 would put the last two the other way round.
    return bytes(
        FarArchive.of(type, FarArchive.of(Map.of("ab", ARC, "😀", NONE, "ﬁ", ARC)).entries()));
  }

  private static FarArchive read(byte[] bytes) throws IOException {
    return FarArchive.read(new ByteArrayInputStream(bytes), "g.far");
  }

  @ParameterizedTest
  @EnumSource(Type.class)
  void anArchiveComesBackInTheOrderOfItsKeysBytes(Type type) throws IOException {
    FarArchive archive = read(sample(type));
    assertEquals(type, archive.type());
    assertEquals(
        List.of("ab", "ﬁ", "😀"), archive.entries().stream().map(FarArchive.Entry::key).toList());
    assertEquals(ARC.inputSymbols(), archive.get("ﬁ").inputSymbols());
    assertEquals(0, archive.get("😀").stateCount());
    assertArrayEquals(sample(type), bytes(archive));
    assertEquals(List.of(), read(bytes(FarArchive.of(type, List.of()))).entries());
  }

  @ParameterizedTest
  @EnumSource(Type.class)
  void anArchiveOfAnyOtherLengthIsRefused(Type type) throws IOException {
    byte[] whole = sample(type);
    for (int length = 0; length < whole.length + 9; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (length != whole.length) {
        assertThrows(FormatException.class, () -> read(cut));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Type.class)
  void damageIsAFormatErrorOrLeavesEveryEntry(Type type) throws IOException {
    byte[] whole = sample(type);
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      try {
        assertEquals(
            3, read(Mutations.ofBinary(whole, ByteOrder.LITTLE_ENDIAN, random)).entries().size());
      } catch (FormatException e) {
        assertTrue(String.valueOf(e.getMessage()).startsWith("g.far: "));
      }
    }
  }

  @Test
  void aWrongIndexAndMixedArcTypesAreRefused() throws IOException {
    byte[] table = sample(Type.STTABLE);
    table[table.length - 2 * Long.BYTES]++;
    assertEquals(
        "g.far: is damaged: its index does not match its entries",
        assertThrows(FormatException.class, () -> read(table)).getMessage());
    assertThrows(
        IllegalArgumentException.class,
        () -> FarArchive.of(Map.of("a", ARC, "b", FstBuilder.of(LOG).build())));
  }
}

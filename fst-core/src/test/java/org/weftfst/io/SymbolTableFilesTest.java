package org.weftfst.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.fixtures.Errors.assertFails;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.fixtures.Bytes;
import org.weftfst.fst.FormatException;
import org.weftfst.symbols.SymbolTable;

class SymbolTableFilesTest {
  @TempDir Path folder;

  private SymbolTable read(String text) throws IOException {
    return SymbolTableFiles.read(Files.writeString(folder.resolve("t"), text));
  }

  @Test
  void bothFormatsKeepSpacesGapsAndOrder() throws IOException {
    SymbolTable table =
        SymbolTable.builder()
            .put(" ", Integer.MAX_VALUE)
            .put("<epsilon>", 0)
            .put("New York", 7)
            .put("#😀", 3)
            .build();
    Path text = folder.resolve("text");
    Path binary = folder.resolve("binary");
    SymbolTableFiles.writeText(table, text);
    SymbolTableFiles.writeBinary(table, binary);
    Path zipped = Files.write(folder.resolve("zipped"), Bytes.gzip(Files.readAllBytes(binary)));
    for (Path file : List.of(text, binary, zipped)) {
      assertEquals(table, SymbolTableFiles.read(file));
      assertArrayEquals(table.labels(), SymbolTableFiles.read(file).labels());
    }
  }

  @Test
  void spacesArePaddingUnlessSomeSymbolNeedsThem() throws IOException {
    assertEquals(SymbolTable.of("a", "b"), read("<eps> 0\n a  \t1 \n\nb\t2\n"));
    assertEquals(SymbolTable.of(" a", " "), read("<eps> 0\n a\t1\n \t2\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", "a\nb", "\r", " a", "a ", "\uFEFF", "\uD800"})
  void textRefusesASymbolThatWouldNotReadBack(String symbol) {
    assertFails(
        IllegalArgumentException.class,
        "use the binary format",
        () -> SymbolTableFiles.writeText(SymbolTable.of(symbol), folder.resolve("t")));
  }

  @Test
  void aBadLineIsNamed() {
    assertFails(FormatException.class, "t:2: expected 2 fields", () -> read("a 1\n  2\n"));
    assertFails(FormatException.class, "t:1: label \"-2\"", () -> read("a -2\n"));
    assertFails(
        FormatException.class, "t:3: symbol \"a\" has two labels", () -> read("a 1\n\na 2\n"));
    assertFails(FormatException.class, "t:2: label 1 has two symbols", () -> read("a 1\nb 1\n"));
  }
}

package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.text.ReadOptions;

/** Reads and writes symbol tables in files of their own, in OpenFst's text or binary format. */
public final class SymbolTableFiles {
  private SymbolTableFiles() {}

  /**
   * Returns the table in a file of either format, gzipped or not. A line of text is a symbol and
   * its label. If some line makes sense only with spaces in its symbol, tabs alone separate fields.
   *
   * @throws FormatException if the file is malformed, or has a symbol or label twice over
   */
  public static SymbolTable read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** As {@link #read(Path)}, with options for a table in text. */
  public static SymbolTable read(Path file, ReadOptions options) throws IOException {
    return read(file, options, Fields.SEPARATORS);
  }

  /**
   * As {@link #read(Path, ReadOptions)}, with {@linkplain OpenFstText#fieldSeparators field
   * separators}.
   */
  public static SymbolTable read(Path file, ReadOptions options, String separators)
      throws IOException {
    Fields.checkSeparators(separators);
    String name = file.toString();
    try (InputStream raw = InputFiles.open(file);
        InputStream in = InputFiles.content(raw, name)) {
      if (!BinaryInput.startsWith(in, BinarySymbols.MAGIC)) {
        return readText(new Lines(in, name, options), separators);
      }
      BinaryInput binary = new BinaryInput(in, name, BinaryInput.UNKNOWN_LENGTH);
      SymbolTable table = BinarySymbols.read(binary).table();
      binary.requireEnd();
      return table;
    }
  }

  private static SymbolTable readText(Lines lines, String separators) throws IOException {
    List<String> rows = new ArrayList<>();
    boolean spacesInSymbols = false;
    for (String row = lines.next(); row != null; row = lines.next()) {
      rows.add(row);
      spacesInSymbols |=
          Fields.split(row, separators, true).size() == 2
              && Fields.split(row, separators, false).size() != 2;
    }
    SymbolTable.Builder table = SymbolTable.builder();
    for (int row = 0; row < rows.size(); row++) {
      List<String> fields = Fields.split(rows.get(row), separators, spacesInSymbols);
      try {
        if (!fields.isEmpty()) {
          put(fields, table);
        }
      } catch (IllegalArgumentException e) {
        throw new FormatException(lines.name(), row + 1L, String.valueOf(e.getMessage()));
      }
    }
    return table.build();
  }

  private static void put(List<String> fields, SymbolTable.Builder table) {
    checkArgument(
        fields.size() == 2,
        "expected 2 fields, a symbol and its label, but found %s; put a tab after a symbol that"
            + " holds a space",
        fields.size());
    int label = Fields.number(fields.get(1));
    if (label < 0) {
      throw new IllegalArgumentException(Fields.notANumber("label", fields.get(1)));
    }
    table.put(fields.get(0), label);
  }

  /**
   * Writes a line for each symbol: the symbol, a tab and its label.
   *
   * @throws IllegalArgumentException if a symbol would not read back: it holds a tab or line break,
   *     or is a word with a space before or after it
   */
  public static void writeText(SymbolTable table, Path file) throws IOException {
    writeText(table, file, Fields.SEPARATORS);
  }

  /**
   * As {@link #writeText(SymbolTable, Path)}, with {@linkplain OpenFstText#fieldSeparators field
   * separators}.
   */
  public static void writeText(SymbolTable table, Path file, String separators) throws IOException {
    char separator = Fields.checkSeparators(separators).charAt(0);
    StringBuilder text = new StringBuilder();
    for (int label : table.labels()) {
      String symbol = table.symbol(label).orElseThrow();
      Fields.requireWritable(symbol, separators);
      checkArgument(
          !separators.equals(Fields.SEPARATORS)
              || !symbol.contains(" ")
              || Fields.split(symbol, separators, false).size() != 1,
          "the space beside the symbol %s would be read as padding; use the binary format",
          Fields.quote(symbol));
      text.append(symbol).append(separator).append(label).append('\n');
    }
    OutputFiles.write(file, out -> out.write(text.toString().getBytes(UTF_8)));
  }

  /** Writes the binary format, in which a symbol may hold any characters. */
  public static void writeBinary(SymbolTable table, Path file) throws IOException {
    OutputFiles.write(
        file,
        out -> {
          BinaryOutput binary = new BinaryOutput(out);
          BinarySymbols.write(new BinarySymbols.Named("symbols", table), binary);
          binary.flush();
        });
  }
}

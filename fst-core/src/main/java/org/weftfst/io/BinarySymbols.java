package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import org.weftfst.symbols.SymbolTable;

/**
 * A symbol table in binary: a magic number, a name, the next free label, a count, then the entries.
 */
final class BinarySymbols {
  static final int MAGIC = 0x7eb2fb74;

  private BinarySymbols() {}

  /** A table, and the name that its file gives it. */
  record Named(String name, SymbolTable table) {}

  static Named read(BinaryInput in) throws IOException {
    if (in.readInt() != MAGIC) {
      throw in.error("is damaged: a symbol table is missing where the header promises one");
    }
    String name = new String(in.readBytes(), UTF_8); // Often a path, in any encoding.
    in.readLong(); // The next free label, which the entries imply.
    long size = in.readLong();
    if (size < 0) {
      throw in.error("is damaged: a symbol table claims " + size + " symbols");
    }
    SymbolTable.Builder table = SymbolTable.builder();
    for (long entry = 0; entry < size; entry++) {
      String symbol = in.readString("a symbol");
      long label = in.readLong();
      if (label != (int) label) {
        throw in.error(
            "symbol "
                + Fields.quote(symbol)
                + " has the label "
                + label
                + ", which no arc can hold");
      }
      try {
        table.put(symbol, (int) label);
      } catch (IllegalArgumentException e) {
        throw in.error("in a symbol table, " + e.getMessage());
      }
    }
    return new Named(name, table.build());
  }

  static void write(Named named, BinaryOutput out) throws IOException {
    SymbolTable table = named.table();
    int[] labels = table.labels();
    out.writeInt(MAGIC);
    out.writeString(named.name());
    out.writeLong(Arrays.stream(labels).max().orElse(-1) + 1L);
    out.writeLong(labels.length);
    for (int label : labels) {
      String symbol = table.symbol(label).orElseThrow();
      checkArgument(
          UTF_8.newEncoder().canEncode(symbol),
          "the symbol for label %s holds half a surrogate pair, which UTF-8 cannot encode",
          label);
      out.writeString(symbol);
      out.writeLong(label);
    }
  }
}

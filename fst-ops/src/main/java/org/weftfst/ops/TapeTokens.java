package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.ops.Applier.Tokens;
import org.weftfst.symbols.SymbolTable;

/** Decides which {@link Tokens} a machine's tape has. */
final class TapeTokens {
  /** Pynini and Thrax generate labels from here up, in Unicode's private planes. */
  private static final int FIRST_GENERATED = 0xF0000;

  /** Pynini's labels for the ends of a string. */
  private static final int BOS = 0xF8FE;

  private static final int EOS = 0xF8FF;

  private static final int FIRST_CONTINUATION_BYTE = 0x80;
  private static final int FIRST_LEADING_BYTE = 0xC0;

  private TapeTokens() {}

  /** Returns the default that {@link Applier#of(Fst)} describes. */
  static Tokens usual(FlatFst<?> fst, Side side) {
    if (side.symbols(fst) != null) {
      return Tokens.CHARS;
    }
    boolean leads = false;
    boolean continues = false;
    for (Side tape : Side.values()) {
      for (int label : tape.symbols(fst) == null ? tape.labels(fst.arcs) : new int[0]) {
        if (label <= OutputText.LAST_BYTE) {
          leads |= label >= FIRST_LEADING_BYTE;
          continues |= label >= FIRST_CONTINUATION_BYTE && label < FIRST_LEADING_BYTE;
        } else if (label < FIRST_GENERATED && label != BOS && label != EOS) {
          return Tokens.CHARS;
        }
      }
    }
    return leads == continues ? Tokens.BYTES : Tokens.CHARS;
  }

  /** Refuses bytes for a tape whose table shows that its labels are not. */
  static Tokens checked(FlatFst<?> fst, Side side, Tokens tokens) {
    SymbolTable table = side.symbols(fst);
    if (tokens == Tokens.BYTES && table != null) {
      for (int label : table.labels()) {
        String symbol = table.symbol(label).orElseThrow();
        checkArgument(
            label == Fst.EPSILON
                || label > OutputText.LAST_BYTE
                || (symbol.length() == 1 ? symbol.charAt(0) == label : symbol.startsWith("<")),
            "the machine's labels are not bytes: its table gives \"%s\" the label %s",
            symbol,
            label);
      }
    }
    return tokens;
  }
}

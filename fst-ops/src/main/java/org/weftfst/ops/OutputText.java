package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Wildcards;
import org.weftfst.ops.Applier.Tokens;
import org.weftfst.ops.InputText.Tokenized;
import org.weftfst.symbols.SymbolTable;

/** Spells the labels of an {@linkplain OutputLattices output lattice} in UTF-8. */
final class OutputText {
  static final int LAST_BYTE = 0xff;

  private static final byte[] NOTHING = {};
  private static final byte[] SPACE = {' '};

  private final Tokens tokens;
  private final @Nullable SymbolTable table;

  OutputText(FlatFst<?> fst, Tokens tokens) {
    this.tokens = tokens;
    table = fst.signature.outputs();
  }

  /** Returns the text of a label that is no byte, in Pynini's notation. */
  static String bracketed(int label) {
    return "[" + label + "]";
  }

  /** Returns the text of a path's labels. */
  String join(int[] labels, Tokenized input) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(labels.length);
    for (int label : labels) {
      bytes.writeBytes(spell(label, input));
    }
    return decode(bytes.toByteArray());
  }

  /** Returns the lattice with an arc for each byte of each symbol, whose label is the byte + 1. */
  FlatFst<Double> inBytes(FlatFst<Double> lattice, Tokenized input) {
    Arcs<Double> arcs = new Arcs<>(lattice.semiring(), lattice.arcCount());
    IntArrayList sources = new IntArrayList(lattice.arcCount());
    int states = lattice.stateCount();
    for (int state = 0; state < lattice.stateCount(); state++) {
      for (int arc = lattice.first[state]; arc < lattice.first[state + 1]; arc++) {
        byte[] bytes = spell(lattice.arcs.output[arc], input);
        int source = state;
        for (int at = 0; at == 0 || at < bytes.length; at++) {
          int label = bytes.length == 0 ? Fst.EPSILON : Byte.toUnsignedInt(bytes[at]) + 1;
          int target = at + 1 < bytes.length ? states++ : lattice.arcs.target[arc];
          int slot = arcs.add(label, label, target);
          arcs.weights.doubles()[slot] = at == 0 ? lattice.arcs.weights.doubles()[arc] : 0;
          sources.add(source);
          source = target;
        }
      }
    }
    return FlatFst.fromUnordered(
        lattice.signature,
        lattice.start(),
        sources.elements(),
        arcs,
        lattice.finals.resized(states));
  }

  /** Returns the text of a path of {@link #inBytes}. */
  String joinBytes(int[] labels) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(labels.length);
    for (int label : labels) {
      if (label != Fst.EPSILON) {
        bytes.write(label - 1);
      }
    }
    return decode(bytes.toByteArray());
  }

  /** Returns a label's bytes, after a space if tokens stand between spaces. */
  private byte[] spell(int label, Tokenized input) {
    if (label == Fst.EPSILON) {
      return NOTHING;
    }
    byte[] bytes =
        label < 0
            ? input.typed(OutputLattices.copiedPosition(label))
            : tokens == Tokens.BYTES && label <= LAST_BYTE
                ? new byte[] {(byte) label}
                : symbol(label).getBytes(UTF_8);
    return tokens == Tokens.SPACES ? Bytes.concat(SPACE, bytes) : bytes;
  }

  private String symbol(int label) {
    if (tokens == Tokens.BYTES) {
      return bracketed(label);
    }
    if (table != null) {
      String symbol = table.symbol(label).orElse("");
      checkArgument(!symbol.isEmpty(), "the output label %s is not in the symbol table", label);
      return Wildcards.isWildcard(symbol) ? "?" : symbol;
    }
    if (tokens == Tokens.SPACES) {
      return Integer.toString(label);
    }
    checkArgument(
        Character.isValidCodePoint(label) && Character.getType(label) != Character.SURROGATE,
        "the output label %s is no Unicode character, and the machine has no output symbols",
        label);
    return Character.toString(label);
  }

  private String decode(byte[] bytes) {
    int from = tokens == Tokens.SPACES && bytes.length > 0 ? SPACE.length : 0;
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, from, bytes.length - from))
          .toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          "the output \""
              + new String(bytes, UTF_8)
              + "\" is not UTF-8; if the machine's labels are code points, its tokens are chars,"
              + " not bytes",
          e);
    }
  }
}

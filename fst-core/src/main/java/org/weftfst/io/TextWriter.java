package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.symbols.SymbolTable;

/** Writes one machine in text, with the lines and order of {@code fstprint}. */
final class TextWriter {
  private static final int BLOCK = 1 << 16;

  private final FlatFst<Double> fst;
  private final boolean acceptor;
  private final char separator;
  private final WeightStyle style;
  private final Int2ObjectOpenHashMap<String> inputs;
  private final Int2ObjectOpenHashMap<String> outputs;
  private final StringBuilder text = new StringBuilder();

  /** Refuses a machine that cannot be written, so that no reader of a pipe gets a part of it. */
  TextWriter(FlatFst<Double> fst, TextColumns columns, WeightStyle style) {
    this.style = style;
    this.fst = fst;
    acceptor = columns.acceptor();
    separator = columns.separators().charAt(0);
    checkArgument(
        !acceptor || Arrays.equals(fst.arcs.input, fst.arcs.output),
        "the machine is not an acceptor: an arc has two different labels; project it, or write it"
            + " as a transducer");
    inputs = spell(fst.arcs.input, columns.inputs(), "input", columns.separators());
    outputs =
        acceptor
            ? inputs
            : spell(fst.arcs.output, columns.outputs(), "output", columns.separators());
  }

  private static Int2ObjectOpenHashMap<String> spell(
      int[] labels, @Nullable SymbolTable table, String side, String separators) {
    Int2ObjectOpenHashMap<String> fields = new Int2ObjectOpenHashMap<>();
    for (int label : labels) {
      if (!fields.containsKey(label)) {
        String field = table == null ? Integer.toString(label) : table.symbol(label).orElse("");
        checkArgument(
            !field.isEmpty(),
            "label %s is not in the %s symbol table; write labels as numbers instead",
            label,
            side);
        Fields.requireWritable(field, separators);
        fields.put(label, field);
      }
    }
    return fields;
  }

  void write(OutputStream out) throws IOException {
    if (fst.start() != Fst.NO_STATE) {
      writeState(fst.start(), out);
      for (int state = 0; state < fst.stateCount(); state++) {
        if (state != fst.start()) {
          writeState(state, out);
        }
      }
    }
    drain(out);
    out.flush();
  }

  private void writeState(int state, OutputStream out) throws IOException {
    Arcs<Double> arcs = fst.arcs;
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      text.append(state)
          .append(separator)
          .append(arcs.target[arc])
          .append(separator)
          .append(inputs.get(arcs.input[arc]));
      if (!acceptor) {
        text.append(separator).append(outputs.get(arcs.output[arc]));
      }
      endLine(arcs.weights, arc, out);
    }
    // A state with no arcs gets a line even if it is not final, or it would be lost.
    if (!fst.finals.isZero(state) || fst.first[state] == fst.first[state + 1]) {
      text.append(state);
      endLine(fst.finals, state, out);
    }
  }

  private void endLine(Weights<Double> weights, int slot, OutputStream out) throws IOException {
    if (style.showOne() || !weights.isOne(slot)) {
      style.append(weights.doubles()[slot], text.append(separator));
    }
    text.append('\n');
    if (text.length() >= BLOCK) {
      drain(out);
    }
  }

  private void drain(OutputStream out) throws IOException {
    out.write(text.toString().getBytes(UTF_8));
    text.setLength(0);
  }
}

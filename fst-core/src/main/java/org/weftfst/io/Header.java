package org.weftfst.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.Signature;
import org.weftfst.internal.files.MachineFormat;
import org.weftfst.io.BinarySymbols.Named;
import org.weftfst.symbols.SymbolTable;

/**
 * What every binary machine starts with, whatever the layout of its body. Its counts are not
 * validated yet.
 *
 * @param fstType the layout of the body
 * @param arcType the type of the weights
 * @param version the version of the layout
 * @param aligned whether the arrays of the body are padded to start at round addresses
 * @param properties what is known of the machine, as {@link PropertyBits}
 * @param start the start state, or -1
 * @param states the number of states, or {@link #UNCOUNTED}
 * @param arcs the number of arcs, which OpenFst leaves at 0 for a vector body
 * @param inputs the input symbols, if the file has them
 * @param outputs the output symbols, if the file has them
 */
record Header(
    String fstType,
    ArcType arcType,
    int version,
    boolean aligned,
    long properties,
    int start,
    int states,
    long arcs,
    @Nullable Named inputs,
    @Nullable Named outputs) {

  static final int MAGIC = MachineFormat.OPENFST.magic;

  /** The count of states in a file that was streamed before they were known. */
  static final int UNCOUNTED = -1;

  private static final int HAS_INPUTS = 1;
  private static final int HAS_OUTPUTS = 2;
  private static final int ALIGNED = 4;

  static Header read(BinaryInput in) throws IOException {
    if (!in.has(1)) {
      throw in.error("is empty, not an OpenFst binary machine");
    }
    int magic = in.has(Integer.BYTES) ? in.readInt() : 0;
    if (magic != MAGIC) {
      throw in.error(
          magic == BinarySymbols.MAGIC
              ? "is a symbol table, not a machine"
              : MachineFormat.of(magic).refusal());
    }
    String fstType = in.readString("the FST type");
    String arcName = in.readString("the arc type");
    ArcType arcType =
        ArcType.named(arcName)
            .orElseThrow(
                () ->
                    in.error(
                        "arc type "
                            + Fields.quote(arcName)
                            + " is not supported, only standard, log and log64"));
    int version = in.readInt();
    int flags = in.readInt();
    long properties = in.readLong();
    if ((properties & PropertyBits.ERROR) != 0) {
      throw in.error("is marked by OpenFst as the result of an operation that failed");
    }
    int start = readStateNumber(in, "start state");
    int states = readStateNumber(in, "number of states");
    long arcs = in.readLong();
    Named inputs = (flags & HAS_INPUTS) == 0 ? null : BinarySymbols.read(in);
    Named outputs = (flags & HAS_OUTPUTS) == 0 ? null : BinarySymbols.read(in);
    boolean aligned = (flags & ALIGNED) != 0;
    return new Header(
        fstType, arcType, version, aligned, properties, start, states, arcs, inputs, outputs);
  }

  private static int readStateNumber(BinaryInput in, String what) throws IOException {
    long value = in.readLong();
    if (value < -1 || value >= Integer.MAX_VALUE) {
      throw in.error("is damaged: the header gives the " + what + " as " + value);
    }
    return (int) value;
  }

  void requireVersion(int oldest, int newest, BinaryInput in) throws FormatException {
    if (version < oldest || version > newest) {
      throw in.error(
          "version "
              + version
              + " of the "
              + fstType
              + " format is not supported, only "
              + (oldest == newest ? "" : oldest + " to ")
              + newest);
    }
  }

  void write(BinaryOutput out) throws IOException {
    out.writeInt(MAGIC);
    out.writeString(fstType);
    out.writeString(arcType.toString());
    out.writeInt(version);
    out.writeInt((inputs == null ? 0 : HAS_INPUTS) | (outputs == null ? 0 : HAS_OUTPUTS));
    out.writeLong(properties);
    out.writeLong(start);
    out.writeLong(states);
    out.writeLong(arcs);
    if (inputs != null) {
      BinarySymbols.write(inputs, out);
    }
    if (outputs != null) {
      BinarySymbols.write(outputs, out);
    }
  }

  Signature<Double> signature() {
    SymbolTable input = inputs == null ? null : inputs.table();
    SymbolTable output = outputs == null ? null : outputs.table();
    // Operations are quickest to see that two tables agree when they are one object.
    return new Signature<>(
        arcType.semiring(), input, input != null && input.equals(output) ? input : output);
  }
}

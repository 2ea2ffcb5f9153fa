package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.semiring.Semirings;

/**
 * Reads and writes OpenFst's binary files of any {@link ArcType}, with the symbol tables that they
 * hold. It reads vector, const and compact_acceptor machines, and writes vector ones. Input may be
 * gzipped or a pipe, and anything wrong with it is a {@link FormatException}. Streams are left
 * open.
 */
public final class OpenFstBinary {
  private OpenFstBinary() {}

  /**
   * A machine with what else its file says of it, so that a result can be written in the same arc
   * type.
   *
   * @param fst the machine
   * @param arcType the arc type
   * @param fstType the layout of the file, such as {@code vector}
   * @param inputTableName the name of the input symbol table, if there is a table
   * @param outputTableName the name of the output symbol table, if there is a table
   */
  public record Typed(
      StoredFst<Double> fst,
      ArcType arcType,
      String fstType,
      Optional<String> inputTableName,
      Optional<String> outputTableName) {}

  /** Returns the machine in a file. */
  public static StoredFst<Double> read(Path file) throws IOException {
    return readTyped(file).fst();
  }

  /** Returns the machine that is the rest of a stream, which errors call by the name given. */
  public static StoredFst<Double> read(InputStream in, String name) throws IOException {
    return readTyped(in, name).fst();
  }

  /** As {@link #read(Path)}, with the arc type. */
  public static Typed readTyped(Path file) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      if (!Files.isRegularFile(file)) {
        return readTyped(in, file.toString());
      }
      // It is read through one stream, since on macOS all that open /dev/stdin share a position.
      InputStream rewinding = new BufferedInputStream(in, Integer.BYTES);
      return BinaryInput.startsWith(rewinding, Header.MAGIC)
          ? BinaryReader.read(new BinaryInput(rewinding, file.toString(), Files.size(file)))
          : readTyped(rewinding, file.toString());
    }
  }

  /** As {@link #read(InputStream, String)}, with the arc type. */
  public static Typed readTyped(InputStream in, String name) throws IOException {
    return BinaryReader.read(
        new BinaryInput(InputFiles.content(in, name), name, BinaryInput.UNKNOWN_LENGTH));
  }

  /** Writes a tropical machine as {@code standard}, or a log machine as {@code log64}. */
  public static void write(Fst<Double> fst, Path file) throws IOException {
    write(fst, usualType(fst), file);
  }

  /** As {@link #write(Fst, Path)}, to a stream. */
  public static void write(Fst<Double> fst, OutputStream out) throws IOException {
    write(fst, usualType(fst), out);
  }

  /** As {@link #write(Fst, ArcType, OutputStream)}. A failure leaves an old file whole. */
  public static void write(Fst<Double> fst, ArcType type, Path file) throws IOException {
    OutputFiles.write(file, out -> write(fst, type, out));
  }

  /**
   * Writes a machine and its symbol tables, after expanding it if it is lazy. State names are lost.
   *
   * @throws IllegalArgumentException if the machine's semiring is not the type's, or a finite
   *     weight is too large for the type
   */
  public static void write(Fst<Double> fst, ArcType type, OutputStream out) throws IOException {
    write(typed(fst, type), out);
  }

  /** As {@link #write(Fst, ArcType, OutputStream)}, and keeps the names of the symbol tables. */
  public static void write(Typed machine, OutputStream out) throws IOException {
    BinaryOutput binary = new BinaryOutput(out);
    write(machine, binary);
    binary.flush();
  }

  static Typed typed(Fst<Double> fst, ArcType type) {
    return new Typed(FlatFst.of(fst), type, VectorBody.TYPE, Optional.empty(), Optional.empty());
  }

  static void write(Typed machine, BinaryOutput binary) throws IOException {
    StoredFst<Double> fst = machine.fst;
    ArcType type = machine.arcType;
    checkArgument(
        fst.semiring().equals(type.semiring()),
        "arc type %s holds %s weights, not %s ones; convert the machine first",
        type,
        type.semiring().name(),
        fst.semiring().name());
    FlatFst<Double> flat = FlatFst.of(fst);
    requireInRange(flat.arcs.weights, type);
    requireInRange(flat.finals, type);
    new Header(
            VectorBody.TYPE,
            type,
            VectorBody.VERSION,
            /* aligned= */ false,
            PropertyBits.of(flat, type),
            flat.start(),
            flat.stateCount(),
            flat.arcCount(),
            flat.inputSymbols()
                .map(
                    table -> new BinarySymbols.Named(machine.inputTableName.orElse("input"), table))
                .orElse(null),
            flat.outputSymbols()
                .map(
                    table ->
                        new BinarySymbols.Named(machine.outputTableName.orElse("output"), table))
                .orElse(null))
        .write(binary);
    VectorBody.write(flat, type, binary);
  }

  static ArcType usualType(Fst<Double> fst) {
    boolean tropical = fst.semiring().equals(Semirings.TROPICAL);
    checkArgument(
        tropical || fst.semiring().equals(Semirings.LOG),
        "OpenFst has no arc type for the %s semiring; convert the machine to tropical or log first",
        fst.semiring().name());
    return tropical ? ArcType.STANDARD : ArcType.LOG64;
  }

  private static void requireInRange(Weights<Double> weights, ArcType type) {
    for (double weight : weights.doubles()) {
      if (!(Math.abs(weight) <= Float.MAX_VALUE)
          && weight != Double.POSITIVE_INFINITY
          && !Double.isFinite(type.round(weight))) {
        throw new IllegalArgumentException(
            "the weight "
                + weight
                + " is beyond the range of arc type "
                + type
                + "; log64 and the text format hold any finite weight");
      }
    }
  }
}

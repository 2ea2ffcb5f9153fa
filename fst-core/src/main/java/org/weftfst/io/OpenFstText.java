package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.semiring.DoubleSemiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.text.ReadOptions;

/**
 * OpenFst's text format, as {@code fstcompile} reads it and {@code fstprint} writes it. An instance
 * is an immutable set of options. Streams are left open.
 *
 * <pre>{@code
 * Fst<Double> fst = OpenFstText.of(TROPICAL).acceptor(true).inputSymbols(table).read(file);
 * }</pre>
 */
public final class OpenFstText {
  private final DoubleSemiring semiring;
  private final @Nullable SymbolTable inputs;
  private final @Nullable SymbolTable outputs;
  private final boolean acceptor;
  private final boolean numeric;
  private final boolean keepStateNumbers;
  private final WeightStyle weights;
  private final String separators;

  private OpenFstText(
      DoubleSemiring semiring,
      @Nullable SymbolTable inputs,
      @Nullable SymbolTable outputs,
      boolean acceptor,
      boolean numeric,
      boolean keepStateNumbers,
      WeightStyle weights,
      String separators) {
    this.semiring = semiring;
    this.inputs = inputs;
    this.outputs = outputs;
    this.acceptor = acceptor;
    this.numeric = numeric;
    this.keepStateNumbers = keepStateNumbers;
    this.weights = weights;
    this.separators = separators;
  }

  /** Returns the format of transducers with weights in a semiring, and no other options set. */
  public static OpenFstText of(DoubleSemiring semiring) {
    return new OpenFstText(
        semiring,
        null,
        null,
        false,
        false,
        false,
        new WeightStyle(WeightStyle.EXACT, false),
        Fields.SEPARATORS);
  }

  /** Spells input labels with a table. A machine that is read keeps it. */
  public OpenFstText inputSymbols(SymbolTable table) {
    return new OpenFstText(
        semiring, table, outputs, acceptor, numeric, keepStateNumbers, weights, separators);
  }

  /** Spells output labels with a table. A machine that is read keeps it. */
  public OpenFstText outputSymbols(SymbolTable table) {
    return new OpenFstText(
        semiring, inputs, table, acceptor, numeric, keepStateNumbers, weights, separators);
  }

  /** Sets whether an arc has one label for both sides, spelled with the input symbols. */
  public OpenFstText acceptor(boolean acceptor) {
    return new OpenFstText(
        semiring, inputs, outputs, acceptor, numeric, keepStateNumbers, weights, separators);
  }

  /** Sets whether the text has labels as numbers even where there are symbols for them. */
  public OpenFstText numeric(boolean numeric) {
    return new OpenFstText(
        semiring, inputs, outputs, acceptor, numeric, keepStateNumbers, weights, separators);
  }

  /** Sets whether states keep the text's numbers. If not, they are numbered as they appear. */
  public OpenFstText keepStateNumbers(boolean keepStateNumbers) {
    return new OpenFstText(
        semiring, inputs, outputs, acceptor, numeric, keepStateNumbers, weights, separators);
  }

  /** Rounds the weights that are written. With 9 digits they are as {@code fstprint}'s. */
  public OpenFstText significantDigits(int digits) {
    checkArgument(digits > 0, "a weight cannot have %s digits", digits);
    return with(new WeightStyle(digits, weights.showOne()));
  }

  /** Sets whether a weight of one is written, rather than left out. */
  public OpenFstText showWeightOne(boolean show) {
    return with(new WeightStyle(weights.digits(), show));
  }

  /**
   * Sets the characters that part fields, by default a tab and a space. Any is read, and the first
   * is written.
   *
   * @throws IllegalArgumentException if there is none, or one is not ASCII, could be part of a
   *     weight or ends a line
   */
  public OpenFstText fieldSeparators(String separators) {
    return new OpenFstText(
        semiring,
        inputs,
        outputs,
        acceptor,
        numeric,
        keepStateNumbers,
        weights,
        Fields.checkSeparators(separators));
  }

  private OpenFstText with(WeightStyle style) {
    return new OpenFstText(
        semiring, inputs, outputs, acceptor, numeric, keepStateNumbers, style, separators);
  }

  /**
   * Returns the machine in a file.
   *
   * @throws FormatException if a line is malformed, or has a symbol that its table lacks
   */
  public StoredFst<Double> read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** As {@link #read(Path)}, with options. */
  public StoredFst<Double> read(Path file, ReadOptions options) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return read(in, file.toString(), options);
    }
  }

  /**
   * As {@link #read(Path)}, from a stream that stays open and that errors call by the name given.
   */
  public StoredFst<Double> read(InputStream in, String name) throws IOException {
    return read(in, name, ReadOptions.defaults());
  }

  /** As {@link #read(InputStream, String)}, with options. */
  public StoredFst<Double> read(InputStream in, String name, ReadOptions options)
      throws IOException {
    Lines lines = new Lines(in, name, options);
    return new TextReader(lines, semiring, columns(inputs, outputs), keepStateNumbers)
        .read(new Signature<>(semiring, inputs, acceptor && outputs == null ? inputs : outputs));
  }

  /** As {@link #write(Fst, OutputStream)}. A failure leaves an old file whole. */
  public void write(Fst<Double> fst, Path file) throws IOException {
    OutputFiles.write(file, out -> write(fst, out));
  }

  /**
   * Writes a machine, after expanding it if it is lazy. Labels are spelled with this format's
   * tables, or else the machine's own. Weights read back exactly unless {@link #significantDigits}
   * is set. A machine with no start state is an empty text.
   *
   * @throws IllegalArgumentException before writing anything, if the machine has another semiring,
   *     is not an acceptor when it should be, or has a label that cannot be spelled
   */
  public void write(Fst<Double> fst, OutputStream out) throws IOException {
    checkArgument(
        fst.semiring().equals(semiring),
        "this text format is for %s weights, not %s ones",
        semiring.name(),
        fst.semiring().name());
    TextColumns columns =
        columns(
            inputs != null ? inputs : fst.inputSymbols().orElse(null),
            outputs != null ? outputs : fst.outputSymbols().orElse(null));
    new TextWriter(FlatFst.of(fst), columns, weights).write(out);
  }

  private TextColumns columns(@Nullable SymbolTable input, @Nullable SymbolTable output) {
    return numeric
        ? new TextColumns(acceptor, null, null, separators)
        : new TextColumns(acceptor, input, acceptor ? input : output, separators);
  }
}

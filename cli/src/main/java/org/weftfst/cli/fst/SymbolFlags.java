package org.weftfst.cli.fst;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.io.SymbolTableFiles;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.text.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that say how labels are spelled. */
final class SymbolFlags {
  @Option(names = "--acceptor", description = "One label an arc.")
  boolean acceptor;

  @Option(names = "--isymbols", paramLabel = "FILE", description = "The input symbol table.")
  String inputFile = "";

  @Option(names = "--osymbols", paramLabel = "FILE", description = "The output symbol table.")
  String outputFile = "";

  /** A file that is given for both sides is read once. */
  private @Nullable SymbolTable inputs;

  @Nullable SymbolTable inputs(ReadOptions options, String separators) throws IOException {
    if (inputs == null && !inputFile.isEmpty()) {
      inputs = SymbolTableFiles.read(Path.of(inputFile), options, separators);
    }
    return inputs;
  }

  @Nullable SymbolTable outputs(ReadOptions options, String separators) throws IOException {
    return outputFile.equals(inputFile)
        ? inputs(options, separators)
        : outputFile.isEmpty()
            ? null
            : SymbolTableFiles.read(Path.of(outputFile), options, separators);
  }

  /**
   * Returns a machine with the tables of these flags, where they are given, in place of its own.
   */
  Fst<Double> spell(Fst<Double> fst, ReadOptions options, String separators) throws IOException {
    return withTables(
        fst,
        inputFile.isEmpty() ? fst.inputSymbols().orElse(null) : inputs(options, separators),
        outputFile.isEmpty() ? fst.outputSymbols().orElse(null) : outputs(options, separators));
  }

  /** Returns whether to show one label an arc. As in OpenFst, a transducer always shows both. */
  boolean showsOneLabel(Fst<Double> fst) {
    FlatFst<Double> flat = FlatFst.of(fst);
    return acceptor && Arrays.equals(flat.arcs.input, flat.arcs.output);
  }

  /** Returns a machine with the same label numbers under other tables. */
  static Fst<Double> withTables(
      Fst<Double> fst, @Nullable SymbolTable inputs, @Nullable SymbolTable outputs) {
    FlatFst<Double> flat = FlatFst.of(fst);
    return new FlatFst<>(
        flat.signature.withSymbols(inputs, outputs),
        flat.start(),
        flat.first,
        flat.arcs,
        flat.finals);
  }
}

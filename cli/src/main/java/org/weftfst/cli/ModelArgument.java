package org.weftfst.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.weftfst.cli.command.Builtin;
import org.weftfst.cli.command.Console;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.MachineModel;
import org.weftfst.english.English;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.MachineFormat;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import picocli.CommandLine.Parameters;

/** The model file that most commands take first. */
final class ModelArgument {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description =
          "A model from 'weft train', an OpenFst machine with symbols, or builtin:english.")
  String file = "";

  EditModel load(Console console) throws IOException {
    return load(console, file);
  }

  static EditModel load(Console console, String file) throws IOException {
    return Builtin.isEnglish(file)
        ? English.model()
        : console.read(file, (in, name) -> read(in, name, console));
  }

  /** Reads a model file, or an OpenFst machine as a model of p(y | x). */
  static EditModel read(InputStream stream, String name, Console console) throws IOException {
    InputStream in = InputFiles.content(stream, name);
    if (MachineFormat.of(in) == MachineFormat.OTHER) {
      return EditModel.load(in, name);
    }
    EditModel model = converted(in, name, MachineModel::of);
    String x = model.inputSymbols().symbol(1).orElse("");
    double total =
        Math.exp(
            -FstPaths.totalWeight(Fsts.compose(Fsts.acceptor(LOG, List.of(x)), model.toFst())));
    if (total > 0 && Math.abs(total - 1) > 1e-3) {
      console.note(
          String.format(
              Locale.ROOT,
              "weft: %s: its weights are used as they stand, though the outputs of \"%s\" sum to"
                  + " %.3g, not 1; 'weft train --topology' fits probabilities",
              name,
              x,
              total));
    }
    return model;
  }

  /** Reads an OpenFst machine, and names its file if it cannot be converted. */
  static <T> T converted(InputStream in, String name, Function<Fst<Double>, T> conversion)
      throws IOException {
    Fst<Double> fst = OpenFstBinary.read(in, name);
    try {
      return conversion.apply(fst);
    } catch (IllegalArgumentException e) {
      throw new FormatException(name, Failures.describe(e));
    }
  }

  /** Returns the model that {@code --inverse} asks for. */
  static EditModel inverse(EditModel model) {
    checkArgument(
        model.has(EditModel.Property.INVERTIBLE),
        "--inverse needs an ngram model; train others with --swap");
    return model.inverse();
  }
}

package org.weftfst.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Builtin;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.draw.Dot;
import org.weftfst.edit.EditModel;
import org.weftfst.english.English;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.paths.FstPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "draw",
    description = {
      "Draw a model or a machine.",
      "A model is drawn with probabilities; a contextual one is large, so give --pair. SVG and PNG"
          + " need Graphviz's dot."
    },
    footer = {
      "",
      "Examples:",
      "  weft draw typos.weft -o typos.svg",
      "  weft draw typos.weft --pair the teh -o alignments.png"
    })
final class DrawCommand implements Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL_OR_FST",
      description = "A model, or a binary OpenFst file.")
  String file = Console.STANDARD;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A .svg, .png, .dot or .gv file (default: DOT on standard output).")
  String output = Console.STANDARD;

  @Option(
      names = "--pair",
      arity = "2",
      paramLabel = "X Y",
      hideParamSyntax = true,
      description = "Draw how a model edits X into Y, the best way highlighted.")
  List<String> pair = new ArrayList<>();

  @Option(
      names = "--arcs",
      paramLabel = "N",
      converter = Numbers.Natural.class,
      description = "Keep the N likeliest arcs (default: 60 of a model with one state, else all).")
  @Nullable Integer arcs;

  @Option(
      names = "--merge",
      description = "Draw parallel arcs as one arrow, as is always done for a model.")
  boolean merge;

  @Option(
      names = "--probabilities",
      description = "Show probabilities instead of costs, as is always done for a model.")
  boolean probabilities;

  @Option(names = "--best-path", description = "Highlight the best path.")
  boolean bestPath;

  @Option(
      names = "--size-limit",
      paramLabel = "N",
      converter = Numbers.Natural.class,
      description = "The most states and arcs to draw (default: ${DEFAULT-VALUE}).")
  int sizeLimit = Dot.DEFAULT_SIZE_LIMIT;

  @Override
  public void run(Console console) throws IOException {
    Dot dot =
        Builtin.isEnglish(file)
            ? draw(English.model(), console)
            : console.read(file, (in, name) -> read(in, name, console));
    dot = dot.sizeLimit(sizeLimit);
    dot = arcs == null ? dot : dot.mostLikelyArcs(arcs);
    dot = merge ? dot.mergeParallelArcs() : dot;
    dot = probabilities ? dot.probabilities() : dot;
    try {
      if (output.equals(Console.STANDARD)) {
        console.text.write(dot.source());
      } else {
        dot.render(Path.of(output));
      }
    } catch (LimitExceededException e) {
      throw new IllegalArgumentException(
          e.getMessage() + " (see --pair, --arcs and --size-limit)", e);
    }
  }

  private Dot read(InputStream stream, String name, Console console) throws IOException {
    InputStream in = InputFiles.content(stream, name);
    if (pair.isEmpty() && !ModelInput.isNext(in)) {
      return draw(OpenFstBinary.read(in, name), bestPath);
    }
    return draw(ModelArgument.read(in, name, console), console);
  }

  private Dot draw(EditModel model, Console console) {
    if (pair.isEmpty()) {
      checkArgument(
          !bestPath, "the best path of a model alone is empty; give two strings with --pair");
      if (model.kind().equals(ModelOptions.Kind.ENSEMBLE.toString())) {
        console.note("weft: drawing the ensemble's edits without their context; --pair shows that");
        return model.memoryless().drawing();
      }
      return model.drawing();
    }
    return model.drawing(pair.get(0), pair.get(1));
  }

  private static Dot draw(Fst<Double> fst, boolean highlight) {
    Dot dot = Dot.of(fst);
    return highlight ? FstPaths.shortestPath(fst).map(dot::highlight).orElse(dot) : dot;
  }
}

package org.weftfst.edit;

import com.google.common.base.Preconditions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.weftfst.context.EditFeatures;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.Kernel;
import org.weftfst.internal.kernel.ParameterSource;
import org.weftfst.internal.kernel.Topology.Move;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * A probability distribution over the ways to edit an input string x into an output string y. A
 * model is immutable and safe to share among threads.
 *
 * <p>Its definition is its {@linkplain #toFst() machine} T: a pair's probability is the total
 * weight of x ∘ T ∘ y. That is p(y | x), or p(x, y) for a joint model. A cost is a negative natural
 * log. A smoothed model gives symbols that training never saw a finite cost, and tends to copy
 * them.
 */
public abstract class EditModel {
  /** The symbol that stands, in a machine, for all that it has no arcs of their own for. */
  public static final String UNKNOWN = Alphabet.UNKNOWN;

  /** The symbol that stands for the end of a string. */
  public static final String END = Alphabet.END;

  final Alphabet inputs;
  final Alphabet outputs;

  /**
   * A pair of strings as the kernel needs it, with ln Z(x) if its weights are not probabilities
   * yet.
   */
  record Problem(EditGrid grid, ParameterSource parameters, OptionalDouble logNormalizer) {}

  EditModel(Alphabet inputs, Alphabet outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /**
   * Reads a model that {@link #save} wrote.
   *
   * @param features those of the user's own that the model was trained with, if any
   * @throws org.weftfst.fst.FormatException if the file is no model, is damaged, or is of a newer
   *     format
   */
  public static EditModel load(Path file, EditFeatures... features) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return load(in, file.toString(), features);
    }
  }

  /**
   * As {@link #load(Path, EditFeatures...)}, from a stream that stays open and that errors call by
   * the name given.
   */
  public static EditModel load(InputStream in, String name, EditFeatures... features)
      throws IOException {
    return ModelInput.read(
        in,
        name,
        fields -> {
          String kind = fields.string();
          Alphabet inputs = Alphabet.read(fields);
          Alphabet outputs = Alphabet.read(fields);
          return switch (kind) {
            case JointModel.KIND ->
                new JointModel(new EditTable(inputs, outputs, fields.doubles()));
            case ConditionalModel.KIND ->
                new ConditionalModel(new EditTable(inputs, outputs, fields.doubles()));
            case ContextualModel.KIND ->
                ContextualModel.read(fields, inputs, outputs, List.of(features));
            default ->
                throw new IllegalArgumentException(
                    "this release has no \"" + kind + "\" models; upgrade Weft");
          };
        });
  }

  /** Writes this model to a file. If that fails, an older file of the same name stays whole. */
  public final void save(Path file) throws IOException {
    OutputFiles.write(file, this::save);
  }

  /** Writes this model to a stream, which stays open. */
  public final void save(OutputStream stream) throws IOException {
    ModelOutput.write(
        stream,
        out -> {
          out.string(kind());
          inputs.write(out);
          outputs.write(out);
          writeParameters(out);
        });
  }

  /** Returns the name of this kind of model, as {@code weft train --model} takes it. */
  public abstract String kind();

  abstract void writeParameters(ModelOutput out) throws IOException;

  abstract Problem problem(List<String> x, List<String> y);

  private Problem problem(String x, String y) {
    return problem(inputs.tokenizer().split(x), outputs.tokenizer().split(y));
  }

  /** Returns the stochastic edit distance: the cost of the pair, summed over all its alignments. */
  public final double distance(String x, String y) {
    return distance(x, y, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the distance if it is at most a limit, and otherwise +∞, which is often much quicker to
   * find.
   */
  public double distance(String x, String y, double limit) {
    Problem problem = problem(x, y);
    double cost =
        new Kernel(problem.parameters)
                .cost(
                    problem.grid,
                    problem.logNormalizer.isPresent() ? Double.POSITIVE_INFINITY : limit + 1e-9)
            + problem.logNormalizer.orElse(0);
    return cost > limit ? Double.POSITIVE_INFINITY : cost;
  }

  /** Returns the Viterbi edit distance: the cost of the pair's most probable alignment. */
  public double viterbiDistance(String x, String y) {
    Problem problem = problem(x, y);
    return new Kernel(problem.parameters).bestCost(problem.grid) + problem.logNormalizer.orElse(0);
  }

  /** Returns the pair's most probable alignment. */
  public Alignment align(String x, String y) {
    List<String> read = inputs.tokenizer().split(x);
    List<String> written = outputs.tokenizer().split(y);
    Problem problem = problem(read, written);
    List<Move> moves = new ArrayList<>();
    double cost =
        new Kernel(problem.parameters).align(problem.grid, moves) + problem.logNormalizer.orElse(0);
    List<Edit> edits = new ArrayList<>();
    int i = 0;
    int j = 0;
    for (Move move : moves) {
      edits.add(
          new Edit(
              inputs.tokenizer().join(read.subList(i, i + move.reads())),
              outputs.tokenizer().join(written.subList(j, j + move.writes()))));
      i += move.reads();
      j += move.writes();
    }
    return new Alignment(edits, cost);
  }

  /** Returns x ∘ T ∘ y: a machine with one path for each alignment of the pair. */
  public StoredFst<Double> alignments(String x, String y) {
    List<String> read = inputs.tokenizer().split(x);
    List<String> written = outputs.tokenizer().split(y);
    List<String> unseen = unseenAmong(read, written);
    return Fsts.compose(
        Fsts.acceptor(Semirings.LOG, read), toFst(unseen), Fsts.acceptor(Semirings.LOG, written));
  }

  /**
   * Draws an output from p(y | x). The only unseen symbols in it are copies from x.
   *
   * @throws IllegalArgumentException if the model gives x no output
   */
  public abstract String sample(String x, RandomGenerator random);

  /** Returns the model of p(y | x) that this one implies: itself, unless it is joint. */
  public abstract EditModel conditional();

  /**
   * Returns a memoryless model of p(y | x) that is this one's, or near it. A search uses it for a
   * first pass.
   */
  public abstract ConditionalModel memoryless();

  /**
   * Returns p(. | x), or p(x, .) for a joint model, as an acceptor of the log semiring: x ∘ T,
   * projected on its output. Its symbols are the model's output symbols and those of x.
   */
  public Fst<Double> outputs(String x) {
    List<String> read = inputs.tokenizer().split(x);
    List<String> foreign = unseenAmong(read, read);
    return Fsts.projectOutput(Fsts.compose(Fsts.acceptor(Semirings.LOG, read), toFst(foreign)));
  }

  final List<String> unseenAmong(List<String> read, List<String> written) {
    return Stream.concat(inputs.unseenAmong(read), outputs.unseenAmong(written)).toList();
  }

  /** Returns symbols that a machine is to have, if each is one. */
  final Collection<String> checked(Collection<String> symbols) {
    symbols.forEach(
        symbol ->
            Preconditions.checkArgument(
                symbol.equals(UNKNOWN) || inputs.isOneSymbol(symbol) || outputs.isOneSymbol(symbol),
                "\"%s\" is not one symbol",
                symbol));
    return symbols;
  }

  /**
   * Returns this model as a transducer of the log semiring, over the symbols seen in training and
   * {@value #UNKNOWN}, which carries the probability of all others. A string with any other symbol
   * has no path through it; {@link #toFst(Collection)} admits more.
   */
  public final Fst<Double> toFst() {
    return toFst(List.of(UNKNOWN));
  }

  /**
   * Returns this model as a transducer over the symbols seen in training and these, at the costs
   * that {@link #distance} uses. It has {@value #UNKNOWN} only if that is among them.
   */
  public abstract Fst<Double> toFst(Collection<String> moreSymbols);

  /** Returns a drawing of this model's machine, with probabilities. */
  public abstract Dot drawing();

  /** Returns a drawing of how this model edits x into y, with the best alignment highlighted. */
  public Dot drawing(String x, String y) {
    Fst<Double> lattice = alignments(x, y);
    Dot dot = Dot.of(lattice).probabilities().title(x + " → " + y);
    return FstPaths.shortestPath(lattice).map(dot::highlight).orElse(dot);
  }

  /** Returns how x is split into symbols. */
  public final Tokenizer inputTokenizer() {
    return inputs.tokenizer();
  }

  /** Returns how y is split into symbols. */
  public final Tokenizer outputTokenizer() {
    return outputs.tokenizer();
  }

  /** Returns the input symbols seen in training. */
  public final SymbolTable inputSymbols() {
    return inputs.table();
  }

  /** Returns the output symbols seen in training. */
  public final SymbolTable outputSymbols() {
    return outputs.table();
  }

  @Override
  public String toString() {
    return kind()
        + " edit model of "
        + (inputs.unseen() - 1)
        + " input and "
        + (outputs.unseen() - 1)
        + " output symbols";
  }
}

package org.weftfst.edit;

import com.google.common.base.Preconditions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.weftfst.context.EditFeatures;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Weights;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.describe.EditWords;
import org.weftfst.internal.describe.HeatMap;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.internal.kernel.Script;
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
  /** The symbol that stands, in a machine, for every symbol outside its alphabet. */
  public static final String UNKNOWN = Alphabet.UNKNOWN;

  /** The symbol that stands for the end of a string. */
  public static final String END = Alphabet.END;

  /** What a model may declare of itself. Later releases may add properties. */
  public enum Property {
    /** It gives the probability of x too, not only of y given x. */
    JOINT,

    /** Its probabilities are given the lengths of both strings. */
    GIVEN_LENGTHS,

    /** Its {@link EditModel#conditional} form has the distances of {@link EditModel#memoryless}. */
    MEMORYLESS,

    /** Its machine gives each pair its distance, with no division by a total for x. */
    NORMALIZED_MACHINE,

    /**
     * Drawing a {@linkplain EditModel#sample sample} is cheap. This is a hint about speed, and
     * which models have it may change in any release.
     */
    DIRECT_SAMPLING,

    /**
     * {@link EditModel#memoryless} is a poor guide to it, so a search does better on its own
     * machine. This is a hint: which models have it, and how decoders use it, may change in any
     * release.
     */
    SEARCHED_BY_MACHINE,

    /** It has an {@link EditModel#inverse}. */
    INVERTIBLE
  }

  private static final int ARCS_DRAWN = 60;

  /** Each unseen symbol of a string gives a machine a row and a column of edits. */
  private static final int MAX_UNSEEN = 200;

  private static final long MAX_OUTPUT_ARCS = 50_000_000;

  final Alphabet inputs;
  final Alphabet outputs;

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

  /** Reads a model from a stream, which stays open. Errors call it {@code name}. */
  public static EditModel load(InputStream in, String name, EditFeatures... features)
      throws IOException {
    return ModelInput.read(in, name, fields -> ModelKinds.read(fields, List.of(features)));
  }

  /** Writes this model to a file. If that fails, an older file of the same name stays whole. */
  public final void save(Path file) throws IOException {
    OutputFiles.write(file, this::save);
  }

  /** Writes this model to a stream, which stays open. */
  public final void save(OutputStream stream) throws IOException {
    ModelOutput.write(stream, this::write);
  }

  final void write(ModelOutput out) throws IOException {
    out.string(kind());
    inputs.write(out);
    outputs.write(out);
    writeParameters(out);
  }

  /**
   * Returns the name of this kind of model: one that {@code weft train --model} takes, {@code
   * mixture}, {@code machine}, or {@code conditioned} for the {@link #conditional} form of a joint
   * model with memory. Later releases may add kinds.
   */
  public abstract String kind();

  abstract void writeParameters(ModelOutput out) throws IOException;

  /** Returns whether this model has a property. Ask this rather than for its class. */
  public final boolean has(Property property) {
    return properties().contains(property);
  }

  abstract Set<Property> properties();

  /** Returns this model, times p(lengths) if it is {@link Property#GIVEN_LENGTHS}. */
  EditModel weighingLengths() {
    return this;
  }

  /** Reports the models that this one mixes and their weights, or else itself. */
  void forEachComponent(ObjDoubleConsumer<EditModel> action) {
    action.accept(this, 1);
  }

  /**
   * Returns the model of the same pairs with x and y exchanged.
   *
   * @throws UnsupportedOperationException unless this model is {@link Property#INVERTIBLE}
   */
  public EditModel inverse() {
    throw new UnsupportedOperationException(
        "a model of the kind " + kind() + " has no inverse; train one on the pairs swapped");
  }

  /**
   * Returns the stochastic edit distance: the cost of the pair, summed over all its alignments.
   *
   * @throws org.weftfst.paths.DivergenceException if the model is global, and its sum over the
   *     outputs of x diverges
   */
  public final double distance(String x, String y) {
    return distance(x, y, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the distance if it is at most a limit, and otherwise +∞, which is often much quicker to
   * find.
   */
  public abstract double distance(String x, String y, double limit);

  /** Returns the Viterbi edit distance: the cost of the pair's most probable alignment. */
  public abstract double viterbiDistance(String x, String y);

  /** Returns the pair's most probable alignment. */
  public abstract Alignment align(String x, String y);

  /** Returns the edits that moves make; a move that passes the test is one edit with the next. */
  final Alignment alignment(
      List<String> read,
      List<String> written,
      List<Move> moves,
      Predicate<Move> continuesEdit,
      double cost) {
    List<Edit> edits =
        Script.edits(
            read,
            written,
            Double.isFinite(cost) ? moves : List.of(),
            continuesEdit,
            (a, b) -> new Edit(inputs.tokenizer().join(a), outputs.tokenizer().join(b)));
    return new Alignment(edits, cost);
  }

  /** Returns x ∘ T ∘ y: a machine with one path for each alignment of the pair. */
  public StoredFst<Double> alignments(String x, String y) {
    List<String> read = inputs.split(x);
    List<String> written = outputs.split(y);
    List<String> unseen = foreign(read, written);
    return Fsts.compose(
        Fsts.acceptor(Semirings.LOG, read), toFst(unseen), Fsts.acceptor(Semirings.LOG, written));
  }

  /**
   * Draws an output from p(y | x). The only unseen symbols in it are those of x.
   *
   * @throws IllegalArgumentException if the model gives x no output
   */
  public String sample(String x, RandomGenerator random) {
    List<FstPath<Double>> drawn = FstPaths.randomPaths(conditional().outputs(x), 1, random);
    Preconditions.checkArgument(!drawn.isEmpty(), "the model gives \"%s\" no output", x);
    return outputs.tokenizer().join(drawn.get(0).symbolsWritten());
  }

  /** Returns -ln p(x) under a joint model. */
  double inputCost(String x) {
    return FstPaths.totalWeight(outputs(x));
  }

  /**
   * Returns the model of p(y | x) that this one implies: itself, unless it is joint. If it is joint
   * and has memory, the two share one machine, of p(x, y).
   */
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
    List<String> read = inputs.split(x);
    List<String> foreign = checkOutputs(read);
    return Fsts.projectOutput(Fsts.compose(Fsts.acceptor(Semirings.LOG, read), toFst(foreign)));
  }

  /**
   * Returns the outputs of x in proportion to their probabilities. A model that has too many to
   * list leaves out paths that fall this many nats behind the best. The scale is unspecified: costs
   * may differ from the distances by a constant for each x.
   *
   * @throws IllegalArgumentException if the beam is negative or NaN
   */
  public Fst<Double> outputs(String x, double beam) {
    Preconditions.checkArgument(beam >= 0, "the beam cannot be %s", beam);
    return conditional().outputs(x);
  }

  /**
   * Returns roughly how many arcs {@link #outputs(String)} has, without building it. The estimate
   * is no bound, and may change in any release.
   */
  public final double estimatedOutputArcs(String x) {
    return outputArcs(inputs.split(x).size(), outputs.unseen());
  }

  /**
   * Returns roughly how many arcs {@link #toFst()} has, if the model can tell without building it.
   * The estimate is no bound. It may change in any release, and so may which models give one.
   */
  public OptionalDouble estimatedArcs() {
    return OptionalDouble.empty();
  }

  /** Returns a machine with a cost added to every path. */
  static StoredFst<Double> shifted(StoredFst<Double> fst, double cost) {
    FlatFst<Double> flat = FlatFst.of(fst);
    double[] finals =
        Arrays.stream(flat.finals.doubles())
            .map(weight -> Double.isInfinite(weight) ? weight : weight + cost)
            .toArray();
    return new FlatFst<>(
        flat.signature, flat.start(), flat.first, flat.arcs, Weights.wrap(Semirings.LOG, finals));
  }

  /** Returns the distinct unseen symbols of strings whose machine is to be built. */
  final List<String> foreign(List<String> read, List<String> written) {
    List<String> unseen = unseenAmong(read, written).stream().distinct().toList();
    if (unseen.size() > MAX_UNSEEN) {
      throw new LimitExceededException(
          "a string with "
              + unseen.size()
              + " different symbols that training never saw can only be scored or aligned; a search"
              + " or a machine takes "
              + MAX_UNSEEN
              + " at most");
    }
    return unseen;
  }

  /** Returns about how many arcs the outputs of an x have, given how many symbols they write. */
  double outputArcs(int length, int symbols) {
    return 2.0 * (length + 1) * symbols;
  }

  /** Refuses an x whose outputs would fill memory, and otherwise returns its unseen symbols. */
  final List<String> checkOutputs(List<String> read) {
    List<String> foreign = foreign(read, read);
    if (outputArcs(read.size(), outputs.unseen() + foreign.size()) > MAX_OUTPUT_ARCS) {
      throw new LimitExceededException(
          "under this model, the outputs of a string of "
              + read.size()
              + " symbols make a machine of more than "
              + MAX_OUTPUT_ARCS
              + " arcs; use a shorter string, or a model with fewer states or a smaller window");
    }
    return foreign;
  }

  final List<String> unseenAmong(List<String> read, List<String> written) {
    return Stream.concat(inputs.unseenAmong(read), outputs.unseenAmong(written)).toList();
  }

  /** Returns the symbols, after checking that each is a single symbol. */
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
   *
   * <p>Without {@link Property#NORMALIZED_MACHINE}, as in a global model or the {@link
   * #conditional} form of a joint one with memory, its costs differ from the distances by a
   * constant for each x. A {@link #ranking} has no machine, and a {@link NeuralModel} has one only
   * for each x.
   *
   * @throws UnsupportedOperationException if this is a neural model
   */
  public abstract Fst<Double> toFst(Collection<String> moreSymbols);

  /**
   * Returns a drawing of the 60 likeliest arcs of this model's machine; {@link Dot#mostLikelyArcs}
   * sets another number.
   */
  public Dot drawing() {
    return drawingOf(toFst(List.of()));
  }

  static Dot drawingOf(Fst<Double> machine) {
    return Dot.of(machine.stored()).mergeParallelArcs().probabilities().mostLikelyArcs(ARCS_DRAWN);
  }

  /** Returns a drawing of how this model edits x into y, with the best alignment highlighted. */
  public Dot drawing(String x, String y) {
    Fst<Double> lattice = alignments(x, y);
    Dot dot = Dot.of(lattice).probabilities().title(x + " → " + y);
    return FstPaths.shortestPath(lattice).map(dot::highlight).orElse(dot);
  }

  /**
   * Says in words what this model has learned, with up to {@code rows} rows in each list. The text
   * is for people, and its format may change in any release.
   */
  public final String describe(int rows) {
    Preconditions.checkArgument(rows >= 0, "a list cannot have %s rows", rows);
    return this + "\n" + EditWords.likeliest(memoryless().table, rows) + details(rows);
  }

  /** Returns the part of the description that is particular to a kind of model. */
  String details(int rows) {
    return "";
  }

  /**
   * Returns the table of {@link #memoryless} as an SVG picture: a row for each symbol read, and a
   * column for each written. Its look and markup may change in any release.
   *
   * @throws LimitExceededException if the table has more than 250,000 cells
   */
  public final String heatMap() {
    return HeatMap.svg(memoryless().table);
  }

  /** Returns how decoders are to rank their last few answers, if not by {@link #distance}. */
  public Optional<Ranking> ranking() {
    return Optional.empty();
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

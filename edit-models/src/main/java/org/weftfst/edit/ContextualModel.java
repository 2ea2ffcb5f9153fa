package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.weftfst.context.ContextEffect;
import org.weftfst.context.EditFeatures;
import org.weftfst.context.Window;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.contextual.ContextDrawing;
import org.weftfst.internal.contextual.ContextMachine;
import org.weftfst.internal.contextual.Contexts;
import org.weftfst.internal.contextual.Effects;
import org.weftfst.internal.contextual.Scorer;
import org.weftfst.internal.contextual.ScoringGrid;
import org.weftfst.internal.describe.EditWords;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.sampling.Draws;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.optimize.Optimizations;
import org.weftfst.pairs.Pair;
import org.weftfst.paths.DivergenceException;
import org.weftfst.symbols.Tokenizer;

/**
 * The contextual edit model of p(y | x) of Cotterell, Peng and Eisner (2014). An edit's probability
 * is log-linear in features of the edit and of a {@link Window} on the input and the output around
 * it.
 *
 * <p>A {@linkplain #isGlobal global} model divides by Z(x), the weight of all outputs of x, and not
 * in each context. Its machine then has the undivided weights; every other method gives
 * probabilities.
 */
public final class ContextualModel extends GridModel {
  static final String KIND = "contextual";

  private static final int SAMPLING_ATTEMPTS = 100;

  final Scorer scorer;
  private final ConditionalModel memoryless;
  private final double lambda;

  ContextualModel(Scorer scorer, ConditionalModel memoryless, double lambda) {
    super(scorer.contexts.inputs, scorer.contexts.outputs);
    this.scorer = scorer;
    this.memoryless = memoryless;
    this.lambda = lambda;
  }

  /** Returns a trainer with the default settings. */
  public static ContextualTrainer trainer() {
    return new ContextualTrainer();
  }

  /**
   * Returns a model of given weights on a user's features alone, with characters as symbols.
   *
   * @param inputs the characters of x
   * @param outputs the characters of y; the model writes no others
   * @param weights by feature name; a feature not named has weight 0
   * @param normalization {@code CONDITIONAL} for each context, or {@code GLOBAL} over all outputs
   *     of x
   */
  public static ContextualModel of(
      Window window,
      String inputs,
      String outputs,
      EditFeatures features,
      Map<String, Double> weights,
      Normalization normalization) {
    checkArgument(normalization != Normalization.JOINT, "a contextual model cannot be joint");
    Alphabet read = Alphabet.of(Tokenizer.CHARS, Tokenizer.CHARS.split(inputs).stream());
    Alphabet written = Alphabet.of(Tokenizer.CHARS, Tokenizer.CHARS.split(outputs).stream());
    Contexts contexts =
        new Contexts(read, written, window.left(), window.right(), window.written());
    return new ContextualModel(
        Scorer.of(contexts, features, weights, normalization == Normalization.GLOBAL),
        new ConditionalModel(EditTable.favouringCopies(read, written).conditional()),
        0);
  }

  static ContextualModel read(
      ModelInput in, Alphabet inputs, Alphabet outputs, List<EditFeatures> features) {
    ConditionalModel memoryless = new ConditionalModel(EditTable.read(in, inputs, outputs));
    double[] lambda = in.doubles();
    checkArgument(
        lambda.length == 0 || (lambda.length == 1 && lambda[0] >= 0 && Double.isFinite(lambda[0])),
        "its λ is damaged");
    return new ContextualModel(
        Scorer.read(in, inputs, outputs, features),
        memoryless,
        lambda.length == 0 ? Double.NaN : lambda[0]);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    memoryless.writeParameters(out);
    out.doubles(Double.isNaN(lambda) ? new double[0] : new double[] {lambda});
    scorer.write(out);
  }

  @Override
  double outputArcs(int length, int symbols) {
    return super.outputArcs(length, symbols) * Math.pow(symbols, window().written());
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return isGlobal() ? Set.of() : Set.of(Property.NORMALIZED_MACHINE, Property.DIRECT_SAMPLING);
  }

  @Override
  public OptionalDouble estimatedArcs() {
    return OptionalDouble.of(
        2
            * Math.pow(inputs.unseen(), window().left() + Math.max(1, window().right()))
            * Math.pow(outputs.unseen(), window().written() + 1));
  }

  @Override
  String details(int rows) {
    return EditWords.inContext(strongestEffects(rows), isGlobal(), memoryless.table);
  }

  /** Returns how much context an edit sees. */
  public Window window() {
    return new Window(scorer.contexts.left, scorer.contexts.right, scorer.contexts.written);
  }

  /** Returns whether weights are normalized over all outputs of x, rather than in each context. */
  public boolean isGlobal() {
    return scorer.global;
  }

  /**
   * Returns the λ that the weights were fitted with, or NaN in a checkpoint made while it was being
   * chosen.
   */
  public double l2() {
    return lambda;
  }

  /**
   * Returns the weights of the features that all contexts share, {@code copy}, {@code insert} and
   * {@code unseen}; and of a user's, each as {@code set:name}.
   */
  public Map<String, Double> namedWeights() {
    return Collections.unmodifiableMap(scorer.namedWeights());
  }

  @Override
  public ContextualModel conditional() {
    return this;
  }

  @Override
  public ConditionalModel memoryless() {
    return memoryless;
  }

  @Override
  Problem problem(List<String> x, List<String> y) {
    return problem(x, y, Band.WHOLE);
  }

  /** Returns the cost of the alignments within a band, or +∞ if that is above the limit. */
  double distance(List<String> x, List<String> y, Band band, double limit) {
    return distance(problem(x, y, band), limit);
  }

  private Problem problem(List<String> x, List<String> y, Band band) {
    ScoringGrid grid = new ScoringGrid(scorer, x, y, band);
    return new Problem(
        new GridKernel(grid, grid),
        isGlobal() ? OptionalDouble.of(logNormalizer(x)) : OptionalDouble.empty());
  }

  private double logNormalizer(List<String> x) {
    double logTotal = scorer.logNormalizer(x);
    if (Double.isInfinite(logTotal)) {
      throw new DivergenceException(
          Fst.NO_STATE,
          "the model gives \""
              + inputs.tokenizer().join(x)
              + "\" no distribution: the sum over its outputs diverges; train with a larger λ, or"
              + " not globally");
    }
    return logTotal;
  }

  @Override
  public StoredFst<Double> alignments(String x, String y) {
    return shifted(super.alignments(x, y), logNormalizer(inputs.split(x)));
  }

  @Override
  public Fst<Double> outputs(String x) {
    return isGlobal() ? Optimizations.normalize(super.outputs(x)) : super.outputs(x);
  }

  @Override
  public String sample(String x, RandomGenerator random) {
    List<String> read = inputs.split(x);
    List<String> foreign = outputs.unseenAmong(read).distinct().toList();
    // Rejection sampling edit by edit gives the same distribution without building all outputs.
    for (int attempt = 0;
        !isGlobal() && foreign.size() <= 1 && attempt < SAMPLING_ATTEMPTS;
        attempt++) {
      Optional<List<String>> drawn =
          scorer.sample(
              read,
              foreign.stream().findAny(),
              weights -> Draws.index(weights, random),
              Draws::append);
      if (drawn.isPresent()) {
        return outputs.tokenizer().join(drawn.get());
      }
    }
    return super.sample(x, random);
  }

  /**
   * {@inheritDoc}
   *
   * <p>The machine is lazy, for it has a state for every context: 30 million arcs for a window of
   * 1,2,1 over 26 letters. It keeps the states that it has expanded, so take a new one for
   * unrelated work.
   */
  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    return new LazyFst<>(new ContextMachine(scorer, checked(moreSymbols), false));
  }

  /**
   * As {@link #toFst()}, for inputs that end in the symbol {@value #END}. It gives the same
   * probabilities, and unless the model is global it is a probabilistic FST as Cotterell, Peng and
   * Eisner (2014), section 3, define one.
   */
  public Fst<Double> toFstWithEndMarker() {
    return new LazyFst<>(new ContextMachine(scorer, List.of(UNKNOWN), true));
  }

  /**
   * Returns a drawing with contexts as state names and edit states shaded. It is of use only for
   * tiny alphabets.
   */
  @Override
  public Dot drawing() {
    ContextMachine machine = new ContextMachine(scorer, List.of(), false);
    return Dot.of(new LazyFst<>(machine))
        .shade(machine::isEditState)
        .mergeParallelArcs()
        .probabilities();
  }

  /**
   * Returns the part of {@link #drawing()} that the best alignment goes through, with the likeliest
   * edits that branch off it.
   */
  @Override
  public Dot drawing(String x, String y) {
    Alignment best = align(x, y);
    checkArgument(Double.isFinite(best.cost()), "the model cannot edit \"%s\" into \"%s\"", x, y);
    List<String> read = inputs.split(x);
    ContextMachine machine = new ContextMachine(scorer, foreign(read, outputs.split(y)), false);
    return ContextDrawing.of(
            machine,
            read,
            Lists.transform(best.edits(), edit -> new Pair(edit.input(), edit.output())),
            best.cost())
        .probabilities()
        .title(x + " → " + y);
  }

  /**
   * Returns the n heaviest features that name an error and some context, each edit of a symbol at
   * most once.
   */
  public List<ContextEffect> strongestEffects(int n) {
    return Effects.strongest(scorer, n, memoryless::probability);
  }

  @Override
  public String toString() {
    return super.toString()
        + " (window "
        + window()
        + (isGlobal() ? ", global, " : ", ")
        + scorer.weightCount()
        + " weights, λ "
        + (Double.isNaN(lambda)
            ? "not yet chosen"
            : new BigDecimal(lambda, new MathContext(2)).stripTrailingZeros().toPlainString())
        + ")";
  }
}

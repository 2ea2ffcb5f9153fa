package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.counts.Counted;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;

/**
 * A weighted sum of models (Ristad and Yianilos 1998, section 2.4.2). They must all be joint or all
 * be conditional, and split strings alike. Its best alignment is the best of any one model's.
 */
public final class MixtureModel extends EditModel {
  static final String KIND = "mixture";

  private static final int MAX_ITERATIONS = 10_000;
  private static final double TOLERANCE = 1e-9;

  private final List<EditModel> components;
  private final double[] weights;

  /** This mixture, with each model multiplied by p(lengths) if it is conditioned on them. */
  private final MixtureModel withLengths;

  private final EditModel conditional;
  private final Supplier<ConditionalModel> memoryless = Suppliers.memoize(this::averageTable);

  private MixtureModel(List<EditModel> components, double[] weights) {
    super(union(components, model -> model.inputs), union(components, model -> model.outputs));
    this.components = components;
    this.weights = weights;
    withLengths =
        components.get(0).has(Property.GIVEN_LENGTHS)
            ? new MixtureModel(
                components.stream().map(EditModel::weighingLengths).toList(), weights)
            : this;
    conditional = components.get(0).has(Property.JOINT) ? new ConditionedModel(withLengths) : this;
  }

  private static Alphabet union(List<EditModel> models, Function<EditModel, Alphabet> side) {
    return Alphabet.of(
        side.apply(models.get(0)).tokenizer(),
        models.stream().flatMap(model -> side.apply(model).symbols().stream()));
  }

  /** Returns the mixture in which all models weigh the same. */
  public static MixtureModel uniform(List<? extends EditModel> models) {
    return of(models, Collections.nCopies(models.size(), 1.0));
  }

  /**
   * Returns the mixture with weights in the given proportions. A mixture among the models is
   * replaced by its components.
   *
   * @throws IllegalArgumentException if the models do not go together, or the weights are not
   *     proportions
   */
  public static MixtureModel of(List<? extends EditModel> models, List<Double> weights) {
    checkArgument(
        !models.isEmpty() && models.size() == weights.size(),
        "%s models cannot have %s weights",
        models.size(),
        weights.size());
    double total = weights.stream().mapToDouble(weight -> weight).sum();
    checkArgument(
        weights.stream().allMatch(weight -> weight >= 0) && total > 0 && Double.isFinite(total),
        "%s are not proportions",
        weights);
    List<EditModel> flat = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int i = 0; i < models.size(); i++) {
      EditModel model = models.get(i);
      requireAlike(models.get(0), model);
      double share = Math.abs(total - 1) < 1e-12 ? weights.get(i) : weights.get(i) / total;
      model.forEachComponent(
          (part, weight) -> {
            flat.add(part);
            shares.add(share * weight);
          });
    }
    return new MixtureModel(List.copyOf(flat), shares.build().toArray());
  }

  private static void requireAlike(EditModel a, EditModel b) {
    checkArgument(
        a.inputTokenizer() == b.inputTokenizer() && a.outputTokenizer() == b.outputTokenizer(),
        "models that split strings differently cannot be mixed");
    checkArgument(
        a.has(Property.JOINT) == b.has(Property.JOINT)
            && a.has(Property.GIVEN_LENGTHS) == b.has(Property.GIVEN_LENGTHS),
        "a %s and a %s model cannot be mixed, for they give the probabilities of different things",
        a.kind(),
        b.kind());
  }

  /**
   * Returns the mixture whose weights make held-out pairs likeliest, found by EM.
   *
   * @throws IllegalArgumentException also if no model allows some pair
   */
  public static MixtureModel fit(List<? extends EditModel> models, Collection<Pair> heldOut) {
    models.forEach(model -> requireAlike(models.get(0), model));
    List<Pair> pairs = Counted.of(heldOut, "held-out pairs");
    double total = pairs.stream().mapToDouble(Pair::count).sum();

    List<double[]> likelihoods =
        pairs.stream().map(pair -> relativeLikelihoods(models, pair)).toList();
    double[] weights = new double[models.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    double change = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS && change > TOLERANCE; iteration++) {
      Interrupts.check();

      double[] next = new double[weights.length];
      for (int k = 0; k < pairs.size(); k++) {
        double[] each = likelihoods.get(k);
        double sum = 0;
        for (int i = 0; i < each.length; i++) {
          sum += weights[i] * each[i];
        }
        for (int i = 0; i < each.length; i++) {
          next[i] += pairs.get(k).count() / total * weights[i] * each[i] / sum;
        }
      }
      change =
          IntStream.range(0, next.length).mapToDouble(i -> Math.abs(next[i] - weights[i])).sum();
      System.arraycopy(next, 0, weights, 0, next.length);
    }
    return of(models, Arrays.stream(weights).boxed().toList());
  }

  private static double[] relativeLikelihoods(List<? extends EditModel> models, Pair pair) {
    double[] costs =
        models.stream().mapToDouble(model -> model.distance(pair.input(), pair.output())).toArray();
    double least = Arrays.stream(costs).min().orElse(Double.POSITIVE_INFINITY);
    checkArgument(
        Double.isFinite(least), "no model allows the pair (%s, %s)", pair.input(), pair.output());
    return Arrays.stream(costs).map(cost -> Math.exp(least - cost)).toArray();
  }

  static MixtureModel read(ModelInput in, Supplier<EditModel> nextModel) {
    List<Double> weights = Arrays.stream(in.doubles()).boxed().toList();
    return of(weights.stream().map(weight -> nextModel.get()).toList(), weights);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    out.doubles(weights);
    for (EditModel model : components) {
      model.write(out);
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Stream.of(Property.JOINT, Property.GIVEN_LENGTHS, Property.NORMALIZED_MACHINE)
        .filter(property -> components.stream().allMatch(model -> model.has(property)))
        .collect(Collectors.toSet());
  }

  @Override
  void forEachComponent(ObjDoubleConsumer<EditModel> action) {
    IntStream.range(0, weights.length).forEach(i -> action.accept(components.get(i), weights[i]));
  }

  /** Returns the models that are mixed. */
  public List<EditModel> components() {
    return components;
  }

  /** Returns their weights, which sum to 1. */
  public List<Double> weights() {
    return Arrays.stream(weights).boxed().toList();
  }

  private IntStream present() {
    return IntStream.range(0, weights.length).filter(i -> weights[i] > 0);
  }

  private DoubleStream costs(ToDoubleFunction<EditModel> cost) {
    return present()
        .mapToDouble(i -> REAL.toCost(weights[i]) + cost.applyAsDouble(components.get(i)));
  }

  @Override
  public double distance(String x, String y, double limit) {
    // A mixture is never likelier than its likeliest model.
    if (Double.isFinite(limit)
        && components.stream()
            .allMatch(model -> Double.isInfinite(model.distance(x, y, limit + TOLERANCE)))) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = costs(model -> model.distance(x, y)).reduce(Double.POSITIVE_INFINITY, LOG::plus);
    return cost > limit ? Double.POSITIVE_INFINITY : cost;
  }

  @Override
  public double viterbiDistance(String x, String y) {
    return costs(model -> model.viterbiDistance(x, y)).min().orElseThrow();
  }

  @Override
  public Alignment align(String x, String y) {
    return present()
        .mapToObj(
            i -> {
              Alignment own = components.get(i).align(x, y);
              return new Alignment(own.edits(), REAL.toCost(weights[i]) + own.cost());
            })
        .min(Comparator.comparingDouble(Alignment::cost))
        .orElseThrow();
  }

  @Override
  double inputCost(String x) {
    return costs(model -> model.inputCost(x)).reduce(Double.POSITIVE_INFINITY, LOG::plus);
  }

  @Override
  public EditModel conditional() {
    return conditional;
  }

  @Override
  public Optional<Ranking> ranking() {
    return has(Property.GIVEN_LENGTHS) ? Optional.of(withLengths::distance) : Optional.empty();
  }

  @Override
  public ConditionalModel memoryless() {
    return memoryless.get();
  }

  private ConditionalModel averageTable() {
    EditTable sum = new EditTable(inputs, outputs);
    present()
        .forEach(
            i ->
                sum.add(
                    Arrays.stream(
                            components
                                .get(i)
                                .memoryless()
                                .widened(inputs, outputs)
                                .asCounts()
                                .cells)
                        .map(count -> count * weights[i])
                        .toArray(),
                    0));
    return new ConditionalModel(sum.conditional());
  }

  private StoredFst<Double> union(Function<EditModel, Fst<Double>> machine) {
    return Fsts.union(
        present()
            .mapToObj(
                i -> shifted(machine.apply(components.get(i)).stored(), REAL.toCost(weights[i])))
            .toList());
  }

  @Override
  public Fst<Double> outputs(String x) {
    return union(model -> model.outputs(x));
  }

  @Override
  public StoredFst<Double> alignments(String x, String y) {
    return union(model -> model.alignments(x, y));
  }

  /** Returns the union of the models' machines, which is stored even if they are lazy. */
  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    checkArgument(
        has(Property.NORMALIZED_MACHINE),
        "this mixture has no machine, for one of its models divides by a sum that depends on all of"
            + " x");
    return union(
        model ->
            model.toFst(
                Stream.concat(
                        moreSymbols.stream(),
                        model.unseenAmong(inputs.symbols(), outputs.symbols()).stream())
                    .toList()));
  }

  @Override
  public String toString() {
    return super.toString()
        + IntStream.range(0, weights.length)
            .mapToObj(
                i -> String.format(Locale.ROOT, "%.3f %s", weights[i], components.get(i).kind()))
            .collect(Collectors.joining(", ", " (", ")"));
  }
}

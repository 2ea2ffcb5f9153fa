package org.weftfst.internal.contextual;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.context.EditFeatures;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * A contextual model's features and θ, which give every edit in every context its weight. It is
 * thread-safe.
 */
public final class Scorer {
  /** About how many doubles a cache of whole contexts, or of blocks, may hold. */
  private static final long BUDGET = 1 << 23;

  public final Contexts contexts;
  public final boolean global;
  final Features features;
  final Outcomes outcomes;
  final double[] theta;

  /** By context, each outcome's weight. */
  final LongFunction<double[]> weights;

  /** The same weights for scoring pairs, which needs only three in each context. */
  final Supplier<CellCache> cells = Suppliers.memoize(() -> new CellCache(this));

  private final @Nullable Normalizer normalizer;
  private final @Nullable LongFunction<Normalizer.Block> blocks;

  Scorer(Features features, double[] theta, boolean global) {
    checkArgument(theta.length == features.dimension(), "its weights do not fit its features");
    checkArgument(allFinite(theta), "a weight is not a finite number");
    this.features = features;
    this.theta = theta;
    this.global = global;
    contexts = features.contexts;
    outcomes = features.outcomes;
    weights = new LongCache<>(BUDGET / outcomes.count, this::compute);
    Normalizer sums = global ? new Normalizer(contexts, outcomes) : null;
    normalizer = sums;
    blocks =
        sums == null
            ? null
            : new LongCache<>(
                4 * BUDGET / sums.states.length / (sums.states.length + outcomes.count),
                inputPart -> sums.new Block(state -> compute(inputPart | sums.states[state])));
  }

  private static boolean allFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** Refuses a window that is too wide to be normalized as asked. */
  public static void checkSize(Contexts contexts, boolean global) {
    if (global) {
      Normalizer.checkSize(contexts);
    }
  }

  private double[] compute(long context) {
    double[] computed = features.weights(features.site(context), theta, !global);
    for (double weight : computed) {
      if (!Double.isFinite(weight)) {
        throw new ArithmeticException(
            "the weight of an edit overflows: the model's scores are too large");
      }
    }
    return computed;
  }

  /** Returns a model of a user's features alone, which writes no symbol outside its alphabet. */
  public static Scorer of(
      Contexts contexts, EditFeatures extra, Map<String, Double> weights, boolean global) {
    Outcomes outcomes = new Outcomes(contexts, false);
    List<String> names = List.copyOf(weights.keySet());
    Features features =
        new Features(
            contexts,
            outcomes,
            TemplateRows.none(),
            List.of(new UserRows(extra, names, contexts, outcomes)));
    double[] theta = new double[features.dimension()];
    IntStream.range(0, names.size())
        .forEach(i -> theta[features.firstOfUser(0) + i] = weights.getOrDefault(names.get(i), 0.0));
    return new Scorer(features, theta, global);
  }

  /** Reads what {@link #write} wrote. Users' features are code, so they must be given again. */
  public static Scorer read(
      ModelInput in, Alphabet inputs, Alphabet outputs, List<EditFeatures> extra) {
    int[] header = in.ints();
    checkArgument(header.length == 5, "its window is incomplete");
    Contexts contexts = new Contexts(inputs, outputs, header[0], header[1], header[2]);
    Outcomes outcomes = new Outcomes(contexts, ModelInput.flag(header[4]));
    TemplateRows templates = TemplateRows.read(in, outcomes);
    List<UserRows> users = new ArrayList<>();
    for (String name : in.strings()) {
      EditFeatures given =
          extra.stream()
              .filter(each -> each.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "it needs the code of the features \""
                              + name
                              + "\", which must be passed to EditModel.load"));
      users.add(new UserRows(given, in.strings(), contexts, outcomes));
    }
    return new Scorer(
        new Features(contexts, outcomes, templates, users),
        in.doubles(),
        ModelInput.flag(header[3]));
  }

  public void write(ModelOutput out) throws IOException {
    out.ints(
        new int[] {
          contexts.left, contexts.right, contexts.written, global ? 1 : 0, outcomes.open ? 1 : 0
        });
    features.templates.write(out);
    out.strings(features.users.stream().map(user -> user.features.name()).toList());
    for (UserRows user : features.users) {
      out.strings(List.copyOf(user.numbers.keySet()));
    }
    out.doubles(theta);
  }

  /** Returns a model of the same contexts that only favours copying. */
  public Scorer untrained() {
    Features bare = new Features(contexts, outcomes, TemplateRows.none(), List.of());
    return new Scorer(bare, bare.firstWeights(), global);
  }

  /** Returns whether it has templates, as every trained model does. */
  public boolean hasTemplates() {
    return !features.templates.templates.isEmpty();
  }

  /** Returns whether it has only the templates of whole contexts. */
  public boolean lacksBackoff() {
    return features.templates.templates.equals(Template.all(contexts, false));
  }

  public List<EditFeatures> userFeatures() {
    return features.users.stream().map(user -> user.features).toList();
  }

  public int weightCount() {
    return theta.length;
  }

  /** Returns the weights of the shared features and of users', by name. */
  public Map<String, Double> namedWeights() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int feature = 0; outcomes.open && feature < Features.SHARED.size(); feature++) {
      named.put(Features.SHARED.get(feature), theta[features.shared(feature)]);
    }
    for (int user = 0; user < features.users.size(); user++) {
      UserRows rows = features.users.get(user);
      int first = features.firstOfUser(user);
      rows.numbers.forEach(
          (name, number) -> named.put(rows.features.name() + ":" + name, theta[first + number]));
    }
    return named;
  }

  /**
   * Returns the weight of writing a symbol, given by its code, in place of the one read, which may
   * be the same.
   */
  double substitution(double[] byOutcome, int code, boolean same) {
    return same ? byOutcome[code] + byOutcome[outcomes.width] : byOutcome[code];
  }

  /** Returns ln Z(x): 0 unless the model is global, and +∞ if it diverges. */
  public double logNormalizer(List<String> x) {
    if (normalizer == null || blocks == null) {
      return 0;
    }
    int[] codes = contexts.inputs.codes(x);
    Normalizer.Block[] positions = new Normalizer.Block[codes.length + 1];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = blocks.apply(contexts.inputPart(codes, i));
    }
    return normalizer
        .new Sums(positions, Arrays.copyOf(contexts.outputs.codes(x), positions.length))
        .logTotal;
  }

  /**
   * Samples an output of a locally normalized model edit by edit. Returns nothing if it draws the
   * unseen symbol and {@code unseen} is empty.
   */
  public Optional<List<String>> sample(
      List<String> x,
      Optional<String> unseen,
      ToIntFunction<double[]> draw,
      BiConsumer<List<String>, String> append) {
    int[] codes = contexts.inputs.codes(x);
    List<String> y = new ArrayList<>();
    long written = contexts.nothingWritten();
    for (int i = 0; i <= codes.length; ) {
      int outcome = draw.applyAsInt(weights.apply(contexts.inputPart(codes, i) | written));
      int code = outcomes.written(outcome);
      Optional<String> symbol =
          outcome == outcomes.width
              ? Optional.of(x.get(i))
              : code == outcomes.unseen() ? unseen : Optional.of(contexts.outputs.symbol(code));
      if (symbol.isEmpty()) {
        return Optional.empty();
      }
      append.accept(y, symbol.get());
      written = contexts.afterWriting(written, contexts.outputs.code(symbol.get()));
      i += outcomes.inserts(outcome) ? 0 : 1;
    }
    return Optional.of(y);
  }
}

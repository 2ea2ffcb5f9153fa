package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.neural.Encoding;
import org.weftfst.internal.neural.InputMachine;
import org.weftfst.internal.neural.Letters;
import org.weftfst.internal.neural.MixingShare;
import org.weftfst.internal.neural.Network;
import org.weftfst.internal.rewrite.RewriteHints;
import org.weftfst.internal.search.StringSearch;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.ops.Fsts;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.Tokenizer;

/**
 * The model that pronounces best: a contextual model of p(y | x) with a bidirectional LSTM over x
 * in place of the window, after Rastogi, Cotterell and Eisner (2016). An edit sees all of x and the
 * last two symbols of y.
 *
 * <p>It has a machine for each x, {@link #outputs(String)}, but no finite one for all, so {@link
 * #toFst} throws. Its first network gives that machine and the distances. It {@linkplain #ranking
 * ranks} a decoder's last few answers with all its networks and an {@link NgramModel}.
 *
 * <p>It reads the characters of x {@linkplain Tokenizer#DECOMPOSED decomposed}, so alignments show
 * their parts, and its input symbols are all the characters whose parts training saw.
 */
public final class NeuralModel extends EditModel {
  static final String KIND = "neural";
  static final int MAX_NETWORKS = 64;

  /** How many symbols the inputs whose encodings are kept may have in all. */
  private static final int CACHED_SYMBOLS = 8_000;

  /** The beam in nats, and the number of outputs, of the lists that the share is fitted on. */
  private static final double FITTING_BEAM = 9;

  private static final int FITTING_RIVALS = 8;

  /** The n-gram model's beams in nats: for a pair, and for p(x), which all outputs of x share. */
  private static final double PAIR_BEAM = 12;

  private static final double INPUT_BEAM = 7;

  /**
   * The n-gram model's cost of y given x can fall a little below 0, as p(x) is that of only one of
   * its directions. With a floor, the networks alone can show that an output is too dear.
   */
  private static final double LEAST_NGRAM_COST = -2;

  final Letters letters;
  final List<Network> networks;
  private final NgramModel ngram;
  private final ConditionalModel memoryless;

  /** The n-gram model's share, which is absent in a checkpoint made before it was fitted. */
  final OptionalDouble share;

  /** A decoder asks about many outputs of one input. */
  private final Cache<String, Input> recent =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(CACHED_SYMBOLS)
          .<String, Input>weigher((x, input) -> input.symbols.size() + 1)
          .build();

  /** What depends on x alone, each part computed when first needed. */
  private record Input(
      List<String> symbols, List<Supplier<Encoding>> encodings, Supplier<Double> ngramCost) {
    Encoding first() {
      return encodings.get(0).get();
    }
  }

  NeuralModel(
      Alphabet inputs,
      List<Network> networks,
      NgramModel ngram,
      ConditionalModel memoryless,
      OptionalDouble share,
      Letters letters) {
    super(inputs, letters.outputs());
    this.letters = letters;
    this.networks = List.copyOf(networks);
    this.ngram = ngram;
    this.memoryless = memoryless;
    this.share = share;
  }

  /** Returns a trainer with the default settings. */
  public static NeuralTrainer trainer() {
    return new NeuralTrainer();
  }

  static NeuralModel read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    Letters letters = new Letters(Alphabet.read(in), outputs);
    Alphabet seen = Alphabet.read(in);
    ConditionalModel memoryless = new ConditionalModel(EditTable.read(in, seen, Alphabet.read(in)));
    NgramModel ngram = NgramModel.read(in, Alphabet.read(in), Alphabet.read(in));
    checkArgument(
        seen.tokenizer() == inputs.tokenizer()
            && letters.inputs().tokenizer() == Letters.tokenizer(inputs.tokenizer())
            && ngram.inputTokenizer() == letters.inputs().tokenizer()
            && ngram.outputTokenizer() == outputs.tokenizer()
            && memoryless.outputTokenizer() == outputs.tokenizer(),
        "its models split strings differently");
    double[] share = in.doubles();
    checkArgument(
        share.length == 0 || (share.length == 1 && share[0] >= 0 && share[0] <= 1),
        "its n-gram model's share is damaged");
    int[] count = in.ints();
    checkArgument(
        count.length == 1 && count[0] >= 1 && count[0] <= MAX_NETWORKS,
        "its number of networks is damaged");
    List<Network> networks = new ArrayList<>();
    while (networks.size() < count[0]) {
      networks.add(Network.read(in, letters.inputs().codeCount(), outputs.codeCount()));
    }
    Network.Shape first = networks.get(0).shape;
    checkArgument(first.history() == 0 && !first.backwards(), "its first network has no machine");
    return new NeuralModel(
        inputs, networks, ngram, memoryless, Arrays.stream(share).findAny(), letters);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    letters.inputs().write(out);
    for (EditModel part : List.of(memoryless, ngram)) {
      part.inputs.write(out);
      part.outputs.write(out);
      part.writeParameters(out);
    }
    out.doubles(share.stream().toArray());
    out.ints(new int[] {networks.size()});
    for (Network network : networks) {
      network.write(out);
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Set.of(Property.DIRECT_SAMPLING);
  }

  /** Returns the number of networks. */
  public int networkCount() {
    return networks.size();
  }

  /** Returns the n-gram model's share in the {@link #ranking}, from 0 to 1. */
  public double ngramShare() {
    return share.orElse(MixingShare.USUAL);
  }

  private Input input(String x) {
    Input input = recent.getIfPresent(x);
    if (input == null) {
      List<String> symbols = letters.parts(inputs.split(x));
      input =
          new Input(
              symbols,
              networks.stream()
                  .<Supplier<Encoding>>map(
                      network -> Suppliers.memoize(() -> new Encoding(network, letters, symbols)))
                  .toList(),
              Suppliers.memoize(() -> ngram.inputCost(x, INPUT_BEAM)));
      recent.put(x, input);
    }
    return input;
  }

  @Override
  public double distance(String x, String y, double limit) {
    double cost = input(x).first().kernel(outputs.split(y)).cost(Double.POSITIVE_INFINITY);
    return cost > limit ? Double.POSITIVE_INFINITY : cost;
  }

  @Override
  public double viterbiDistance(String x, String y) {
    return input(x).first().kernel(outputs.split(y)).bestCost();
  }

  @Override
  public Alignment align(String x, String y) {
    Input input = input(x);
    List<String> written = outputs.split(y);
    List<Move> moves = new ArrayList<>();
    double cost = input.first().kernel(written).align(moves);
    return alignment(input.symbols, written, moves, move -> false, cost);
  }

  @Override
  public StoredFst<Double> alignments(String x, String y) {
    List<String> written = outputs.split(y);
    return Fsts.compose(machine(x, written).toFst(false), Fsts.acceptor(Semirings.LOG, written));
  }

  /** Returns the machine of x, which also writes the symbols given. */
  InputMachine machine(String x, List<String> written) {
    foreign(inputs.split(x), written);
    return new InputMachine(input(x).first(), written);
  }

  @Override
  public String sample(String x, RandomGenerator random) {
    return outputs.tokenizer().join(machine(x, List.of()).sample(random));
  }

  /**
   * Returns p(. | x) as a lazy acceptor of the log semiring, with a state for each position in x
   * and each two output symbols. It writes the model's output symbols, and the unseen symbols of x
   * that the model copies.
   */
  @Override
  public Fst<Double> outputs(String x) {
    return machine(x, List.of()).toFst(true);
  }

  @Override
  public Fst<Double> outputs(String x, double beam) {
    checkArgument(beam >= 0, "the beam cannot be %s", beam);
    return beam == Double.POSITIVE_INFINITY ? outputs(x) : machine(x, List.of()).outputs(beam);
  }

  @Override
  double outputArcs(int length, int symbols) {
    return super.outputArcs(length, symbols) * symbols * symbols;
  }

  /**
   * Throws, because an edit depends on all of x, which no finite machine can remember.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    throw new UnsupportedOperationException(
        "a neural model has a machine for each input, but no finite one for all; for that, train an"
            + " ngram or a contextual model");
  }

  /**
   * Ranks by a weighted mean of costs of y given x: the n-gram model's has its {@linkplain
   * #ngramShare share}, and the networks' have the rest in equal parts. Each sums the alignments
   * within a beam. Every network but the first sees all of the output so far, and every second one
   * reads both strings from right to left.
   */
  @Override
  public Optional<Ranking> ranking() {
    return Optional.of(new MeanRanking());
  }

  private final class MeanRanking implements Ranking, RewriteHints {
    @Override
    public double cost(String x, String y, double limit) {
      double part = ngramShare();
      double room = limit - part * LEAST_NGRAM_COST;
      double own = part == 1 ? 0 : (1 - part) * networkCost(x, y, room / (1 - part));
      return part == 0 || Double.isInfinite(own) ? own : own + part * ngramCost(x, y);
    }

    @Override
    public double inputCost(String x) {
      return input(x).ngramCost.get();
    }

    @Override
    public double outputMargin(int k) {
      return k == 1 ? 4 : RewriteHints.super.outputMargin(k);
    }
  }

  /** Returns the networks' mean cost, or +∞ as soon as that is sure to be above a limit. */
  private double networkCost(String x, String y, double limit) {
    List<String> written = outputs.split(y);
    double sum = 0;
    for (Supplier<Encoding> encoding : input(x).encodings) {
      sum += encoding.get().rankingCost(written);
      if (sum / networks.size() > limit + 1e-9) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return sum / networks.size();
  }

  private double ngramCost(String x, String y) {
    return Math.max(LEAST_NGRAM_COST, ngram.twoWayCost(x, y, PAIR_BEAM) - input(x).ngramCost.get());
  }

  /** Returns the likeliest outputs of x with their two costs, given the right ones. */
  List<MixingShare.Rival> rivals(String x, Set<List<String>> right) {
    return new StringSearch(outputs(x, FITTING_BEAM))
        .best(1, FITTING_RIVALS - 1, FITTING_BEAM).stream()
            .map(
                symbols -> {
                  String y = outputs.tokenizer().join(symbols);
                  return new MixingShare.Rival(
                      networkCost(x, y, Double.POSITIVE_INFINITY),
                      ngram.twoWayCost(x, y, PAIR_BEAM),
                      right.contains(symbols));
                })
            .toList();
  }

  @Override
  public NeuralModel conditional() {
    return this;
  }

  @Override
  public ConditionalModel memoryless() {
    return memoryless;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "neural edit model of %d input and %d output symbols (%d network%s, %d weights, n-gram"
            + " share %.2f)",
        letters.inputs().unseen() - 1,
        outputs.unseen() - 1,
        networks.size(),
        networks.size() == 1 ? "" : "s",
        networks.stream().mapToLong(network -> network.shape.weights()).sum(),
        ngramShare());
  }
}

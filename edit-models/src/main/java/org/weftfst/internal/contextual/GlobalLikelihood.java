package org.weftfst.internal.contextual;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.kernel.Expectation;

/**
 * The likelihood of a WFST: a pair's weight over Z(x) (Cotterell, Peng and Eisner 2014, section 7).
 * The edits that compete with a pair's are those of every output context, at each position of x.
 * Positions with the same input context share a block of them, and pairs with the same x share
 * their sums. So this needs all the pairs on one machine.
 */
final class GlobalLikelihood extends EventLikelihood {
  private static final long MAX_EDITS = 150_000_000;

  private final Normalizer normalizer;

  /** By block: its input context, and the (input, position) pairs that use it, flattened. */
  private final long[] inputParts;

  private final List<IntArrayList> uses = new ArrayList<>();

  /** At block × states + state: the context's features, and its index in the events or -1. */
  private final Features.Site[] sites;

  private final int[] contextOf;

  /** By distinct input, its blocks. */
  private final List<int[]> inputs = new ArrayList<>();

  /** By part and then distinct input, its count. */
  private final Map<Part, Int2DoubleMap> byPart = new EnumMap<>(Part.class);

  private final double[] curvature;

  /** By distinct input, its count in the last E step. */
  private double[] inputCounts = {};

  /** Caches the blocks and sums of the last θ, since a gradient needs them twice. */
  private double[] lastTheta = {};

  private List<Normalizer.Block> blocks = List.of();
  private List<Normalizer.Sums> sums = List.of();

  GlobalLikelihood(Corpus corpus) {
    super(corpus);
    normalizer = new Normalizer(features.contexts, features.outcomes);
    Long2IntLinkedOpenHashMap blockNumbers = new Long2IntLinkedOpenHashMap();
    Object2IntLinkedOpenHashMap<IntList> inputNumbers = new Object2IntLinkedOpenHashMap<>();
    for (Split.Examples shard :
        corpus.examples.shards.<List<Split.Examples>>reduce(
            List::of, (a, b) -> Stream.concat(a.stream(), b.stream()).toList())) {
      int[] inputOf =
          shard.pairs().stream()
              .map(pair -> Grids.Coded.of(features.contexts, pair, corpus.backwards).x)
              .mapToInt(
                  x ->
                      inputNumbers.computeIfAbsent(
                          IntArrayList.wrap(x), key -> addInput(x, blockNumbers)))
              .toArray();
      for (Part part : Part.values()) {
        double[] each = shard.counts().of(part);
        Int2DoubleMap totals = byPart.computeIfAbsent(part, unused -> new Int2DoubleOpenHashMap());
        IntStream.range(0, each.length)
            .forEach(k -> totals.mergeDouble(inputOf[k], each[k], Double::sum));
      }
    }
    inputParts = blockNumbers.keySet().toLongArray();
    int states = normalizer.states.length;
    if ((long) inputParts.length * states * (states + features.outcomes.count) > MAX_EDITS) {
      throw new LimitExceededException(
          inputParts.length
              + " input contexts times "
              + states
              + " output contexts are too many to normalize globally; use a smaller window");
    }
    sites =
        IntStream.range(0, inputParts.length * states)
            .mapToObj(
                site -> corpus.site(inputParts[site / states] | normalizer.states[site % states]))
            .toArray(Features.Site[]::new);
    contextOf =
        Arrays.stream(sites)
            .mapToInt(site -> Math.max(-1, Arrays.binarySearch(events.contexts, site.key)))
            .toArray();
    Features.Site[] byContext = new Features.Site[events.contexts.length];
    IntStream.range(0, sites.length)
        .filter(site -> contextOf[site] >= 0)
        .forEach(site -> byContext[contextOf[site]] = sites[site]);
    curvature = baselineCurvature(context -> byContext[context]);
  }

  private int addInput(int[] x, Long2IntLinkedOpenHashMap blockNumbers) {
    int[] itsBlocks = new int[x.length + 1];
    for (int i = 0; i <= x.length; i++) {
      itsBlocks[i] =
          blockNumbers.computeIfAbsent(features.contexts.inputPart(x, i), key -> uses.size());
      if (itsBlocks[i] == uses.size()) {
        uses.add(new IntArrayList());
      }
      uses.get(itsBlocks[i]).addAll(IntList.of(inputs.size(), i));
    }
    inputs.add(itsBlocks);
    return inputs.size() - 1;
  }

  @Override
  public double[] curvature() {
    return curvature;
  }

  private void prepare(double[] theta) {
    if (Arrays.equals(theta, lastTheta)) {
      return;
    }
    int states = normalizer.states.length;
    blocks = List.of();
    sums = List.of();
    blocks =
        corpus.workers.map(
            IntStream.range(0, inputParts.length).boxed().toList(),
            block ->
                normalizer
                .new Block(state -> features.weights(sites[block * states + state], theta, false)));
    sums =
        corpus.workers.map(
            inputs,
            itsBlocks -> {
              int[] copies = new int[itsBlocks.length];
              Arrays.fill(copies, features.outcomes.unseen());
              Normalizer.Sums each =
                  normalizer
                  .new Sums(
                      Arrays.stream(itsBlocks)
                          .mapToObj(blocks::get)
                          .toArray(Normalizer.Block[]::new),
                      copies);
              if (Double.isFinite(each.logTotal)) {
                each.runBackward();
              }
              return each;
            });
    lastTheta = theta.clone();
  }

  private double[] byInput(Part part) {
    return IntStream.range(0, inputs.size())
        .mapToDouble(requireNonNull(byPart.get(part))::get)
        .toArray();
  }

  /** Returns Σ count · ln Z(x), or +∞ if any Z(x) diverges, even that of a held-out input. */
  private double logNormalizers(double[] countsByInput) {
    double sum = 0;
    for (int input = 0; input < countsByInput.length; input++) {
      sum +=
          Double.isFinite(sums.get(input).logTotal)
              ? countsByInput[input] * sums.get(input).logTotal
              : Double.POSITIVE_INFINITY;
    }
    return sum;
  }

  private double evaluate(double[] theta, Part part, boolean keep) {
    prepare(theta);
    double normalizers = logNormalizers(byInput(part));
    if (Double.isInfinite(normalizers)) {
      return normalizers;
    }
    int states = normalizer.states.length;
    double[] weights = new double[events.outcome.length];
    for (int site = 0; site < sites.length; site++) {
      int context = contextOf[site];
      for (int event = context < 0 ? 0 : events.first[context];
          context >= 0 && event < events.first[context + 1];
          event++) {
        weights[event] = blocks.get(site / states).weights[site % states][events.outcome[event]];
      }
    }
    Expectation expected = corpus.alignments.expect(weights, part);
    if (keep) {
      counts = expected.counts();
      inputCounts = byInput(part);
    }
    return expected.cost() + normalizers;
  }

  @Override
  public double cost(double[] theta, Part part) {
    return evaluate(theta, part, false);
  }

  @Override
  public double expect(double[] theta, Part part) {
    return evaluate(theta, part, true);
  }

  @Override
  public boolean expectBaseline(Part part) {
    inputCounts = byInput(part);
    return super.expectBaseline(part);
  }

  @Override
  public double completeCost(double[] theta, double[] gradient) {
    prepare(theta);
    double normalizers = logNormalizers(inputCounts);
    if (Double.isInfinite(normalizers)) {
      return normalizers;
    }
    int states = normalizer.states.length;
    return normalizers
        + sum(
            sites.length,
            (site, slots, own) -> {
              Arrays.fill(slots, 0);
              IntArrayList positions = uses.get(site / states);
              for (int use = 0; use < positions.size(); use += 2) {
                int input = positions.getInt(use);
                sums.get(input)
                    .addUses(positions.getInt(use + 1), site % states, inputCounts[input], slots);
              }
              double cost = 0;
              int context = contextOf[site];
              for (int event = context < 0 ? 0 : events.first[context];
                  context >= 0 && event < events.first[context + 1];
                  event++) {
                if (counts[event] > 0) {
                  slots[events.outcome[event]] -= counts[event];
                  cost -=
                      counts[event]
                          * Math.log(
                              blocks.get(site / states)
                                  .weights[site % states][events.outcome[event]]);
                }
              }
              features.addFeatures(sites[site], slots, own);
              return cost;
            },
            gradient);
  }
}

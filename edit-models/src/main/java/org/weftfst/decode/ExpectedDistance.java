package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import com.google.common.math.StatsAccumulator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Levenshtein;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.levenshtein.DistanceSum;
import org.weftfst.internal.levenshtein.LevenshteinColumns;
import org.weftfst.paths.FstPaths;

/**
 * Measures how near a model's outputs fall to a reference: the sum over all y of p(y | x) times the
 * Levenshtein distance from y to the reference. As in {@link EditModel#sample}, the outputs are the
 * strings of the model's own symbols and of those copied from x. An instance holds settings, and is
 * immutable.
 *
 * <pre>{@code
 * double distance = ExpectedDistance.precise().measure(model, "recieve", "receive").value();
 * }</pre>
 *
 * <p>Up to a {@linkplain #exactUpTo size} the sum is right to about 1e-9, and past it outputs are
 * sampled. The size is the number of arcs of {@link EditModel#outputs}, taken as 200 at least,
 * times the number of different columns that a Levenshtein table of the reference can have. Those
 * more than double with each symbol. Outputs are also sampled if the reference has over 31 symbols,
 * or if insertions are so likely that the sum takes more steps than 16 times the size allowed.
 */
public final class ExpectedDistance {
  /** The greatest size that {@link #quick} sums exactly. */
  private static final long QUICK_SIZE = 1_000_000;

  /** The number of samples that {@link #quick} draws past that size. */
  private static final int QUICK_SAMPLES = 200;

  /** The least arc count in a size, as a column has a fixed cost however small the acceptor. */
  private static final int LEAST_ARCS = 200;

  private static final int STEPS_PER_SIZE = 16;

  /** Above this many arcs, outputs are not built if they would only be sampled. */
  private static final int MANY_ARCS = 100_000;

  private static final int BATCH = 10_000;

  private final long exactSize;
  private final int samples;
  private final long seed;

  private ExpectedDistance(long exactSize, int samples, long seed) {
    this.exactSize = exactSize;
    this.samples = samples;
    this.seed = seed;
  }

  /**
   * Returns settings for one pair: exact up to a size of 2,000,000,000, and then 10,000 samples.
   * With a window of 1,2,1 over 26 letters, that is exact for words of up to about 13 letters.
   */
  public static ExpectedDistance precise() {
    return new ExpectedDistance(2_000_000_000, 10_000, 0);
  }

  /**
   * Returns settings for a mean over many pairs: exact up to a size of a million, and then 200
   * samples.
   */
  public static ExpectedDistance quick() {
    return new ExpectedDistance(QUICK_SIZE, QUICK_SAMPLES, 0);
  }

  /** Returns these settings with another greatest size for an exact sum; 0 always samples. */
  public ExpectedDistance exactUpTo(long size) {
    checkArgument(size >= 0, "the size of an exact sum cannot be %s", size);
    return new ExpectedDistance(size, samples, seed);
  }

  /** Returns these settings with another number of samples for a pair. */
  public ExpectedDistance samples(int count) {
    checkArgument(count >= 2, "a standard error needs at least 2 samples, not %s", count);
    return new ExpectedDistance(exactSize, count, seed);
  }

  /** Returns these settings with another seed than 0. The same seed draws the same samples. */
  public ExpectedDistance seed(long seed) {
    return new ExpectedDistance(exactSize, samples, seed);
  }

  /** Returns these settings for one of several pairs, whose samples must be independent. */
  ExpectedDistance forPair(int index) {
    return seed(new SplittableRandom(seed).nextLong() + index);
  }

  /**
   * Returns the expected distance from an output of x to a reference.
   *
   * @throws IllegalArgumentException if the model gives x no output
   */
  public Estimate measure(EditModel model, String x, String reference) {
    return measureIfAny(model, x, reference)
        .orElseThrow(() -> new IllegalArgumentException("the model gives \"" + x + "\" no output"));
  }

  /** As {@link #measure}, but empty if the model gives x no output. */
  Optional<Estimate> measureIfAny(EditModel model, String x, String reference) {
    // A finite distance shows that there is an output to draw.
    if (model.has(EditModel.Property.DIRECT_SAMPLING)
        && surelyTooLarge(model, x, reference)
        && Double.isFinite(model.distance(x, reference))) {
      SplittableRandom random = new SplittableRandom(seed);
      StatsAccumulator distances = new StatsAccumulator();
      List<String> wanted = model.outputTokenizer().split(reference);
      while (distances.count() < samples) {
        distances.add(
            Levenshtein.distance(model.outputTokenizer().split(model.sample(x, random)), wanted));
      }
      return Optional.of(estimate(distances));
    }
    FlatFst<Double> outputs = FlatFst.of(model.conditional().outputs(x));
    if (outputs.start() == Fst.NO_STATE) {
      return Optional.empty();
    }
    List<String> symbols = model.outputTokenizer().split(reference);
    OptionalDouble sum =
        LevenshteinColumns.of(symbols, exactSize / Math.max(LEAST_ARCS, outputs.arcCount()))
            .map(
                columns ->
                    DistanceSum.of(
                        outputs, columns, LongMath.saturatedMultiply(exactSize, STEPS_PER_SIZE)))
            .orElse(OptionalDouble.empty());
    return Optional.of(
        sum.isPresent() ? new Estimate(sum.getAsDouble(), 0, true) : sample(outputs, symbols));
  }

  /** Returns whether the outputs are too large to sum, and so not worth building to be sampled. */
  private boolean surelyTooLarge(EditModel model, String x, String reference) {
    // The estimate may be up to twice the truth.
    double arcs = model.estimatedOutputArcs(x) / 2;
    return arcs > MANY_ARCS
        && LevenshteinColumns.of(
                model.outputTokenizer().split(reference), (long) (exactSize / arcs))
            .isEmpty();
  }

  private Estimate estimate(StatsAccumulator distances) {
    return new Estimate(distances.mean(), Math.sqrt(distances.sampleVariance() / samples), false);
  }

  private Estimate sample(Fst<Double> outputs, List<String> reference) {
    SplittableRandom random = new SplittableRandom(seed);
    StatsAccumulator distances = new StatsAccumulator();
    for (int left = samples; left > 0; left -= BATCH) {
      for (FstPath<Double> path : FstPaths.randomPaths(outputs, Math.min(left, BATCH), random)) {
        distances.add(Levenshtein.distance(path.symbolsWritten(), reference));
      }
    }
    return estimate(distances);
  }
}

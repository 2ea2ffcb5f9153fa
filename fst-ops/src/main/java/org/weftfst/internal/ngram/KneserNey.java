package org.weftfst.internal.ngram;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.Growth;
import org.weftfst.internal.Interrupts;

/**
 * Estimates an interpolated modified Kneser-Ney model (Chen and Goodman 1998). An order with too
 * few n-grams to estimate its three discounts from gets 0.5, 1 and 1.5. The lowest order is
 * interpolated with the uniform distribution, so a token never seen is still possible.
 *
 * <p>Cost: a sort of the corpus for each order.
 */
public final class KneserNey {
  private static final double[] FALLBACK = {0.5, 1, 1.5};

  /** The corpus: by position, its token, and the count of its sentence. */
  private final int[] text;

  private final double[] weight;

  /**
   * By node: its parent, its last token, the node without its first token, its count, and whether
   * it begins a sentence.
   */
  private final IntArrayList parent = IntArrayList.of(NgramTree.NONE);

  private final IntArrayList token = IntArrayList.of(0);
  private final IntArrayList shorter = IntArrayList.of(NgramTree.ROOT);
  private final DoubleArrayList count = DoubleArrayList.of(0);
  private final BitSet begins = new BitSet();

  /** By order from 0, its first node; and last, the number of nodes. */
  private final IntArrayList levels = IntArrayList.of(0, 1);

  private KneserNey(List<int[]> sentences, double[] counts) {
    text =
        new int
            [Growth.exactly(sentences.stream().mapToLong(sentence -> sentence.length + 2L).sum())];
    weight = new double[text.length];
    int at = 0;
    for (int k = 0; k < sentences.size(); k++) {
      Interrupts.check();

      int[] sentence = sentences.get(k);
      Arrays.fill(weight, at, at + sentence.length + 2, counts[k]);
      text[at++] = NgramTree.START;
      System.arraycopy(sentence, 0, text, at, sentence.length);
      at += sentence.length;
      text[at++] = NgramTree.END;
    }
  }

  /**
   * Returns the model of some sentences.
   *
   * @param sentences tokens from 2 up, without those that begin and end a sentence
   * @param counts by sentence, above 0
   * @param tokens how many tokens there are, seen or not, those two included
   * @param extraDiscount 0 for the usual discounts; up to 1 moves each toward its count, which
   *     smooths more
   */
  public static NgramTree estimate(
      List<int[]> sentences, double[] counts, int tokens, int order, double extraDiscount) {
    checkArgument(order >= 1, "the order must be at least 1, not %s", order);
    KneserNey estimator = new KneserNey(sentences, counts);
    estimator.countNgrams(tokens, order);
    return estimator.smooth(tokens, extraDiscount);
  }

  private void countNgrams(int tokens, int order) {
    for (int each = 0; each < tokens; each++) {
      addNode(NgramTree.ROOT, each);
    }
    begins.set(NgramTree.START + 1);
    // By position, the n-gram of the current order that ends there, or NONE.
    int[] ending = new int[text.length];
    for (int at = 0; at < text.length; at++) {
      ending[at] = text[at] + 1;
      count.elements()[ending[at]] += weight[at];
    }
    levels.add(token.size());
    for (int n = 2; n <= order && levels.getInt(n - 1) < levels.getInt(n); n++) {
      Interrupts.check();

      ending = extend(ending);
      levels.add(token.size());
    }
  }

  private void addNode(int from, int last) {
    begins.set(token.size(), begins.get(from));
    parent.add(from);
    token.add(last);
    shorter.add(NgramTree.ROOT);
    count.add(0);
  }

  private int[] extend(int[] ending) {
    long[] keys = new long[text.length];
    for (int at = 0; at < text.length; at++) {
      keys[at] =
          text[at] == NgramTree.START || ending[at - 1] == NgramTree.NONE
              ? -1
              : (long) ending[at - 1] << 32 | text[at];
    }
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    int first = token.size();
    int distinct = 0;
    for (long key : sorted) {
      if (key >= 0 && (distinct == 0 || sorted[distinct - 1] != key)) {
        sorted[distinct++] = key;
        addNode((int) (key >> 32), (int) key);
      }
    }
    int[] longer = new int[text.length];
    for (int at = 0; at < text.length; at++) {
      longer[at] =
          keys[at] < 0
              ? NgramTree.NONE
              : first + Arrays.binarySearch(sorted, 0, distinct, keys[at]);
      if (keys[at] >= 0) {
        count.elements()[longer[at]] += weight[at];
        shorter.set(longer[at], ending[at]);
      }
    }
    return longer;
  }

  /**
   * Below the highest order, an n-gram counts once for each token seen before it, unless it begins
   * a sentence.
   */
  private double[] adjustedCounts() {
    int highest = levels.getInt(levels.size() - 2);
    double[] adjusted = new double[token.size()];
    for (int node = adjusted.length - 1; node > NgramTree.ROOT; node--) {
      adjusted[node] = node >= highest || begins.get(node) ? count.getDouble(node) : adjusted[node];
      adjusted[shorter.getInt(node)]++;
    }
    adjusted[NgramTree.START + 1] = 0;
    return adjusted;
  }

  private static double[] discounts(double[] counts, int from, int to, double extraDiscount) {
    double[] seen = new double[5];
    for (int node = from; node < to; node++) {
      if (counts[node] > 0 && counts[node] <= 4) {
        seen[(int) Math.ceil(counts[node])]++;
      }
    }
    double y = seen[1] / (seen[1] + 2 * seen[2]);
    double[] discounts = new double[FALLBACK.length];
    Arrays.setAll(discounts, i -> i + 1 - (i + 2) * y * seen[i + 2] / seen[i + 1]);
    boolean valid =
        IntStream.range(0, discounts.length)
            .allMatch(i -> discounts[i] > 0 && discounts[i] < i + 1);
    Arrays.setAll(
        discounts,
        i -> (1 - extraDiscount) * (valid ? discounts[i] : FALLBACK[i]) + extraDiscount * (i + 1));
    return discounts;
  }

  private NgramTree smooth(int tokens, double extraDiscount) {
    int nodes = token.size();
    double[] counts = adjustedCounts();
    int[] firstChild = new int[nodes + 1];
    firstChild[0] = 1;
    for (int node = 1; node < nodes; node++) {
      firstChild[parent.getInt(node) + 1]++;
    }
    Arrays.parallelPrefix(firstChild, Integer::sum);
    double[] probability = new double[nodes];
    double[] backoffCost = new double[nodes];
    probability[NgramTree.ROOT] = 1.0 / (tokens - 1);
    for (int n = 1; n + 1 < levels.size(); n++) {
      double[] discounts = discounts(counts, levels.getInt(n), levels.getInt(n + 1), extraDiscount);
      for (int history = levels.getInt(n - 1); history < levels.getInt(n); history++) {
        double total = 0;
        double discounted = 0;
        for (int node = firstChild[history]; node < firstChild[history + 1]; node++) {
          // A count below 1 gives up the share that a count of 1 would.
          double discount =
              counts[node] < 1
                  ? counts[node] * discounts[0]
                  : Math.min(counts[node], discounts[(int) Math.min(3, counts[node]) - 1]);
          total += counts[node];
          discounted += discount;
          probability[node] = counts[node] - discount;
        }
        for (int node = firstChild[history]; node < firstChild[history + 1]; node++) {
          double lower = probability[shorter.getInt(node)];
          probability[node] = total == 0 ? lower : (probability[node] + discounted * lower) / total;
        }
        backoffCost[history] =
            total == 0 || history == NgramTree.ROOT ? 0 : Math.log(total / discounted);
      }
    }
    probability[NgramTree.START + 1] = 0;
    probability[NgramTree.ROOT] = 1;
    return new NgramTree(
        firstChild,
        token.toIntArray(),
        Arrays.stream(probability).map(p -> 0.0 - Math.log(p)).toArray(),
        backoffCost);
  }
}

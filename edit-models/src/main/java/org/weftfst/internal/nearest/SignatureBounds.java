package org.weftfst.internal.nearest;

import static org.weftfst.internal.nearest.SignatureIndex.CLASSES;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.weftfst.internal.nearest.EditWeights.WrittenSymbol;

/**
 * Lower bounds on the cost of editing a word into one query y, from the symbols that they do not
 * share.
 *
 * <p>Call an edit a <i>copy</i> if it writes a symbol of y from its likeliest label. A symbol of y
 * that the word lacks is not copied in any alignment. So multiply every other way of writing each
 * symbol by a factor that leaves it no likelier than the copy, and sum over all alignments with any
 * word of a length. That sum, divided by the factors of the symbols that a word lacks, is at least
 * its probability. The same holds for the symbols of the word that y lacks. A factor's logarithm is
 * a <i>penalty</i>.
 */
final class SignatureBounds {
  /** The longest query, whose positions must fit the bits of a long. */
  static final int LONGEST = Long.SIZE - 1;

  /** A factor is no greater, even where the model rules other edits out. */
  private static final double MOST_FACTOR = 1e6;

  /** The signature of y's likeliest labels. */
  final long signature;

  /** By length, the bound on any word. */
  private final double[] anyWord;

  /**
   * By length, the bound to which the penalties of missing symbols add, and those of extra ones.
   */
  private final double[] beforeMissing;

  private final double[] beforeExtra;

  /** By class, the penalty of a symbol of y that a word lacks, and of one that y lacks. */
  private final double[] missing = new double[CLASSES];

  private final double[] extra;

  /** By a number of the signature's bits, the least sum of their penalties. */
  private final double[] leastMissing;

  private final double leastExtra;

  /** By class, its positions in y. */
  private final long[] positions = new long[CLASSES];

  private final int size;

  SignatureBounds(QueryTable table) {
    WrittenSymbol[] y = table.written;
    size = y.length;
    double[] factors = new double[CLASSES];
    Arrays.fill(factors, MOST_FACTOR);
    long bits = 0;
    for (int j = 0; j < size; j++) {
      int own = y[j].likeliest % CLASSES;
      bits |= 1L << SignatureIndex.nextBit(bits, own);
      positions[own] |= 1L << j;
      double factor = y[j].best / Math.max(y[j].second, y[j].byLabel[0]);
      factors[own] = Math.min(factors[own], Math.max(1, factor));
      missing[own] = Math.log(factors[own]);
    }
    signature = bits;
    leastMissing = leastSums(missing, bits);
    extra = extraPenalties(table);
    leastExtra = Doubles.min(extra);
    anyWord = new double[table.toEnd.length];
    for (int length = 0; length < anyWord.length; length++) {
      anyWord[length] = -Math.log(table.toEnd[length][0]);
    }
    beforeMissing = sums(table, factors, table.deletions.best);
    Arrays.fill(factors, 1);
    beforeExtra = sums(table, factors, 1);
  }

  private static double[] leastSums(double[] penalties, long bits) {
    double[] sums = new double[Long.bitCount(bits) + 1];
    int count = 0;
    for (long left = bits; left != 0; left &= left - 1) {
      sums[++count] = penalties[SignatureIndex.lowestBit(left) % CLASSES];
    }
    Arrays.sort(sums);
    for (count = 1; count < sums.length; count++) {
      sums[count] += sums[count - 1];
    }
    return sums;
  }

  /** These leave a substitution no likelier than the copy, and a deletion's weight at most 1. */
  private static double[] extraPenalties(QueryTable table) {
    double[] most = table.deletions.byClass.clone();
    int deleted = table.deletions.likeliest % CLASSES;
    most[deleted] = table.deletions.best;
    for (WrittenSymbol symbol : table.written) {
      double inverse = 1 / symbol.best;
      for (int each = 0; each < CLASSES; each++) {
        double relative = symbol.byClass[each] * inverse;
        most[each] = relative > most[each] ? relative : most[each];
      }
    }
    for (int each = 0; each < CLASSES; each++) {
      most[each] = -Math.log(Math.max(1 / MOST_FACTOR, Math.min(1, most[each])));
    }
    return most;
  }

  /**
   * Returns, by length, the cost of all alignments in which every substitution weighs as a copy.
   *
   * @param factors by class, what an insertion is multiplied by
   * @param deletion the weight of any deletion
   */
  private static double[] sums(QueryTable table, double[] factors, double deletion) {
    WrittenSymbol[] y = table.written;
    double[] insertion = new double[y.length];
    double[] column = new double[y.length + 1];
    column[0] = table.halt();
    for (int j = 0; j < y.length; j++) {
      insertion[j] = y[j].byLabel[0] * factors[y[j].likeliest % CLASSES];
      column[j + 1] = column[j] * insertion[j];
    }
    double[] sums = new double[table.toEnd.length];
    for (int length = 0; length < sums.length; length++) {
      sums[length] = -Math.log(column[y.length]);
      double diagonal = column[0];
      double last = diagonal * deletion;
      column[0] = last;
      for (int j = 0; j < y.length; j++) {
        double above = column[j + 1];
        last = above * deletion + diagonal * y[j].best + last * insertion[j];
        column[j + 1] = last;
        diagonal = above;
      }
    }
    return sums;
  }

  /** Returns the mean penalty of y's symbols. If it is small, the bounds rule out little. */
  double meanPenalty() {
    return leastMissing[leastMissing.length - 1] / Math.max(1, leastMissing.length - 1);
  }

  /** Returns a bound on the words of a length that lack some number of the signature's bits. */
  double lacking(int length, int bits) {
    double byExtra = beforeExtra[length] + Math.max(0, length - size + bits) * leastExtra;
    return Math.max(anyWord[length], Math.max(byExtra, beforeMissing[length] + leastMissing[bits]));
  }

  /**
   * Returns a bound on a word, or any number above a limit if the bound is. Beyond the symbols that
   * the signatures tell, those outside a longest common subsequence are not copied either.
   */
  double of(long bits, long spelling, int length, double limit) {
    long lacked = signature & ~bits;
    long added = bits & ~signature;

    double byMissing = beforeMissing[length] + penalties(missing, lacked);
    double byExtra = beforeExtra[length] + penalties(extra, added);
    if (byMissing > limit || byExtra > limit) {
      return Double.POSITIVE_INFINITY;
    }
    int common = commonSubsequence(spelling, length);
    byMissing +=
        Math.max(0, size - common - Long.bitCount(lacked)) * leastMissing[Math.min(1, size)];
    byExtra += Math.max(0, length - common - Long.bitCount(added)) * leastExtra;
    double bound = byMissing > byExtra ? byMissing : byExtra;
    return bound > anyWord[length] ? bound : anyWord[length];
  }

  private static double penalties(double[] byClass, long bits) {
    double sum = 0;
    for (long left = bits; left != 0; left &= left - 1) {
      sum += byClass[SignatureIndex.lowestBit(left) & (CLASSES - 1)];
    }
    return sum;
  }

  /** Returns at least the length of the longest one, by Hyyrö's bit-parallel rule. */
  private int commonSubsequence(long spelling, int length) {
    int spelled = Math.min(length, SignatureIndex.SPELLED);
    long unmatched = -1;
    for (int at = 0; at < spelled; at++) {
      long matches = unmatched & positions[SignatureIndex.classAt(spelling, at)];
      unmatched = (unmatched + matches) | (unmatched - matches);
    }
    return Long.bitCount(~unmatched) + length - spelled;
  }
}

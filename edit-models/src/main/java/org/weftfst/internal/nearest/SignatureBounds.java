package org.weftfst.internal.nearest;

import static org.weftfst.internal.nearest.SignatureIndex.CLASSES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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
  private final Penalties missing;

  private final Penalties extra;

  /** By a number of the signature's bits, the least sum of their penalties. */
  private final double[] leastMissing;

  /** By class, its positions in y. */
  private final long[] positions = new long[CLASSES];

  private final int size;

  SignatureBounds(QueryTable table) {
    WrittenSymbol[] y = table.written;
    size = y.length;
    double[] ratios = new double[CLASSES];
    long bits = 0;
    for (int j = 0; j < size; j++) {
      int own = y[j].likeliest % CLASSES;
      bits |= 1L << SignatureIndex.nextBit(bits, own);
      positions[own] |= 1L << j;
      ratios[own] = Math.max(ratios[own], Math.max(y[j].second, y[j].byLabel[0]) / y[j].best);
    }
    signature = bits;
    missing = new Penalties(ratios);
    leastMissing = leastSums(missing, bits);
    extra = extraPenalties(table);

    anyWord = new double[table.toEnd.length];
    for (int length = 0; length < anyWord.length; length++) {
      anyWord[length] = -Math.log(table.toEnd[length][0]);
    }
    beforeMissing = sums(table, missing, table.deletions.best);
    beforeExtra = sums(table, null, 1);
  }

  private static double[] leastSums(Penalties penalties, long bits) {
    double[] sums = new double[Long.bitCount(bits) + 1];
    int count = 0;
    for (long left = bits; left != 0; left &= left - 1) {
      sums[++count] = penalties.of(Long.lowestOneBit(left));
    }
    Arrays.sort(sums);
    for (count = 1; count < sums.length; count++) {
      sums[count] += sums[count - 1];
    }
    return sums;
  }

  /** These leave a substitution no likelier than the copy, and a deletion's weight at most 1. */
  private static Penalties extraPenalties(QueryTable table) {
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
    return new Penalties(most);
  }

  /**
   * Returns, by length, the cost of all alignments in which every substitution weighs as a copy.
   *
   * @param penalties those whose factors multiply insertions, if any
   * @param deletion the weight of any deletion
   */
  private static double[] sums(QueryTable table, @Nullable Penalties penalties, double deletion) {
    WrittenSymbol[] y = table.written;
    double[] insertion = new double[y.length];
    double[] column = new double[y.length + 1];
    column[0] = table.halt();
    for (int j = 0; j < y.length; j++) {
      insertion[j] =
          y[j].byLabel[0]
              * (penalties == null ? 1 : Math.exp(penalties.of(1L << (y[j].likeliest % CLASSES))));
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
    double byExtra = beforeExtra[length] + Math.max(0, length - size + bits) * extra.least;
    return Math.max(anyWord[length], Math.max(byExtra, beforeMissing[length] + leastMissing[bits]));
  }

  /**
   * Returns a bound on a word, or any number above a limit if the bound is. Beyond the symbols that
   * the signatures tell, those outside a longest common subsequence are not copied either.
   */
  double of(long bits, long spelling, int length, double limit) {
    long lacked = signature & ~bits;
    long added = bits & ~signature;

    double byExtra = beforeExtra[length] + extra.of(added);
    if (byExtra > limit) {
      return byExtra;
    }
    double byMissing = beforeMissing[length] + missing.of(lacked);
    if (byMissing > limit) {
      return byMissing;
    }
    int common = commonSubsequence(spelling, length);
    byMissing += Math.max(0, size - common - Long.bitCount(lacked)) * missing.least;
    byExtra += Math.max(0, length - common - Long.bitCount(added)) * extra.least;
    double bound = byMissing > byExtra ? byMissing : byExtra;
    return bound > anyWord[length] ? bound : anyWord[length];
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

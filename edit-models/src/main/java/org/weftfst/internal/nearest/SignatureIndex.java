package org.weftfst.internal.nearest;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A lexicon's words by the symbols that they hold. Labels fall into 32 <i>classes</i>, and a word's
 * <i>signature</i> has one bit for each class that it has once, and another if it has it twice.
 *
 * <p>Words are placed by length and then by prior, in <i>blocks</i> of 64 of one length. For each
 * bit there is a bitmap of the words that have it, so that one operation tests a block.
 */
final class SignatureIndex {
  static final int CLASSES = 32;

  /** Priors are sorted to a quarter of a nat, and not at all beyond 32 nats from the best. */
  private static final int GRADES = 128;

  private static final double GRADES_PER_NAT = 4;
  private static final int SAMPLES = 2000;

  /** How many of a word's symbols an entry spells, and in how many bits each. */
  static final int SPELLED = 12;

  private static final int CLASS_BITS = 5;
  private static final int BEHIND_SHIFT = SPELLED * CLASS_BITS;
  private static final int MOST_BEHIND = (1 << (Long.SIZE - BEHIND_SHIFT)) - 1;

  /** A length's blocks are those from its first up to the next length's first. */
  final int[] firstBlock;

  /** By place, the word, or -1 in a block's unused end. */
  final int[] word;

  /**
   * Two longs a place, which is all that a bound reads, because a search waits mostly for memory.
   * One is the signature. The other has the classes of the first symbols, from the low end, and in
   * its top four bits how far the word's prior is behind its block's.
   */
  private final long[] entries;

  /** By block, the least prior cost in it or in a later block of its length. */
  final double[] leastCost;

  /** By bit of a signature, then by block. */
  final long[][] bitmaps;

  /**
   * For a typical word, how many others of its length lack at most one bit of its signature. They
   * are few in a natural language, and nearly all in DNA.
   */
  final double lookalikes;

  /** Takes words as {@link WordList#strings} has them. */
  SignatureIndex(int[][] strings, double[] costs, int longest) {
    int[] grades = grades(strings, costs);
    int[] next = new int[(longest + 1) * GRADES];
    for (int grade : grades) {
      next[grade]++;
    }
    firstBlock = new int[longest + 2];
    for (int length = 0; length <= longest; length++) {
      int place = firstBlock[length] * Long.SIZE;
      for (int grade = length * GRADES; grade < (length + 1) * GRADES; grade++) {
        place += next[grade];
        next[grade] = place - next[grade];
      }
      firstBlock[length + 1] = (place + Long.SIZE - 1) / Long.SIZE;
    }
    int blocks = firstBlock[longest + 1];
    word = new int[blocks * Long.SIZE];
    Arrays.fill(word, -1);
    entries = new long[2 * word.length];
    leastCost = new double[blocks];
    Arrays.fill(leastCost, Double.POSITIVE_INFINITY);
    bitmaps = new long[Long.SIZE][blocks];
    for (int each = 0; each < strings.length; each++) {
      put(next[grades[each]]++, each, strings[each], costs[each]);
    }
    for (int length = 0; length <= longest; length++) {
      for (int block = firstBlock[length + 1] - 2; block >= firstBlock[length]; block--) {
        leastCost[block] = Math.min(leastCost[block], leastCost[block + 1]);
      }
    }
    for (int place = 0; place < word.length; place++) {
      double behind = word[place] < 0 ? 0 : costs[word[place]] - leastCost[place / Long.SIZE];
      entries[2 * place + 1] |=
          (long) Math.min(MOST_BEHIND, behind * GRADES_PER_NAT) << BEHIND_SHIFT;
    }
    lookalikes = sampleLookalikes();
  }

  private static int[] grades(int[][] strings, double[] costs) {
    double least = Doubles.min(costs);
    int[] grades = new int[costs.length];
    for (int word = 0; word < grades.length; word++) {
      grades[word] =
          strings[word][0] * GRADES
              + (int) Math.min(GRADES - 1, (costs[word] - least) * GRADES_PER_NAT);
    }
    return grades;
  }

  private void put(int place, int each, int[] string, double prior) {
    int block = place / Long.SIZE;
    long bits = 0;
    long spelling = 0;
    for (int at = 1; at < string.length; at++) {
      int bit = nextBit(bits, string[at]);
      bits |= 1L << bit;
      bitmaps[bit][block] |= 1L << place;
      spelling |= at > SPELLED ? 0 : (long) (bit % CLASSES) << (CLASS_BITS * (at - 1));
    }
    word[place] = each;
    entries[2 * place] = bits;
    entries[2 * place + 1] = spelling;
    leastCost[block] = Math.min(leastCost[block], prior);
  }

  long signature(int place) {
    return entries[2 * place];
  }

  long spelling(int place) {
    return entries[2 * place + 1];
  }

  /** Returns a lower bound on the prior cost of the word at a place. */
  double prior(int place) {
    return leastCost[place / Long.SIZE] + (spelling(place) >>> BEHIND_SHIFT) / GRADES_PER_NAT;
  }

  /**
   * Returns the position of the lowest bit set, from a double's exponent. {@link
   * Long#numberOfTrailingZeros} is ten times as slow until the optimizing compiler gets to it.
   */
  static int lowestBit(long bits) {
    return (int) (Double.doubleToRawLongBits((double) (bits & -bits)) >>> 52 & 0x7ff)
        - Double.MAX_EXPONENT;
  }

  static int classAt(long spelling, int at) {
    return (int) (spelling >>> (CLASS_BITS * at)) & (CLASSES - 1);
  }

  /** Returns the bit that one more label sets in a signature. */
  static int nextBit(long signature, int label) {
    return label % CLASSES + CLASSES * (int) (signature >>> label % CLASSES & 1);
  }

  private double sampleLookalikes() {
    double sum = 0;
    SplittableRandom random = new SplittableRandom(1);
    for (int sample = 0; sample < SAMPLES; sample++) {
      int place = random.nextInt(word.length);
      int length = 0;
      while (firstBlock[length + 1] <= place / Long.SIZE) {
        length++;
      }
      int places = (firstBlock[length + 1] - firstBlock[length]) * Long.SIZE;
      int other = firstBlock[length] * Long.SIZE + random.nextInt(places);
      sum += Long.bitCount(signature(place) & ~signature(other)) <= 1 ? places : 0;
    }
    return sum / SAMPLES;
  }
}

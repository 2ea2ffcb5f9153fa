package org.weftfst.internal.nearest;

import org.weftfst.internal.Interrupts;

/**
 * Scores a lexicon's words for one query in the order of their {@link SignatureBounds}, until no
 * bound is within the limit.
 *
 * <p>It first counts, for all words at once, the bits of the query's signature that each lacks. The
 * words of one length and one count are then a stream in order of prior, and a queue merges these
 * streams with the words that they have given.
 */
final class SignatureScan {
  private static final double KEYS_PER_NAT = 4;

  /** Counts have three bits. A greater one reads as 4 to 7, which is still a lower bound. */
  private static final int COUNTS = 8;

  /** A stream is read this far beyond its key before it returns to the queue. */
  private static final double READ_AHEAD = 1;

  /**
   * How many words may be bounded, or scored, in all. That grows with the number that it took to
   * prove the best word, because a query far from every word has many about as likely as the best.
   */
  private record Effort(double timesProof, int fixed, int perAnswer) {
    long of(long proof, int answers) {
      return (long) (timesProof * proof) + fixed + (long) perAnswer * answers;
    }
  }

  /** With these, the word meant is among ten answers about as often as in an exact search. */
  private static final Effort BOUNDING = new Effort(1.5, 300, 200);

  private static final Effort SCORING = new Effort(3, 15, 15);

  private final WordList words;
  private final SignatureIndex index;
  private final QueryTable table;
  private final SignatureBounds bounds;

  /** The query's own place in the lexicon, or -1. It is scored first. */
  private final int listed;

  private final BestWords found;
  private final ClassTable classes;

  /**
   * Holds a stream as its next block, with its length and count; and a word as its place, with its
   * length complemented.
   */
  private final BucketQueue queue;

  /** By block, the three bits of its words' counts. */
  private final long[] ones;

  private final long[] twos;
  private final long[] fours;

  private final int[] places = new int[2 * Long.SIZE];
  private final long[] signatures = new long[places.length];

  /** No word that costs more is wanted. */
  private double limit;

  /** How many words have been given a bound, and how many a cost. */
  private long bounded;

  private long scored;

  SignatureScan(
      WordList words,
      QueryTable table,
      SignatureBounds bounds,
      int listed,
      BestWords found,
      Frontier frontier) {
    this.listed = listed;
    this.words = words;
    this.table = table;
    this.bounds = bounds;
    this.found = found;
    index = words.signatures;
    classes = new ClassTable(table);
    queue = frontier.queue;
    long[][] counts = frontier.counts(index.leastCost.length);
    ones = counts[0];
    twos = counts[1];
    fours = counts[2];
  }

  /**
   * Finds the best word for certain, and then others.
   *
   * @param provesAll whether the words after the first must be the best too
   */
  void run(double mostCost, boolean provesAll) {
    limit = mostCost;
    if (listed >= 0) {
      score(listed);
    }
    for (long bits = bounds.signature; bits != 0; bits &= bits - 1) {
      count(index.bitmaps[SignatureIndex.lowestBit(bits)], ones, twos, fours);
    }
    queue.clear();
    for (int length = 0; length <= words.longest; length++) {
      offerStream(index.firstBlock[length], length, 0);
    }
    for (int entry;
        (entry = queue.remove(key(provesAll ? limit : Math.min(limit, found.best())))) != 0; ) {
      take(queue.first(entry), queue.second(entry));
    }
    addOthers();
    for (int word : words.outliers) {
      score(word);
    }
  }

  private void addOthers() {
    long mostBounded = BOUNDING.of(bounded, found.wanted());
    long mostScored = SCORING.of(scored, found.wanted());
    for (int entry; (entry = queue.remove(key(limit))) != 0; ) {
      int stream = queue.second(entry);
      boolean spent = stream < 0 ? scored >= mostScored : bounded >= mostBounded;
      boolean enough = Double.isFinite(found.kth());
      if (spent && stream >= 0 && queue.key() < key(limit)) {
        // The words already bounded come first, and are mostly enough.
        queue.add(key(limit), queue.first(entry), stream);
      } else if (spent && enough) {
        return;
      } else {
        take(queue.first(entry), stream);
      }
    }
  }

  private void take(int at, int stream) {
    if (stream < 0) {
      scored++;
      double least = Math.exp(index.prior(at) - limit - BestWords.ROUNDING);
      if (classes.mayReach(index.spelling(at), ~stream, least) && index.word[at] != listed) {
        score(index.word[at]);
      }
    } else {
      read(at, stream / COUNTS, stream % COUNTS);
    }
  }

  /** Adds 1 to the count of each word that a bitmap lacks. The JIT vectorizes this loop. */
  private static void count(long[] bitmap, long[] ones, long[] twos, long[] fours) {
    for (int block = 0; block < bitmap.length; block++) {
      long lacks = ~bitmap[block];
      long carry = ones[block] & lacks;
      ones[block] ^= lacks;
      fours[block] |= twos[block] & carry;
      twos[block] ^= carry;
    }
  }

  private static int key(double cost) {
    return (int)
        Math.max(0, Math.min(BucketQueue.MAX_KEY, (cost + BestWords.ROUNDING) * KEYS_PER_NAT));
  }

  private void offerStream(int block, int length, int count) {
    if (block < index.firstBlock[length + 1]) {
      double bound = index.leastCost[block] + bounds.lacking(length, count);
      if (bound <= limit + BestWords.ROUNDING) {
        queue.add(key(bound), block, length * COUNTS + count);
      }
    }
  }

  private void read(int from, int length, int count) {
    Interrupts.check();
    if (from == index.firstBlock[length]
        && count < Math.min(COUNTS - 1, Long.bitCount(bounds.signature))) {
      offerStream(from, length, count + 1);
    }
    double last =
        Math.min(
            index.leastCost[from] + READ_AHEAD,
            limit + BestWords.ROUNDING - bounds.lacking(length, count));
    int end = index.firstBlock[length + 1];
    int block = from;
    int size = 0;
    do {
      // Each term keeps the words whose bit equals that of the count.
      long matching =
          (ones[block] ^ ((count & 1) - 1))
              & (twos[block] ^ ((count >> 1 & 1) - 1))
              & (fours[block] ^ ((count >> 2) - 1));
      for (; matching != 0; matching &= matching - 1) {
        places[size++] = block * Long.SIZE + SignatureIndex.lowestBit(matching);
      }
      block++;
    } while (block < end && index.leastCost[block] <= last && size <= places.length - Long.SIZE);
    // In a loop of their own, these loads wait for memory all at once.
    for (int at = 0; at < size; at++) {
      signatures[at] = index.signature(places[at]);
    }
    for (int at = 0; at < size; at++) {
      offerWord(places[at], signatures[at], length);
    }
    bounded += size;
    offerStream(block, length, count);
  }

  private void offerWord(int place, long signature, int length) {
    double prior = index.prior(place);
    double room = limit + BestWords.ROUNDING - prior;
    double edits = bounds.of(signature, index.spelling(place), length, room);
    if (edits <= room && (signature != 0 || index.word[place] >= 0)) {
      queue.add(key(prior + edits), place, ~length);
    }
  }

  private void score(int word) {
    double prior = words.prior(word);
    double cost = prior + table.distance(words.strings[word], limit - prior + BestWords.ROUNDING);
    if (cost <= limit && found.offer(word, cost)) {
      limit = Math.min(limit, found.limit());
    }
  }
}

package org.weftfst.decode;

import java.util.List;
import org.weftfst.fst.StoredFst;

/**
 * Recovers what was meant, x, from what was observed, y, by a prior p(x) and a channel p(y | x). A
 * decoder is immutable and safe to share among threads.
 */
public sealed interface Decoder permits BeamDecoder, LineCorrector {
  /**
   * Returns the strings that the search keeps, as a trim acceptor of the log semiring. The paths
   * that spell x sum to p(x) p(y | x), less what was pruned.
   */
  StoredFst<Double> lattice(String observed);

  /**
   * Returns the lattice's k best strings, each summed over its paths, best first. A cost is -ln
   * p(x) p(y | x), and a posterior is a share of the whole lattice.
   */
  List<Reading> decode(String observed, int k);
}

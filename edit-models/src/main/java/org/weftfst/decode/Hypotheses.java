package org.weftfst.decode;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.Comparator;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.internal.search.StringSearch;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import org.weftfst.symbols.Tokenizer;

/** Reads the best strings off a lattice, with their sums and posteriors. */
final class Hypotheses {
  private Hypotheses() {}

  static List<Reading> best(Fst<Double> lattice, int k, Tokenizer tokenizer) {

    double total = FstPaths.totalWeight(lattice);
    return strings(lattice, k).stream()
        .map(
            symbols -> {
              double cost = cost(lattice, symbols);
              return new Reading(
                  tokenizer.join(symbols), cost, Math.min(1, Math.exp(total - cost)));
            })
        .sorted(Comparator.comparingDouble(Reading::cost).thenComparing(Reading::text))
        .toList();
  }

  /** Returns the symbols of the k best strings, in no order. */
  static List<List<String>> strings(Fst<Double> lattice, int k) {
    return new StringSearch(lattice).best(k, 0, 0);
  }

  /** Returns a string's cost in an acceptor, summed over its paths. */
  static double cost(Fst<Double> acceptor, List<String> symbols) {
    return FstPaths.totalWeight(Fsts.compose(Fsts.acceptor(LOG, symbols), acceptor));
  }
}
